// Splits the history at the first simulated day.
import { createMarketData, EsgError, type MarketData } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { isIsoDate } from '@esg/core/internal';

export const DAYS_A_WEEK = 5;
const MILLISECONDS_A_DAY = 86_400_000;

export interface Future {
  /** The number of rows before the first simulated day. */
  readonly row: number;
  /** One return for each weekday. A holiday has a return of 0, as in the paper. */
  readonly returns: Float64Array;
  /** For each of those days, the index at the close before its week. */
  readonly levels: readonly number[];
}

/** The real returns and index levels of `days` weekdays from `start`. */
export function futureFrom(data: MarketData, start: string, days: number): Future {
  if (!isIsoDate(start))
    throw new EsgError('INVALID_OPTION', `--start is a date such as 2018-01-01; got ${quote(start)}.`);
  const weekdays: string[] = [];
  for (let time = Date.parse(start); weekdays.length < days; time += MILLISECONDS_A_DAY) {
    const day = new Date(time);
    if (day.getUTCDay() % 6 !== 0) weekdays.push(day.toISOString().slice(0, 10));
  }
  const dates = data.dates ?? [];
  const rowOn = (date: string): number => dates.findIndex((other) => other >= date);
  if (rowOn(start) < 1 || rowOn(weekdays[days - 1]) < 0) {
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `The study needs dated returns from before ${start} until ${weekdays[days - 1]}. Move --start, --from or --to, or give a longer file.`,
    );
  }
  return {
    row: rowOn(start),
    returns: Float64Array.from(weekdays, (date) =>
      dates[rowOn(date)] === date ? data.returns[rowOn(date)] : 0,
    ),
    levels: weekdays.map((_, day) => data.conditionValues[rowOn(weekdays[day - (day % DAYS_A_WEEK)]) - 1]),
  };
}

/**
 * Reorders the data, so that the rows from `row` on come before the earlier rows. A model that is fitted to
 * them has seen the future, but its paths still start at `row`.
 */
export function withFutureFirst(
  { assets, conditions, returns, conditionValues }: MarketData,
  row: number,
): MarketData {
  const turned = (values: Float64Array): number[] => [...values.subarray(row), ...values.subarray(0, row)];
  return createMarketData({
    returns: { [assets[0]]: turned(returns) },
    conditions: { [conditions[0]]: turned(conditionValues) },
  });
}
