// Estimates the first economy, then the assets, and then the blocks and exchange rates that depend on them.
import { EsgError, type FactorList, type MarketData, sliceRows, stepsAYear, type Warning } from '@esg/core';
import {
  column,
  type FitContext,
  type ModelContext,
  quote,
  roleOf,
  variance,
  warning,
} from '@esg/core/authoring';
import { firstKnownRows, withSplicedIndices } from '@esg/core/internal';
import {
  type AssetFit,
  bondFundWarnings,
  estimateAssets,
  excessOf,
  filteredProbabilities,
  residualReturns,
} from './assets.js';
import { columnsOfKind, type Group, groupsOf, paritiesOf } from './layout.js';
import { longRunOf, MIN_HEIGHT_ABOVE_FLOOR } from './long-run.js';
import { estimateMacro, floorsOf } from './macro.js';
import type { EconomyOptions } from './options.js';
import { centred, known, tableOf } from './regression.js';
import { levelsOf, type Series } from './series.js';
import { estimateShocks } from './shocks.js';
import { type Block, type EconomyState, type LinkedBlock, MAX_LINKED_ASSETS, pricesOf } from './state.js';

export const MIN_ROWS = 31;
/** Residuals begin with this row, since the autoregression has two lags. */
const FIRST_RESIDUAL = 2;

export async function fitEconomy(
  given: MarketData,
  context: FitContext<EconomyOptions, EconomyState>,
): Promise<EconomyState> {
  const notes = lateStartWarnings(given);
  const { data, warnings } = withSplicedIndices(given);
  const steps = stepsAYear(data);
  const groups = groupsOf(data);
  const drivers: Float64Array[] = [];
  function fitBlock(
    { series, isReal }: Group,
    floor: EconomyOptions['floor'],
  ): [LinkedBlock, Float64Array[]] {
    const levels = levelsOf(data, series, steps);
    const floors = floorsOf(series, levels, floor);
    requireAboveFloors(data, series, levels, floors);
    const { macro, residuals } = estimateMacro(series, levels, floors, { stepsAYear: steps, isReal });
    const { links, shocks, draws } = estimateShocks(
      residuals,
      drivers,
      series[0]?.role === 'inflation' ? steps : undefined,
    );
    drivers.push(...draws);
    return [{ series, macro: { ...macro, shocks }, ...lastTwo(levels), links }, levels];
  }

  const [{ links: _, ...home }, levels] = fitBlock(groups[0], context.options.floor);
  // This call rejects impossible long-run levels at the time of the fit, rather than at the first forecast.
  longRunOf(home.macro, home.series, context.options);

  const factors = columnsOfKind(data, 'price').filter((at) => roleOf(data, at) === 'exchange-rate');
  const prices = pricesOf(data, { factors });
  const names = prices.map((at) => data.assets[at]);
  const later = sliceRows(data, 1);
  const excess = excessOf(later, prices, { series: home.series, stepsAYear: steps }, levels);
  const fit = names.length > 0 ? await estimateAssets(later, names, home.series, excess, context) : null;
  if (fit) drivers.push(...assetDrivers(fit));

  const others = groups.slice(1).map((group) => fitBlock(group, 'auto')[0]);
  const moves = factors.map((at) =>
    centred(column(data.returns, data.assets.length, at).subarray(FIRST_RESIDUAL)),
  );
  const { links, shocks } = estimateShocks(moves, drivers);
  return {
    ...home,
    stepsAYear: steps,
    rows: data.rows - Math.max(0, ...firstKnownRows(data).filter((_, at) => prices.includes(at))),
    assets: fit?.assets ?? null,
    filtered: fit?.filtered.slice(-fit.assets.regimes.initial.length) ?? new Float64Array(),
    others,
    exchangeRates: {
      factors,
      parities: factors.map((at) => paritiesOf(data, at, groups)),
      links,
      shocks,
      variances: Float64Array.from(moves, (own) => variance(known(own))),
    },
    stated: [],
    hasOwnCurve: false,
    notes: [...warnings, ...notes, ...(fit ? bondFundWarnings(names, home.series, excess, fit) : [])],
  };
}

/**
 * The assets' residual returns and the probability of a crisis, centred and aligned with the rows of the
 * macro residuals.
 */
function assetDrivers({ assets, rest, filtered }: AssetFit): Float64Array[] {
  const regimes = assets.regimes.initial.length;
  const crisis = rest[0].map(() => Number.NaN);
  const own = column(filtered, regimes, regimes - 1);
  crisis.set(own, crisis.length - own.length);
  return [...rest.slice(0, MAX_LINKED_ASSETS), crisis].map((values) =>
    centred(values.subarray(FIRST_RESIDUAL - 1)),
  );
}

function lateStartWarnings(data: MarketData): Warning[] {
  const { assets, rows, dates } = data;
  const starts = firstKnownRows(data);
  const latest = Math.max(...starts);
  const shortest = quote(assets[starts.indexOf(latest)]);
  if (rows - latest < MIN_ROWS)
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `economy needs ${MIN_ROWS} rows of each series, and ${shortest} has ${rows - latest}. Give it a longer history, or leave it out. A curve with only a few days of history can still set the starting yields of the preset, or of a model fitted to a file that has its own yields.`,
    );
  if (latest === 0) return [];
  const years = Math.floor((rows - latest) / stepsAYear(data));
  return [
    warning(
      'UNEQUAL_HISTORIES',
      `The series start on different dates, and each is estimated on all of its own rows. The shortest is ${shortest}, with ${years} years${dates ? ` from ${dates[latest]}` : ''}.`,
    ),
  ];
}

export function updateEconomy(
  state: EconomyState,
  given: MarketData,
  context: ModelContext<EconomyOptions>,
): EconomyState {
  const { assets, filtered, stepsAYear } = state;
  const { data: rows, warnings } = withSplicedIndices(given);
  function levelsIn({ series, macro, levels: before }: Block): Float64Array[] {
    const levels = levelsOf(rows, series, stepsAYear, before).map((values, i) =>
      Float64Array.from([before[i], ...values]),
    );
    requireAboveFloors(context, series, levels, macro.floors);
    return levels;
  }
  const levels = levelsIn(state);
  const excess = excessOf(rows, pricesOf(context, state.exchangeRates), state, levels);
  return {
    ...state,
    ...lastTwo(levels),
    others: state.others.map((block) => ({ ...block, ...lastTwo(levelsIn(block)) })),
    filtered: assets
      ? filteredProbabilities(
          assets.regimes,
          tableOf(residualReturns(excess, assets.responses)),
          filtered,
        ).slice(-filtered.length)
      : filtered,
    notes: [...state.notes, ...warnings],
  };
}

function lastTwo(levels: readonly Float64Array[]): Pick<Block, 'levels' | 'previous'> {
  const back = (rows: number): Float64Array =>
    Float64Array.from(levels, (values) => values[values.length - rows]);
  return { levels: back(1), previous: back(2) };
}

export function requireAboveFloors(
  { assets }: FactorList,
  series: readonly Series[],
  levels: readonly ArrayLike<number>[],
  floors: ArrayLike<number>,
): void {
  series.forEach(({ factor }, i) => {
    const low = Array.from(levels[i]).find((level) => level < floors[i] + MIN_HEIGHT_ABOVE_FLOOR);
    if (low === undefined) return;
    throw new EsgError(
      'INVALID_DATA',
      `${quote(assets[factor])} is at ${low.toFixed(4)}, and economy has its floor at ${floors[i].toFixed(4)}. Fit it to data that include this level, with floor=auto or a lower floor.`,
    );
  });
}
