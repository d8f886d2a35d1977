// Triangular and symmetric matrices, stored row by row without their upper half. These functions take nearly
// all the time of a fit or a wide simulation, so they process four rows at once, which the processor can add
// in parallel.

/** The index at which row i starts, which is also the packed length of an i by i matrix. */
export function rowStart(i: number): number {
  return (i * (i + 1)) >> 1;
}

export function pack(matrix: Float64Array, size: number): Float64Array {
  const packed = new Float64Array(rowStart(size));
  for (let i = 0; i < size; i++) packed.set(matrix.subarray(i * size, i * size + i + 1), rowStart(i));
  return packed;
}

export function unpack(packed: Float64Array, size: number): Float64Array {
  const matrix = new Float64Array(size * size);
  for (let i = 0, at = 0; i < size; i++) {
    for (let j = 0; j <= i; j++, at++) {
      matrix[i * size + j] = packed[at];
      matrix[j * size + i] = packed[at];
    }
  }
  return matrix;
}

/** out = L v, for the first `size` rows of L and the vector that starts at `from`. */
export function lowerTimes(
  lower: Float64Array,
  size: number,
  vector: Float64Array,
  from: number,
  out: Float64Array,
): void {
  let i = 0;
  for (; i < (size & 3); i++) {
    let sum = 0;
    for (let j = 0, row = rowStart(i); j <= i; j++) sum += lower[row + j] * vector[from + j];
    out[i] = sum;
  }
  for (; i < size; i += 4) {
    const row0 = rowStart(i);
    const row1 = row0 + i + 1;
    const row2 = row1 + i + 2;
    const row3 = row2 + i + 3;
    const v1 = vector[from + i + 1];
    const v2 = vector[from + i + 2];
    let sum0 = 0;
    let sum1 = lower[row2 - 1] * v1;
    let sum2 = lower[row3 - 2] * v1 + lower[row3 - 1] * v2;
    let sum3 =
      lower[row3 + i + 1] * v1 + lower[row3 + i + 2] * v2 + lower[row3 + i + 3] * vector[from + i + 3];
    for (let j = 0; j <= i; j++) {
      const value = vector[from + j];
      sum0 += lower[row0 + j] * value;
      sum1 += lower[row1 + j] * value;
      sum2 += lower[row2 + j] * value;
      sum3 += lower[row3 + j] * value;
    }
    out[i] = sum0;
    out[i + 1] = sum1;
    out[i + 2] = sum2;
    out[i + 3] = sum3;
  }
}

/** Lᵀ v for the first `size` rows of L, written to `out` from `to` on. */
export function lowerTransposedTimes(
  lower: Float64Array,
  size: number,
  vector: Float64Array,
  out: Float64Array,
  to: number,
): void {
  let i = 0;
  for (; i < (size & 3); i++) {
    out[to + i] = 0;
    for (let j = 0, row = rowStart(i); j <= i; j++) out[to + j] += lower[row + j] * vector[i];
  }
  for (; i < size; i += 4) {
    const row0 = rowStart(i);
    const row1 = row0 + i + 1;
    const row2 = row1 + i + 2;
    const row3 = row2 + i + 3;
    const v0 = vector[i];
    const v1 = vector[i + 1];
    const v2 = vector[i + 2];
    const v3 = vector[i + 3];
    out[to + i] = 0;
    for (let j = 0; j <= i; j++) {
      out[to + j] +=
        lower[row0 + j] * v0 + lower[row1 + j] * v1 + (lower[row2 + j] * v2 + lower[row3 + j] * v3);
    }
    out[to + i + 1] = lower[row1 + i + 1] * v1 + lower[row2 + i + 1] * v2 + lower[row3 + i + 1] * v3;
    out[to + i + 2] = lower[row2 + i + 2] * v2 + lower[row3 + i + 2] * v3;
    out[to + i + 3] = lower[row3 + i + 3] * v3;
  }
}

/**
 * Writes M, the inverse of the matrix's Cholesky factor, a row at a time. Returns the log-determinant of the
 * matrix, or NaN if it is not positive definite.
 */
export function inverseFactor(
  matrix: Float64Array,
  size: number,
  out: Float64Array,
  scratch: Float64Array,
): number {
  let logDeterminant = 0;
  let product = 1;
  for (let i = 0; i < size; i++) {
    const row = rowStart(i);
    lowerTimes(out, i, matrix, row, scratch);
    let pivot = matrix[row + i];
    for (let j = 0; j < i; j++) pivot -= scratch[j] * scratch[j];
    if (!(pivot > 1e-10 * matrix[row + i])) return Number.NaN;
    const inverse = 1 / Math.sqrt(pivot);
    for (let j = 0; j < i; j++) scratch[j] *= -inverse;
    lowerTransposedTimes(out, i, scratch, out, row);
    out[row + i] = inverse;
    product *= pivot;
    if ((i & 15) === 15) {
      logDeterminant += Math.log(product);
      product = 1;
    }
  }
  return logDeterminant + Math.log(product);
}

/** Adds Mᵀ M to the symmetric `out`. */
export function addGram(lower: Float64Array, size: number, out: Float64Array): void {
  for (let i = 0; i < size; i++) {
    const target = rowStart(i);
    let k = i;
    for (; (size - k) & 3; k++) {
      const row = rowStart(k);
      const weight = lower[row + i];
      for (let j = 0; j <= i; j++) out[target + j] += weight * lower[row + j];
    }
    for (; k < size; k += 4) {
      const row0 = rowStart(k);
      const row1 = row0 + k + 1;
      const row2 = row1 + k + 2;
      const row3 = row2 + k + 3;
      const w0 = lower[row0 + i];
      const w1 = lower[row1 + i];
      const w2 = lower[row2 + i];
      const w3 = lower[row3 + i];
      for (let j = 0; j <= i; j++) {
        out[target + j] +=
          lower[row0 + j] * w0 + lower[row1 + j] * w1 + (lower[row2 + j] * w2 + lower[row3 + j] * w3);
      }
    }
  }
}
