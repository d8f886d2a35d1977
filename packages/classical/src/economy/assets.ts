// Priced assets: the short rate, a response to changes of rates and inflation, and a premium that has regimes.
import type { FactorList, MarketData } from '@esg/core';
import { column, covarianceMatrix, type FitContext, kindOf } from '@esg/core/authoring';
import { symmetricPower } from '../estimation/matrix-roots.js';
import { dot } from '../estimation/vectors.js';
import { advance, block, filter } from '../markov/chain.js';
import { createDesign } from '../markov/design.js';
import { estimateRegimes } from '../markov/estimate.js';
import { rowsNeeded } from '../markov/options.js';
import { logDensities, type Regimes } from '../markov/regimes.js';
import { centred, differences, regress, tableOf } from './regression.js';
import { countShocks, type Series } from './series.js';

export interface Assets {
  /** Assets by series with shocks: the log return for a unit change of the series' level. */
  readonly responses: Float64Array;
  /** Of what is left of the returns, calm first. */
  readonly regimes: Regimes;
  /** A square root of the covariance of the errors in the mean returns of a step. */
  readonly doubt: Float64Array;
  readonly converged: boolean;
}

/** With few rows a regime could otherwise shrink onto a handful of them. */
const LEAST_VARIANCE = 0.05;

export function pricesOf(list: FactorList): number[] {
  return [...list.assets.keys()].filter((at) => kindOf(list, at) === 'price');
}

/** The series that assets earn beside their premium: the short yield, else the only yield, else inflation; or -1. */
export function baseOf(series: readonly Series[]): number {
  const places = ['short', 'long', 'inflation'].map((role) => series.findIndex((one) => one.role === role));
  return places.find((place) => place >= 0) ?? -1;
}

/** Log returns over the base, and the changes that they respond to. `levels` begin one row before the returns. */
export interface Excess {
  readonly returns: readonly Float64Array[];
  readonly changes: readonly Float64Array[];
}

export function excessOf(
  data: MarketData,
  series: readonly Series[],
  levels: readonly Float64Array[],
  stepsAYear: number,
): Excess {
  const base: Float64Array | undefined = levels[baseOf(series)];
  return {
    returns: pricesOf(data).map((factor) =>
      column(data.returns, data.assets.length, factor).map(
        (value, row) => value - (base?.[row] ?? 0) / stepsAYear,
      ),
    ),
    changes: levels.slice(0, countShocks(series)).map(differences),
  };
}

/** The part of the returns that has regimes. Its mean leaves out what a fall of yields once paid. */
function restOf({ returns, changes }: Excess, responses: Float64Array): Float64Array {
  return tableOf(
    returns.map((values, asset) => {
      const own = block(responses, changes.length, asset);
      return values.map(
        (value, row) =>
          value -
          dot(
            own,
            changes.map((change) => change[row]),
          ),
      );
    }),
  );
}

export async function estimateAssets(
  data: MarketData,
  excess: Excess,
  { seed, checkpoint }: Pick<FitContext<unknown, unknown>, 'seed' | 'checkpoint'>,
): Promise<Assets> {
  const changes = excess.changes.map(centred);
  const responses = Float64Array.from(
    excess.returns.flatMap((values) => [...regress(centred(values), changes).coefficients]),
  );
  const assets = pricesOf(data).map((factor) => data.assets[factor]);
  const returns = restOf(excess, responses);
  const { regimes, converged } = await estimateRegimes(
    { ...data, assets, returns },
    {
      model: 'economy',
      options: {
        states: data.rows >= rowsNeeded(2, assets.length, 0) ? 2 : 1,
        distribution: 'normal',
        starts: 'auto',
        maxIterations: 2000,
        floor: LEAST_VARIANCE,
        firstRegime: 'predicted',
      },
      lags: 0,
      seed,
      previous: undefined,
      checkpoint,
    },
  );
  const errors = covarianceMatrix(returns, assets.length).map((value) => value / data.rows);
  return { responses, regimes, doubt: symmetricPower(errors, assets.length, 0.5), converged };
}

/** The probability of each regime on the last row, from those on the row before the first. */
export function regimeAfter(
  { regimes, responses }: Assets,
  excess: Excess,
  before?: Float64Array,
): Float64Array {
  const { transition } = regimes;
  const design = createDesign(restOf(excess, responses), excess.returns.length, new Float64Array());
  const densities = logDensities(regimes, design);
  const filtered = new Float64Array(densities.length);
  const initial = before ? advance(before, transition) : regimes.initial;
  filter({ initial, transition }, densities, filtered);
  return filtered.slice(-initial.length);
}
