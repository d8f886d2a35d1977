import type { FittedModel } from '../model/contract.js';
import { type FactorList, factorsField, kindOf, levelAfter } from './factors.js';
import type { MarketData } from './market-data.js';
import type { ScenarioSet } from './scenario-set.js';
import { stepsAYear } from './steps.js';

/** The state of the market at one close, on which a book is valued. */
export interface MarketState extends FactorList {
  /** The level of each factor; null when only changes are known. */
  readonly levels: Float64Array | null;
  readonly asOf: string | null;
  /** Null for scenarios that do not say how long a step is. */
  readonly stepsAYear: number | null;
}

/** The market that a model's or a scenario set's paths start from, or that of the data's last row. */
export function marketOf(source: FittedModel | ScenarioSet | MarketData): MarketState {
  if ('rows' in source) return marketBefore(source, source.rows);
  const timing =
    'dataRange' in source
      ? { asOf: source.dataRange.end, stepsAYear: stepsAYear(source.dataRange) }
      : { asOf: source.asOf ?? null, stepsAYear: source.stepsAYear ?? null };
  return { assets: source.assets, ...factorsField(source.factors), levels: source.lastPrices, ...timing };
}

/** The market at the close before row `row`. @internal */
export function marketBefore(data: MarketData, row: number): MarketState {
  const { assets, returns, prices, dates } = data;
  const width = assets.length;
  const levels =
    row > 0
      ? prices?.subarray((row - 1) * width, row * width)
      : prices?.subarray(0, width).map((level, at) => levelAfter(kindOf(data, at), level, -returns[at]));
  return {
    assets,
    ...factorsField(data.factors),
    levels: levels ?? null,
    asOf: row > 0 ? (dates?.[row - 1] ?? null) : data.previousDate,
    stepsAYear: stepsAYear(data),
  };
}

/** Wraps a model's simulated returns as equally likely scenarios that start from its last close. @internal */
export function scenariosOf(fitted: FittedModel, horizon: number, returns: Float64Array): ScenarioSet {
  const { assets, factors, levels, asOf } = marketOf(fitted);
  return Object.freeze({
    assets,
    paths: returns.length / (horizon * assets.length),
    horizon,
    returns,
    probabilities: null,
    lastPrices: levels,
    ...factorsField(factors),
    ...(asOf !== null && { asOf }),
    stepsAYear: stepsAYear(fitted.dataRange),
  });
}
