// These functions use flat arrays because they are called for every day of a series. That is 2 to 6 times
// faster than ml-matrix, whose version also does not fail on a matrix that is not positive definite.

/**
 * The lower factor L with L Lᵀ = `matrix` (row-major, `size` by `size`; only its lower triangle is read), or
 * null if the matrix is not positive definite. `out` may be the matrix itself.
 */
export function cholesky(
  matrix: Float64Array,
  size: number,
  out: Float64Array = new Float64Array(size * size),
): Float64Array | null {
  for (let i = 0; i < size; i++) {
    const row = i * size;
    for (let j = 0; j <= i; j++) {
      const other = j * size;
      let sum = matrix[row + j];
      for (let k = 0; k < j; k++) sum -= out[row + k] * out[other + k];
      if (j < i) out[row + j] = sum / out[other + j];
      // A pivot as small as the rounding error means that the matrix is singular, whatever the pivot's sign.
      else if (sum > 1e-14 * matrix[row + i]) out[row + i] = Math.sqrt(sum);
      else return null;
    }
    for (let j = i + 1; j < size; j++) out[row + j] = 0;
  }
  return out;
}

/** Solves L Lᵀ x = `vector` for x, given the factor L. */
export function choleskySolve(factor: Float64Array, vector: ArrayLike<number>): Float64Array {
  const size = vector.length;
  const x = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    let sum = vector[i];
    for (let k = 0; k < i; k++) sum -= factor[i * size + k] * x[k];
    x[i] = sum / factor[i * size + i];
  }
  for (let i = size - 1; i >= 0; i--) {
    let sum = x[i];
    for (let k = i + 1; k < size; k++) sum -= factor[k * size + i] * x[k];
    x[i] = sum / factor[i * size + i];
  }
  return x;
}
