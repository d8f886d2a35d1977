import { EsgError } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { DATE_ORDERS, type DateReadings, isoDate, readDate } from '../cells/dates.js';
import { numericDates } from '../cells/numeric-dates.js';
import { fold } from '../cells/words.js';
import { quoteCell } from '../findings.js';
import type { Filled, Sheet } from './sheet.js';

/**
 * Reads each cell as `YYYY-MM-DD` or as a tenor such as `6M`, by row. Dates use the one order of day and
 * month that fits them all.
 */
export function readMaturities(sheet: Sheet, cells: readonly Filled[]): Map<number, string> {
  const maturities = new Map<number, string>();
  const dated: (Filled & { readings: DateReadings })[] = [];
  for (const cell of cells) {
    const time = timeIn(cell);
    const readings = time ? null : dateIn(cell.text);
    if (time) maturities.set(cell.row, time);
    else if (readings) dated.push({ ...cell, readings });
    else
      throw sheet.refusal(
        cell.row,
        `${quoteCell(cell.text)} in ${quote(cell.heading)} is not a maturity. Write a date such as 2030-06-15, or a time such as 30D, 6M or 8.5Y.`,
      );
  }
  const order = resolveDateOrder(sheet, dated);
  for (const { row, text, readings } of dated) {
    const date = isoDate(Math.floor(readings[order]));
    // A maturity with a two-digit year is taken to lie in the future.
    maturities.set(row, /\d{4}/.test(text) ? date : `20${date.slice(2)}`);
  }
  return maturities;
}

/** Each cell as `YYYY-MM-DD`, by its row. */
export function readDates(sheet: Sheet, cells: readonly Filled[]): Map<number, string> {
  const dated = cells.map((cell) => {
    const readings = dateIn(cell.text);
    if (readings) return { ...cell, readings };
    throw sheet.refusal(
      cell.row,
      `${quoteCell(cell.text)} in ${quote(cell.heading)} is not a date. Write it like 2024-06-28.`,
    );
  });
  const order = resolveDateOrder(sheet, dated);
  return new Map(dated.map(({ row, readings }) => [row, isoDate(Math.floor(readings[order]))]));
}

const UNITS: readonly [words: RegExp, unit: string, times: number][] = [
  [/^(d|days?|t|tage?)$/, 'D', 1],
  [/^(w|wks?|weeks?|wochen?)$/, 'D', 7],
  [/^(m|mos?|mths?|months?|monate?|mois|mes(es)?)$/, 'M', 1],
  [/^(y|yrs?|years?|jahre?|ans?|anos?)$/, 'Y', 1],
];

/** Reads a tenor such as `6M`. Its unit may be in the heading, as in `Maturity (years)`. */
function timeIn({ text, heading }: Filled): string | null {
  const [, size, own] = /^(\d{0,5}(?:[.,]\d+)?)[\s-]*([a-z]*)$/.exec(fold(text)) ?? [];
  const word = own || /years|yrs|months|days/.exec(fold(heading))?.[0];
  const found = size && word && UNITS.find(([words]) => words.test(word));
  return found ? `${Number(size.replace(',', '.')) * found[2]}${found[1]}` : null;
}

function dateIn(text: string): DateReadings | null {
  if (/^(\d{5}|\d{8})$/.test(text)) return numericDates([Number(text)])?.read(Number(text)) ?? null;
  // A month alone does not say which day.
  return (text.match(/\d+|\p{L}{3,}/gu) ?? []).length >= 3 ? readDate(text) : null;
}

function resolveDateOrder(
  { reading, grid, refusal }: Sheet,
  dated: readonly (Filled & { readings: DateReadings })[],
): number {
  const { dateOrder } = reading.options;
  const misfit = (order: number): Filled | undefined =>
    dated.find(({ readings }) => Number.isNaN(readings[order]));
  const hasDots = dated.some(({ text }) => /^\d\d?\.\s?\d+\./.test(text));
  const orders = dateOrder ? [DATE_ORDERS.indexOf(dateOrder)] : hasDots ? [0] : [0, 1];
  const [order, rival = order] = orders.filter((one) => !misfit(one));
  const stray = order === undefined && misfit(orders[0]);
  if (stray)
    throw refusal(
      stray.row,
      `${quoteCell(stray.text)} does not fit ${dateOrder ? '`dateOrder`' : 'the other dates'}. Write dates like 2030-06-15.`,
    );
  const doubtful = dated.find(({ readings }) => readings[order] !== readings[rival]);
  if (!doubtful) return order;
  throw new EsgError(
    'AMBIGUOUS_DATA',
    `${reading.file}, ${grid.place(doubtful.row)}: ${quoteCell(doubtful.text)} can be read day first or month first. ` +
      'Say which with `dateOrder: "dmy"` or `dateOrder: "mdy"`.',
  );
}
