export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}

/** The variance about the sample mean, with divisor n - `lostDegrees`. */
export function variance(values: ArrayLike<number>, lostDegrees = 0): number {
  const centre = mean(values);
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += (values[i] - centre) * (values[i] - centre);
  return sum / (values.length - lostDegrees);
}

/** The covariance matrix of the columns of a row-major table, with divisor n - `lostDegrees`. */
export function covarianceMatrix(table: Float64Array, width: number, lostDegrees = 0): Float64Array {
  const rows = table.length / width;
  const means = new Float64Array(width);
  for (let row = 0; row < rows; row++)
    for (let i = 0; i < width; i++) means[i] += table[row * width + i] / rows;
  const centred = new Float64Array(width);
  const matrix = new Float64Array(width * width);
  for (let row = 0; row < rows; row++) {
    for (let i = 0; i < width; i++) {
      const value = table[row * width + i] - means[i];
      centred[i] = value;
      for (let j = 0; j <= i; j++) matrix[i * width + j] += value * centred[j];
    }
  }
  for (let i = 0; i < width; i++) {
    for (let j = 0; j <= i; j++) {
      matrix[i * width + j] /= rows - lostDegrees;
      matrix[j * width + i] = matrix[i * width + j];
    }
  }
  return matrix;
}
