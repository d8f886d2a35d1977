import { type RandomStream, standardNormal } from '@esg/core';
import { mean, variance } from '@esg/core/authoring';
import { drawHits, type HitDays, type Hits } from './hits.js';
import { notDefined, simulatedResult, type TestResult } from './test-result.js';

/**
 * The shape of the generalised Pareto distribution that is assumed for losses beyond the VaR. It lies between
 * those of a normal tail and a t(5) tail.
 */
const TAIL_SHAPE = 0.1;

/** One-sided tests, which reject an ES that is too low. */
export interface ShortfallTests {
  /** McNeil and Frey's (2000) test that the losses beyond the VaR, divided by the ES, have a mean of 1. */
  readonly mcNeilFrey: TestResult;
  /**
   * The same test on the losses minus the ES, without dividing, as in rugarch. Turbulent days have more
   * weight in it.
   */
  readonly mcNeilFreyUnscaled: TestResult;
  /**
   * Acerbi and Székely's (2014) Z1, which tests the size of the exceedances. It is negative when the ES is
   * too low.
   */
  readonly acerbiSzekelyZ1: TestResult;
  /**
   * Acerbi and Székely's Z2, which tests their size and number together. It is negative when the ES is too
   * low.
   */
  readonly acerbiSzekelyZ2: TestResult;
}

interface TailSeries {
  readonly pnl: readonly number[];
  readonly var: readonly number[];
  readonly es: readonly number[];
}

export function shortfallTests(series: TailSeries, hits: Hits, seed: number): ShortfallTests {
  const { pnl, es } = series;
  const days = Array.from(hits.days);
  const mcNeilFreyUnscaled = meanExcessTest(
    days.map((day) => -pnl[day] - es[day]),
    seed,
  );
  if (es.some((value) => value <= 0)) {
    const result = notDefined('the ES is not above zero on every day');
    return { mcNeilFrey: result, mcNeilFreyUnscaled, acerbiSzekelyZ1: result, acerbiSzekelyZ2: result };
  }
  const multiples = days.map((day) => -pnl[day] / es[day]);
  const total = multiples.reduce((sum, value) => sum + value, 0);
  const floors = series.var.map((value, day) => value / es[day]);
  const acerbiSzekely = (expected: number, hitDays: (random: RandomStream) => HitDays): TestResult => ({
    ...simulatedResult(total, null, seed, (random) => drawMultiples(hitDays(random), floors, random)),
    statistic: 1 - total / expected,
  });
  return {
    mcNeilFrey: meanExcessTest(
      multiples.map((value) => value - 1),
      seed,
    ),
    mcNeilFreyUnscaled,
    acerbiSzekelyZ1:
      days.length > 0 ? acerbiSzekely(days.length, () => days) : notDefined('there is no exceedance'),
    acerbiSzekelyZ2: acerbiSzekely(hits.observations * hits.rate, (random) => drawHits(hits, random)),
  };
}

/** The sum over `days` of loss / ES, for losses that start at the VaR and average the ES. */
function drawMultiples(days: HitDays, floors: readonly number[], random: RandomStream): number {
  let total = 0;
  for (let i = 0; i < days.length; i++) {
    const excess = (Math.expm1(-TAIL_SHAPE * Math.log(random.uniform())) * (1 - TAIL_SHAPE)) / TAIL_SHAPE;
    total += floors[days[i]] + (1 - floors[days[i]]) * excess;
  }
  return total;
}

/** A t statistic for a mean above zero, against resamples of the centred residuals. */
function meanExcessTest(residuals: readonly number[], seed: number): TestResult {
  const count = residuals.length;
  if (count < 2) return notDefined('it needs two exceedances');
  const centre = mean(residuals);
  const spread = variance(residuals, 1);
  if (!(spread > 1e-24 * centre * centre)) return notDefined('all exceedances have the same size');
  const statistic = centre / Math.sqrt(spread / count);
  const resample = new Float64Array(count);
  return simulatedResult(statistic, standardNormal.cdf(-statistic), seed, (random) => {
    for (let i = 0; i < count; i++) resample[i] = residuals[random.below(count)] - centre;
    return mean(resample) / Math.sqrt(variance(resample, 1) / count) || 0;
  });
}
