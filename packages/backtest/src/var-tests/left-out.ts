import { describeRow } from '@esg/core/internal';
import { type TrafficLight, trafficLight } from './coverage.js';
import { percent } from './findings.js';
import type { LevelBacktest } from './test-level.js';

const BASEL_DAYS = 250;

/** The rows of a series that could not be tested, counted from 0. */
export interface Gaps {
  /** The rows before the first forecast, such as those in a model's first window. */
  readonly warmUp: readonly number[];
  /** Later rows with a P&L that lack a VaR or an ES. */
  readonly withoutForecast: readonly number[];
  readonly withoutPnl: readonly number[];
}

/** The days that were left out, and what the traffic light would be at worst. */
export interface LeftOutDays {
  /** Days before the first forecast. */
  readonly warmUp: number;
  /** Later days with a P&L that lack a VaR or an ES. */
  readonly withoutForecast: number;
  readonly withoutPnl: number;
  /** For each level, the lights when the days without a forecast count as exceedances. */
  readonly levels: readonly {
    readonly level: number;
    readonly trafficLight: TrafficLight;
    readonly recentTrafficLight: TrafficLight;
  }[];
}

/** The rows with a number in every series, and why the others have none. NaN marks a gap. */
export function findGaps(
  pnl: ArrayLike<number>,
  forecasts: readonly ArrayLike<number>[],
): Gaps & { readonly complete: number[] } {
  const [complete, warmUp, withoutForecast, withoutPnl]: number[][] = [[], [], [], []];
  for (let row = 0; row < pnl.length; row++) {
    if (Number.isNaN(pnl[row])) withoutPnl.push(row);
    else if (forecasts.every((values) => !Number.isNaN(values[row]))) complete.push(row);
    else (complete.length === 0 ? warmUp : withoutForecast).push(row);
  }
  return { complete, warmUp, withoutForecast, withoutPnl };
}

/** `tested` holds the row of each observation. Null when no row was left out. */
export function countLeftOut(
  { warmUp, withoutForecast, withoutPnl }: Gaps,
  tested: readonly number[],
  levels: readonly LevelBacktest[],
  horizon: number,
): LeftOutDays | null {
  if (warmUp.length + withoutForecast.length + withoutPnl.length === 0) return null;
  const assumed = withoutForecast.filter((_, i) => i % horizon === 0);
  const rows = [...tested, ...assumed].sort((a, b) => a - b);
  return {
    warmUp: warmUp.length,
    withoutForecast: withoutForecast.length,
    withoutPnl: withoutPnl.length,
    levels: levels.map(({ level, hits }) => {
      const hitRows = new Set([...assumed, ...hits.map((day) => tested[day])]);
      const days = rows.flatMap((row, day) => (hitRows.has(row) ? [day] : []));
      const all = { days, observations: rows.length, rate: 1 - level };
      return {
        level,
        trafficLight: trafficLight(all, rows.length),
        recentTrafficLight: trafficLight(all, Math.min(BASEL_DAYS, rows.length)),
      };
    }),
  };
}

/** The verdict's paragraph on the days left out. */
export function describeLeftOut(
  gaps: Gaps,
  leftOut: LeftOutDays,
  series: { readonly pnl: ArrayLike<number>; readonly dates: readonly string[] | null },
  levels: readonly LevelBacktest[],
): string {
  const { warmUp, withoutForecast, withoutPnl } = gaps;
  const days = (rows: readonly number[]): string => (rows.length === 1 ? '1 day' : `${rows.length} days`);
  const first = (rows: readonly number[]): string =>
    `${rows.length === 1 ? '' : 'the first '}${describeRow(series.dates, rows[0])}`;
  const sentences: string[] = [];
  if (withoutForecast.length > 0) {
    const losses = withoutForecast.filter((row) => series.pnl[row] < 0).length;
    const lights = leftOut.levels.map(({ level, trafficLight: { zone, exceedances, observations } }, i) => {
      const before = levels[i].trafficLight.zone;
      const change = zone === before ? `still ${zone}` : `${zone}, not ${before},`;
      return `${change} at ${percent(level)} (${exceedances} in ${observations})`;
    });
    sentences.push(
      `The tests leave out ${days(withoutForecast)} with a P&L but no forecast, ${first(withoutForecast)}; ` +
        `${losses} of them lost money. If all of them count as exceedances, the traffic light is ${lights.join(' and ')}.`,
    );
  }
  if (withoutPnl.length > 0)
    sentences.push(`The tests leave out ${days(withoutPnl)} without a P&L, ${first(withoutPnl)}.`);
  if (warmUp.length > 0) sentences.push(`The tests leave out ${days(warmUp)} before the first forecast.`);
  return sentences.join(' ');
}
