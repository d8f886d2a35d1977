import { EsgError } from '@esg/core';
import { quote, quoteList, warning } from '@esg/core/authoring';
import { keyOf, oneOf } from '../cells/words.js';
import type { Reading } from '../findings.js';
import { nameIn } from '../formats/grid.js';
import type { ReadOptions } from '../options.js';
import { fieldOf } from '../table/fields.js';
import { type Offer, offersOf } from '../table/layout.js';
import type { Column, Table } from '../table/table.js';
import { groupRows } from '../table/tickers.js';
import { snapToHalfMonth, tenorOf } from './tenors.js';

/** A series of a curve's file, with its tenor in years if it has one. */
export interface TenorOffer extends Offer {
  readonly tenor: number | null;
}

const namesTenors = oneOf('tenor tenors maturity maturities term years months days laufzeit');
const namesRates = oneOf('yield rate par_yield zero_rate spot_rate yld rendite');

/** The series of a table with a column for each tenor, or with a row for each date and tenor. */
export function curveOffers(table: Table, reading: Reading<ReadOptions>, stem: string): TenorOffer[] {
  const long = longOffers(table, reading);
  if (long) return long;
  const offers = offersOf(table, { ...reading, warnings: [] }, true).filter(
    ({ isDefault, column }) => isDefault && column.holds === 'numbers',
  );
  // A download of a single yield has only a close, so its tenor comes from the file's name.
  const names = offers.map(({ name, column }) => name || (offers.length === 1 ? stem : column.heading));
  const plain = plainTenors(names, table.corner, reading);
  return offers.map((offer, i) => ({ ...offer, name: names[i], tenor: plain?.[i] ?? tenorOf(names[i]) }));
}

/**
 * Reads tenors that are plain numbers. They are years, unless `label` or their pattern indicates months or
 * days.
 */
function plainTenors(
  names: readonly string[],
  label: string,
  { file, decisions, warnings }: Reading<unknown>,
): number[] | null {
  if (names.length === 0 || !names.every((name) => /^\d*[.,]?\d+$/.test(name))) return null;
  const sizes = names.map((name) => Number(name.replace(',', '.')));
  if (sizes.includes(0)) return null;
  const stated = /year|month|\bday(?=s)/i.exec(label.replaceAll('_', ' '))?.[0].toLowerCase();
  const unit = stated ?? likelyUnit(sizes);
  const message = `The tenors of ${file} are plain numbers, and are read as ${unit}s.`;
  if (stated || sizes.some((size) => !Number.isInteger(size))) decisions.push(message);
  else
    warnings.push(warning('TENOR_UNIT_GUESSED', `${message} To be sure, use headings such as 6M and 10Y.`));
  // Money markets count 30 days to the month.
  const daysAYear = sizes.every((size) => size < 30 || size % 30 === 0) ? 360 : 365;
  const yearsOf = (size: number): number => {
    if (unit !== 'day') return snapToHalfMonth(unit === 'month' ? size / 12 : size);
    const months = (12 * size) / daysAYear;
    // A count of days near a whole month is rounded to it, so 91 days are three months and 3,652 days are ten
    // years.
    return size >= 30 && Math.abs(months - Math.round(months)) < 0.04 + months / 1200
      ? Math.round(months) / 12
      : size / 365;
  };
  return sizes.map(yearsOf);
}

/**
 * Guesses the unit of tenors. In months, the long tenors are multiples of 12 and at most 1,200. In days, they
 * are not.
 */
function likelyUnit(sizes: readonly number[]): 'year' | 'month' | 'day' {
  if (!sizes.every(Number.isInteger)) return sizes.some((size) => size > 150) ? 'month' : 'year';
  const isEveryMonth = sizes.length > 24 && sizes.includes(12);
  const isOffYears = sizes.some((size) => size > 60 && size % 12 !== 0);
  const hasBillDays = sizes.some((size) => [90, 91, 182, 270, 364, 365].includes(size));
  if (sizes.some((size) => size > 1200) || (isOffYears && hasBillDays && !isEveryMonth)) return 'day';
  return (sizes.includes(12) && !sizes.includes(10)) || sizes.some((size) => size > 150) ? 'month' : 'year';
}

function longOffers(table: Table, reading: Reading<ReadOptions>): TenorOffer[] | null {
  const { grid, rows, columns } = table;
  const keys = columns
    // A heading such as 3M would otherwise parse as a volume of three million.
    .filter(
      ({ holds, heading, index }) =>
        holds === 'text' || namesTenors(heading) || /m$/i.test(nameIn(grid, rows[0], index)),
    )
    .filter(({ heading }) => !fieldOf(heading) && tenorOf(heading) === null)
    .map((column) => {
      const groups = groupRows(table, column);
      const names = [...groups.keys()];
      const tenors =
        (namesTenors(column.heading) && plainTenors(names, column.heading, reading)) || names.map(tenorOf);
      return { column, groups, tenors, found: tenors.filter(Boolean).length };
    })
    .filter(({ found }) => found > 0)
    .sort((a, b) => b.found - a.found);
  if (keys.length === 0) return null;
  const [{ column: key, groups, tenors }] = keys;
  const column = valueColumn(
    columns.filter((other) => other !== key && other.holds === 'numbers'),
    reading,
  );
  reading.decisions.push(
    `There is a row for each date and tenor: ${quote(key.heading)} names the tenors and ${quote(column.heading)} holds their rates.`,
  );
  return [...groups].map(([name, indices], i) => ({
    name,
    column,
    indices,
    isDefault: true,
    tenor: tenors[i],
  }));
}

function valueColumn(numeric: readonly Column[], { file, options: { field } }: Reading<ReadOptions>): Column {
  const found =
    numeric.find(({ heading }) => field !== undefined && keyOf(heading) === keyOf(field)) ??
    numeric.find(({ heading }) => namesRates(heading) || ['price', 'close'].includes(fieldOf(heading) ?? ''));
  if (found || numeric.length === 1) return found ?? numeric[0];
  throw new EsgError(
    'AMBIGUOUS_DATA',
    `${file} has a row for each date and tenor, and its rate could be any of ${quoteList(numeric.map(({ heading }) => heading))}. Say which with \`field\`.`,
  );
}
