// This file interprets the column of dates. It may give the date of each row's book, or only the date of its
// price or purchase.
import { EsgError } from '@esg/core';
import { quote, warning } from '@esg/core/authoring';
import type { Line } from './lines.js';
import { readDates } from './maturities.js';
import type { Sheet } from './sheet.js';

/** The date of each row's book, by row. The map is empty if the dates are not dates of books. */
export function bookDatesOf(sheet: Sheet, lines: readonly Line[]): Map<number, string> {
  const cells = lines.flatMap(({ row }) => sheet.cells(row, 'date').slice(0, 1));
  const dayOf = (text: string): string => text.replace(/[T ]\d\d?:\d\d.*/, '');
  const days = new Set(cells.map(({ text }) => dayOf(text)));
  if (days.size < 2) {
    try {
      return readDates(sheet, cells);
    } catch (error) {
      // A single book needs no date, so an unreadable date is not an error.
      if (error instanceof EsgError) return new Map();
      throw error;
    }
  }
  const [byRow, firstDays] = [
    new Map(cells.map(({ row, text }) => [row, dayOf(text)])),
    new Map<string, string | undefined>(),
  ];
  const recurring = lines.filter(({ labels, row }) => {
    const key = labels.join();
    if (!firstDays.has(key)) firstDays.set(key, byRow.get(row));
    return firstDays.get(key) !== byRow.get(row);
  });
  const recurs = recurring.length > 0;
  const isOfQuotes =
    sheet.has('price') &&
    (sheet.has('value') || sheet.table.headings.some((heading) => /time|cost|purchase/i.test(heading)));
  const [heading, { file, warnings }] = [quote(cells[0].heading), sheet.reading];
  if (!recurs && isOfQuotes) {
    const message = `No holding in ${file} appears on two dates, so the dates in ${heading} are treated as dates of prices or purchases, and all rows are one book.`;
    warnings.push(warning('ONE_BOOK_ASSUMED', message, 'info'));
    return new Map();
  }
  // A list of purchases has about one row for each date, however many holdings it has.
  if (!recurs || (firstDays.size > 1 && lines.length < 1.25 * days.size)) {
    const message = `Each date under ${heading} in ${file} is read as a separate book, but these books have little in common. If the dates are days of purchase, rename the column "bought", so that all rows form one book.`;
    warnings.push(warning('BOOK_DATES_DOUBTFUL', message, 'severe'));
  }
  return readDates(sheet, cells);
}
