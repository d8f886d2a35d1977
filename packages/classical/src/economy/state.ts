import type { FactorList, Warning } from '@esg/core';
import { savedNumbers } from '@esg/core/authoring';
import { yieldCurveOf } from '@esg/core/internal';
import * as v from 'valibot';
import type { Assets } from './assets.js';
import { columnsOfKind, type Place } from './layout.js';
import type { Macro } from './macro.js';
import { countShocks, ROLES, type Series, seriesOf } from './series.js';

/** One economy, or the spreads. */
export interface Block {
  readonly series: readonly Series[];
  readonly macro: Macro;
  /** The level of each series on the last row seen, and on the row before it. */
  readonly levels: Float64Array;
  readonly previous: Float64Array;
}

/**
 * A block whose shocks depend on earlier shocks. `links` has a row for each of its series with a shock, and a
 * column for each driver. The drivers are the first economy's draws, the assets' residual returns, the crisis
 * indicator, and the draws of the earlier blocks.
 */
export interface LinkedBlock extends Block {
  readonly links: Float64Array;
}

export interface ExchangeRates {
  readonly factors: readonly number[];
  /** For each exchange rate, the two rates whose difference is its drift, or null if the data lack them. */
  readonly parities: readonly (readonly [Place, Place] | null)[];
  /** As in a linked block, with the draws of all blocks among the drivers. */
  readonly links: Float64Array;
  readonly shocks: Float64Array;
  /** The total variance of each exchange rate's log change in one step. */
  readonly variances: Float64Array;
}

/** A compound annual return that the user has stated for an asset. */
export interface StatedReturn {
  readonly name: string;
  readonly over: 'inflation' | 'cash';
  readonly rate: number;
  /** The rate of inflation to assume if the model has no price index. */
  readonly fixedInflation?: number;
}

/** The fields of `Block` describe the first economy, in whose currency the assets are priced. */
export interface EconomyState extends Block {
  readonly stepsAYear: number;
  /** The number of rows in the fit, counted from the start of the asset with the shortest history. */
  readonly rows: number;
  /** Null without a priced asset. */
  readonly assets: Assets | null;
  /** The probability of each regime on the last row seen. */
  readonly filtered: Float64Array;
  readonly others: readonly LinkedBlock[];
  readonly exchangeRates: ExchangeRates;
  readonly stated: readonly StatedReturn[];
  /** Whether yields start from a curve that was given after the fit. */
  readonly hasOwnCurve: boolean;
  /** The fit's warnings about its data. */
  readonly notes: readonly Warning[];
}

/**
 * Only this many assets are drivers. Each further asset would add a coefficient to every linked series, and
 * explain little.
 */
export const MAX_LINKED_ASSETS = 8;

/** The columns of the assets, which are all prices except exchange rates. */
export function pricesOf(list: FactorList, { factors }: Pick<ExchangeRates, 'factors'>): number[] {
  return columnsOfKind(list, 'price').filter((at) => !factors.includes(at));
}

/** The number of drivers that come from the assets: their residual returns, and the crisis indicator. */
export function countAssetDrivers(assets: number): number {
  return assets > 0 ? Math.min(assets, MAX_LINKED_ASSETS) + 1 : 0;
}

