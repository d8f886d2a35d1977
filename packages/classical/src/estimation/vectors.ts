export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** x + factor · direction, as a new vector. */
export function moved(x: Float64Array, direction: ArrayLike<number>, factor: number): Float64Array {
  const result = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) result[i] = x[i] + factor * direction[i];
  return result;
}

/** A row-major square matrix times a vector. */
export function times(
  matrix: Float64Array,
  vector: ArrayLike<number>,
  out: Float64Array = new Float64Array(vector.length),
): Float64Array {
  const size = vector.length;
  for (let i = 0; i < size; i++) {
    let sum = 0;
    for (let j = 0; j < size; j++) sum += matrix[i * size + j] * vector[j];
    out[i] = sum;
  }
  return out;
}

/** Σ s sᵀ over the rows s of a table of per-observation scores. */
export function outerProductSum(scores: Float64Array, size: number): Float64Array {
  const sum = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let total = 0;
      for (let at = 0; at < scores.length; at += size) total += scores[at + i] * scores[at + j];
      sum[i * size + j] = total;
      sum[j * size + i] = total;
    }
  }
  return sum;
}

export function columnSums(table: Float64Array, width: number): Float64Array {
  const sums = new Float64Array(width);
  for (let row = 0; row < table.length; row += width)
    for (let i = 0; i < width; i++) sums[i] += table[row + i];
  return sums;
}
