import { covarianceMatrix } from '@esg/core/authoring';

/** The covariance of the rows, shrunk toward a multiple of the identity as in Ledoit and Wolf (2004). */
export function ledoitWolf(rows: Float64Array, width: number): Float64Array {
  const count = rows.length / width;
  const sample = covarianceMatrix(rows, width);
  const means = new Float64Array(width);
  for (let at = 0; at < rows.length; at++) means[at % width] += rows[at] / count;
  let [meanVariance, fourth] = [0, 0];
  for (let i = 0; i < width; i++) meanVariance += sample[i * width + i] / width;
  for (let row = 0; row < count; row++) {
    let square = 0;
    for (let i = 0; i < width; i++) square += (rows[row * width + i] - means[i]) ** 2;
    fourth += (square * square) / count;
  }
  const norm = sample.reduce((total, value) => total + value * value, 0);
  const [noise, distance] = [(fourth - norm) / count, norm - width * meanVariance ** 2];
  const shrinkage = distance > 0 ? Math.min(1, noise / distance) : 0;
  return sample.map(
    (value, at) => (1 - shrinkage) * value + (at % (width + 1) === 0 ? shrinkage * meanVariance : 0),
  );
}
