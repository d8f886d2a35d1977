import { Column, columnFromArray, field, Table, tableToIPC } from '@uwdata/flechette';
import type { Batch } from './batches.js';
import { METADATA_KEY } from './metadata.js';

const MAGIC_LENGTH = 8;
const END_MARK_LENGTH = 8;

/**
 * Writes the Arrow IPC file format (Feather 2), one record batch at a time. The library encodes only whole
 * tables, so each batch is encoded as a table and its bytes are extracted. The footer depends only on the
 * sizes of the batches. It is extracted from a table of all batches, which needs no memory because they share
 * their arrays.
 */
export async function* encodeArrow(batches: AsyncIterable<Batch>): AsyncGenerator<Uint8Array> {
  const seen: Batch[] = [];
  let written = 0;
  for await (const batch of batches) {
    const pieces = encode([batch], 'stream');
    const schemaLength = lengthOf(encode([batch], 'stream', 0)) - END_MARK_LENGTH;
    const length = lengthOf(pieces) - END_MARK_LENGTH;
    const own =
      seen.length === 0
        ? cut(encode([batch], 'file'), 0, MAGIC_LENGTH + length)
        : cut(pieces, schemaLength, length);
    seen.push(batch);
    written += lengthOf(own);
    yield* own;
  }
  yield* cut(encode(seen, 'file'), written, Infinity);
}

/** The bytes of a table of the first `count` batches. The column data are views, not copies. */
function encode(batches: readonly Batch[], format: 'stream' | 'file', count = batches.length): Uint8Array[] {
  const [{ names, metadata, columns: first }] = batches;
  const types = first.map((column) => columnFromArray(column).type);
  const columns = types.map(
    (type, i) =>
      new Column(
        batches.slice(0, count).flatMap((batch) => columnFromArray(batch.columns[i]).data),
        type,
      ),
  );
  const schema = {
    fields: names.map((name, i) => field(name, types[i], false)),
    metadata: new Map([[METADATA_KEY, JSON.stringify(metadata)]]),
  };
  const pieces: Uint8Array[] = [];
  const sink = {
    write: (bytes: Uint8Array): void => void pieces.push(bytes),
    pad: (length: number): void => void pieces.push(new Uint8Array(length)),
    finish: (): null => null,
  };
  tableToIPC(new Table(schema, columns), { format, sink });
  return pieces;
}

function lengthOf(pieces: readonly Uint8Array[]): number {
  return pieces.reduce((sum, piece) => sum + piece.length, 0);
}

function cut(pieces: readonly Uint8Array[], start: number, end: number): Uint8Array[] {
  let offset = 0;
  return pieces.flatMap((piece) => {
    const part = piece.subarray(Math.max(0, start - offset), Math.max(0, end - offset));
    offset += piece.length;
    return part.length > 0 ? [part] : [];
  });
}
