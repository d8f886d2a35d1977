import {
  DEFAULT_SEED,
  EsgError,
  type MarketData,
  RandomStream,
  type ScenarioSet,
  selectColumns,
  standardNormal,
} from '@esg/core';
import { column, variance } from '@esg/core/authoring';
import { requireKnownKeys } from '@esg/core/internal';
import { quantiles } from '../describe/quantiles.js';
import { drawIndices } from '../draws.js';
import { countBelow } from '../sample.js';
import { shiftedProduct } from '../shifted-product.js';
import { cutPaths, cutSample, drawPaths, pathReturns, possiblePaths } from './cut-paths.js';
import type { Memorisation } from './evaluation.js';
import { chooseWindow, commonAssets, FEWEST_WINDOWS } from './inputs.js';

export interface MemorisationOptions {
  /**
   * Rows that the generator was not trained on. Without them, each training window is compared with the other
   * training windows.
   */
  readonly heldOut?: MarketData;
  /**
   * The number of steps in a window. The default is 21 days, 13 weeks or 12 months, or the horizon if that is
   * shorter.
   */
  readonly window?: number;
  readonly seed?: number;
}

const MOST_WINDOWS = 100;
/** With fewer returns in a window, almost every window has a close match by chance. */
const FEWEST_RETURNS = 5;
/** A window within this distance is always a copy. It allows for copies that were rounded to a few digits. */
const COPY_TOLERANCE = 1e-4;

/**
 * Tests whether generated windows are nearer to the training data than real windows are (after Meehan,
 * Chaudhuri and Dasgupta 2020). The distance of a window is measured to the nearest training window, at any
 * starting row. Each asset is divided by its standard deviation, and each window by its Euclidean norm, so
 * that a generator with low volatility is not mistaken for one that copies.
 */
export function checkMemorisation(
  scenarios: ScenarioSet,
  training: MarketData,
  options: MemorisationOptions = {},
): Memorisation {
  requireKnownKeys('checkMemorisation', options, ['heldOut', 'window', 'seed']);
  const { heldOut, seed = DEFAULT_SEED } = options;
  const assets = commonAssets(scenarios.assets, training);
  const window = chooseWindow(options.window, training, scenarios.horizon);
  if (window * assets.length < FEWEST_RETURNS)
    throw insufficientData(
      `a window needs ${FEWEST_RETURNS} returns and has ${window * assets.length}. Give longer paths`,
    );
  if (heldOut && heldOut.rows < FEWEST_WINDOWS * window)
    throw insufficientData(
      `it needs ${FEWEST_WINDOWS * window} held-out rows and has ${heldOut.rows}. Hold out more`,
    );
  const columns = (data: MarketData): MarketData => selectColumns(data, { assets, conditions: [] });
  const nearest = nearestWindowSearch(columns(training), window);
  const random = new RandomStream(seed);

  const realWindows = cutSample(columns(heldOut ?? training), window);
  const chosen = drawIndices(realWindows.paths, null, Math.min(MOST_WINDOWS, realWindows.paths), random);
  const real = Array.from(chosen, (i) =>
    nearest(pathReturns(realWindows, i), heldOut ? -Infinity : (training.rows % window) + i * window),
  ).filter((distance) => distance !== null);
  const generatedWindows = drawPaths(
    cutPaths(possiblePaths(scenarios, assets), window),
    MOST_WINDOWS,
    random,
  );
  const distances = (skippedStart: () => number): number[] =>
    generatedWindows
      .map((returns) => nearest(returns, skippedStart()))
      .filter((distance) => distance !== null);
  const generated = distances(() => -Infinity);
  if (Math.min(real.length, generated.length) < FEWEST_WINDOWS) {
    throw insufficientData(
      `it needs ${FEWEST_WINDOWS} real and ${FEWEST_WINDOWS} generated windows in which prices move, and has ${real.length} real and ` +
        `${generated.length} generated ones. Give more rows or paths`,
    );
  }

  const [nearReal, medianReal] = quantiles(real, [0.05, 0.5]);
  const [medianGenerated] = quantiles(generated, [0.5]);
  const copies = generated.filter((distance) => distance < Math.max(nearReal / 2, COPY_TOLERANCE));
  const copiedShare = copies.length / generated.length;
  // A training window is not compared with the windows that overlap it. To keep the test fair, each generated
  // window skips a similar range of windows, at a random place.
  const matched = heldOut ? generated : distances(() => random.below(training.rows - window + 1));
  const pValue = mannWhitneyBelow(matched, real);
  return {
    // Wrong correlations or tails shift the distances a little too, so significance alone does not show copying.
    memorised: copiedShare > 0.05 || (pValue <= 0.05 && medianGenerated < 0.75 * medianReal),
    baseline: heldOut ? 'held-out' : 'leave-one-out',
    windows: { sample: real.length, generated: generated.length },
    medianDistance: { sample: medianReal, generated: medianGenerated },
    copiedShare,
    pValue,
  };
}

function insufficientData(reason: string): EsgError {
  return new EsgError('INSUFFICIENT_DATA', `The memorisation check cannot be run, because ${reason}.`);
}

/**
 * Returns a function that gives the distance from a window to the nearest training window, or null for a
 * window of zeros. It skips the training windows that overlap the window that starts at row `ownStart`.
 */
function nearestWindowSearch(
  { assets, rows, returns }: MarketData,
  window: number,
): (query: Float64Array, ownStart: number) => number | null {
  const width = assets.length;
  const size = window * width;
  const scales = assets.map((_, asset) => Math.sqrt(variance(column(returns, width, asset))));
  const standardize = (values: Float64Array): Float64Array =>
    values.map((value, at) => value / scales[at % width]);
  const history = standardize(returns);
  const product = (query: Float64Array, start: number): number =>
    shiftedProduct(query, history, start * width, size);
  const lengths = new Float64Array(rows - window + 1).map((_, start) =>
    Math.sqrt(product(history.subarray(start * width), start)),
  );
  return (raw, ownStart) => {
    const query = standardize(raw);
    const length = Math.sqrt(shiftedProduct(query, query, 0, size));
    if (length === 0) return null;
    let cosine = -1;
    for (let start = 0; start < lengths.length; start++) {
      if (lengths[start] > 0 && Math.abs(start - ownStart) >= window)
        cosine = Math.max(cosine, product(query, start) / (length * lengths[start]));
    }
    return Math.sqrt(Math.max(0, 2 - 2 * cosine));
  };
}

/**
 * The p-value of the one-sided Mann-Whitney test that `first` tends to be below `second`. It uses the normal
 * approximation with a continuity correction.
 */
function mannWhitneyBelow(first: readonly number[], second: readonly number[]): number {
  const [m, n] = [first.length, second.length];
  const ascending = Float64Array.from(second).sort();
  const negated = ascending.map((value) => -value).reverse();
  const lead = first.reduce(
    (sum, value) => sum + countBelow(ascending, value) - countBelow(negated, -value),
    0,
  );
  return standardNormal.cdf((lead / 2 + 0.5) / Math.sqrt((m * n * (m + n + 1)) / 12));
}
