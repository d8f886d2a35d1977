// Markets keep different holidays. Dropping every day on which one is closed would turn several days into one for all
// the others, so a closed market keeps its last value instead.
import type { MarketData } from '@esg/core';
import { quote, warning } from '@esg/core/authoring';
import { isoDate, weekdayOf } from '../cells/dates.js';
import { count, firstFew } from '../findings.js';
import { range, usualStep } from '../table/sample.js';
import { labelOf } from './lost-rows.js';
import { gapsByRow, type Panel } from './panel.js';
import type { Alignment } from './roles.js';

/**
 * The longest gap that counts as a holiday, in calendar days between closes. The longest regular closure,
 * Taiwan's at the lunar new year, takes 13.
 */
const LONGEST_CLOSURE = 14;
/**
 * If a series lacks more than half of this many recent rows, it is thinly quoted and its gaps are not
 * holidays.
 */
const RECENT_ROWS = 40;
const SATURDAY = 5;

export interface Bridged {
  readonly panel: Panel;
  /**
   * The rows that are not trading days for the book. Their changes are included in the next row, so nothing
   * is lost.
   */
  readonly idle: ReadonlySet<number>;
}

/**
 * Carries values over short closures in daily data, using only the rows up to the `last` day. A carried
 * return is zero.
 */
export function bridgeClosures(given: Panel, last: number, alignment: Alignment): Bridged {
  const { days, columns } = given;
  const gaps = gapsByRow(columns, days.length);
  if (!given.isDated || !gaps.some(Boolean) || usualStep(days) > 1) return { panel: given, idle: new Set() };
  const returns = alignment.arePrices ? 0 : alignment.prices;
  const rows = range(0, days.length).filter((row) => days[row] <= last);
  const isIdle = idleDays(given, returns, alignment);
  const idle = new Set(rows.filter((row) => gaps[row] > 0 && isIdle(row)));
  const open = rows.filter((row) => !idle.has(row));
  // A series that ends before another begins has no day in common with it.
  const latestStart = Math.max(...columns.map((quotes) => days[quotes.findIndex(Number.isFinite)]));
  const bridged = columns.map((quotes, at) => {
    const own = days.filter((day, row) => day <= last && !Number.isNaN(quotes[row]));
    const isCarried = usualStep(own) <= 1 && own[own.length - 1] >= latestStart;
    const floor = at >= alignment.prices || at < returns ? -Infinity : 0;
    const values = quotes.slice();
    for (const row of isCarried ? closedRows(quotes, days, open) : []) {
      const latest = quotes.subarray(0, row).findLast((value) => !Number.isNaN(value)) ?? floor;
      if (latest > floor) values[row] = at < returns ? 0 : latest;
    }
    if (at < returns) deferReturns(values, idle);
    return values;
  });
  return { panel: { ...given, columns: bridged }, idle };
}

/**
 * A row with a gap is idle if no factor that the book needs changes on it, or if it is a weekend on which
 * some series do not trade.
 */
function idleDays(
  { days, columns, names }: Panel,
  returns: number,
  { factors, unneededPrices }: Alignment,
): (row: number) => boolean {
  const [hasMove, hasClosure] = [new Uint8Array(days.length), new Uint8Array(days.length)];
  const isShared = range(0, 7).map(() => true);
  columns.forEach((values, at) => {
    if (unneededPrices.includes(names[at])) return;
    const quotes = new Int32Array(7);
    let previous = Number.NaN;
    values.forEach((value, row) => {
      if (Number.isNaN(value) && !Number.isNaN(previous)) hasClosure[row] = 1;
      if (Number.isNaN(value)) return;
      quotes[weekdayOf(days[row])]++;
      if (at < factors.length && value !== (at < returns ? 0 : previous)) hasMove[row] = 1;
      previous = value;
    });
    for (const weekday of [SATURDAY, SATURDAY + 1])
      if (quotes[weekday] < Math.max(...quotes) / 2) isShared[weekday] = false;
  });
  return (row) => !isShared[weekdayOf(days[row])] || hasClosure[row] > hasMove[row];
}

