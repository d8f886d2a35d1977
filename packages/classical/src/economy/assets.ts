// The return of a priced asset is the sum of the short rate, a response to changes in rates and inflation,
// and a premium that switches between regimes.
import type { MarketData, Warning } from '@esg/core';
import {
  column,
  covarianceMatrix,
  type FitContext,
  mean,
  quote,
  variance,
  warning,
} from '@esg/core/authoring';
import { backfill } from '@esg/core/internal';
import { symmetricPower } from '../estimation/matrix-roots.js';
import { advance, block, filter } from '../markov/chain.js';
import { createDesign } from '../markov/design.js';
import { estimateRegimes } from '../markov/estimate.js';
import { rowsNeeded } from '../markov/options.js';
import { logDensities, type Regimes } from '../markov/regimes.js';
import { centred, differences, firstKnown, known, regress, tableOf } from './regression.js';
import { countShocks, indexOfRole, isCurveFactor, type Series } from './series.js';

export interface Assets {
  /**
   * The log return per unit change in a series' level. It has a row for each asset, and a column for each
   * series of the first economy that has a shock.
   */
  readonly responses: Float64Array;
  /**
   * Whether the moves that are expected today are already reflected in prices. It is false for models saved
   * in format 2.
   */
  readonly isOutlookPriced: boolean;
  /** The regime model of the remaining returns, with the calm regime first. */
  readonly regimes: Regimes;
  /** A square root of the covariance matrix of the estimation errors in the mean returns per step. */
  readonly doubt: Float64Array;
  readonly converged: boolean;
}

/**
 * The floor on a regime's variance, relative to the sample's. With few rows, a regime could otherwise
 * collapse onto a handful of them.
 */
const VARIANCE_FLOOR = 0.05;
/**
 * An asset counts as a bond fund above this R². Yields explain over 90% of the variance of Treasury funds,
 * and under 10% of that of shares.
 */
const BOND_FUND_R_SQUARED = 0.6;

/**
 * The index of the base series, which assets earn in addition to their premium. It is the short yield, or
 * else the only yield, or else inflation. Returns -1 if there is none.
 */
export function baseOf(series: readonly Series[]): number {
  return (
    (['short', 'long', 'inflation'] as const)
      .map((role) => indexOfRole(series, role))
      .find((at) => at >= 0) ?? -1
  );
}

/**
 * The log returns in excess of the base series, and the changes in rates and inflation to which they respond.
 */
export interface Excess {
  readonly returns: readonly Float64Array[];
  readonly changes: readonly Float64Array[];
}

/** `levels` begin one row before the returns. */
export function excessOf(
  data: MarketData,
  prices: readonly number[],
  { series, stepsAYear }: { readonly series: readonly Series[]; readonly stepsAYear: number },
  levels: readonly Float64Array[],
): Excess {
  const at = baseOf(series);
  const base = at < 0 ? undefined : extendedBack(levels[at], levels[indexOfRole(series, 'inflation')]);
  return {
    returns: prices.map((factor) =>
      column(data.returns, data.assets.length, factor).map(
        (value, row) => value - (base?.[row] ?? 0) / stepsAYear,
      ),
    ),
    changes: levels.slice(0, countShocks(series)).map(differences),
  };
}

/**
 * Before a yield's history starts, it is set to inflation plus its later mean real level, so that assets keep
 * their real returns.
 */
function extendedBack(base: Float64Array, inflation?: Float64Array): Float64Array {
  const real = inflation ? mean(known(base.map((level, row) => level - inflation[row]))) : 0;
  const usual = mean(known(base));
  return base.map((level, row) =>
    Number.isNaN(level) ? (inflation?.[row] ?? Number.NaN) + real || usual : level,
  );
}

/**
 * The excess returns minus their response to rates and inflation. The regimes are fitted to these, so their
 * mean excludes past gains from falling yields.
 */
export function residualReturns({ returns, changes }: Excess, responses: Float64Array): Float64Array[] {
  return returns.map((values, asset) => {
    const own = block(responses, changes.length, asset);
    return values.map((value, row) =>
      changes.reduce((rest, change, i) => rest - (own[i] * change[row] || 0), value),
    );
  });
}

export interface AssetFit {
  readonly assets: Assets;
  /** The result of `residualReturns`, with NaN before each asset's start. */
  readonly rest: readonly Float64Array[];
  /** The probability of each regime on each row since the oldest asset's start. */
  readonly filtered: Float64Array;
}

