import { DEFAULT_SEED, EsgError, type Warning } from '@esg/core';
import { quote, warning } from '@esg/core/authoring';
import { describeRow, requireInteger, requireKnownKeys, requireLevel, warned } from '@esg/core/internal';
import { describeTests, percent, smallSampleWarnings } from './findings.js';
import { countLeftOut, describeLeftOut, findGaps, type LeftOutDays } from './left-out.js';
import { type LevelBacktest, type LevelForecasts, testLevel } from './test-level.js';
import type { SimulationOptions } from './test-result.js';

/** P&L with the forecasts that were made for it, from any source. Entry t of every series is about day t. */
export interface VarSeries {
  /** The P&L of each day. A loss is negative. */
  readonly pnl: ArrayLike<number>;
  /**
   * VaR and ES as positive losses, in the units of the P&L. If a series is mostly negative, its sign is
   * reversed.
   */
  readonly levels: readonly {
    readonly level: number;
    readonly var: ArrayLike<number>;
    readonly es?: ArrayLike<number> | null;
  }[];
  readonly dates?: readonly string[] | null;
}

export interface VarBacktestOptions extends SimulationOptions {
  /**
   * The number of rows that each P&L spans. Above 1 the rows overlap, so only every `horizon`-th is tested.
   * Default 1.
   */
  readonly horizon?: number;
  /** With `skip`, a day with NaN in any series is left out, and the verdict says so. Default `error`. */
  readonly missing?: 'error' | 'skip';
}

/** The tests of a VaR series. It can be stored as JSON. */
export interface VarBacktest {
  /** The number of rows tested. */
  readonly observations: number;
  readonly horizon: number;
  readonly seed: number;
  readonly dates: readonly string[] | null;
  readonly realized: readonly number[];
  readonly levels: readonly LevelBacktest[];
  /** The findings in plain words: one paragraph for each level, and one on any days that were left out. */
  readonly verdict: readonly string[];
  readonly warnings: readonly string[];
  readonly warningDetails?: readonly Warning[];
  /** The days that were left out. Null if every day was tested. */
  readonly leftOut?: LeftOutDays | null;
}

