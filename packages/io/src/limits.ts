import { EsgError } from '@esg/core';
import { releasable } from './formats/release.js';
import type { FileOptions } from './options.js';

const DEFAULT_FILE_MB = 500;

/** Refuses content that is larger than the size limit. `what` is the subject of the message. */
export function requireSize(what: string, bytes: number, { maxFileMb = DEFAULT_FILE_MB }: FileOptions): void {
  if (bytes <= maxFileMb * 1e6) return;
  throw new EsgError(
    'LIMIT_EXCEEDED',
    `${what} is larger than the limit of ${maxFileMb} MB. Use a smaller file, or raise \`maxFileMb\`.`,
  );
}

/**
 * The memory that a byte of each format needs, relative to CSV. Their parsers create an object for each cell.
 */
const WEIGHTS = { 'text in quoted lines': 4, 'an unpacked workbook': 4, 'a binary workbook': 20 };

/** Refuses a file of a format that is costly to parse, if it would take more memory than a CSV at the limit. */
export function requireRoom(
  file: string,
  format: keyof typeof WEIGHTS,
  bytes: number,
  { maxFileMb = DEFAULT_FILE_MB }: FileOptions,
): void {
  const limit = maxFileMb / WEIGHTS[format];
  if (bytes <= limit * 1e6) return;
  throw new EsgError(
    'LIMIT_EXCEEDED',
    `${file} is larger than the limit of ${limit} MB for ${format}${format.endsWith('workbook') ? ' of this kind' : ''}. Save it as CSV or Parquet, or raise \`maxFileMb\` to ${Math.ceil((bytes * WEIGHTS[format]) / 1e6)}.`,
  );
}

/**
 * The bytes of the size limit that one value counts for. A value is held up to four times, as a double: as it
 * was read, in the rows that are kept, as a price and as a return.
 */
const BYTES_PER_VALUE = 10;

/** Refuses a table with more values than the size limit allows for. */
export function requireValueCount(values: number, { maxFileMb = DEFAULT_FILE_MB }: FileOptions): void {
  if (values * BYTES_PER_VALUE <= maxFileMb * 1e6) return;
  throw new EsgError(
    'LIMIT_EXCEEDED',
    `The table of all dates and series has more than the limit of ${maxFileMb / BYTES_PER_VALUE} million values. ` +
      `Choose fewer series with \`assets\`, or raise \`maxFileMb\` to ${Math.ceil((values * BYTES_PER_VALUE) / 1e6)}.`,
  );
}

/**
 * Refuses more typed cells than fit in twice the size limit, at nine bytes each. That leaves memory for the
 * file and for the series that are read.
 */
export function requireCellRoom(cells: number, { maxFileMb = DEFAULT_FILE_MB }: FileOptions): void {
  const most = Math.floor((2 * maxFileMb * 1e6) / 9);
  if (cells <= most) return;
  throw new EsgError(
    'LIMIT_EXCEEDED',
    `The table needs room for more than the limit of ${most.toLocaleString('en-US')} cells. Keep fewer columns, or raise \`maxFileMb\`.`,
  );
}

export function requireColumns(file: string, columns: number, { maxColumns = 20_000 }: FileOptions): void {
  if (columns <= maxColumns) return;
  throw new EsgError(
    'LIMIT_EXCEEDED',
    `${file} has more than the limit of ${maxColumns} columns or series. Keep fewer, or raise \`maxColumns\`.`,
  );
}

/**
 * Joins the chunks of a stream, and stops reading as soon as they exceed the size limit. If the `expected`
 * size is correct, no second copy is needed.
 */
export async function collectBytes(
  what: string,
  stream: AsyncIterable<Uint8Array>,
  options: FileOptions,
  expected = 0,
): Promise<Uint8Array> {
  const room = new Uint8Array(Math.min(expected, (options.maxFileMb ?? DEFAULT_FILE_MB) * 1e6));
  const rest: Uint8Array[] = [];
  let [size, filled] = [0, 0];
  for await (const piece of stream) {
    size += piece.length;
    requireSize(what, size, options);
    if (size > room.length) rest.push(piece);
    else {
      room.set(piece, filled);
      filled = size;
    }
  }
  if (rest.length === 0) return releasable(room.subarray(0, size));
  if (rest[0].length === size) return rest[0];
  const bytes = new Uint8Array(size);
  bytes.set(room.subarray(0, filled));
  for (const piece of rest) {
    bytes.set(piece, filled);
    filled += piece.length;
  }
  return releasable(bytes);
}
