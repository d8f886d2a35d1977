import { assetReturns, EsgError, type Frequency, type MarketData, type ScenarioSet } from '@esg/core';
import { kindOf, quote, quoteList } from '@esg/core/authoring';
import { requireInteger } from '@esg/core/internal';
import { SHORTEST_SERIES } from '../describe/stylized-facts.js';
import { requireVarying } from '../sample.js';

const DEFAULT_WINDOW: Readonly<Record<Frequency, number>> = {
  daily: 21,
  weekly: 13,
  monthly: 12,
  quarterly: 4,
  annual: 3,
};
export const FEWEST_WINDOWS = 5;

/**
 * The assets that are in both the scenarios and the data, in the order of the data. It throws if the history
 * of one of them is too short or constant.
 */
export function commonAssets(generated: readonly string[], data: MarketData): string[] {
  const assets = data.assets.filter((name) => generated.includes(name));
  if (assets.length === 0) {
    throw new EsgError(
      'UNKNOWN_COLUMN',
      `The scenarios hold ${quoteList(generated)}, but the data hold ${quoteList(data.assets)}. Give the same names in both.`,
    );
  }
  for (const name of assets)
    requireVarying(`The evaluation of ${quote(name)}`, assetReturns(data, name), SHORTEST_SERIES);
  return assets;
}

/**
 * Refuses a factor that is a rate on only one side. Scenarios that record no kinds are assumed to have the
 * kinds of the data.
 */
export function requireSameKinds(scenarios: ScenarioSet, data: MarketData): void {
  if (!scenarios.factors && !scenarios.lastPrices) return;
  data.assets.forEach((name, asset) => {
    const [generated, real] = [kindOf(scenarios, scenarios.assets.indexOf(name)), kindOf(data, asset)];
    // A price index and a price both have log returns, so they can be compared.
    if ((generated === 'rate') === (real === 'rate')) return;
    throw new EsgError(
      'INVALID_DATA',
      `${quote(name)} is a ${generated} in the scenarios and a ${real} in the data. Read it as the same kind in both (\`rates\`, \`inflation\`).`,
    );
  });
}

/**
 * The number of steps in a window. It is at most the horizon, and the data must contain five such windows.
 */
export function chooseWindow(given: number | undefined, data: MarketData, horizon: number): number {
  const longest = Math.min(horizon, Math.floor(data.rows / FEWEST_WINDOWS));
  if (given === undefined) return Math.min(DEFAULT_WINDOW[data.frequency], longest);
  if (requireInteger('window', given, 1) <= longest) return given;
  throw new EsgError(
    'INVALID_OPTION',
    `A window must fit once in a path of ${horizon} steps and ${FEWEST_WINDOWS} times in the ${data.rows} rows ` +
      `of data. Use at most ${longest}; got ${given}.`,
  );
}
