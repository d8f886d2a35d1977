// Priced assets: the short rate, a response to changes of rates and inflation, and a premium that has regimes.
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
import { countShocks, isCurveFactor, placeOf, type Series } from './series.js';

export interface Assets {
  /** Assets by the first economy's series with shocks: the log return for a unit change of the series' level. */
  readonly responses: Float64Array;
  /** Whether the moves that are expected today are already in the prices. In format 2 they were not. */
  readonly isOutlookPriced: boolean;
  /** Of what is left of the returns, calm first. */
  readonly regimes: Regimes;
  /** A square root of the covariance of the errors in the mean returns of a step. */
  readonly doubt: Float64Array;
  readonly converged: boolean;
}

/** With few rows a regime could otherwise shrink onto a handful of them. */
const LEAST_VARIANCE = 0.05;
/** Yields explain over 90% of the variance of Treasury funds, and under 10% of that of shares. */
const SHARE_OF_A_BOND_FUND = 0.6;

/** The series that assets earn beside their premium: the short yield, else the only yield, else inflation; or -1. */
export function baseOf(series: readonly Series[]): number {
  return (
    (['short', 'long', 'inflation'] as const).map((role) => placeOf(series, role)).find((at) => at >= 0) ?? -1
  );
}

/** Log returns over the base, and the changes that they respond to. */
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
  const base = at < 0 ? undefined : extendedBack(levels[at], levels[placeOf(series, 'inflation')]);
  return {
    returns: prices.map((factor) =>
      column(data.returns, data.assets.length, factor).map(
        (value, row) => value - (base?.[row] ?? 0) / stepsAYear,
      ),
    ),
    changes: levels.slice(0, countShocks(series)).map(differences),
  };
}

/** Before its own start, a yield is taken to have had its later mean over inflation, so that assets keep their real returns. */
function extendedBack(base: Float64Array, inflation?: Float64Array): Float64Array {
  const real = inflation ? mean(known(base.map((level, row) => level - inflation[row]))) : 0;
  const usual = mean(known(base));
  return base.map((level, row) =>
    Number.isNaN(level) ? (inflation?.[row] ?? Number.NaN) + real || usual : level,
  );
}

/** The part of each asset's returns that has regimes. Its mean leaves out what a fall of yields once paid. */
export function restOf({ returns, changes }: Excess, responses: Float64Array): Float64Array[] {
  return returns.map((values, asset) => {
    const own = block(responses, changes.length, asset);
    return values.map((value, row) =>
      changes.reduce((rest, change, i) => rest - (own[i] * change[row] || 0), value),
    );
  });
}

export interface AssetFit {
  readonly assets: Assets;
  /** What `restOf` gives, with NaN before each asset's start. */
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
  const rest = restOf(excess, responses);
  const completed = withLateStartsFilled({ ...data, assets: names, factors: undefined, prices: null }, rest);
  const { rows, returns } = completed;
  const { regimes, converged } = await estimateRegimes(completed, {
    model: 'economy',
    options: {
      states: rows >= rowsNeeded(2, names.length, 0) ? 2 : 1,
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
  return { assets, rest, filtered: regimesAlong(regimes, returns) };
}

/** Rates off the curve nearly repeat it, and responses to both would be huge and of opposite signs. */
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

/** Regimes need all assets on every row. A young one is completed from the older ones, and keeps its own mean. */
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

/** The probability of each regime on each row of a table, from those on the row before the first. */
export function regimesAlong(regimes: Regimes, rest: Float64Array, before?: Float64Array): Float64Array {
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

/** An asset that yields explain is a bond fund, and a premium over bills does not tie its return to its own yield. */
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
    const isFund = duration > 0 && 1 - left / whole > SHARE_OF_A_BOND_FUND;
    return isFund ? [`bond:${Math.max(1, Math.round(duration))}Y for ${quote(name)}`] : [];
  });
  if (funds.length === 0) return [];
  return [
    warning(
      'BOND_FUND_AS_ASSET',
      `Some columns move like bond funds. As assets they earn the short yield and their past premium, which can stray far from their own yield. Hold a fund that is valued on the curve instead, with a tenor of about their duration: ${funds.join(', ')}.`,
    ),
  ];
}
