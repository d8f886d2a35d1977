import {
  addBiasGradient,
  addWeightGradient,
  cleared,
  type GradientOf,
  type Heap,
  like,
  type Matrix,
  multiplyInto,
  type Pass,
  rowsOf,
  transposed,
} from '../heap.js';
import type { GruCell } from '../operations.js';

/**
 * A GRU that is unrolled over a sequence. The caller runs the forward steps in order, and then the backward
 * steps in reverse order.
 */
export interface UnrolledGru {
  readonly steps: number;
  readonly states: Matrix;
  /** The rows of a sequence that the GRU reads at the given step. */
  at(sequence: Matrix, step: number): Matrix;
  forward(step: number, gateInput: Matrix): void;
  backward(gradientOf: GradientOf): (step: number, dState: Matrix, dGateInput: Matrix) => void;
}

export function unrollGru(
  heap: Heap,
  cell: GruCell<Matrix>,
  start: Matrix,
  rows: number,
  reverse: boolean,
): UnrolledGru {
  const { kernels } = heap;
  const { rows: batch, columns: units } = start;
  const steps = rows / batch;
  const states = heap.allocate(rows, units);
  const gates = heap.allocate(rows, 4 * units);
  const at = (sequence: Matrix, step: number): Matrix =>
    rowsOf(sequence, (reverse ? steps - 1 - step : step) * batch, batch);
  const before = (step: number): Matrix => (step === 0 ? start : at(states, step - 1));

  return {
    steps,
    states,
    at,
    forward(step, gateInput) {
      multiplyInto(heap, at(gates, step), before(step), cell.recurrent, cell.bias);
      kernels.gruGates(batch, units, gateInput.at, at(gates, step).at, before(step).at, at(states, step).at);
    },
    backward(gradientOf) {
      const dRecurrent = cleared(heap, gradientOf(cell.recurrent));
      const dBias = cleared(heap, gradientOf(cell.bias));
      const carry = cleared(heap, like(heap, start));
      const dShare = heap.allocate(batch, 3 * units);
      const back = transposed(heap, cell.recurrent);
      return (step, dState, dGateInput) => {
        kernels.gruGatesBackward(
          batch,
          units,
          at(gates, step).at,
          before(step).at,
          dState.at,
          carry.at,
          dGateInput.at,
          dShare.at,
        );
        addWeightGradient(heap, dRecurrent, before(step), dShare);
        addBiasGradient(heap, dBias, dShare);
        if (step > 0) multiplyInto(heap, carry, dShare, back, carry);
      };
    },
  };
}

export function gru(
  heap: Heap,
  gateInput: Matrix,
  cell: GruCell<Matrix>,
  start: Matrix,
  reverse: boolean,
): Pass {
  const { steps, states, at, forward, backward } = unrollGru(heap, cell, start, gateInput.rows, reverse);
  for (let step = 0; step < steps; step++) forward(step, at(gateInput, step));
  return {
    value: states,
    backward(dStates, gradientOf) {
      const dGateInput = gradientOf(gateInput) ?? like(heap, gateInput);
      const stepBackward = backward(gradientOf);
      for (let step = steps - 1; step >= 0; step--)
        stepBackward(step, at(dStates, step), at(dGateInput, step));
    },
  };
}
