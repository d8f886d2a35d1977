import {
  CompressionType,
  type Field,
  getCompressionCodec,
  setCompressionCodec,
  type Table,
  tableFromIPC,
} from '@uwdata/flechette';
import { decompressZstd } from 'hyparquet-compressors';
import type { Reading } from '../findings.js';
import { requireColumns, requireSize } from '../limits.js';
import type { FileOptions } from '../options.js';
import { checkArrowBounds } from './arrow-bounds.js';
import { type Grid, namedGrid } from './grid.js';
import { decodeLz4Frame } from './lz4.js';
import { periodColumns, periodDates } from './pandas-periods.js';
import { release } from './release.js';
import { inTimeZone } from './time-zone.js';

const zoneOf = ({ type }: Field): string | null => ('timezone' in type ? type.timezone : null);

const DECODERS = [
  [CompressionType.LZ4_FRAME, decodeLz4Frame],
  [CompressionType.ZSTD, (bytes: Uint8Array, size: number) => decompressZstd(bytes, new Uint8Array(size))],
] as const;

/** Decodes an Arrow table. `reserve` is called with the size of each buffer before it is decompressed. */
function decode(bytes: Uint8Array, reserve: (size: number) => void = () => {}): Table {
  checkArrowBounds(bytes);
  // The library's codecs are global, so those of the host program are restored afterwards.
  const before = DECODERS.map(([type]) => getCompressionCodec(type));
  for (const [type, decoder] of DECODERS)
    setCompressionCodec(type, {
      encode: (plain) => plain,
      decode(packed, size = 0) {
        reserve(size);
        return decoder(packed, size);
      },
    });
  try {
    // Views of doubles must start on a word boundary, as a copy does.
    const aligned = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
    return tableFromIPC(aligned, { useDate: true, useBigInt: true });
  } finally {
    for (const [i, [type]] of DECODERS.entries()) setCompressionCodec(type, before[i] as Codec);
  }
}

type Codec = Parameters<typeof setCompressionCodec>[1];

export function arrowGrid(bytes: Uint8Array, { file, options }: Reading<FileOptions>): Grid {
  let unpacked = 0;
  const table = decode(bytes, (size) => {
    unpacked += size;
    requireSize(`${file}, once decompressed,`, unpacked, options);
  });
  const { fields, metadata } = table.schema;
  requireColumns(file, fields.length, options);
  requireSize(`${file}, once decompressed,`, 8 * table.numRows * fields.length, options);
  if (table.children.some(({ length }) => length !== table.numRows))
    throw new Error('a column is incomplete');
  const periods = periodColumns(metadata);
  const columns = fields.map((field, i) => {
    const [values, zone] = [table.getChildAt(i).toArray(), zoneOf(field)];
    const period = periods.get(field.name);
    if (period) return periodDates(values, period);
    return zone ? inTimeZone(values, zone) : values;
  });
  const names = fields.map(({ name }) => name);
  return { ...namedGrid(names, columns, metadata ?? undefined), release: () => release(bytes) };
}

/** The time zone of each column that has one, from the Base64 of an Arrow schema. */
export function timeZonesOfSchema(base64: string | undefined): Map<string, string | null> {
  if (!base64) return new Map();
  const { schema } = decode(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
  return new Map(schema.fields.map((field) => [field.name, zoneOf(field)]));
}
