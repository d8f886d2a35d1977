import { DEFAULT_SEED, EsgError, type MarketData, type Model, type Portfolio, realizedPnl } from '@esg/core';
import { quote } from '@esg/core/authoring';
import {
  describeRow,
  FEWEST_SHARED_ROWS,
  firstKnownRows,
  isIsoDate,
  requireInteger,
  requireLevel,
  usualStepsAYear,
} from '@esg/core/internal';
import type { RunOptions } from '../execution/run-schedule.js';
import type { Books } from './books.js';

const USUAL_FIRST_WINDOW = 1000;

export interface WalkForwardOptions extends RunOptions {
  readonly models: readonly Model[];
  /** The confidence levels. Default 0.95 and 0.99. */
  readonly levels?: readonly number[];
  /** Positions with several dates are a history: each day is then forecast for the latest book before it. */
  readonly portfolio?: Portfolio;
  /**
   * The first day to forecast: a date, or the number of rows before it. By default it follows the first
   * `window`. Without a window it follows 1,000 rows or half the data, whichever is less, but is late enough
   * for every model to fit.
   */
  readonly start?: string | number;
  /** The length of the rolling window in rows. Default: all earlier rows. */
  readonly window?: number;
  /** Rows between fits; in between, models are updated. Default: a quarter of a year. */
  readonly refitEvery?: number;
  /** Rows that a forecast spans. Forecasts are this far apart, so they do not overlap. Default 1. */
  readonly horizon?: number;
  /** The number of paths for each forecast whose distribution is not known exactly. Default 10,000. */
  readonly paths?: number;
  readonly seed?: number;
}

export const WALK_FORWARD_KEYS = [
  'models',
  'levels',
  'portfolio',
  'start',
  'window',
  'refitEvery',
  'horizon',
  'paths',
  'seed',
  'executor',
  'signal',
  'onProgress',
] as const;

/** The options of a run, with their defaults filled in. */
export interface WalkForwardSettings {
  readonly levels: readonly number[];
  /**
   * The book that is held on every date, or the latest book of a history. With `holdings` or `positions` the
   * P&L is in money, and otherwise it is a fraction of value.
   */
  readonly portfolio: Portfolio;
  /** The first row forecast, counted from 0. */
  readonly startRow: number;
  /** Null for an expanding window. */
  readonly window: number | null;
  readonly refitEvery: number;
  readonly horizon: number;
  readonly paths: number;
  readonly seed: number;
}

export function walkForwardSettings(
  data: MarketData,
  options: WalkForwardOptions,
  books: Books,
): WalkForwardSettings {
  const { levels = [0.95, 0.99] } = options;
  if (!(Array.isArray(levels) && levels.length > 0 && new Set(levels).size === levels.length))
    throw new EsgError(
      'INVALID_OPTION',
      'levels must be a list of different confidence levels, such as [0.95, 0.99].',
    );
  const horizon = requireInteger('horizon', options.horizon ?? 1, 1);
  const window = options.window === undefined ? null : requireInteger('window', options.window, 1);
  const mostDemanding = mostDemandingModel(options.models);
  if (window !== null && window < mostDemanding.minimumRows) {
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `${mostDemanding.label} needs at least ${mostDemanding.minimumRows} returns, and the window holds ${window}. ` +
        'Widen the window, or leave that model out.',
    );
  }
  const latestStart = Math.max(...firstKnownRows(data));
  const toBackfill = latestStart > 0 ? latestStart + FEWEST_SHARED_ROWS : 0;
  const least = Math.max(window ?? mostDemanding.minimumRows, toBackfill);
  const who =
    least === toBackfill
      ? 'Backfilling the asset that starts last'
      : window === null
        ? mostDemanding.label
        : 'The window';
  if (least + horizon > data.rows) {
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `${who} needs ${least} returns before the first forecast and ${horizon} to test it on, and the data have ` +
        `${data.rows}. Give a longer history${window === null ? '' : ' or a shorter window'}.`,
    );
  }
  const usual = Math.max(least, window ?? Math.min(USUAL_FIRST_WINDOW, data.rows >> 1, data.rows - horizon));
  const startRow = Math.max(
    books.firstRow,
    options.start === undefined ? usual : rowOfStart(data, options.start),
  );
  if (startRow < least) {
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `${who} needs ${least} returns before the first forecast, and this start leaves ${startRow}. ` +
        `Start ${describeRow(data.dates, least)} or later.`,
    );
  }
  if (startRow + horizon > data.rows) {
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `This start leaves nothing to forecast. Start ${describeRow(data.dates, data.rows - horizon)} or earlier.`,
    );
  }
  // An invalid portfolio must throw here, or it would later be reported as the failure of a model.
  const first = books.at(startRow);
  if (first) realizedPnl(data, first, startRow, horizon);
  return {
    levels: levels.map(requireLevel),
    portfolio: books.latest,
    startRow,
    window,
    refitEvery: requireInteger(
      'refitEvery',
      options.refitEvery ?? Math.ceil(usualStepsAYear(data.frequency) / 4),
      1,
    ),
    horizon,
    paths: requireInteger('paths', options.paths ?? 10_000, 1),
    seed: requireInteger('seed', options.seed ?? DEFAULT_SEED, 0),
  };
}

export function mostDemandingModel(models: readonly Model[]): Model {
  return models.reduce((most, model) => (model.minimumRows > most.minimumRows ? model : most));
}

/** The first row on or after a date; `data.rows` if there is none. A number is a row already. */
export function rowOfStart({ dates, rows }: MarketData, start: string | number): number {
  if (typeof start !== 'string') return requireInteger('start', start, 0);
  if (!isIsoDate(start))
    throw new EsgError('INVALID_OPTION', `The start ${quote(start)} is not a date. Write it as YYYY-MM-DD.`);
  if (!dates) throw new EsgError('INVALID_OPTION', 'The data have no dates. Give the start as a row number.');
  const row = dates.findIndex((date) => date >= start);
  return row < 0 ? rows : row;
}
