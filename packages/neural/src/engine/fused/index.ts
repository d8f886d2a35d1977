import type { Launch, Matrix } from '../heap.js';
import type { DenseLayer, FusedOperations } from '../operations.js';
import { contrastiveDivergence, gibbs } from './boltzmann.js';
import { combine } from './combine.js';
import { dense, dropout } from './dense.js';
import { drawdown } from './drawdown.js';
import { divergence, draw, rankOneLoss } from './gaussian.js';
import { gru } from './gru.js';
import { posteriorScan } from './posterior-scan.js';

/**
 * The fused operations, implemented with the SIMD kernels. `T` is any kind of matrix that `launch` can locate
 * in a heap.
 */
export function fusedOperations<T>(launch: Launch<T>): FusedOperations<T> {
  type Locate = (input: T) => Matrix;
  function each<Key extends string>(parts: Readonly<Record<Key, T>>, at: Locate): Record<Key, Matrix> {
    const located = {} as Record<Key, Matrix>;
    for (const key in parts) located[key] = at(parts[key]);
    return located;
  }
  const layerAt = ({ weights, bias }: DenseLayer<T>, at: Locate): DenseLayer<Matrix> => ({
    weights: weights.map(at),
    bias: at(bias),
  });

  return {
    dense: (inputs, layer, activation = 'linear') =>
      launch((heap, at) => dense(heap, inputs.map(at), layerAt(layer, at), activation)),
    dropout: (sequence, mask) => launch((heap, at) => dropout(heap, at(sequence), at(mask))),
    gru: (gateInput, cell, { start, reverse = false }) =>
      launch((heap, at) => gru(heap, at(gateInput), each(cell, at), at(start), reverse)),
    posteriorScan: (gateInput, { feedback, cell, layers }, { noise, mask }) =>
      launch((heap, at) => {
        const posterior = {
          feedback: at(feedback),
          cell: each(cell, at),
          layers: layers.map((layer) => layerAt(layer, at)),
        };
        return posteriorScan(heap, at(gateInput), posterior, at(noise), at(mask));
      }),
    draw: (law, noise) => launch((heap, at) => draw(heap, at(law), at(noise))),
    divergence: (q, p) => launch((heap, at) => divergence(heap, at(q), at(p))),
    rankOneLoss: (x, law) => launch((heap, at) => rankOneLoss(heap, at(x), each(law, at))),
    gibbs: (visible, machine, run) => launch((heap, at) => gibbs(heap, at(visible), each(machine, at), run)),
    contrastiveDivergence: (data, machine, run) =>
      launch((heap, at) => contrastiveDivergence(heap, at(data), each(machine, at), run)),
    combine: (terms, constant) =>
      launch((heap, at) =>
        combine(
          heap,
          terms.map(([sum, weight]) => [at(sum), weight]),
          constant,
        ),
      ),
    drawdown: (returns, assets) => launch((heap, at) => drawdown(heap, at(returns), assets)),
  };
}
