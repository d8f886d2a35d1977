import {
  addBiasGradient,
  addWeightGradient,
  cleared,
  type Heap,
  like,
  type Matrix,
  multiplyInto,
  type Pass,
  sizeOf,
  transposed,
} from '../heap.js';
import type { Posterior } from '../operations.js';
import { unrollGru } from './gru.js';

export function posteriorScan(
  heap: Heap,
  gateInput: Matrix,
  { feedback, cell, layers }: Posterior<Matrix>,
  noise: Matrix,
  mask: Matrix,
): Pass {
  const { kernels } = heap;
  const { rows: batch, columns: latent } = mask;
  const start = cleared(heap, heap.allocate(batch, cell.recurrent.rows));
  const { steps, states, at, forward, backward } = unrollGru(heap, cell, start, gateInput.rows, false);
  // Layer i reads sequence i and writes sequence i + 1.
  const sequences = [states, ...layers.map(({ bias }) => heap.allocate(gateInput.rows, bias.columns))];
  const last = layers.length;
  const laws = sequences[last];
  const draws = like(heap, noise);
  const withFeedback = heap.allocate(batch, gateInput.columns);

  for (let step = 0; step < steps; step++) {
    if (step > 0) multiplyInto(heap, withFeedback, at(draws, step - 1), feedback, at(gateInput, step));
    forward(step, step > 0 ? withFeedback : at(gateInput, step));
    for (const [i, { weights, bias }] of layers.entries()) {
      const out = at(sequences[i + 1], step);
      multiplyInto(heap, out, at(sequences[i], step), weights[0], bias);
      if (i + 1 < last) kernels.leakyRelu(sizeOf(out), out.at, 0);
    }
    const draw = at(draws, step).at;
    kernels.draw(batch, latent, at(laws, step).at, at(noise, step).at, draw);
    kernels.multiply(sizeOf(mask), draw, mask.at, draw);
  }

  return {
    value: laws,
    backward(dLaws, gradientOf) {
      const dGateInput = gradientOf(gateInput) ?? like(heap, gateInput);
      const dFeedback = cleared(heap, gradientOf(feedback));
      const feedbackTransposed = transposed(heap, feedback);
      const reversed = layers.map(({ weights, bias }) => ({
        dWeights: cleared(heap, gradientOf(weights[0])),
        dBias: cleared(heap, gradientOf(bias)),
        back: transposed(heap, weights[0]),
      }));
      const deltas = sequences.map(({ columns }) => heap.allocate(batch, columns));
      const dDraw = like(heap, mask);
      const stepBackward = backward(gradientOf);

      for (let step = steps - 1; step >= 0; step--) {
        kernels.scale(sizeOf(deltas[last]), at(dLaws, step).at, 1, deltas[last].at);
        if (step + 1 < steps) {
          addWeightGradient(heap, dFeedback, at(draws, step), at(dGateInput, step + 1));
          multiplyInto(heap, dDraw, at(dGateInput, step + 1), feedbackTransposed);
          kernels.multiply(sizeOf(mask), dDraw.at, mask.at, dDraw.at);
          kernels.drawBackward(
            batch,
            latent,
            at(laws, step).at,
            at(noise, step).at,
            dDraw.at,
            deltas[last].at,
          );
        }
        for (let i = last - 1; i >= 0; i--) {
          const input = at(sequences[i], step);
          addWeightGradient(heap, reversed[i].dWeights, input, deltas[i + 1]);
          addBiasGradient(heap, reversed[i].dBias, deltas[i + 1]);
          multiplyInto(heap, deltas[i], deltas[i + 1], reversed[i].back);
          if (i > 0) kernels.leakyReluBackward(sizeOf(input), input.at, deltas[i].at, deltas[i].at, 0);
        }
        stepBackward(step, deltas[0], at(dGateInput, step));
      }
    },
  };
}
