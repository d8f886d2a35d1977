import { EsgError } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { namesTickers, wordsOf } from '../cells/words.js';
import type { Reading } from '../findings.js';
import type { ReadOptions } from '../options.js';
import { sampleOf } from './sample.js';
import type { Column, Table } from './table.js';

const AMOUNTS =
  /^(quantity|qty|shares|units|positions?|holdings?|weight(ing)?|allocation|notional|nominal|(market|current|mkt) (value|val)|cost basis|stuck(zahl)?|anzahl|bestand|quantite|cantidad|数量|持仓|保有数)( |$)/;
const NAMES = /\b(ticker|symbol|isin|cusip|security|instrument|holding|company|description|name|factor)\b/;

/**
 * Refuses a list with one row for each security, such as a broker's statement. Its columns would be mistaken
 * for series.
 */
export function refuseSnapshot(
  { grid, rows, times, columns }: Table,
  { file, options }: Reading<ReadOptions>,
): void {
  const wordsIn = ({ heading }: Column): string => wordsOf(heading).join(' ');
  const amount = columns.find((column) => column.holds === 'numbers' && AMOUNTS.test(wordsIn(column)));
  // A history with a row for each date and ticker also has many names, but they repeat and its dates advance.
  const sample = rows.length <= 2000 ? Array.from(rows) : sampleOf(rows, 2000);
  const isOneDay = times?.every((time) => time === times[0]);
  const label = columns.find(
    (column) =>
      (namesTickers(column.heading) || NAMES.test(wordsIn(column))
        ? column.holds === 'text' || (amount && (!times || isOneDay))
        : column.holds === 'text' && amount && !times) &&
      (rows.length <= 2000 || !times || isOneDay) &&
      new Set(sample.map((row) => grid.cell(row, column.index))).size > Math.max(1, 0.7 * sample.length),
  );
  if (!label || !(amount || ((!times || isOneDay) && !options.input))) return;
  throw new EsgError(
    'INVALID_DATA',
    `${file} is a list of ${amount ? 'positions' : 'securities'}, not a history: each row has a different ${quote(label.heading)}${amount ? `, with its ${quote(amount.heading)}` : ''}. ` +
      'Give a file with a row for each date, and pass a list of positions with `positions`.',
  );
}
