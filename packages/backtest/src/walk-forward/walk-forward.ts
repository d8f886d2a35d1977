import { EsgError, type MarketData, type Portfolio, realizedPnl, type Warning } from '@esg/core';
import { describeRow, requireKnownKeys, warned } from '@esg/core/internal';
import { findCommonSample } from '../execution/common-sample.js';
import { RISK_PACKING } from '../execution/packing.js';
import {
  type DataSummary,
  type ExcludedModel,
  type ModelRun,
  requireModels,
  summarizeData,
} from '../execution/run-record.js';
import { runSchedule, type Schedule } from '../execution/run-schedule.js';
import type { RiskForecast } from '../execution/score-outcomes.js';
import { type Books, booksOf } from './books.js';
import {
  WALK_FORWARD_KEYS,
  type WalkForwardOptions,
  type WalkForwardSettings,
  walkForwardSettings,
} from './settings.js';

// A piece is long enough to benefit from warm starts, and short enough that the work spreads over many
// workers.
const FEWEST_FITS_A_PIECE = 4;
const FEWEST_ROWS_A_PIECE = 250;

export interface ModelForecasts extends ModelRun {
  /**
   * The forecasts at each level, in the order of the settings. VaR and ES are positive losses, one for each
   * forecast.
   */
  readonly levels: readonly {
    readonly level: number;
    readonly var: readonly number[];
    readonly es: readonly number[];
  }[];
  /** Each forecast's CRPS, in the units of the P&L. */
  readonly dailyCrps: readonly number[];
  /**
   * The probability that each forecast gave to a P&L below the realised one. It is uniform for a correct
   * model.
   */
  readonly pit: readonly number[];
}

/** Out-of-sample forecasts of several models for the same days. It can be stored as JSON. */
export interface WalkForward {
  readonly data: DataSummary;
  readonly settings: WalkForwardSettings;
  /** The first row of each forecast, counted from 0. */
  readonly rows: readonly number[];
  /** The dates of `rows`; null for undated data. */
  readonly dates: readonly string[] | null;
  /** The P&L that followed each forecast. A loss is negative. */
  readonly realized: readonly number[];
  /** The forecasts of each model, in the order given. */
  readonly models: readonly ModelForecasts[];
  readonly excluded: readonly ExcludedModel[];
  /** The warnings of the run, including each model's failures and the warnings of its fits. */
  readonly warnings: readonly string[];
  /** The same warnings, with their codes and severities. */
  readonly warningDetails: readonly Warning[];
}

/** Forecasts each day from the days before it, refitting at intervals and updating in between. */
export async function walkForward(data: MarketData, options: WalkForwardOptions): Promise<WalkForward> {
  requireKnownKeys('walkForward', options, WALK_FORWARD_KEYS);
  requireModels(options.models);
  return walkBooks(data, booksOf(data, options.portfolio ?? {}), options);
}

/** Like `walkForward`, but it takes prepared books in place of the options' portfolio. */
export async function walkBooks(
  data: MarketData,
  books: Books,
  options: WalkForwardOptions,
): Promise<WalkForward> {
  const models = requireModels(options.models);
  const settings = walkForwardSettings(data, options, books);
  const schedule = cutWalkForward(data.rows, settings, books);
  const planned = schedule.flatMap(({ forecastRows }) => forecastRows);
  if (planned.length === 0)
    throw new EsgError('INSUFFICIENT_DATA', 'Nothing is held on the days to forecast. Start earlier.');
  const realizedAt = (row: number): number =>
    realizedOn(data, books.at(row) as Portfolio, row, settings.horizon);
  // An invalid book must throw here, or it would later be reported as the failure of a model.
  const realized = planned.map((row, at) =>
    at > 0 && books.at(row) === books.at(planned[at - 1]) ? undefined : realizedAt(row),
  );
  const results = await runSchedule(data, models, schedule, RISK_PACKING, options);

  const { kept, scored, excluded, warningDetails } = findCommonSample(
    results.map(({ run }) => run),
    results.map(({ forecasts }) => forecasts.map((forecast) => forecast !== null)),
    data,
    settings.horizon === 1 && data.frequency === 'daily' ? 'days' : 'periods',
  );
  const rows = kept.map((position) => planned[position]);
  const { dates } = data;
  return {
    data: summarizeData(data),
    settings,
    rows,
    dates: dates && rows.map((row) => dates[row]),
    realized: kept.map(
      (position) =>
        results[scored[0]].forecasts[position]?.realized ??
        realized[position] ??
        realizedAt(planned[position]),
    ),
    models: scored.map((index) => {
      const { run, forecasts } = results[index];
      const shared = kept.map((position) => forecasts[position] as RiskForecast);
      return {
        ...run,
        levels: settings.levels.map((level, i) => ({
          level,
          var: shared.map(({ tails }) => tails[i].var),
          es: shared.map(({ tails }) => tails[i].es),
        })),
        dailyCrps: shared.map(({ crps }) => crps),
        pit: shared.map(({ pit }) => pit),
      };
    }),
    excluded,
    ...warned([...books.warnings, ...warningDetails]),
  };
}

function realizedOn(data: MarketData, portfolio: Portfolio, row: number, horizon: number): number {
  try {
    return realizedPnl(data, portfolio, row, horizon);
  } catch (cause) {
    if (!(cause instanceof EsgError && cause.code === 'INVALID_PORTFOLIO')) throw cause;
    throw new EsgError(cause.code, `In the forecast ${describeRow(data.dates, row)}: ${cause.message}`, {
      cause,
    });
  }
}

/**
 * Splits the run into pieces, counting from the start, so that neither more data nor more workers change an
 * earlier forecast.
 */
function cutWalkForward(rows: number, settings: WalkForwardSettings, books: Books): Schedule {
  const { startRow, refitEvery, window, seed, horizon, paths, levels } = settings;
  const cuts: { fitRows: number[]; forecastRows: number[] }[] = [];
  for (let row = startRow, due = startRow; row + horizon <= rows; row += horizon) {
    if (!books.at(row)) continue;
    if (row >= due) {
      const fitRows = cuts.at(-1)?.fitRows;
      if (!fitRows || (fitRows.length >= FEWEST_FITS_A_PIECE && row - fitRows[0] >= FEWEST_ROWS_A_PIECE))
        cuts.push({ fitRows: [], forecastRows: [] });
      cuts[cuts.length - 1].fitRows.push(row);
      due = row + refitEvery - ((row - startRow) % refitEvery);
    }
    cuts[cuts.length - 1].forecastRows.push(row);
  }
  return cuts.map((cut) => {
    const [{ portfolio }, ...later] = cut.forecastRows
      .map((row) => ({ row, portfolio: books.at(row) as Portfolio }))
      .filter((book, at, all) => book.portfolio !== all[at - 1]?.portfolio);
    const request = { kind: 'risk', portfolio, horizon, paths, levels } as const;
    return { seed, window, ...cut, question: later.length > 0 ? { ...request, books: later } : request };
  });
}
