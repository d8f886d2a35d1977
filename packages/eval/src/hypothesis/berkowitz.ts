import { EsgError, standardNormal } from '@esg/core';
import { mean } from '@esg/core/authoring';
import { requireKnownKeys, requireLevel } from '@esg/core/internal';
import { requireVarying } from '../sample.js';
import { type ChiSquareTest, chiSquareTest } from './test-result.js';

/**
 * A Berkowitz test, with the normal distribution that it fitted to Φ⁻¹ of the PIT values. Correct forecasts
 * give a `mean` of 0 and an `sd` of 1.
 */
export interface BerkowitzTest extends ChiSquareTest {
  readonly mean: number;
  readonly sd: number;
}

/**
 * The gap between 1 and the next double below it. A PIT value of exactly 0 or 1 is moved inward by this much,
 * so that its normal score is finite.
 */
const EDGE = Number.EPSILON / 2;

function normalScores(transforms: ArrayLike<number>): Float64Array {
  requireVarying('The Berkowitz test', transforms, 4);
  return Float64Array.from(transforms, (u, i) => {
    if (u >= 0 && u <= 1) return standardNormal.quantile(Math.min(u || EDGE, 1 - EDGE));
    throw new EsgError(
      'INVALID_DATA',
      `A PIT value lies between 0 and 1, but value ${i + 1} is ${u}. Give each forecast's cdf at the outcome.`,
    );
  });
}

/**
 * The likelihood ratio test of Berkowitz (2001). Its null hypothesis is that Φ⁻¹ of the PIT values has mean
 * 0, variance 1 and no first-order autocorrelation. The AR(1) is fitted by least squares, as in rugarch, and
 * `sd` is the standard deviation of its residuals.
 */
export function berkowitz(
  transforms: ArrayLike<number>,
): BerkowitzTest & { readonly autocorrelation: number } {
  const z = normalScores(transforms);
  const n = z.length;
  const centre = mean(z);
  const x = z.map((value) => value - centre);
  let cross = 0;
  let lagged = 0;
  let underNull = 0;
  for (let t = 1; t < n; t++) {
    cross += x[t] * x[t - 1];
    lagged += x[t - 1] ** 2;
    underNull += z[t] ** 2;
  }
  const autocorrelation = cross / lagged;
  let residual = 0;
  for (let t = 1; t < n; t++) residual += (x[t] - autocorrelation * x[t - 1]) ** 2;
  const spread = (residual + x[0] ** 2) / (n - 1);
  const ratio = underNull - residual / spread - (n - 1) * Math.log(spread);
  return { ...chiSquareTest(Math.max(0, ratio), 3), mean: centre, sd: Math.sqrt(spread), autocorrelation };
}

/**
 * The tail test of Berkowitz (2001), which uses only the losses beyond the VaR at `level` and censors every
 * other PIT value. It needs two different values in that tail, and about ten for the χ² approximation to be
 * accurate.
 */
export function berkowitzTail(transforms: ArrayLike<number>, options: { level: number }): BerkowitzTest {
  requireKnownKeys('berkowitzTail', options, ['level']);
  const edge = standardNormal.quantile(1 - requireLevel(options.level));
  const tail = normalScores(transforms).filter((z) => z < edge);
  requireVarying('The Berkowitz test of the losses beyond the VaR', tail, 2);
  const hits = tail.length;
  const censored = transforms.length - hits;
  const sum = hits * mean(tail);
  const squares = tail.reduce((total, z) => total + z * z, 0);

  // The log-likelihood is concave in a = mean / sd and b = 1 / sd (Olsen 1978), so damped Newton steps find
  // its maximum.
  const logLikelihood = (a: number, b: number): number =>
    hits * Math.log(b) -
    (b * b * squares - 2 * a * b * sum + hits * a * a) / 2 +
    (censored > 0 ? censored * Math.log(standardNormal.cdf(a - b * edge)) : 0);
  let [a, b] = [0, 1];
  for (let iteration = 0; iteration < 200; iteration++) {
    const at = a - b * edge;
    const mills = censored > 0 ? Math.exp(standardNormal.logDensity(at)) / standardNormal.cdf(at) : 0;
    const curvature = censored * mills * (at + mills);
    const gradientA = b * sum - hits * a + censored * mills;
    const gradientB = hits / b - b * squares + a * sum - censored * mills * edge;
    const [aa, ab, bb] = [
      hits + curvature,
      -sum - curvature * edge,
      hits / b ** 2 + squares + curvature * edge ** 2,
    ];
    const stepA = (bb * gradientA - ab * gradientB) / (aa * bb - ab * ab);
    const stepB = (aa * gradientB - ab * gradientA) / (aa * bb - ab * ab);
    const floor = logLikelihood(a, b) - 1e-10;
    let length = 1;
    while (length > 1e-9 && !(logLikelihood(a + length * stepA, b + length * stepB) >= floor)) length /= 2;
    if (length <= 1e-9) break;
    [a, b] = [a + length * stepA, b + length * stepB];
    if (Math.hypot(stepA, stepB) < 1e-11) break;
  }
  const ratio = 2 * (logLikelihood(a, b) - logLikelihood(0, 1));
  return { ...chiSquareTest(Math.max(0, ratio), 2), mean: a / b, sd: 1 / b };
}
