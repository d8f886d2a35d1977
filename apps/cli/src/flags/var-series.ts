import { stat } from 'node:fs/promises';
import { warning } from '@esg/core/authoring';
import { type Columns, type ReadColumnsOptions, readColumns } from '@esg/io';

/**
 * The P&L, which is the first column, and its forecasts, with NaN on the days that the reader leaves out.
 * Those days are often the worst ones, so the backtest must know of them.
 */
export async function readWithGaps(file: string, options: ReadColumnsOptions): Promise<Columns> {
  if (file === '-' || !(await stat(file).catch(() => null))?.isFile()) return readOnce(file, options);
  const complete = await readColumns(file, options);
  const alone = (column: number): Promise<Columns> =>
    readColumns(file, { ...options, columns: [options.columns[column]], onWarningDetail: undefined });
  const pnl = await alone(0);
  if (complete.dates && pnl.dates) {
    const dates = [...new Set([...pnl.dates, ...((await alone(1)).dates ?? [])])].sort();
    const spread = (source: Columns, column: number): Float64Array => {
      const byDate = new Map(source.dates?.map((date, row) => [date, source.columns[column][row]]));
      return Float64Array.from(dates, (date) => byDate.get(date) ?? Number.NaN);
    };
    return { dates, columns: complete.columns.map((_, i) => spread(i === 0 ? pnl : complete, i)) };
  }
  // Without dates, the complete rows are found again by their P&L, in order.
  let next = 0;
  const rows = Array.from(pnl.columns[0], (value) => (value === complete.columns[0][next] ? next++ : -1));
  const columns = complete.columns.map((values, i) =>
    i === 0 ? pnl.columns[0] : Float64Array.from(rows, (row) => values[row] ?? Number.NaN),
  );
  return { dates: null, columns };
}

/** A pipe cannot be read again, so its gaps are known only from the reader's warning. */
function readOnce(file: string, options: ReadColumnsOptions): Promise<Columns> {
  return readColumns(file, {
    ...options,
    onWarningDetail(raised) {
      options.onWarningDetail?.(raised);
      if (raised.code !== 'ROWS_DROPPED') return;
      const message =
        'The verdict and the traffic light ignore the days left out of piped input, which may be the worst. Give a file, and they are counted.';
      options.onWarningDetail?.(warning('GAPS_NOT_COUNTED', message, 'severe'));
    },
  });
}
