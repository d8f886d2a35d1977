import type { Kernels } from './kernels.js';

/** Row-major floats in WebAssembly memory. */
export interface Matrix {
  /** The address, in bytes. */
  readonly at: number;
  readonly rows: number;
  readonly columns: number;
}

/** WebAssembly memory with the kernels that work in it. */
export interface Heap {
  readonly memory: WebAssembly.Memory;
  readonly kernels: Kernels;
  /**
   * Allocates a matrix without clearing it. It stays valid as long as the operation's result and gradient
   * need it.
   */
  allocate(rows: number, columns: number): Matrix;
}

/**
 * Returns the matrix for an input's gradient, which the caller must write in full. It returns null if that
 * gradient is not needed.
 */
export type GradientOf = (input: Matrix) => Matrix | null;

export interface Pass {
  readonly value: Matrix;
  backward?(dValue: Matrix, gradientOf: GradientOf): void;
}

/** Runs a fused operation, which finds its inputs in the heap through `locate`. */
export type Launch<T> = (operation: (heap: Heap, locate: (input: T) => Matrix) => Pass) => T;

export const sizeOf = ({ rows, columns }: Matrix): number => rows * columns;

/** A view of a matrix. It is valid until the next allocation, which may grow the memory. */
export function floats({ memory }: Heap, matrix: Matrix): Float32Array {
  return new Float32Array(memory.buffer, matrix.at >>> 0, sizeOf(matrix));
}

export function rowsOf({ at, columns }: Matrix, firstRow: number, rows: number): Matrix {
  return { at: at + 4 * firstRow * columns, rows, columns };
}

export function like(heap: Heap, { rows, columns }: Matrix): Matrix {
  return heap.allocate(rows, columns);
}

export function cleared<Given extends Matrix | null>(heap: Heap, matrix: Given): Given {
  if (matrix) heap.kernels.clear(sizeOf(matrix), matrix.at);
  return matrix;
}

export function copyInto<Given extends Matrix | null>(heap: Heap, to: Given, from: Matrix): Given {
  if (to) heap.kernels.copy(sizeOf(from), from.at, to.at);
  return to;
}

export function written(
  heap: Heap,
  rows: number,
  columns: number,
  write: (values: Float32Array) => void,
): Matrix {
  const matrix = heap.allocate(rows, columns);
  write(floats(heap, matrix));
  return matrix;
}

export function uploaded(heap: Heap, values: Float32Array, columns: number): Matrix {
  return written(heap, values.length / columns, columns, (own) => own.set(values));
}

export function scalar(heap: Heap, value: number): Matrix {
  return written(heap, 1, 1, (own) => own.fill(value));
}

export function transposed(heap: Heap, matrix: Matrix): Matrix {
  const result = heap.allocate(matrix.columns, matrix.rows);
  heap.kernels.transpose(matrix.rows, matrix.columns, matrix.at, result.at);
  return result;
}

/** out = start + a b. A `start` of one row is added to every row. `out` may have more columns than `b`. */
export function multiplyInto({ kernels }: Heap, out: Matrix, a: Matrix, b: Matrix, start?: Matrix): void {
  const [n, k] = [b.columns, a.columns];
  const startRow = start && start.rows > 1 ? start.columns : 0;
  kernels.product(a.rows, n, k, a.at, k, 1, b.at, n, out.at, out.columns, start?.at ?? 0, startRow);
}

/**
 * out = a bᵀ. If `b` is much larger than the other two, it is cheaper to transpose `a` and the result. Both
 * ways give identical numbers.
 */
export function multiplyByTranspose(heap: Heap, out: Matrix, a: Matrix, b: Matrix): void {
  if (sizeOf(b) < 2 * (sizeOf(a) + sizeOf(out))) multiplyInto(heap, out, a, transposed(heap, b));
  else {
    const turned = heap.allocate(out.columns, out.rows);
    multiplyInto(heap, turned, b, transposed(heap, a));
    heap.kernels.transpose(turned.rows, turned.columns, turned.at, out.at);
  }
}

/** Adds inputᵀ dOutput to `dWeights`. With `isFirst`, it overwrites `dWeights` instead. */
export function addWeightGradient(
  { kernels }: Heap,
  dWeights: Matrix | null,
  input: Matrix,
  dOutput: Matrix,
  isFirst = false,
): void {
  if (!dWeights) return;
  const { at, rows: m, columns: n } = dWeights;
  const start = isFirst ? 0 : at;
  kernels.product(m, n, input.rows, input.at, 1, input.columns, dOutput.at, dOutput.columns, at, n, start, n);
}

export function addBiasGradient({ kernels }: Heap, dBias: Matrix | null, dOutput: Matrix): void {
  if (dBias) kernels.addColumnSums(dOutput.rows, dOutput.columns, dOutput.at, dBias.at);
}
