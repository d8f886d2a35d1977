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
  const recurs = lines.some(({ labels, row }) => {
    const key = labels.join();
    if (!firstDays.has(key)) firstDays.set(key, byRow.get(row));
    return firstDays.get(key) !== byRow.get(row);
  });
  if (!recurs && sheet.has('price')) {
    sheet.reading.decisions.push(
      `No holding recurs under ${quote(cells[0].heading)}, so its dates are those of prices or purchases, and all rows are one book.`,
    );
    return new Map();
  }
  if (!recurs) {
    const message = `Each date under ${quote(cells[0].heading)} in ${sheet.reading.file} is read as a book of its own, yet no holding is in two of them. If these are days of purchase, call the column "bought", and all rows count.`;
    sheet.reading.warnings.push(warning('BOOK_DATES_DOUBTFUL', message, 'severe'));
  }
  return readDates(sheet, cells);
}
