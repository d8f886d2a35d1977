import { EigenvalueDecomposition, Matrix } from 'ml-matrix';

/** Eigenvalues below this share of the largest are rounding errors, and count as zero. */
const RANK_TOLERANCE = 1e-11;

/**
 * The symmetric square root (power 0.5) of a positive semi-definite matrix, or that root's pseudo-inverse
 * (power -0.5). Unlike a Cholesky factor it exists for a singular matrix and ignores the order of the assets.
 */
export function symmetricPower(matrix: Float64Array, size: number, power: 0.5 | -0.5): Float64Array {
  if (size === 1) return matrix.map((value) => (value > 0 ? value ** power : 0));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    Matrix.from1DArray(size, size, matrix),
    { assumeSymmetric: true },
  );
  const floor = RANK_TOLERANCE * Math.max(...realEigenvalues);
  const weights = realEigenvalues.map((value) => (value > floor ? value ** power : 0));
  const vectors = Float64Array.from(eigenvectorMatrix.to1DArray());
  const result = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = 0;
      for (let k = 0; k < size; k++) sum += vectors[i * size + k] * weights[k] * vectors[j * size + k];
      result[i * size + j] = sum;
      result[j * size + i] = sum;
    }
  }
  return result;
}

/** The eigenvalues of a positive semi-definite matrix that are not zero, largest first, each with its unit vector. */
export function eigenpairs(matrix: Float64Array, size: number): { value: number; vector: number[] }[] {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    Matrix.from1DArray(size, size, matrix),
    { assumeSymmetric: true },
  );
  const floor = RANK_TOLERANCE * Math.max(0, ...realEigenvalues);
  return realEigenvalues
    .map((value, at) => ({ value, vector: eigenvectorMatrix.getColumn(at) }))
    .filter(({ value }) => value > floor)
    .sort((a, b) => b.value - a.value);
}

/** A square matrix times each row of a row-major table. */
export function transformRows(matrix: Float64Array, table: Float64Array, size: number): Float64Array {
  const result = new Float64Array(table.length);
  for (let row = 0; row < table.length; row += size) {
    for (let i = 0; i < size; i++) {
      let sum = 0;
      for (let j = 0; j < size; j++) sum += matrix[i * size + j] * table[row + j];
      result[row + i] = sum;
    }
  }
  return result;
}
