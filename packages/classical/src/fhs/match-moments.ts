/** Mean, variance, skewness and kurtosis. */
export type Moments = readonly [number, number, number, number];

/** The moments under weights that fall by the factor `decay` for each step back from the last value. */
export function weightedMoments(values: Float64Array, decay = 1): Moments {
  let total = 0;
  let sum = 0;
  for (let t = 0; t < values.length; t++) {
    total = decay * total + 1;
    sum = decay * sum + values[t];
  }
  const mean = sum / total;
  let second = 0;
  let third = 0;
  let fourth = 0;
  for (let t = 0; t < values.length; t++) {
    const deviation = values[t] - mean;
    const square = deviation * deviation;
    second = decay * second + square;
    third = decay * third + square * deviation;
    fourth = decay * fourth + square * square;
  }
  const variance = second / total;
  return [mean, variance, third / total / variance ** 1.5, fourth / total / variance ** 2];
}

function standardized(values: Float64Array): Float64Array {
  const [mean, variance] = weightedMoments(values);
  const standardDeviation = Math.sqrt(variance);
  return values.map((value) => (value - mean) / standardDeviation);
}

const DIFFERENCE_STEP = 1e-7;

/**
 * A polynomial of degree `count` - 1 in the values, with mean 0, variance 1, the target's skewness and, for a
 * count of 4, its kurtosis. Null when Newton's method finds none from the identity.
 */
export function matchMoments(values: Float64Array, target: Moments, count: number): Float64Array | null {
  const base = standardized(values);
  if (count === 2) return base;
  const [, , targetSkewness, targetKurtosis] = target;
  const transformed = new Float64Array(base.length);
  // To match three moments, the second equation sets the cubic coefficient to zero.
  const mismatch = (square: number, cube: number): [number, number] => {
    for (let t = 0; t < base.length; t++)
      transformed[t] = base[t] * (1 + base[t] * (square + base[t] * cube));
    const [, , skewness, kurtosis] = weightedMoments(transformed);
    return [skewness - targetSkewness, count === 4 ? kurtosis - targetKurtosis : cube];
  };
  let [square, cube] = [0, 0];
  for (let iteration = 0; iteration < 40; iteration++) {
    const [f, g] = mismatch(square, cube);
    const distance = Math.hypot(f, g);
    if (distance < 1e-10) return standardized(transformed);
    const [fSquare, gSquare] = mismatch(square + DIFFERENCE_STEP, cube).map(
      (value, i) => (value - [f, g][i]) / DIFFERENCE_STEP,
    );
    const [fCube, gCube] = mismatch(square, cube + DIFFERENCE_STEP).map(
      (value, i) => (value - [f, g][i]) / DIFFERENCE_STEP,
    );
    const determinant = fSquare * gCube - fCube * gSquare;
    const [bySquare, byCube] = [
      (fCube * g - gCube * f) / determinant,
      (gSquare * f - fSquare * g) / determinant,
    ];
    let length = 1;
    while (!(Math.hypot(...mismatch(square + length * bySquare, cube + length * byCube)) < distance)) {
      length /= 2;
      if (length < 1e-4) return null;
    }
    square += length * bySquare;
    cube += length * byCube;
  }
  return null;
}
