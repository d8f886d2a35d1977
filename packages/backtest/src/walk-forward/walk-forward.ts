import { type MarketData, realizedPnl, type Warning } from '@esg/core';
import { requireKnownKeys } from '@esg/core/internal';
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
import {
  settleWalkForward,
  WALK_FORWARD_KEYS,
  type WalkForwardOptions,
  type WalkForwardSettings,
} from './settings.js';

// A piece is long enough for warm starts to pay, and short enough to spread over many workers.
const FEWEST_FITS_A_PIECE = 4;
const FEWEST_ROWS_A_PIECE = 250;

export interface ModelForecasts extends ModelRun {
  /** In the order of the settings' levels. VaR and ES are positive losses, one a forecast. */
  readonly levels: readonly {
    readonly level: number;
    readonly var: readonly number[];
    readonly es: readonly number[];
  }[];
  /** Each forecast's CRPS, in the units of the P&L. */
  readonly dailyCrps: readonly number[];
  /** The chance that each forecast gave to a P&L below the realized one. Uniform for a right model. */
  readonly pit: readonly number[];
}

/** Out-of-sample forecasts of several models for the same days. It is JSON. */
export interface WalkForward {
  readonly data: DataSummary;
  readonly settings: WalkForwardSettings;
  /** The first row of each forecast, counted from 0. */
  readonly rows: readonly number[];
  /** The dates of `rows`; null for undated data. */
  readonly dates: readonly string[] | null;
  /** The P&L that followed each forecast. A loss is negative. */
  readonly realized: readonly number[];
  /** In the order given. */
  readonly models: readonly ModelForecasts[];
  readonly excluded: readonly ExcludedModel[];
  /** All that a reader should know, including each model's failures and the warnings of its fits. */
  readonly warnings: readonly string[];
  /** The same, with codes and severities. */
  readonly warningDetails: readonly Warning[];
}

/** Forecasts each day from the days before it, refitting at intervals and updating in between. */
export async function walkForward(data: MarketData, options: WalkForwardOptions): Promise<WalkForward> {
  requireKnownKeys('walkForward', options, WALK_FORWARD_KEYS);
  const models = requireModels(options.models);
  const settings = settleWalkForward(data, options);
  const schedule = cutWalkForward(data.rows, settings);
  const results = await runSchedule(data, models, schedule, RISK_PACKING, options);

  const { kept, scored, excluded, warnings, warningDetails } = findCommonSample(
    results.map(({ run }) => run),
    results.map(({ forecasts }) => forecasts.map((forecast) => forecast !== null)),
    data,
    settings.horizon === 1 && data.frequency === 'daily' ? 'days' : 'periods',
  );
  const planned = schedule.flatMap(({ forecastRows }) => forecastRows);
  const rows = kept.map((position) => planned[position]);
  const { dates } = data;
  return {
    data: summarizeData(data),
    settings,
    rows,
    dates: dates && rows.map((row) => dates[row]),
    realized: rows.map((row) => realizedPnl(data, settings.portfolio, row, settings.horizon)),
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
    warnings,
    warningDetails,
  };
}

/** Cuts from the start onwards, so that neither more data nor more workers change an earlier forecast. */
function cutWalkForward(rows: number, settings: WalkForwardSettings): Schedule {
  const { startRow, refitEvery, window, seed, portfolio, horizon, paths, levels } = settings;
  const request = { kind: 'risk', portfolio, horizon, paths, levels } as const;
  const cuts: { fitRows: number[]; forecastRows: number[] }[] = [];
  for (let row = startRow, due = startRow; row + horizon <= rows; row += horizon) {
    if (row >= due) {
      const fitRows = cuts.at(-1)?.fitRows;
      if (!fitRows || (fitRows.length >= FEWEST_FITS_A_PIECE && row - fitRows[0] >= FEWEST_ROWS_A_PIECE))
        cuts.push({ fitRows: [], forecastRows: [] });
      cuts[cuts.length - 1].fitRows.push(row);
      due = row + refitEvery - ((row - startRow) % refitEvery);
    }
    cuts[cuts.length - 1].forecastRows.push(row);
  }
  return cuts.map((cut) => ({ seed, window, ...cut, question: request }));
}
