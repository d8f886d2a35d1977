import { warning } from '@esg/core/authoring';
import { isNumber } from '../cells/numbers.js';
import { namesTotal, wordsOf } from '../cells/words.js';
import { firstFew } from '../findings.js';
import { range } from '../table/sample.js';
import type { Sheet } from './sheet.js';

/** The rows that are positions. Totals and notes are left out, and named. */
export function positionRows(sheet: Sheet): number[] {
  const { grid, reading } = sheet;
  const [positions, totals, notes]: number[][] = [[], [], []];
  for (const row of sheet.rows)
    (isNote(sheet, row)
      ? notes
      : isTotal(sheet, row, positions, totals.at(-1) ?? -1)
        ? totals
        : positions
    ).push(row);
  const places = (rows: readonly number[]): string => firstFew(rows.map(grid.place));
  if (totals.length > 0)
    reading.warnings.push(
      warning('TOTALS_ROW', `${reading.file}, ${places(totals)}: read as a total, not as a position.`),
    );
  if (notes.length > 0) {
    const severity = notes[0] > (positions.at(-1) ?? -1) ? 'info' : 'warning';
    reading.warnings.push(
      warning('NOTE_ROW', `${reading.file}, ${places(notes)}: read as a note, not as a position.`, severity),
    );
  }
  return positions;
}

/** A sentence or a comment, in a row without a number. A lone word may be a ticker that lacks its quantity. */
function isNote({ grid }: Sheet, row: number): boolean {
  if (grid.isNamed) return false;
  const cells = range(0, grid.width(row)).map((column) => String(grid.cell(row, column)));
  if (/^(#\s|\/\/|```)/.test(cells[0])) return true;
  const isAlone = cells.filter(Boolean).length === 1;
  const text = cells.join(' ');
  return (
    (isAlone || grid.width(row) < grid.columns) &&
    !cells.some(isNumber) &&
    (wordsOf(text).length >= (isAlone ? 4 : 8) || /^\W*\p{L}[\p{L} ]*:|^(©|\*|end\b)/iu.test(text))
  );
}

/** TOTAL and SUM are tickers too, so a total must also add up, or lack the quantity that positions have. */
function isTotal(sheet: Sheet, row: number, above: readonly number[], lastTotal: number): boolean {
  const labels = (['name', 'factor', 'type'] as const)
    .flatMap((field) => sheet.cells(row, field))
    .map(({ text }) => text);
  const first = String(sheet.grid.cell(row, 0));
  const saysTotal = (text: string): boolean =>
    wordsOf(text).length <= 3 &&
    wordsOf(text).some((word) => namesTotal(word.replace(/^(sub|zwischen|gesamt(?=.))/, '')));
  if (!labels.every(saysTotal) || sheet.cells(row, 'maturity').length > 0) return false;
  const isLabelled = labels.length > 0 || saysTotal(first);
  if (isLabelled && labels.length === 0) return true;
  const amountOf = (at: number, field: 'quantity' | 'face' | 'value'): number => {
    const [cell] = sheet.cells(at, field);
    return cell ? sheet.number(cell) : Number.NaN;
  };
  const fields = (['quantity', 'face', 'value'] as const).filter(
    (field) => !Number.isNaN(amountOf(row, field)),
  );
  const addsUp = (rows: readonly number[]): boolean =>
    rows.length >= (isLabelled ? 1 : 2) &&
    fields.some((field) => {
      const sum = rows.reduce((total, at) => total + (amountOf(at, field) || 0), 0);
      return Math.abs(amountOf(row, field) - sum) <= 1e-3 * Math.abs(sum);
    });
  if (addsUp(above) || addsUp(above.filter((at) => at > lastTotal))) return true;
  const othersHaveQuantities = above.length > 0 && above.some((at) => sheet.cells(at, 'quantity').length > 0);
  return (
    isLabelled &&
    (fields.length === 0 ||
      (othersHaveQuantities &&
        !fields.includes('quantity') &&
        labels.every((text) => text !== text.toUpperCase() || /^TOTAL/.test(text))))
  );
}
