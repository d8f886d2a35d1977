import { EsgError } from '@esg/core';
import { quote, quoteList } from '@esg/core/authoring';
import { withFindings } from '../findings.js';
import { nameIn } from '../formats/grid.js';
import { openGrid } from '../formats/open.js';
import type { FileOptions, NamedBytes } from '../options.js';
import { range } from './sample.js';

export interface ReadRecordsOptions extends FileOptions {
  /** The header is the first row that contains one of these headings, in upper or lower case. */
  readonly headings: readonly string[];
}

export interface TableRecord {
  /** The place of the record for messages, such as `"limits.csv", line 3`. */
  readonly place: string;
  /** The cells that are not empty, as text, by their headings. A workbook's percent is written like `2%`. */
  readonly cells: ReadonlyMap<string, string>;
}

/**
 * Reads a short list with a row of headings, such as a file of limits, from any format that esg reads.
 * @internal
 */
export function parseRecords(
  { name, bytes }: NamedBytes,
  options: ReadRecordsOptions,
): Promise<TableRecord[]> {
  const file = quote(name);
  const known = options.headings.map((heading) => heading.toLowerCase());
  const isHeading = (cell: string): boolean => known.includes(cell.trim().toLowerCase());
  return withFindings(async (findings) => {
    const grid = await openGrid(bytes, { ...findings, file, options, isHeading });
    const [rows, columns] = [range(0, grid.rows), range(0, grid.columns)];
    const header = rows.find((row) => columns.some((column) => isHeading(nameIn(grid, row, column))));
    if (header === undefined)
      throw new EsgError(
        'INVALID_DATA',
        `${file} has no row of headings. Add a row with headings from this list: ${quoteList(options.headings)}.`,
      );
    return rows.slice(header + 1).flatMap((row) => {
      const place = `${file}, ${grid.place(row)}`;
      const cells = new Map<string, string>();
      for (const column of columns) {
        const [heading, cell] = [nameIn(grid, header, column), grid.cell(row, column)];
        if (cell === '') continue;
        if (heading === '' || cells.has(heading))
          throw new EsgError(
            'INVALID_DATA',
            `${place}: the cell ${quote(cell)} has no heading of its own. If a cell holds the separator, as in 250,000, put it in quotes.`,
          );
        const isPercent = typeof cell === 'number' && grid.showsPercent?.(row, column);
        cells.set(
          heading,
          isPercent ? `${Number((100 * cell).toPrecision(15))}%` : nameIn(grid, row, column),
        );
      }
      return cells.size > 0 ? [{ place, cells }] : [];
    });
  });
}
