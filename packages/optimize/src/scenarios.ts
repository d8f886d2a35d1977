// Converts esg's scenario sets to the optimiser's plain matrices.
import type { ScenarioSet } from '@esg/core';
import { kindOf, roleOf } from '@esg/core/authoring';
import { holdableNames, horizonReturns, isSignedPrice } from '@esg/core/internal';
import type { ScenarioMatrix } from './matrix.js';

export interface ReturnMatrixOptions {
  /**
   * Whether to keep every step of the paths, which the drawdown needs. By default only the last step is kept.
   */
  readonly everyStep?: boolean;
}

/** The simple returns since the start of every asset that can be held. Rates, price indices and signed prices are left out. */
export function returnMatrix(
  scenarios: ScenarioSet,
  { everyStep = false }: ReturnMatrixOptions = {},
): ScenarioMatrix {
  const { assets, paths, probabilities } = scenarios;
  const names = holdableNames(scenarios).filter((name) => !isSignedPrice(scenarios, assets.indexOf(name)));
  const columns = names.map((name) => assets.indexOf(name));
  const [steps, returns] = everyStep
    ? [scenarios.horizon, scenarios.returns]
    : [1, horizonReturns(scenarios)];
  const gains = new Float64Array(paths * steps * names.length);
  const totals = new Float64Array(names.length);
  for (let row = 0, at = 0; row < paths * steps; row++) {
    if (row % steps === 0) totals.fill(0);
    for (let i = 0; i < columns.length; i++) {
      totals[i] += returns[row * assets.length + columns[i]];
      gains[at++] = Math.expm1(totals[i]);
    }
  }
  return { names, gains, steps, probabilities };
}

/**
 * The same scenarios, with the log returns of each price shifted so that its expected simple return is zero
 * after every step. An optimiser then cannot favour an asset whose past mean was high by chance. The prices
 * in `except` keep their means, and so do rates and volatilities, which revert to a level.
 */
export function withoutMeans(scenarios: ScenarioSet, except: readonly string[] = []): ScenarioSet {
  const { assets, paths, horizon, probabilities } = scenarios;
  const width = assets.length;
  const columns = [...assets.keys()].filter(
    (at) =>
      kindOf(scenarios, at) === 'price' &&
      roleOf(scenarios, at) !== 'volatility' &&
      !except.includes(assets[at]),
  );
  const returns = scenarios.returns.slice();
  const growth = new Float64Array(horizon * width);
  const totals = new Float64Array(width);
  for (let path = 0; path < paths; path++) {
    const probability = probabilities ? probabilities[path] : 1 / paths;
    totals.fill(0);
    for (let at = 0; at < growth.length; at += width) {
      for (const i of columns) {
        totals[i] += returns[path * growth.length + at + i];
        growth[at + i] += probability * Math.exp(totals[i]);
      }
    }
  }
  const shifts = growth.map((grown, at) =>
    grown === 0 ? 0 : Math.log(grown / (at < width ? 1 : growth[at - width])),
  );
  for (let start = 0; start < returns.length; start += shifts.length)
    for (let at = 0; at < shifts.length; at++) returns[start + at] -= shifts[at];
  return { ...scenarios, returns };
}
