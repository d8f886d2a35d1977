// Backfills assets with a short history from assets with a longer one, similarly to Stambaugh (1997) and Page
// (2013). The method is a regression on the rows that they share, plus residuals resampled from those rows.
import { EsgError, quote } from '../errors.js';
import { mean } from '../numerics/moments.js';
import { RandomStream } from '../numerics/random.js';
import { kindOf, levelAfter } from './factors.js';
import type { MarketData } from './market-data.js';
import { column } from './select.js';

/** The fewest observed returns that an asset needs in order to be backfilled. @internal */
export const FEWEST_SHARED_ROWS = 30;
const MAX_PREDICTORS = 5;
const ROWS_PER_PREDICTOR = 25;
/** The decay of the EWMA of squared standardised returns, which measures the market's turbulence. */
const TURBULENCE_DECAY = 0.9;

/** For each asset, the first row with a return. It is 0 unless the asset starts late. @internal */
export function firstKnownRows({ assets, returns, rows }: MarketData): number[] {
  return assets.map((_, asset) => {
    let row = 0;
    while (row < rows && Number.isNaN(returns[row * assets.length + asset])) row++;
    return row;
  });
}

/**
 * Backfills every asset that starts late, using only these data. The random draws are fixed, and do not
 * depend on the caller's seed.
 * @internal
 */
export function backfill(data: MarketData): MarketData {
  const starts = firstKnownRows(data);
  if (starts.every((start) => start === 0)) return data;
  const { assets, rows } = data;
  const width = assets.length;
  const youngest = starts.indexOf(Math.max(...starts));
  if (rows - starts[youngest] < FEWEST_SHARED_ROWS || !starts.includes(0)) {
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `${quote(assets[youngest])} has ${rows - starts[youngest]} returns of its own. Backfilling needs at least ` +
        `${FEWEST_SHARED_ROWS}, and another asset with a complete history. Leave it out, or use later data.`,
    );
  }
  const returns = data.returns.slice();
  const prices = data.prices?.slice() ?? null;
  const complete = [...starts.keys()].filter((asset) => starts[asset] === 0);
  const older = complete.map((asset) => standardized(column(returns, width, asset)));
  const turbulence = turbulenceOf(older);
  const olderPrices = older.filter((_, i) => kindOf(data, complete[i]) === 'price');
  const candidates = olderPrices.length > 1 ? [averageOf(olderPrices), ...older] : older;

  const young = [...starts.keys()].filter((asset) => starts[asset] > 0).sort((a, b) => starts[a] - starts[b]);
  young.forEach((asset, turn) => {
    const changes = column(returns, width, asset);
    fillBefore(changes, starts[asset], candidates, turbulence, new RandomStream(0, turn));
    for (let row = starts[asset] - 1; row >= 0; row--) {
      const at = row * width + asset;
      returns[at] = changes[row];
      if (prices && Number.isNaN(prices[at]))
        prices[at] = levelAfter(kindOf(data, asset), prices[at + width], -changes[row + 1]);
    }
    // Assets that start even later may use this one as a predictor, which keeps a sector's assets correlated.
    candidates.push(standardized(changes));
  });
  return Object.freeze({ ...data, returns, prices });
}

/** Fills `changes` before `start`. The mean of the short history is mostly noise, so it is not used. */
function fillBefore(
  changes: Float64Array,
  start: number,
  candidates: readonly Float64Array[],
  turbulence: Float64Array,
  random: RandomStream,
): void {
  const shared = changes.length - start;
  const { explained, residuals, predictors } = regressStepwise(changes.subarray(start), candidates, start);
  const biasCorrection = Math.sqrt(shared / (shared - predictors - 1));
  const unscaledResiduals = residuals.map(
    (residual, i) => (biasCorrection * residual) / turbulence[start + i],
  );
  for (let row = 0; row < start; row++)
    changes[row] = explained[row] + turbulence[row] * unscaledResiduals[random.below(shared)];
}

/**
 * Forward stepwise regression on the rows from `start`. A predictor must pass a BIC penalty that also allows
 * for the number of candidates.
 */
function regressStepwise(
  known: Float64Array,
  candidates: readonly Float64Array[],
  start: number,
): { explained: Float64Array; residuals: Float64Array; predictors: number } {
  const shared = known.length;
  const centre = mean(known);
  const residuals = known.map((value) => value - centre);
  const explained = new Float64Array(start);
  const orthogonalized = candidates.map((values) => {
    const level = mean(values.subarray(start));
    return values.map((value, row) => (row < start ? value : value - level));
  });
  const dotOnSharedRows = (a: Float64Array, b: Float64Array): number =>
    dot(a.subarray(-shared), b.subarray(-shared));
  const sizes = orthogonalized.map((values) => dotOnSharedRows(values, values));
  const penalty = Math.log(shared) + 2 * Math.log(orthogonalized.length);
  let predictors = 0;
  for (; predictors < Math.min(MAX_PREDICTORS, shared / ROWS_PER_PREDICTOR); predictors++) {
    const gains = orthogonalized.map((values, i) => {
      const size = dotOnSharedRows(values, values);
      return size > 1e-6 * sizes[i] ? dotOnSharedRows(values, residuals) ** 2 / size : 0;
    });
    const best = gains.reduce((top, gain, i) => (gain > gains[top] ? i : top), 0);
    const share = gains[best] / dot(residuals, residuals);
    // The first predictor always enters, because an asset that is independent of the market would miss every
    // crisis.
    if (!(share > 0) || (predictors > 0 && -shared * Math.log1p(-Math.min(share, 1)) < penalty)) break;
    const chosen = orthogonalized[best].slice();
    const size = dotOnSharedRows(chosen, chosen);
    const slope = dotOnSharedRows(chosen, residuals) / size;
    for (let row = 0; row < start; row++) explained[row] += slope * chosen[row];
    for (let i = 0; i < shared; i++) residuals[i] -= slope * chosen[start + i];
    for (const values of orthogonalized) {
      const overlap = dotOnSharedRows(chosen, values) / size;
      for (let row = 0; row < values.length; row++) values[row] -= overlap * chosen[row];
    }
  }
  return { explained, residuals, predictors };
}

/**
 * The scale of the residual in each row. Idiosyncratic risk rises in a crisis, but less than market risk
 * does.
 */
function turbulenceOf(older: readonly Float64Array[]): Float64Array {
  let level = 1;
  return averageOf(older.map((values) => values.map((value) => value * value))).map((square) => {
    level = TURBULENCE_DECAY * level + (1 - TURBULENCE_DECAY) * square;
    return Math.sqrt((1 + level) / 2);
  });
}

/** Scales the values to a mean square of 1. */
function standardized(values: Float64Array): Float64Array {
  const size = Math.sqrt(dot(values, values) / values.length) || 1;
  return values.map((value) => value / size);
}

function averageOf(series: readonly Float64Array[]): Float64Array {
  return series[0].map((_, row) => series.reduce((sum, values) => sum + values[row], 0) / series.length);
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
