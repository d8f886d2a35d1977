// This file reads the fields that belong to an instrument, in the units of a `Position`.
import { quote, warning } from '@esg/core/authoring';
import type { Field, Instrument } from '@esg/core/internal';
import { keyOf } from '../cells/words.js';
import { quoteCell } from '../findings.js';
import { plainNumber } from './amounts.js';
import type { Filled, Sheet } from './sheet.js';

/** Reads the terms of a row, except the factor and the maturity, which depend on other columns and rows. */
export function termsOf(sheet: Sheet, row: number, { fields }: Instrument): Record<string, number | string> {
  const terms: Record<string, number | string> = {};
  for (const [name, field] of Object.entries(fields) as [string, Field][]) {
    const [cell] = name === 'factor' || name === 'maturity' ? [] : sheet.cells(row, name);
    // A statement shows a missing price as zero or in words, and the price of a short option with a minus
    // sign.
    if (name === 'price' && cell && sheet.has('value')) {
      if (sheet.number(cell)) terms.price = Math.abs(sheet.number(cell));
    } else if (cell && !['proxy', 'beta'].includes(name)) terms[name] = termOf(sheet, cell, name, field);
  }
  return terms;
}

function termOf(sheet: Sheet, cell: Filled, name: string, field: Field): number | string {
  const { text, heading } = cell;
  const worded = field.words?.find(([, words]) => words.split(/\s+/).map(keyOf).includes(keyOf(text)));
  if (worded) return worded[0];
  if (field.cell === 'text') return text;
  const isNumber = !Number.isNaN(sheet.number(cell));
  if (field.orColumn && !isNumber && /\p{L}/u.test(text) && !text.startsWith('#')) return text;
  if (field.cell === 'percent') return percent(sheet, cell, name, field);
  const isShare = field.cell === 'level' && isNumber && /%|pct|percent/i.test(text + heading);
  return isShare ? `${sheet.number(cell)}%` : plainNumber(sheet, cell);
}

function percent(sheet: Sheet, cell: Filled, name: string, { usual = [0, Infinity] }: Field): number {
  const { row, text, heading } = cell;
  // "6M" is a tenor here, though it would parse as a volume of six million.
  const printed = /\d\s*[KkMB]$/.test(text) ? Number.NaN : sheet.number(cell);
  if (Number.isNaN(printed))
    throw sheet.refusal(
      row,
      `${quoteCell(text)} in ${quote(heading)} is not a number in percent. Correct the cell.`,
    );
  if (text.includes('%')) return printed;
  if (/bps?$/i.test(text) || /(\b|_)bps?\b/i.test(heading)) return printed / 100;
  const [least, most] = usual;
  const { file, warnings } = sheet.reading;
  const opening = `The ${name} in ${file} is in percent`;
  if (
    (printed > most || (printed > 0 && printed < least)) &&
    !warnings.some(({ message }) => message.startsWith(opening))
  )
    warnings.push(
      warning(
        'POSITION_UNITS',
        `${opening}, so ${printed} on ${sheet.grid.place(row)} means ${printed}%. ` +
          `If ${Number((printed > most ? printed / 100 : 100 * printed).toPrecision(12))}% is meant, write that. A % sign removes the doubt.`,
        // If even 1% is unusually low for this field, a smaller figure is almost certainly a decimal.
        least >= 1 || printed > most ? 'severe' : 'warning',
      ),
    );
  return printed;
}
