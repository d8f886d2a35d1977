import { EsgError } from '@esg/core';
import { quoteList, warning } from '@esg/core/authoring';
import { isoDate } from '../cells/dates.js';
import { count, type Findings, raise, withFindings } from '../findings.js';
import type { DatedFileOptions, NamedBytes } from '../options.js';
import type { Offer } from '../table/layout.js';
import { range, rowRange } from '../table/sample.js';
import type { Table } from '../table/table.js';
import { catalogOf, findEntry } from './catalog.js';
import { loadSeries } from './load-series.js';
import { dayRange, describeDay, gapsByRow, keepRows, outerJoin, requireReadable } from './panel.js';

export interface ReadColumnsOptions extends DatedFileOptions {
  readonly columns: readonly string[];
  /** Keeps the rows in which only some of the columns have a value, with NaN for the others. */
  readonly keepGaps?: boolean;
}

export interface Columns {
  /** Ascending; null for a file without dates, which is read in row order. */
  readonly dates: readonly string[] | null;
  /** The columns in the requested order. A cell of 1.5% is read as 0.015. */
  readonly columns: readonly Float64Array[];
}

/**
 * Reads the named columns without converting them to returns. Rows with a gap are left out, with a warning,
 * unless `keepGaps` is set.
 */
export async function parseColumns(file: NamedBytes, options: ReadColumnsOptions): Promise<Columns> {
  if (!options.columns?.length) throw new EsgError('INVALID_OPTION', 'Name at least one column to read.');
  return withFindings((findings) => columnsOf(file, options, findings));
}

async function columnsOf(
  file: NamedBytes,
  options: ReadColumnsOptions,
  findings: Findings,
): Promise<Columns> {
  const entries = await catalogOf([file], options, findings, plainColumns);
  const series = loadSeries(options.columns.map((name) => findEntry(entries, name, findings)));
  const { first, last } = dayRange(options);
  requireReadable(series, first, last);
  const joined = outerJoin(series, options);
  const gaps = gapsByRow(joined.columns, joined.days.length);
  const inRange = range(0, joined.days.length).filter(
    (row) => joined.days[row] >= first && joined.days[row] <= last,
  );
  const mostGaps = options.keepGaps ? series.length - 1 : 0;
  const lost = inRange.filter((row) => gaps[row] > mostGaps);
  if (inRange.every((row) => gaps[row] > 0)) {
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `No row of ${entries[0].reading.file} has a value in all of ${quoteList(options.columns)}. Check the columns, \`from\` and \`to\`.`,
    );
  }
  if (lost.length > 0) {
    findings.warnings.push(
      warning(
        'ROWS_DROPPED',
        `${count(lost.length, 'row')} with a missing value in ${quoteList(options.columns)} ${lost.length > 1 ? 'are' : 'is'} left out, the first ${describeDay(joined, joined.days[lost[0]])}.`,
      ),
    );
  }
  const panel = keepRows(
    joined,
    inRange.filter((row) => gaps[row] <= mostGaps),
  );
  raise(findings, options);
  return {
    dates: panel.isDated ? Array.from(panel.days, isoDate) : null,
    columns: panel.columns.map((column, i) =>
      series[i].isPercent ? column.map((value) => value / 100) : column,
    ),
  };
}

function plainColumns({ rows, columns }: Table): Offer[] {
  const indices = rowRange(0, rows.length);
  return columns
    .filter(({ holds }) => holds !== 'text')
    .map((column) => ({ name: column.heading, column, indices, isDefault: false }));
}
