import { EsgError } from '@esg/core';
import { mean } from '@esg/core/authoring';
import { requireVarying } from '../sample.js';

export interface Moments {
  readonly mean: number;
  /** The standard deviation, with divisor n - 1. */
  readonly sd: number;
  /** m₃ / m₂^1.5, from central moments with divisor n. */
  readonly skewness: number;
  /** m₄ / m₂² - 3, from central moments with divisor n. It is 0 for a normal distribution. */
  readonly excessKurtosis: number;
}

/** The first four moments. Skewness and kurtosis have no small-sample adjustment, as in SciPy's default. */
export function moments(values: ArrayLike<number>): Moments {
  requireVarying('Skewness', values, 2);
  const n = values.length;
  const centre = mean(values);
  let second = 0;
  let third = 0;
  let fourth = 0;
  for (let i = 0; i < n; i++) {
    const gap = values[i] - centre;
    const square = gap * gap;
    second += square;
    third += square * gap;
    fourth += square * square;
  }
  if (!(fourth < Infinity && (second / n) ** 2 > 0)) {
    throw new EsgError(
      'NUMERICAL_FAILURE',
      'The fourth powers of the values are too large or too small to compute. Rescale the values, or look for a path that explodes.',
    );
  }
  return {
    mean: centre,
    sd: Math.sqrt(second / (n - 1)),
    skewness: third / n / (second / n) ** 1.5,
    excessKurtosis: fourth / n / (second / n) ** 2 - 3,
  };
}
