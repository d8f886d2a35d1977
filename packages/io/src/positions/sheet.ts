// This file gives access to the cells of one table by their fields.
import { EsgError } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { isNumber, markShownBy, parseNumber } from '../cells/numbers.js';
import { quoteCell, type Reading } from '../findings.js';
import { type Cell, type Grid, nameIn } from '../formats/grid.js';
import type { DatedFileOptions } from '../options.js';
import { range } from '../table/sample.js';
import { type Column, columnsOf } from './columns.js';
import { type HeadingUnit, scaleAnnounced, scaleOfWord, splitWords, unitOfHeading } from './heading-units.js';
import { AMOUNT_FIELDS, fieldNamedBy, type PositionField } from './headings.js';
import { filledCells, isBlank, type Table } from './tables.js';

/** A cell that holds something, with its place. */
export interface Filled {
  readonly row: number;
  readonly column: number;
  readonly heading: string;
  readonly text: string;
}

export interface Sheet {
  readonly grid: Grid;
  readonly table: Table;
  readonly reading: Reading<DatedFileOptions>;
  has(field: PositionField): boolean;
  /** The row's filled cells of a field, starting with the preferred heading. */
  cells(row: number, field: PositionField): Filled[];
  /** The row's filled cells under headings that name no field, and under those that name its class of assets. */
  tags(row: number): Record<string, string>;
  /** The number in a cell, or NaN if it is not a number. */
  number(cell: Filled): number;
  /** The scale and the currency of a cell that holds an amount. */
  unit(cell: Filled): HeadingUnit;
  refusal(row: number, why: string): EsgError;
}

const TEXT_FIELDS: readonly (PositionField | undefined)[] = ['name', 'factor', 'id', 'maturity', 'date'];

export function openSheet(grid: Grid, table: Table, reading: Reading<DatedFileOptions>): Sheet {
  const { file } = reading;
  const { rows } = table;
  const refusal = (row: number, why: string): EsgError =>
    new EsgError('INVALID_DATA', `${file}, ${grid.place(row)}: ${why}`);
  const long = rows.find((row) => grid.separator !== null && isOverlong(grid, row, table));
  if (long !== undefined)
    throw refusal(
      long,
      'there are more cells than headings. If a cell holds the separator, as in 1,234.5, put it in quotes.',
    );

  const all = columnsOf(grid, table, reading);
  const byField = new Map<PositionField | undefined, Column[]>();
  for (const one of all.toSorted((a, b) => a.rank - b.rank))
    byField.set(one.field, [...(byField.get(one.field) ?? []), one]);
  const cells = (row: number, field: PositionField): Filled[] =>
    (byField.get(field) ?? [])
      .map(({ column, heading }) => ({ row, column, heading, text: nameIn(grid, row, column) }))
      // NA is a ticker too.
      .filter(({ text }) => !isBlank(text) && (text !== 'NA' || field === 'factor'));
  const tagged = all.filter(
    ({ field, heading }) =>
      heading && (!field || (field === 'type' && /class|categ|(asset|security).?type/i.test(heading))),
  );
  const shown = new Set(
    all
      .filter(({ field }) => !TEXT_FIELDS.includes(field))
      .flatMap(({ column }) => rows.map((row) => markShownBy(grid.cell(row, column)))),
  );
  const marks = (['.', ','] as const).filter((mark) => shown.has(mark));
  // In a comma-separated file, 1,000 is a thousand. In other files, only the other numbers can show the
  // decimal mark.
  const usual =
    marks.length === 1 ? marks[0] : marks.length === 0 && grid.separator === ',' ? '.' : undefined;

  function number({ row, column, heading }: Filled, cell: Cell = grid.cell(row, column)): number {
    const own = markShownBy(cell) ?? '.';
    const asked = reading.options.decimal && (reading.options.decimal === 'point' ? '.' : ',');
    const mark = own === 'either' ? (asked ?? usual) : own;
    if (mark) return parseNumber(cell, mark);
    throw new EsgError(
      'AMBIGUOUS_DATA',
      `${file}, ${grid.place(row)}: ${quoteCell(cell)} in ${quote(heading)} is ambiguous: ${parseNumber(cell, '.')} with a decimal point, ` +
        `${parseNumber(cell, ',')} with a decimal comma. Say which with \`decimal: "point"\` or \`decimal: "comma"\`.`,
    );
  }
  const units = unitsOf(grid, table, all, refusal);
  return {
    grid,
    table,
    reading,
    has: (field) => byField.has(field),
    cells,
    tags: (row) =>
      Object.fromEntries(
        tagged
          .map(({ heading, column }) => [heading, nameIn(grid, row, column)])
          .filter(([, text]) => !isBlank(text)),
      ),
    number: (cell) => number(cell, /bps?$/i.test(cell.text) ? cell.text.replace(/\s*bps?$/i, '') : undefined),
    unit(cell) {
      const unit = units.get(cell.column) ?? unitOfHeading('');
      const [own] = cells(cell.row, 'scale');
      const isCounted = ['quantity', 'face'].some((field) => cells(cell.row, field).length > 0);
      // A column of scales applies to the quantity. It applies to the value only if the row has no quantity.
      const applies =
        own && (!isCounted || !byField.get('value')?.some(({ column }) => column === cell.column));
      return applies ? { ...unit, scale: scaleOfWord(splitWords(own.text).at(-1) ?? '') ?? 1 } : unit;
    },
    refusal,
  };
}

