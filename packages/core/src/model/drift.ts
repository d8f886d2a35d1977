import { changeOf, isSignedPrice, kindOf } from '../data/factors.js';
import { horizonReturns, type ScenarioSet } from '../data/scenario-set.js';
import { column } from '../data/select.js';
import { unitOfMoves } from '../data/signed-price.js';
import { stepsAYear } from '../data/steps.js';
import { EsgError, quote, quoteList } from '../errors.js';
import { mean } from '../numerics/moments.js';
import { deriveSeed } from '../numerics/random.js';
import { logExpectedGrowth } from '../paths/growth.js';
import { simulateInSharedBuffer } from './chunks.js';
import type { FittedModel, SimulateOptions } from './contract.js';

/**
 * A pilot run measures the model's own growth. Its seed is fixed, so the shift is the same for every seed and
 * chunk.
 */
const PILOT = { seed: deriveSeed(0, 0), values: 2e7, fewestPaths: 5000, mostPaths: 100_000 };
/**
 * No rate is expected to move by more than this in a year, so a larger drift was probably written in percent.
 */
const LARGEST_RATE_DRIFT = 0.05;

export function checkDrift(fitted: FittedModel, drift: Readonly<Record<string, number>>): void {
  const { assets } = fitted;
  for (const [name, rate] of Object.entries(drift)) {
    if (!assets.includes(name)) {
      throw new EsgError(
        'UNKNOWN_COLUMN',
        `The drift names ${quote(name)}, which is not among the assets. Choose from ${quoteList(assets)}.`,
      );
    }
    const at = assets.indexOf(name);
    if (
      kindOf(fitted, at) === 'rate' &&
      !isSignedPrice(fitted, at) &&
      !(Math.abs(rate) <= LARGEST_RATE_DRIFT)
    ) {
      throw new EsgError(
        'INVALID_OPTION',
        `The drift of the rate ${quote(name)} is ${quote(rate)}. The drift of a rate is its change per year: write 25 basis points as 0.0025.`,
      );
    }
    if (!(rate > -1 && rate <= 1)) {
      throw new EsgError(
        'INVALID_OPTION',
        `The drift of ${quote(name)} is ${quote(rate)}. Write 6% a year as 0.06, between -1 and 1.`,
      );
    }
  }
}

/** What to add to each asset's log return at every step for its expected price to grow at the rate asked for. */
export function driftShifts(
  fitted: FittedModel,
  { drift = {}, horizon, given }: SimulateOptions,
): Float64Array {
  checkDrift(fitted, drift);
  const { assets } = fitted;
  const rates = Object.entries(drift);
  const shifts = new Float64Array(assets.length);
  if (rates.length === 0) return shifts;

  const affordable = Math.round(PILOT.values / (horizon * assets.length));
  const paths = Math.min(PILOT.mostPaths, Math.max(PILOT.fewestPaths, affordable));
  const totals = new Float64Array(paths * assets.length);
  let filled = 0;
  for (const chunk of simulateInSharedBuffer(fitted, { horizon, paths, given, seed: PILOT.seed })) {
    totals.set(horizonReturns(chunk), filled);
    filled += chunk.paths * assets.length;
  }
  for (const [name, rate] of rates) {
    const asset = assets.indexOf(name);
    const kind = kindOf(fitted, asset);
    const changes = column(totals, assets.length, asset);
    const own = kind === 'rate' ? mean(changes) : logExpectedGrowth(changes).growth;
    const unit = unitOfMoves(fitted, asset, fitted.lastPrices);
    shifts[asset] = changeOf(kind, rate * unit) / stepsAYear(fitted.dataRange) - own / horizon;
  }
  return shifts;
}

export function addShifts(returns: ScenarioSet['returns'], shifts: Float64Array): void {
  for (let row = 0; row < returns.length; row += shifts.length) {
    for (let asset = 0; asset < shifts.length; asset++) returns[row + asset] += shifts[asset];
  }
}
