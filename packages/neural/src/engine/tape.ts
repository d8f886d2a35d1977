// A lightweight tape for backpropagation. The tape of TensorFlow.js creates a tensor for every gradient,
// which takes longer than the arithmetic of a small network. This one is used if a loss consists only of
// fused operations.
import { cleared, copyInto, type Heap, like, type Matrix, type Pass, scalar, sizeOf } from './heap.js';

/** A fused operation that has run. `T` is the key of a value. */
export interface Recorded<T> {
  readonly output: T;
  /** The inputs that depend on a variable, keyed by the matrix that the operation received for each. */
  readonly inputs: ReadonlyMap<Matrix, T>;
  readonly backward: NonNullable<Pass['backward']>;
}

/** A heap whose allocations can be freed. */
export interface Workspace extends Heap {
  mark(): number;
  /** Frees what was allocated since `mark`, except the matrices in `kept`. */
  freeSince(mark: number, kept?: readonly Matrix[]): void;
  free(matrix: Matrix): void;
}

/**
 * Adds `share` times the gradient of `loss` to each variable's sum, or overwrites the sum if `isFirst`. Each
 * gradient is completed before it is added, so the sum is identical whichever thread computed its terms.
 */
export function backpropagate<T>(
  heap: Workspace,
  tape: readonly Recorded<T>[],
  loss: T,
  sums: ReadonlyMap<T, Matrix>,
  { share, isFirst }: { readonly share: number; readonly isFirst: boolean },
): void {
  const gradients = new Map([[loss, scalar(heap, share)]]);
  for (let at = tape.length - 1; at >= 0; at--) {
    const { output, inputs, backward } = tape[at];
    const dOutput = gradients.get(output);
    if (!dOutput) continue;
    const mark = heap.mark();
    const kept: Matrix[] = [];
    const repeats: [total: Matrix, term: Matrix][] = [];
    backward(dOutput, (matrix) => {
      const input = inputs.get(matrix);
      if (input === undefined) return null;
      const total = gradients.get(input);
      const term = (!total && isFirst && sums.get(input)) || like(heap, matrix);
      if (total) repeats.push([total, term]);
      else {
        gradients.set(input, term);
        kept.push(term);
      }
      return term;
    });
    for (const [total, term] of repeats) heap.kernels.sum(sizeOf(total), total.at, term.at, total.at);
    heap.freeSince(mark, kept);
    if (!sums.has(output)) heap.free(dOutput);
  }
  for (const [variable, sum] of sums) addGradient(heap, sum, gradients.get(variable), isFirst);
}

export function addGradient(heap: Heap, sum: Matrix, gradient: Matrix | undefined, isFirst: boolean): void {
  if (!isFirst) {
    if (gradient) heap.kernels.sum(sizeOf(sum), sum.at, gradient.at, sum.at);
  } else if (!gradient) cleared(heap, sum);
  else if (gradient !== sum) copyInto(heap, sum, gradient);
}