export function economyStateSchema(list: FactorList): v.GenericSchema<unknown, EconomyState> {
  const any = savedNumbers({ width: 1 });
  const positive = v.pipe(v.number(), v.gtValue(0));
  const index = v.pipe(v.number(), v.integer(), v.minValue(0));
  const place = v.tuple([index, index]);
  const block = {
    series: v.array(v.object({ role: v.picklist(ROLES), factor: index })),
    macro: v.object({
      ...v.entriesFromList(['floors', 'loadings', 'means', 'rows', 'speeds', 'speedErrors'], any),
      reversion: any,
      inversionSpeed: v.number(),
      momentum: any,
      shocks: any,
    }),
    levels: any,
    previous: any,
  };
  const assets = v.object({
    responses: any,
    isOutlookPriced: v.optional(v.boolean(), false),
    regimes: v.object({
      initial: any,
      transition: any,
      emissions: v.array(v.object({ coefficients: any, scatter: any })),
      nu: v.null(),
    }),
    doubt: any,
    converged: v.boolean(),
  });
  return v.pipe(
    v.unknown(),
    v.transform((saved) => upgraded(saved, list)),
    v.object({
      ...block,
      stepsAYear: positive,
      rows: positive,
      assets: v.nullable(assets),
      filtered: any,
      others: v.array(v.object({ ...block, links: any })),
      exchangeRates: v.object({
        factors: v.array(index),
        parities: v.array(v.nullable(v.tuple([place, place]))),
        links: any,
        shocks: any,
        variances: any,
      }),
      stated: v.array(
        v.object({
          name: v.string(),
          over: v.picklist(['inflation', 'cash']),
          rate: v.number(),
          fixedInflation: v.optional(v.number()),
        }),
      ),
      hasOwnCurve: v.boolean(),
      notes: v.array(
        v.object({
          code: v.string(),
          severity: v.picklist(['info', 'warning', 'severe']),
          message: v.string(),
        }),
      ),
    }),
    v.check((state) => hasConsistentSizes(state, list), 'expected sizes that match the factors'),
  );
}

/**
 * Format 2 had a single block with all the rates, and treated exchange rates as assets. Such a model still
 * gives the same paths.
 */
function upgraded(saved: unknown, list: FactorList): unknown {
  if (!v.is(v.looseObject({ rows: v.number(), macro: v.looseObject({}) }), saved) || 'series' in saved)
    return saved;
  const curve = yieldCurveOf(list);
  const others = columnsOfKind(list, 'rate').filter((at) => !curve?.factors.includes(at));
  const series = seriesOf({ indices: columnsOfKind(list, 'inflation'), curve, others });
  return {
    ...saved,
    series,
    macro: { ...saved.macro, rows: series.map(() => saved.rows), inversionSpeed: 0 },
    others: [],
    exchangeRates: { factors: [], parities: [], links: [], shocks: [], variances: [] },
    stated: [],
    hasOwnCurve: false,
    notes: [],
  };
}

function hasConsistentSizes(state: EconomyState, list: FactorList): boolean {
  const { assets, filtered, others, exchangeRates } = state;
  const blocks = [state, ...others];
  const prices = pricesOf(list, exchangeRates);
  const [width, regimes, rates] = [prices.length, filtered.length, exchangeRates.factors.length];
  const have = (length: number, ...lists: readonly ArrayLike<unknown>[]): boolean =>
    lists.every((one) => one.length === length);
  const driversBefore = (count: number): number =>
    blocks.slice(0, count).reduce((sum, { series }) => sum + countShocks(series), countAssetDrivers(width));
  const columns = [
    ...prices,
    ...exchangeRates.factors,
    ...blocks.flatMap(({ series }) => series.map(({ factor }) => factor)),
  ];
  return (
    String(columns.sort((a, b) => a - b)) === String([...list.assets.keys()]) &&
    blocks.every(({ series, macro, levels, previous }) => {
      const { floors, means, rows, speeds, speedErrors, momentum } = macro;
      const size = countShocks(series);
      return (
        have(series.length, floors, means, rows, speeds, speedErrors, momentum, levels, previous) &&
        have(series.length * size, macro.loadings, macro.reversion) &&
        have(size ** 2, macro.shocks)
      );
    }) &&
    others.every(({ series, links }, k) => have(countShocks(series) * driversBefore(k + 1), links)) &&
    have(rates, exchangeRates.parities, exchangeRates.variances) &&
    have(rates ** 2, exchangeRates.shocks) &&
    have(rates * driversBefore(blocks.length), exchangeRates.links) &&
    exchangeRates.parities.every((sides) => (sides ?? []).every(([group, i]) => blocks[group]?.series[i])) &&
    (assets
      ? have(width * countShocks(state.series), assets.responses) &&
        have(width ** 2, assets.doubt, ...assets.regimes.emissions.map(({ scatter }) => scatter)) &&
        have(width, ...assets.regimes.emissions.map(({ coefficients }) => coefficients)) &&
        have(regimes, assets.regimes.initial, assets.regimes.emissions) &&
        have(regimes ** 2, assets.regimes.transition)
      : width === 0)
  );
}