/**
 * The unit of each column. A scale that is stated above the table applies to amounts of money, but it is
 * unclear whether it applies to quantities.
 */
function unitsOf(
  grid: Grid,
  table: Table,
  columns: readonly Column[],
  refusal: Sheet['refusal'],
): Map<number, HeadingUnit> {
  const above = range(0, Math.min(table.header, 12)).concat(table.header > 12 ? [table.header - 1] : []);
  const scaleIn = (row: number): number | undefined => {
    const cells = filledCells(grid, row);
    return cells.some((cell) => isNumber(cell) || fieldNamedBy(cell))
      ? undefined
      : scaleAnnounced(cells.join(' '));
  };
  const announcing = above.find(scaleIn);
  const announced = announcing === undefined ? undefined : scaleIn(announcing);
  const isScaled = ({ heading }: Column): boolean => unitOfHeading(heading).scale !== 1;
  const unclear = columns.find(
    (one) =>
      AMOUNT_FIELDS.includes(one.field ?? '') &&
      !isScaled(one) &&
      /[([].*(?<![\d./-])10+(?![\d./-]).*[)\]]/.test(one.heading),
  );
  if (unclear)
    throw refusal(
      table.header,
      `${quote(unclear.heading)} seems to have a scale that esg does not know. Write it like "quantity (100s)" or "value (000s)", or take it out of the heading.`,
    );
  const counted = columns.find(({ field }) => field === 'quantity');
  if (announcing !== undefined && counted && !isScaled(counted) && !table.fields.has('value'))
    throw refusal(
      announcing,
      `this line states a scale, which may or may not apply to ${quote(counted.heading)}. Put it in that heading, as in "quantity (000s)", or remove this line.`,
    );
  return new Map(
    columns.map((one) => {
      const isMoney = ['value', 'face', 'notional'].includes(one.field ?? '');
      const unit = unitOfHeading(one.heading);
      return [one.column, announced && isMoney && !isScaled(one) ? { ...unit, scale: announced } : unit];
    }),
  );
}

/**
 * Whether a row has more cells than headings. A note that contains the separator does too, but it has no
 * number.
 */
function isOverlong(grid: Grid, row: number, { headings }: Table): boolean {
  const width = grid.width(row);
  if (width <= headings.length) return false;
  const spills = range(1 + headings.findLastIndex(Boolean), width).some(
    (column) => grid.cell(row, column) !== '',
  );
  return spills && range(0, width).some((column) => isNumber(grid.cell(row, column)));
}
