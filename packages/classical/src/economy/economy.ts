import {
  EsgError,
  type FactorList,
  type MarketData,
  type ModelFamily,
  sliceRows,
  stepsAYear,
} from '@esg/core';
import { type CarriedFit, defineModel, quote } from '@esg/core/authoring';
import { estimateAssets, excessOf, regimeAfter } from './assets.js';
import { LEAST_HEIGHT, longRunOf } from './long-run.js';
import { estimateMacro, floorsOf } from './macro.js';
import { ECONOMY_OPTIONS, type EconomyOptions } from './options.js';
import { US_PRESET } from './preset-us.js';
import { economySampler } from './sampler.js';
import { levelsOf, type Series, seriesOf } from './series.js';
import { type EconomyState, economyStateSchema } from './state.js';
import { summarizeEconomy } from './summary.js';

/**
 * An economy over decades. Inflation and the yield curve revert together above a soft floor, assets earn the short
 * rate and a premium with calm and crisis regimes, and each path draws its own uncertain parameters.
 *
 * @example
 * const fitted = await economy({ inflation: 0.025 }).fit(monthlyData);
 * const us = economy({ preset: 'us' }).withoutData?.();
 */
export const economy: ModelFamily<EconomyOptions> = defineModel<EconomyOptions, EconomyState>({
  name: 'economy',
  summary: 'Decades of inflation, yields and asset returns together, in monthly or longer steps',
  options: ECONOMY_OPTIONS,
  takesRates: true,
  setsDrift: true,
  longTerm: true,
  minimumRows: () => 31,
  formatVersion: () => 2,
  carried: (options) => (options.preset === 'us' ? startedFrom(US_PRESET, options) : null),
  async fit(data, context) {
    const series = seriesOf(data);
    checkData(data, series);
    const steps = stepsAYear(data);
    const levels = levelsOf(data, series, steps);
    const floors = floorsOf(series, levels, context.options.floor);
    requireAboveFloors(data, series, levels, floors);
    const macro = estimateMacro(series, levels, floors, steps);
    // Levels that the options cannot have are refused now, not at the first forecast.
    longRunOf(macro, series, context.options);
    const later = sliceRows(data, 1);
    const excess = excessOf(later, series, levels, steps);
    const assets = excess.returns.length > 0 ? await estimateAssets(later, excess, context) : null;
    const filtered = assets ? regimeAfter(assets, excess) : new Float64Array();
    return { stepsAYear: steps, rows: data.rows, macro, assets, ...lastTwo(levels), filtered };
  },
  update(state, rows, context) {
    const series = seriesOf(context);
    const levels = levelsOf(rows, series, state.stepsAYear, state.levels).map((values, i) =>
      Float64Array.from([state.levels[i], ...values]),
    );
    requireAboveFloors(context, series, levels, state.macro.floors);
    const { assets, filtered } = state;
    const excess = excessOf(rows, series, levels, state.stepsAYear);
    return {
      ...state,
      ...lastTwo(levels),
      filtered: assets ? regimeAfter(assets, excess, filtered) : filtered,
    };
  },
  summarize: summarizeEconomy,
  sampler: economySampler,
  stateSchema: economyStateSchema,
});

function lastTwo(levels: readonly Float64Array[]): Pick<EconomyState, 'levels' | 'previous'> {
  const back = (rows: number): Float64Array =>
    Float64Array.from(levels, (values) => values[values.length - rows]);
  return { levels: back(1), previous: back(2) };
}

function checkData({ prices }: MarketData, series: readonly Series[]): void {
  if (series[1]?.role === 'inflation')
    throw new EsgError('UNSUPPORTED', 'economy takes one price index. Leave out the others.');
  if (!prices && series.some(({ role }) => role !== 'inflation'))
    throw new EsgError(
      'UNSUPPORTED',
      'economy needs the levels of rates, and the data hold only changes. Give levels.',
    );
}

function requireAboveFloors(
  { assets }: FactorList,
  series: readonly Series[],
  levels: readonly ArrayLike<number>[],
  floors: ArrayLike<number>,
): void {
  series.forEach(({ factor }, i) => {
    const low = Array.from(levels[i]).find((level) => !(level >= floors[i] + LEAST_HEIGHT));
    if (low === undefined) return;
    throw new EsgError(
      'INVALID_DATA',
      `${quote(assets[factor])} is at ${low.toFixed(4)}, and economy has its floor at ${floors[i].toFixed(4)}. Fit it to data that hold this level, with floor=auto or a lower one.`,
    );
  });
}

/** The preset, moved to the levels that the options call today's. */
function startedFrom(preset: CarriedFit, { inflationNow, longNow, shortNow }: EconomyOptions): CarriedFit {
  const state = preset.state as { levels: number[]; previous: number[]; macro: { floors: number[] } };
  const series = seriesOf(preset);
  const [levels, previous, lastPrices] = [state.levels, state.previous, preset.lastPrices ?? []].map(
    (row) => [...row],
  );
  [inflationNow, longNow, shortNow].forEach((now, i) => {
    if (now === 'preset') return;
    levels[i] = i === 0 ? Math.log1p(now) : now;
    previous[i] = levels[i];
    if (i > 0) lastPrices[series[i].factor] = now;
  });
  requireAboveFloors(
    preset,
    series,
    levels.map((level) => [level]),
    state.macro.floors,
  );
  return { ...preset, lastPrices, state: { ...state, levels, previous } };
}
