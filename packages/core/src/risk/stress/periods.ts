// Historical periods for stress tests: named periods, and the worst ones.
import { isIsoDate, type MarketData } from '../../data/market-data.js';
import { EsgError, quote, quoteList } from '../../errors.js';
import { daysBetween } from '../../pricing/schedule.js';
import { type Warning, warning } from '../../warnings.js';

/** Markets close for up to a week, so a longer distance from a period's end is a gap in the data. */
const LONGEST_CLOSURE = 7;

/** Rows from `start` up to but not including `end`. */
export interface RowRange {
  readonly start: number;
  readonly end: number;
}

interface Coverage extends RowRange {
  /** Whether the period begins before the data or ends after them. */
  readonly isCut: boolean;
  /** The largest distance, in days, between an end of the period and the close that is used for it. */
  readonly slack: number;
  readonly firstClose: string | null;
}

/** The returns dated from `from` to `to`; null if there are none. */
function cover({ dates, previousDate }: MarketData, from: string, to: string): Coverage | null {
  const start = dates?.findIndex((date) => date >= from) ?? -1;
  if (!dates || start < 0 || dates[start] > to) return null;
  const end = dates.findLastIndex((date) => date <= to) + 1;
  const firstClose = dates[start - 1] ?? previousDate;
  const early = daysBetween(firstClose ?? dates[0], from);
  const late = daysBetween(dates[end - 1], to);
  // A period may end on the weekend after the last row.
  const isCut = early < (firstClose ? 1 : 0) || (end === dates.length && late > 2);
  return { start, end, isCut, slack: Math.max(early, late), firstClose };
}

export function rowsOfPeriod(
  data: MarketData,
  period: readonly [string, string],
): RowRange & { warnings: Warning[] } {
  if (!(Array.isArray(period) && period.length === 2 && period.every(isIsoDate) && period[0] <= period[1])) {
    throw new EsgError(
      'INVALID_OPTION',
      `A period is a first and a last day as YYYY-MM-DD, such as 2008-09-15,2008-11-20; got ${quote(String(period))}.`,
    );
  }
  const [from, to] = period;
  const { dates } = data;
  if (!dates)
    throw new EsgError('INSUFFICIENT_DATA', 'A period needs data with dates. Give a file that has them.');
  const found = cover(data, from, to);
  if (!found) {
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `The data have no return from ${from} to ${to}; they run from ${dates[0]} to ${dates.at(-1)}. Choose another period, or give more history.`,
    );
  }
  const { start, end, isCut, slack, firstClose } = found;
  const used = `It is replayed from ${firstClose ? `the close of ${firstClose}` : dates[0]} to the close of ${dates[end - 1]}.`;
  const warnings = isCut
    ? [warning('PERIOD_CUT', `The data hold only a part of the period ${from} to ${to}. ${used}`, 'severe')]
    : slack > LONGEST_CLOSURE
      ? [
          warning(
            'PERIOD_INEXACT',
            `The data have no rows near an end of the period ${from} to ${to}. ${used}`,
          ),
        ]
      : [];
  return { start, end, warnings };
}

/** Lists the named series whose close at either end of a period was carried forward from an earlier day. */
export function carriedAtEnds(
  { dates, previousDate, carried = [] }: MarketData,
  { start, end }: RowRange,
  names: readonly string[],
): string[] {
  const ends = [dates?.[start - 1] ?? previousDate, dates?.[end - 1]];
  return ends.flatMap((date) => {
    const closed = carried.filter((one) => names.includes(one.name) && one.dates.includes(date ?? ''));
    return closed.length > 0
      ? [
          `${quoteList(
            closed.map(({ name }) => name),
            3,
          )} on ${date}`,
        ]
      : [];
  });
}

/** Null unless the data hold all of the period, in rows that are fine enough to show it. */
export function coveredRows(data: MarketData, from: string, to: string): RowRange | null {
  const found = cover(data, from, to);
  // Month ends would show a fraction of a crash that ran from the middle of one month to that of the next.
  const allowed = Math.max(data.frequency === 'daily' ? LONGEST_CLOSURE : 0, daysBetween(from, to) / 10);
  return found && !found.isCut && found.slack <= allowed ? found : null;
}

/** The change of each factor over every window of `length` rows, at `start * factors + factor`. */
export function rollingChanges({ assets, rows, returns }: MarketData, length: number): Float64Array {
  const width = assets.length;
  const sums = new Float64Array((rows - length + 1) * width);
  for (let at = 0; at < length * width; at++) sums[at % width] += returns[at];
  for (let at = width; at < sums.length; at++)
    sums[at] = sums[at - width] - returns[at - width] + returns[at + (length - 1) * width];
  return sums;
}

/**
 * The worst period, then the worst that does not overlap it, and so on. `pnls` has one entry per starting
 * row.
 */
export function worstPeriods(pnls: Float64Array, length: number, count: number): RowRange[] {
  const chosen: RowRange[] = [];
  for (const start of [...pnls.keys()].sort((a, b) => pnls[a] - pnls[b])) {
    if (chosen.length === count) break;
    if (chosen.every((other) => Math.abs(other.start - start) >= length))
      chosen.push({ start, end: start + length });
  }
  return chosen;
}
