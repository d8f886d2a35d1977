import { EsgError } from '@esg/core';
import { releasable } from './formats/release.js';
import type { FileOptions } from './options.js';

export const DEFAULT_FILE_MB = 500;

/** Refuses content of `bytes` bytes if that is past the limit. `what` is the subject of the message. */
export function requireSize(what: string, bytes: number, { maxFileMb = DEFAULT_FILE_MB }: FileOptions): void {
  if (bytes <= maxFileMb * 1e6) return;
  throw new EsgError(
    'LIMIT_EXCEEDED',
    `${what} is larger than the limit of ${maxFileMb} MB. Use a smaller file, or raise --max-file-mb.`,
  );
}

/** How many times more memory a byte takes in these formats than in CSV, since their parsers make an object of each cell. */
const WEIGHTS = { JSON: 4, 'text in quoted lines': 4, 'an unpacked workbook': 5, 'a binary workbook': 10 };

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
    `${file} is larger than the limit of ${limit} MB for ${format}. Save it as CSV or Parquet, or raise --max-file-mb to ${Math.ceil((bytes * WEIGHTS[format]) / 1e6)}.`,
  );
}

export function requireColumns(file: string, columns: number, { maxColumns = 20_000 }: FileOptions): void {
  if (columns <= maxColumns) return;
  throw new EsgError(
    'LIMIT_EXCEEDED',
    `${file} has more than the limit of ${maxColumns} columns or series. Keep fewer, or raise --max-columns.`,
  );
}

/** Joins a stream's pieces, and stops reading as soon as they pass the size limit. */
export async function collectBytes(
  what: string,
  stream: AsyncIterable<Uint8Array>,
  options: FileOptions,
): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of stream) {
    size += piece.length;
    requireSize(what, size, options);
    pieces.push(piece);
  }
  const bytes = new Uint8Array(size);
  for (const piece of pieces.reverse()) {
    size -= piece.length;
    bytes.set(piece, size);
  }
  return releasable(bytes);
}
