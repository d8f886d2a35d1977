import type { RandomStream } from '@esg/core';
import * as v from 'valibot';
import type { DenseLayer, Operations } from '../engine/operations.js';
import { fromBase64, toBase64 } from '../platform/node.js';

export interface WeightSpec {
  readonly rows: number;
  readonly columns: number;
  /**
   * How the matrix is initialised: with normal draws of this standard deviation, or with orthonormal rows.
   */
  readonly start: number | 'orthogonal';
  readonly frozen?: boolean;
  /** Whether the L2 penalty applies. */
  readonly penalized?: boolean;
}

/**
 * Supplies the matrices of a network one at a time. The same function can therefore list a network's layout
 * and assemble it from weights.
 */
export type WeightSource<T> = (spec: WeightSpec) => T;

export function layoutOf(build: (take: WeightSource<unknown>) => unknown): WeightSpec[] {
  const layout: WeightSpec[] = [];
  build((spec) => layout.push(spec));
  return layout;
}

export function countOf(layout: readonly WeightSpec[]): number {
  return layout.reduce((count, { rows, columns }) => count + rows * columns, 0);
}

export function takeInOrder<T>(matrices: readonly T[]): WeightSource<T> {
  let next = 0;
  return () => matrices[next++];
}

export function takeFromFlat<T>(ops: Operations<T>, flat: Float32Array): WeightSource<T> {
  let end = 0;
  return ({ rows, columns }) => {
    end += rows * columns;
    return ops.constant(flat.subarray(end - rows * columns, end), columns);
  };
}

/**
 * The initial weights have variance `gain` divided by the number of inputs. A gain of 2 suits rectifiers (He
 * et al. 2015).
 */
export function denseLayer<T>(
  take: WeightSource<T>,
  inputs: readonly number[],
  columns: number,
  { gain = 2, penalized = false } = {},
): DenseLayer<T> {
  const start = Math.sqrt(gain / inputs.reduce((sum, size) => sum + size, 0));
  return {
    weights: inputs.map((rows) => take({ rows, columns, start, penalized })),
    bias: take({ rows: 1, columns, start: 0 }),
  };
}

export function normals(count: number, random: RandomStream): Float32Array {
  const values = new Float32Array(count);
  for (let i = 0; i < count; i++) values[i] = random.normal();
  return values;
}

export function initialWeights(layout: readonly WeightSpec[], random: RandomStream): Float32Array {
  return joined(
    layout.map(({ rows, columns, start }) => {
      const values = normals(rows * columns, random);
      return start === 'orthogonal' ? orthonormalized(values, columns) : values.map((value) => value * start);
    }),
  );
}

/** Gram-Schmidt on the rows, in place. */
function orthonormalized(matrix: Float32Array, columns: number): Float32Array {
  const dot = (a: Float32Array, b: Float32Array): number =>
    a.reduce((sum, value, i) => sum + value * b[i], 0);
  const done: Float32Array[] = [];
  for (let at = 0; at < matrix.length; at += columns) {
    const row = matrix.subarray(at, at + columns);
    for (const earlier of done) {
      const overlap = dot(row, earlier);
      for (let i = 0; i < columns; i++) row[i] -= overlap * earlier[i];
    }
    const length = Math.sqrt(dot(row, row));
    for (let i = 0; i < columns; i++) row[i] /= length;
    done.push(row);
  }
  return matrix;
}

export function joined(parts: readonly Float32Array[]): Float32Array {
  const flat = new Float32Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    flat.set(part, at);
    at += part.length;
  }
  return flat;
}

/**
 * Encodes the values as little-endian 32-bit floats in base 64. That is exact, and a quarter of the size of
 * decimal text.
 */
export function pack(values: Float32Array): string {
  return toBase64(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
}

export function unpack(text: string): Float32Array {
  const bytes = fromBase64(text);
  return new Float32Array(bytes.buffer, 0, bytes.length >>> 2);
}

export function packedSchema(count: number): v.GenericSchema<unknown, string> {
  const fits = (values: Float32Array): boolean => values.length === count && values.every(Number.isFinite);
  return v.pipe(
    v.string(),
    v.check((text) => fits(unpack(text)), `expected ${count} finite weights`),
  );
}
