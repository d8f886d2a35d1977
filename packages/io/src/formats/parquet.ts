import { type ColumnData, parquetMetadata, parquetRead, parquetSchema } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import type { Reading } from '../findings.js';
import { requireColumns, requireSize } from '../limits.js';
import type { FileOptions } from '../options.js';
import { timeZonesOfSchema } from './arrow.js';
import { CellStore } from './cell-store.js';
import type { Grid } from './grid.js';
import { periodColumns, periodDates } from './pandas-periods.js';
import { checkParquetPages } from './parquet-bounds.js';
import { release } from './release.js';
import { inTimeZone } from './time-zone.js';

const VALUES_AT_ONCE = 2 ** 16;

export async function parquetGrid(bytes: Uint8Array, { file, options }: Reading<FileOptions>): Promise<Grid> {
  const isWhole = bytes.buffer instanceof ArrayBuffer && bytes.length === bytes.buffer.byteLength;
  const buffer = (isWhole ? bytes : new Uint8Array(bytes)).buffer as ArrayBuffer;
  const metadata = parquetMetadata(buffer);
  const fields = parquetSchema(metadata).children.filter(
    ({ children, element }) => children.length === 0 && element.repetition_type !== 'REPEATED',
  );
  const names = fields.map(({ element }) => element.name);
  const rows = metadata.row_groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
  requireColumns(file, names.length, options);
  requireSize(`${file}, once decompressed,`, 8 * rows * names.length, options);
  checkParquetPages(buffer, metadata, (size) => requireSize(`${file}, once decompressed,`, size, options));

  const notes = new Map(metadata.key_value_metadata?.map(({ key, value }) => [key, value ?? '']));
  // Parquet stores instants in UTC, where midnight in Tokyo is the day before. Arrow's schema keeps the zone.
  const zones = timeZonesOfSchema(notes.get('ARROW:schema'));
  const periods = periodColumns(notes);
  const cells = new CellStore(options);
  const columns = new Map(names.map((name, column) => [name, column]));
  const filled = new Map<string, number>();
  // The file is read one row group and a few columns at a time, because the library holds all requested
  // values as objects.
  let groupStart = 0;
  for (const group of metadata.row_groups) {
    const size = Number(group.num_rows);
    const width = Math.ceil(VALUES_AT_ONCE / size);
    for (let first = 0; first < names.length; first += width) {
      // The library does not await this callback, so whatever it threw would end the whole program.
      const chunks: ColumnData[] = [];
      await parquetRead({
        file: buffer,
        metadata,
        compressors,
        columns: names.slice(first, first + width),
        rowStart: groupStart,
        rowEnd: groupStart + size,
        onChunk: (chunk) => chunks.push(chunk),
      });
      for (const { columnName, columnData, rowStart } of chunks) {
        const [zone, period] = [zones.get(columnName), periods.get(columnName)];
        const values = period
          ? periodDates(columnData, period)
          : zone
            ? inTimeZone(columnData, zone)
            : columnData;
        const column = columns.get(columnName) ?? 0;
        for (let i = 0; i < values.length; i++) cells.set(rowStart + i, column, values[i] ?? undefined);
        filled.set(columnName, (filled.get(columnName) ?? 0) + columnData.length);
      }
    }
    groupStart += size;
  }
  release(bytes);
  if (names.some((name) => (filled.get(name) ?? 0) !== rows)) throw new Error('a column is incomplete');
  return cells.named(names, notes);
}
