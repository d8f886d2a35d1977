// The likelihood fits the variance of the next day. It says little about how high the volatility rises in a
// crisis or how long it stays high, yet a few crises determine the volatility and the correlations over
// years. `headroom` and `gain` are therefore set by simulation, so that paths as long as the history match
// its volatility and its mean correlation. Neither changes the first step.
import { type MarketData, RandomStream } from '@esg/core';
import { column, mean, variance } from '@esg/core/authoring';
import { sortedCopy } from '@esg/core/internal';
import { evenlySpaced } from '../training/rows.js';
import type { FittedFilter } from './fit-filter.js';
import { type Garch, nextVariance } from './garch.js';
import type { LongRunSettings } from './state.js';
import { COMMON_HEADROOM, ceilingOf, withGain } from './to-returns.js';
import { weightedSum } from './to-scores.js';

const HEADROOMS = [1 / 8, 2] as const;
const GAINS = [1, 2.5] as const;
const HALVINGS = 4;
/** The search resamples this many rows of at most this many assets. */
const ROWS = 200_000;
const ASSETS = 16;

/** Each asset's shocks, and their standard deviation. */
interface Path {
  readonly shocks: readonly Float64Array[];
  readonly sds: readonly number[];
}

export function fitLongRunSettings(fitted: FittedFilter, data: MarketData): LongRunSettings {
  const { margins, common } = fitted.filter;
  const assets = Array.from(evenlySpaced(Int32Array.from(margins.keys()), Math.min(ASSETS, margins.length)));
  const signs = Float64Array.from(assets, (asset) => Math.sign(common?.loadings[asset] ?? 1));
  const measurePaths = resampler(fitted, assets);
  function headroomAt(gain: number): number {
    // The shocks are in units of the historical volatility, so the median path should have a volatility of 1.
    return bisect(HEADROOMS, (headroom) => {
      const volatilities = sortedCopy(measurePaths({ headroom, gain }, ({ sds }) => mean(sds)));
      return volatilities[volatilities.length >> 1] > 1;
    });
  }
  if (!common) return { headroom: headroomAt(1), gain: 1 };

  const history = assets.map((asset) => column(data.returns, margins.length, asset));
  const target = comovement(
    { shocks: history, sds: history.map((values) => Math.sqrt(variance(values))) },
    signs,
  );
  // The correlations hardly depend on the headroom, so the gain can be found first, without iterating between
  // the two.
  const gain = bisect(
    GAINS,
    (gain) => mean(measurePaths({ headroom: 0.5, gain }, (path) => comovement(path, signs))) > target,
  );
  return { headroom: headroomAt(gain), gain };
}

/** Bisection on a logarithmic scale. */
function bisect([low, high]: readonly [number, number], isTooHigh: (value: number) => boolean): number {
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = Math.sqrt(low * high);
    if (isTooHigh(middle)) high = middle;
    else low = middle;
  }
  return Math.sqrt(low * high);
}

/** The variance of a sum of standardized series, which rises with their mean correlation. */
function comovement({ shocks, sds }: Path, signs: Float64Array): number {
  const weights = signs.map((sign, i) => sign / sds[i]);
  return variance(weightedSum(shocks, weights));
}

/**
 * Returns a function that computes a statistic on each of several paths. The paths are resampled from the
 * historical residuals, and every call uses the same random rows.
 */
function resampler(
  { filter: { margins, common }, residuals, commonResiduals }: FittedFilter,
  assets: readonly number[],
): (storms: LongRunSettings, measure: (path: Path) => number) => Float64Array {
  const { length } = residuals[0];
  const real = common && weightedSum(residuals, common.weights);
  const random = new RandomStream(0);
  const paths = Array.from({ length: Math.ceil(ROWS / length) }, () =>
    new Int32Array(length).map(() => random.below(length)),
  );
  const changes = new Float64Array(length);
  const shocks = assets.map(() => new Float64Array(length));
  return ({ headroom, gain }, measure) =>
    Float64Array.from(paths, (rows) => {
      if (common && real) {
        const ceiling = ceilingOf(common.volatility.peak, 1, COMMON_HEADROOM);
        const draws = { residuals: commonResiduals, rows, added: changes, loading: 0 };
        writeShocks(withGain(common.volatility, gain), ceiling, draws, changes);
        for (let step = 0; step < length; step++) changes[step] -= real[rows[step]];
      }
      const sds = assets.map((asset, i) => {
        const { volatility } = margins[asset];
        const draws = {
          residuals: residuals[asset],
          rows,
          added: changes,
          loading: common?.loadings[asset] ?? 0,
        };
        return writeShocks(volatility, ceilingOf(volatility.peak, 1, headroom), draws, shocks[i]);
      });
      return measure({ shocks, sds });
    });
}

/** The residual at a step is `residuals[rows[step]] + loading * added[step]`. */
interface Draws {
  readonly residuals: Float64Array;
  readonly rows: Int32Array;
  readonly added: Float64Array;
  readonly loading: number;
}

/**
 * Simulates shocks into `out`, starting at the long-run variance, and returns their standard deviation. The
 * sums are free in this loop, because the processor is waiting for the variance recursion.
 */
function writeShocks(
  { omega, alpha, theta, beta }: Garch,
  ceiling: number,
  { residuals, rows, added, loading }: Draws,
  out: Float64Array,
): number {
  // The callers pass objects of different shapes, which would make V8 slow at each read in the loop.
  const garch = { omega, alpha, theta, beta };
  let level = 1;
  let sum = 0;
  let squares = 0;
  for (let step = 0; step < out.length; step++) {
    const residual = residuals[rows[step]] + loading * added[step];
    const shock = Math.sqrt(level) * residual;
    out[step] = shock;
    sum += shock;
    squares += shock * shock;
    level = Math.min(ceiling, nextVariance(garch, level, residual));
  }
  return Math.sqrt(squares / out.length - (sum / out.length) ** 2);
}
