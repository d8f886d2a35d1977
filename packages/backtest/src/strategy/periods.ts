import { EsgError, type MarketData, RandomStream } from '@esg/core';
import { describeRow } from '@esg/core/internal';

export const DAYS_A_WEEK = 5;
const MILLISECONDS_A_DAY = 86_400_000;

export interface PeriodPlan {
  readonly startRow: number;
  readonly periods: number;
  readonly weeks: number;
  readonly focus: readonly [from: string, to: string] | null;
  readonly seed: number;
}

/**
 * Draws distinct starting weeks, half of them within `focus` if the data allow. Each period is a list of the
 * first row of each of its weeks, followed by the row after its last week.
 */
export function drawPeriods(data: MarketData, plan: PeriodPlan): { periods: number[][]; inFocus: number } {
  const { startRow, weeks, focus } = plan;
  const openings = weekOpenings(data);
  // A period cannot start in a week of one day, because it would be entered and reviewed at the same close.
  const candidates = [...openings.keys()].filter(
    (week) =>
      openings[week] >= startRow && week + weeks < openings.length && openings[week + 1] > openings[week] + 1,
  );
  if (candidates.length === 0) {
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `The strategy needs ${startRow} returns before its first period and ${weeks} whole weeks after them, and the ` +
        `data end ${describeRow(data.dates, data.rows - 1)} with ${data.rows}. Give a longer history, an earlier start or fewer weeks.`,
    );
  }
  const isInFocus = (week: number): boolean => {
    const date = data.dates?.[openings[week]];
    return focus !== null && date !== undefined && date >= focus[0] && date <= focus[1];
  };
  const inside = candidates.filter(isInFocus);
  const outside = candidates.filter((week) => !isInFocus(week));
  const inFocus = Math.min(inside.length, Math.max(plan.periods >> 1, plan.periods - outside.length));
  const random = new RandomStream(plan.seed);
  const chosen = [...sample(inside, inFocus, random), ...sample(outside, plan.periods - inFocus, random)];
  return {
    periods: chosen.sort((a, b) => a - b).map((week) => openings.slice(week, week + weeks + 1)),
    inFocus,
  };
}

/** The first row of each calendar week, and the end of the data if that closes a week. Undated weeks have 5 rows. */
function weekOpenings({ dates, rows }: MarketData): number[] {
  if (!dates)
    return Array.from({ length: Math.floor(rows / DAYS_A_WEEK) + 1 }, (_, week) => week * DAYS_A_WEEK);
  // Day 0 was a Thursday, so these count from a Monday.
  const days = dates.map((date) => Date.parse(date) / MILLISECONDS_A_DAY + 3);
  const openings = [...days.keys()].filter(
    (row) => row > 0 && Math.floor(days[row] / 7) > Math.floor(days[row - 1] / 7),
  );
  const weekday = (day: number): number => day - 7 * Math.floor(day / 7);
  const lastTradingDay = days.reduce((latest, day) => Math.max(latest, weekday(day)), 0);
  return weekday(days[rows - 1]) === lastTradingDay ? [...openings, rows] : openings;
}

function sample(pool: readonly number[], count: number, random: RandomStream): number[] {
  const keys = pool.map(() => random.uniform());
  return [...pool.keys()]
    .sort((a, b) => keys[a] - keys[b])
    .slice(0, count)
    .map((index) => pool[index]);
}