/** Runs every VaR and ES backtest on forecasts from any source. */
export function backtestVar(series: VarSeries, options: VarBacktestOptions = {}): VarBacktest {
  requireKnownKeys('A VaR series', series, ['pnl', 'levels', 'dates']);
  requireKnownKeys('backtestVar', options, ['horizon', 'seed', 'missing']);
  const { missing = 'error' } = options;
  if (missing !== 'error' && missing !== 'skip')
    throw new EsgError('INVALID_OPTION', `missing must be "error" or "skip"; got ${quote(missing)}.`);
  const horizon = requireInteger('horizon', options.horizon ?? 1, 1);
  const seed = requireInteger('seed', options.seed ?? DEFAULT_SEED, 0);
  const { dates = null } = series;
  const length = series.pnl?.length;
  if (!(length > 0 && Array.isArray(series.levels) && series.levels.length > 0))
    throw new EsgError(
      'INSUFFICIENT_DATA',
      'A backtest needs at least one day of P&L and one level with its VaR.',
    );
  const warnings: Warning[] = [];

  function requireLength(name: string, values: ArrayLike<unknown>): void {
    if (values?.length !== length)
      throw invalid(
        `There are ${values?.length ?? 0} values of ${name} for ${length} of the P&L. Align the series first.`,
      );
  }
  function numbers(name: string, values: ArrayLike<number>): number[] {
    requireLength(name, values);
    const all = Array.from(values);
    const bad = all.findIndex(
      (value) => !Number.isFinite(value) && !(missing === 'skip' && Number.isNaN(value)),
    );
    if (bad < 0) return all;
    throw invalid(
      `There is ${quote(values[bad])} in ${name} ${describeRow(dates, bad)}. Remove that row or give it a number.`,
    );
  }
  function losses(name: string, given: ArrayLike<number>): number[] {
    const values = numbers(name, given);
    const negative = values.filter((value) => value < 0).length;
    const isReversed = negative > values.filter((value) => value > 0).length;
    if (isReversed) {
      warnings.push(
        warning(
          'SIGN_TURNED',
          `The sign of ${name} was reversed: it is negative on ${negative} of ${length} days, so it was taken to ` +
            'be a quantile of the P&L, not a positive loss. In the P&L a loss must be negative.',
        ),
      );
    }
    const result = isReversed ? values.map((value) => 0 - value) : values;
    const gains = result.filter((value) => value < 0).length;
    if (gains > 0) {
      const first = result.findIndex((value) => value < 0);
      warnings.push(
        warning(
          'MIXED_SIGNS',
          `On ${gains} of ${length} days ${name} is a gain, first ${describeRow(dates, first)}. Check that it keeps one sign convention throughout.`,
        ),
      );
    }
    return result;
  }

  if (dates) requireLength('the dates', dates);
  const pnl = numbers('the P&L', series.pnl);
  const spaced = <T>(values: readonly T[]): T[] => values.filter((_, row) => row % horizon === 0);
  const forecasts = series.levels.map((given) => {
    requireKnownKeys('A level of a VaR series', given, ['level', 'var', 'es']);
    const level = requireLevel(given.level);
    const valueAtRisk = losses(`the ${percent(level)} VaR`, given.var);
    const es = given.es ? losses(`the ${percent(level)} ES`, given.es) : null;
    const below = es?.findIndex((value, row) => value < valueAtRisk[row] - 1e-9 * Math.abs(value)) ?? -1;
    if (below >= 0) {
      throw invalid(
        `The ${percent(level)} ES is below the VaR ${describeRow(dates, below)}, which is impossible. Check that the two are ` +
          'not swapped, and have the same level and unit.',
      );
    }
    return { level, var: valueAtRisk, es };
  });

  const { complete, ...gaps } = findGaps(
    pnl,
    forecasts.flatMap((one) => (one.es ? [one.var, one.es] : [one.var])),
  );
  if (complete.length === 0)
    throw new EsgError(
      'INSUFFICIENT_DATA',
      'No day has both a P&L and all of its forecasts. Align the series first.',
    );
  const tested = spaced(complete);
  const pick = <T>(values: readonly T[], rows = tested): T[] => rows.map((row) => values[row]);
  const outcomes = { dates: dates && pick(dates), realized: pick(pnl) };
  const levels = forecasts.map(({ level, var: valueAtRisk, es }) => {
    warnings.push(
      ...unitWarnings(pick(pnl, complete), { level, var: pick(valueAtRisk, complete), es: null }),
    );
    return testLevel(outcomes.realized, { level, var: pick(valueAtRisk), es: es && pick(es) }, seed);
  });
  const leftOut = countLeftOut(gaps, tested, levels, horizon);

  if (horizon > 1)
    warnings.push(
      warning(
        'ROWS_THINNED',
        `P&L over ${horizon} rows overlaps, so one row in ${horizon} is tested: ${tested.length} of ${complete.length}.`,
      ),
    );
  else warnings.push(...overlapWarnings(outcomes.realized));
  return {
    observations: tested.length,
    horizon,
    seed,
    ...outcomes,
    levels,
    leftOut,
    verdict: [
      ...levels.map((level) => describeTests('the VaR', level, outcomes)),
      ...(leftOut ? [describeLeftOut(gaps, leftOut, { pnl, dates }, levels)] : []),
    ],
    ...warned([...warnings, ...smallSampleWarnings(levels)]),
  };
}

/** A VaR is a few typical moves of the P&L. Far from that, the two are probably in different units. */
function unitWarnings(pnl: readonly number[], forecasts: LevelForecasts): Warning[] {
  const size = (values: readonly number[]): number => values.reduce((sum, value) => sum + Math.abs(value), 0);
  const ratio = size(forecasts.var) / size(pnl);
  if (!Number.isFinite(ratio) || (ratio > 0.1 && ratio < 30)) return [];
  return [
    warning(
      'UNITS_DIFFER',
      `The ${percent(forecasts.level)} VaR averages ${Number(ratio.toPrecision(2))} times the size of the P&L, where 2 to 4 is ` +
        'usual. Check that both are in the same units.',
      'severe',
    ),
  ];
}

/** P&L over h days, taken daily, has an autocorrelation of 1 - 1/h, and its hits cluster under a correct VaR. */
function overlapWarnings(pnl: readonly number[]): Warning[] {
  if (pnl.length < 100) return [];
  const centre = pnl.reduce((sum, value) => sum + value, 0) / pnl.length;
  const moment = (lag: number): number =>
    pnl.slice(lag).reduce((sum, value, row) => sum + (value - centre) * (pnl[row] - centre), 0);
  const correlation = moment(1) / moment(0);
  if (!(correlation > 0.4)) return [];
  return [
    warning(
      'OVERLAPPING_PNL',
      `The P&L has an autocorrelation of ${correlation.toFixed(2)}, as it would if each row spanned several days. ` +
        'If so, give the horizon: overlapping rows make a correct VaR fail these tests.',
    ),
  ];
}

function invalid(message: string): EsgError {
  return new EsgError('INVALID_DATA', message);
}
