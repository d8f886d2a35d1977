import { type PnlDistribution, type RandomStream, standardNormal } from '@esg/core';
import { variance } from '@esg/core/authoring';
import { berkowitz } from '../hypothesis/berkowitz.js';
import { ksOneSample } from '../hypothesis/distances.js';
import { type LagOptions, ljungBox } from '../hypothesis/series-tests.js';
import type { ChiSquareTest, TestResult } from '../hypothesis/test-result.js';
import { countBelow, effectiveSize, requireVarying } from '../sample.js';
import { requireFinite } from './pnl-scores.js';

/**
 * The probability integral transform (PIT), which is the forecast probability of a P&L below the realised
 * one. It is uniform on (0, 1) if the forecast is correct. Among n simulated outcomes, the realised P&L has
 * one of n + 1 ranks. One draw from `random` places it uniformly within that rank, so a loss beyond all
 * outcomes does not give 0.
 */
export function pit(realized: number, forecast: PnlDistribution, options: { random: RandomStream }): number {
  requireFinite('The realised P&L', realized);
  if (forecast.kind === 'continuous') return Math.min(1, Math.max(0, forecast.cdf(realized)));
  const { values, probabilities, exact } = forecast;
  const rank = countBelow(values, realized);
  const below = rank > 0 ? forecast.cdf(values[rank - 1]) : 0;
  const tied = values[rank] === realized ? forecast.cdf(realized) - below : 0;
  const draw = options.random.uniform();
  if (exact && tied > 0) return below + draw * tied;
  const size = probabilities ? effectiveSize(probabilities) : values.length;
  return (size * (below + draw * tied) + draw) / (size + 1);
}

export interface PitTests {
  readonly observations: number;
  /** The Kolmogorov-Smirnov test against the uniform distribution. */
  readonly uniformity: TestResult;
  /**
   * A test whose statistic is the sample variance of the PIT values. A value above 1/12 means that the
   * forecasts are too narrow, and a value below it that they are too wide.
   */
  readonly variance: TestResult;
  /** The Ljung-Box test of the PIT values. */
  readonly autocorrelation: ChiSquareTest;
  readonly berkowitz: ChiSquareTest;
}

const FEWEST_TRANSFORMS = 10;

/**
 * Tests that PIT values are independent and uniform (Diebold, Gunther and Tay 1998). It needs at least 10
 * values in time order, and their forecast periods must not overlap.
 */
export function pitTests(transforms: ArrayLike<number>, options: LagOptions = {}): PitTests {
  requireVarying('A test of PIT values', transforms, FEWEST_TRANSFORMS);
  const { statistic, pValue, degrees } = berkowitz(transforms);
  const n = transforms.length;
  const spread = variance(transforms, 1);
  // The variance of a sample variance is (μ₄ - σ⁴ (n - 3) / (n - 1)) / n. A uniform variable has μ₄ = 1/80.
  const error = Math.sqrt((1 / 80 - (n - 3) / (n - 1) / 144) / n);
  return {
    observations: n,
    uniformity: ksOneSample(transforms, { cdf: (u) => u }),
    variance: { statistic: spread, pValue: 2 * standardNormal.cdf(-Math.abs(spread - 1 / 12) / error) },
    autocorrelation: ljungBox(transforms, options),
    berkowitz: { statistic, pValue, degrees },
  };
}