/** The `open` rows on which a series has no quote, in gaps that are short enough to be holidays. */
function* closedRows(quotes: Float64Array, days: Int32Array, open: readonly number[]): Generator<number> {
  const lacks = (row: number): boolean => Number.isNaN(quotes[row]);
  const start = quotes.findIndex((value) => !Number.isNaN(value));
  for (let from = 0; from < open.length; from++) {
    if (open[from] < start || !lacks(open[from])) continue;
    let to = from;
    while (to < open.length && lacks(open[to])) to++;
    let quoted = open[from];
    while (lacks(quoted)) quoted--;
    const reopens = days[open[to]] ?? days[open[to - 1]] + 1;
    const recent = open.slice(Math.max(0, to - RECENT_ROWS), to).filter((row) => row > start && lacks(row));
    if (reopens - days[quoted] <= LONGEST_CLOSURE && recent.length <= RECENT_ROWS / 2)
      yield* open.slice(from, to);
    from = to;
  }
}

/** Adds the log returns of idle rows to the next row that has a return. */
function deferReturns(returns: Float64Array, idle: ReadonlySet<number>): void {
  let waiting = 0;
  returns.forEach((value, row) => {
    if (Number.isNaN(value)) return;
    returns[row] = idle.has(row) ? Number.NaN : value + waiting;
    waiting = idle.has(row) ? waiting + value : 0;
  });
}

/** Warns about the values that were carried into the kept `rows`, and returns their dates for each series. */
export function reportClosures(
  given: Panel,
  { panel, idle }: Bridged,
  rows: readonly number[],
  alignment: Alignment,
): NonNullable<MarketData['carried']> {
  const { days, columns, names } = given;
  const { warnings, unneededPrices, prices, arePrices } = alignment;
  const lastRow = rows[rows.length - 1];
  const carried = range(0, panel === given ? 0 : columns.length)
    .map((at) => ({
      at,
      rows: rows.filter((row) => Number.isNaN(columns[at][row]) && !Number.isNaN(panel.columns[at][row])),
    }))
    .filter((one) => one.rows.length > 0);
  const needed = carried.filter(({ at }) => !unneededPrices.includes(names[at]));
  const listed = (chosen: typeof needed, detail: (one: (typeof needed)[number]) => string): string =>
    firstFew([...new Set(chosen.map((one) => `${labelOf(given, one.at, alignment)} ${detail(one)}`))]);
  if (needed.length > 0) {
    const most = needed.toSorted((a, b) => b.rows.length - a.rows.length);
    const message =
      `A market that is closed while others trade ${arePrices ? 'keeps its last value' : 'has a return of zero'}: ` +
      `${listed(most, (one) => `on ${count(one.rows.length, 'day')}`)}. \`missing: "drop"\` leaves those days out.`;
    warnings.push(warning('CLOSURES_CARRIED', message));
  }
  const stale = needed.filter((one) => one.rows.at(-1) === lastRow);
  if (stale.length > 0) {
    const lastQuote = (at: number): string =>
      isoDate(days[columns[at].subarray(0, lastRow).findLastIndex(Number.isFinite)]);
    const message =
      `The data end on ${isoDate(days[lastRow])}, but the last value is older for ${listed(stale, ({ at }) => `(${lastQuote(at)})`)}. ` +
      "That value is carried forward, so the book's value and risk ignore any later move. Bring the data up to date, or end them earlier with `to`.";
    warnings.push(warning('LAST_VALUE_CARRIED', message));
  }
  const weekends = [...idle].filter((row) => row > rows[0] && weekdayOf(days[row]) >= SATURDAY);
  const traders = names.filter(
    (_, at) => at < prices && weekends.some((row) => !Number.isNaN(columns[at][row])),
  );
  if (traders.length > 0) {
    const isCut = weekends.some((row) => row > lastRow && days[row] - days[lastRow] < 3);
    const message =
      `Not every series trades at weekends, so the weekend moves of ${firstFew(traders.map(quote))} are added to the next trading day.` +
      `${isCut ? ` Those after ${isoDate(days[lastRow])} are not in the data.` : ''} \`missing: "fill"\` keeps the weekends as rows.`;
    warnings.push(warning('WEEKENDS_JOINED', message));
  }
  return carried.map((one) => ({ name: names[one.at], dates: one.rows.map((row) => isoDate(days[row])) }));
}