export async function estimateAssets(
  data: MarketData,
  names: readonly string[],
  series: readonly Series[],
  excess: Excess,
  { seed, checkpoint }: Pick<FitContext<unknown, unknown>, 'seed' | 'checkpoint'>,
): Promise<AssetFit> {
  const responses = Float64Array.from(
    excess.returns.flatMap((own) => responsesOf(own, series, excess.changes)),
  );
  const rest = residualReturns(excess, responses);
  const completed = withLateStartsFilled({ ...data, assets: names, factors: undefined, prices: null }, rest);
  const { rows, returns } = completed;
  const { regimes, converged } = await estimateRegimes(completed, {
    model: 'economy',
    options: {
      states: rows >= rowsNeeded(2, names.length, 0) ? 2 : 1,
      distribution: 'normal',
      starts: 'auto',
      maxIterations: 2000,
      floor: VARIANCE_FLOOR,
      firstRegime: 'predicted',
    },
    lags: 0,
    seed,
    previous: undefined,
    checkpoint,
  });
  const own = rest.map((values) => known(values).length);
  const errors = covarianceMatrix(returns, names.length).map(
    (value, at) => value / Math.max(own[at % names.length], own[Math.floor(at / names.length)]),
  );
  const assets = {
    responses,
    isOutlookPriced: true,
    regimes,
    doubt: symmetricPower(errors, names.length, 0.5),
    converged,
  };
  return { assets, rest, filtered: filteredProbabilities(regimes, returns) };
}

/**
 * Rates off the curve are left out. They are nearly collinear with the curve, so the coefficients would be
 * huge and of opposite signs.
 */
function responsesOf(
  returns: Float64Array,
  series: readonly Series[],
  changes: readonly Float64Array[],
): number[] {
  const used = [...changes.keys()].filter((i) => series[i].role !== 'other');
  const first = firstKnown(returns, ...used.map((i) => changes[i]));
  const [own, ...moves] = [returns, ...used.map((i) => changes[i])].map((values) =>
    centred(values.subarray(first)),
  );
  const { coefficients } = regress(own, moves);
  return changes.map((_, i) => coefficients[used.indexOf(i)] ?? 0);
}

/**
 * The regime model needs all assets on every row. An asset with a shorter history is backfilled from the
 * others, and keeps its own mean.
 */
function withLateStartsFilled(like: MarketData, rest: readonly Float64Array[]): MarketData {
  const first = Math.min(...rest.map((values) => firstKnown(values)));
  const cut = rest.map((values) => values.subarray(first));
  const data = {
    ...like,
    rows: cut[0].length,
    dates: like.dates?.slice(first) ?? null,
    returns: tableOf(cut),
  };
  const { returns } = backfill(data);
  const filled = cut.map((own, asset) => {
    const [values, start] = [column(returns, cut.length, asset), firstKnown(own)];
    const shift = mean(known(own)) - mean(values.subarray(0, start));
    return values.map((value, row) => (row < start ? value + shift : value));
  });
  return { ...data, returns: tableOf(filled) };
}

/**
 * The filtered probability of each regime on each row of a table. `before` holds the probabilities on the row
 * before the first.
 */
export function filteredProbabilities(
  regimes: Regimes,
  rest: Float64Array,
  before?: Float64Array,
): Float64Array {
  const { transition, emissions } = regimes;
  const densities = logDensities(
    regimes,
    createDesign(rest, emissions[0].coefficients.length, new Float64Array()),
  );
  const filtered = new Float64Array(densities.length);
  const initial = before ? advance(before, transition) : regimes.initial;
  filter({ initial, transition }, densities, filtered);
  return filtered;
}

/**
 * Warns of assets whose returns are mostly explained by yields. They are bond funds, and a premium over bills
 * does not tie their return to their own yield.
 */
export function bondFundWarnings(
  names: readonly string[],
  series: readonly Series[],
  excess: Excess,
  { assets, rest }: AssetFit,
): Warning[] {
  const first = firstKnown(...excess.changes);
  const funds = names.flatMap((name, asset) => {
    const [whole, left] = [excess.returns[asset], rest[asset]].map((values) =>
      variance(known(values.subarray(first))),
    );
    const duration = block(assets.responses, excess.changes.length, asset).reduce(
      (sum, response, i) => (isCurveFactor(series[i].role) ? sum - response : sum),
      0,
    );
    const isFund = duration > 0 && 1 - left / whole > BOND_FUND_R_SQUARED;
    return isFund ? [`bond:${Math.max(1, Math.round(duration))}Y for ${quote(name)}`] : [];
  });
  if (funds.length === 0) return [];
  return [
    warning(
      'BOND_FUND_AS_ASSET',
      `Some columns move like bond funds. As assets they earn the short yield and their past premium, which can be far from their own yield. Hold a fund that is valued on the curve instead, with a tenor of about their duration: ${funds.join(', ')}.`,
    ),
  ];
}
