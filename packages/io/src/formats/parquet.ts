import { parquetMetadata, parquetRead, parquetSchema } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import type { Reading } from '../findings.js';
import { requireColumns, requireSize } from '../limits.js';
import type { FileOptions } from '../options.js';
import { timeZonesOfSchema } from './arrow.js';
import { type Grid, namedGrid } from './grid.js';
import { periodColumns, periodDates } from './pandas-periods.js';
import { checkParquetPages } from './parquet-bounds.js';
import { inTimeZone } from './time-zone.js';

export async function parquetGrid(bytes: Uint8Array, { file, options }: Reading<FileOptions>): Promise<Grid> {
  const buffer = new Uint8Array(bytes).buffer;
  const metadata = parquetMetadata(buffer);
  const fields = parquetSchema(metadata).children.filter(
    ({ children, element }) => children.length === 0 && element.repetition_type !== 'REPEATED',
  );
  const names = fields.map(({ element }) => element.name);
  const rows = metadata.row_groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
  requireColumns(file, names.length, options);
  requireSize(`${file}, once decompressed,`, 8 * rows * names.length, options);
  checkParquetPages(buffer, metadata, (size) => requireSize(`${file}, once decompressed,`, size, options));

  const columns = new Map(names.map((name) => [name, new Array<unknown>(rows)]));
  const filled = new Map<string, number>();
  await parquetRead({
    file: buffer,
    metadata,
    compressors,
    columns: names,
    onChunk({ columnName, columnData, rowStart }) {
      const column = columns.get(columnName) ?? [];
      for (let i = 0; i < columnData.length; i++) column[rowStart + i] = columnData[i];
      filled.set(columnName, (filled.get(columnName) ?? 0) + columnData.length);
    },
  });
  if (names.some((name) => (filled.get(name) ?? 0) !== rows)) throw new Error('a column is incomplete');

  const notes = new Map(metadata.key_value_metadata?.map(({ key, value }) => [key, value ?? '']));
  // Parquet stores instants in UTC, where midnight in Tokyo is the day before. Arrow's schema keeps the zone.
  const zones = timeZonesOfSchema(notes.get('ARROW:schema'));
  const periods = periodColumns(notes);
  const values = [...columns].map(([name, column]) => {
    const [zone, period] = [zones.get(name), periods.get(name)];
    if (period) return periodDates(column, period);
    return zone ? inTimeZone(column, zone) : column;
  });
  return namedGrid(names, values, notes);
}
