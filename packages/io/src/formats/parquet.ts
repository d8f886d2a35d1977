import { parquetMetadata, parquetRead, parquetSchema } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import type { Reading } from '../findings.js';
import { requireColumns, requireSize } from '../limits.js';
import type { FileOptions } from '../options.js';
import { timeZonesOfSchema } from './arrow.js';
import { type Grid, namedGrid } from './grid.js';
import { periodColumns, periodDates } from './pandas-periods.js';
import { checkParquetPages } from './parquet-bounds.js';
import { releasable, release } from './release.js';
import { inTimeZone } from './time-zone.js';

const VALUES_AT_ONCE = 2 ** 19;

/** A column as doubles for as long as it holds only numbers. Other values that repeat share one object. */
class CompactColumn {
  values: Float64Array | unknown[];
  private readonly seen = new Map<unknown, unknown>();

  constructor(rows: number) {
    this.values = releasable(new Float64Array(rows));
  }

  fill(chunk: ArrayLike<unknown>, start: number): void {
    for (let i = 0; i < chunk.length; i++) {
      const value = chunk[i] ?? Number.NaN;
      if (typeof value === 'number' || typeof value === 'bigint') {
        this.values[start + i] = Number(value);
        continue;
      }
      if (this.values instanceof Float64Array) this.values = Array.from(this.values);
      const key = value instanceof Date ? value.getTime() : value;
      if (!this.seen.has(key) && this.seen.size < VALUES_AT_ONCE) this.seen.set(key, value);
      this.values[start + i] = this.seen.get(key) ?? value;
    }
  }
}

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

  const columns = new Map(names.map((name) => [name, new CompactColumn(rows)]));
  const filled = new Map<string, number>();
  // A row group and a few columns at a time, since the library holds whatever it is asked for as objects.
  let groupStart = 0;
  for (const group of metadata.row_groups) {
    const size = Number(group.num_rows);
    const width = Math.ceil(VALUES_AT_ONCE / size);
    for (let first = 0; first < names.length; first += width)
      await parquetRead({
        file: buffer,
        metadata,
        compressors,
        columns: names.slice(first, first + width),
        rowStart: groupStart,
        rowEnd: groupStart + size,
        onChunk({ columnName, columnData, rowStart }) {
          columns.get(columnName)?.fill(columnData, rowStart);
          filled.set(columnName, (filled.get(columnName) ?? 0) + columnData.length);
        },
      });
    groupStart += size;
  }
  release(bytes);
  if (names.some((name) => (filled.get(name) ?? 0) !== rows)) throw new Error('a column is incomplete');

  const notes = new Map(metadata.key_value_metadata?.map(({ key, value }) => [key, value ?? '']));
  // Parquet stores instants in UTC, where midnight in Tokyo is the day before. Arrow's schema keeps the zone.
  const zones = timeZonesOfSchema(notes.get('ARROW:schema'));
  const periods = periodColumns(notes);
  const values = [...columns].map(([name, { values: column }]) => {
    const [zone, period] = [zones.get(name), periods.get(name)];
    if (period) return periodDates(column, period);
    return zone ? inTimeZone(column, zone) : column;
  });
  const releaseAll = (): void => {
    for (const column of values) if (column instanceof Float64Array) release(column);
  };
  return { ...namedGrid(names, values, notes), release: releaseAll };
}
