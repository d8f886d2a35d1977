// The column of dates, which may give the day of each row's book, or only that of its price or its purchase.
import { EsgError } from '@esg/core';
import { quote, warning } from '@esg/core/authoring';
import type { Line } from './lines.js';
import { readDates } from './maturities.js';
import type { Sheet } from './sheet.js';

/** Each row's date, by its row. It is empty where the dates are not those of books. */
export function bookDatesOf(sheet: Sheet, lines: readonly Line[]): Map<number, string> {
  const cells = lines.flatMap(({ row }) => sheet.cells(row, 'date').slice(0, 1));
  const dayOf = (text: string): string => text.replace(/[T ]\d\d?:\d\d.*/, '');
  const days = new Set(cells.map(({ text }) => dayOf(text)));
  if (days.size < 2) {
    try {
      return readDates(sheet, cells);
    } catch (error) {
      // One book needs no date, so one that cannot be read is no reason to refuse it.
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
    const message = `No holding in ${file} is under two dates, so those under ${heading} are taken for the days of prices or purchases, and all rows are one book.`;
    warnings.push(warning('ONE_BOOK_ASSUMED', message, 'info'));
    return new Map();
  }
  // A list of purchases has about one row a day, whatever number of holdings it adds up to.
  if (!recurs || (firstDays.size > 1 && lines.length < 1.25 * days.size)) {
    const message = `Each date under ${heading} in ${file} is read as a book of its own, yet these books have little in common. If the dates are days of purchase, call the column "bought", and all rows count.`;
    warnings.push(warning('BOOK_DATES_DOUBTFUL', message, 'severe'));
  }
  return readDates(sheet, cells);
}
