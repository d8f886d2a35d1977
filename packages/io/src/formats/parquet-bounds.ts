import type { CompressionCodec, FileMetaData } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { readVarInt } from 'hyparquet/src/thrift.js';
import { compressors } from 'hyparquet-compressors';

type PageHeader = ReturnType<typeof parquetHeader>;

/** Writers round the last run of a page up to their block size. */
const MAX_PADDING = 1024;

function requireWithin(count: number | undefined, most: number): void {
  if (count !== undefined && !(count >= 0 && count <= most)) throw new Error('a page is damaged');
}

/**
 * Throws unless the counts in every page of the flat columns are plausible. The decoder trusts them, so one
 * damaged byte could make it exhaust the memory. `requireSize` is called with the decompressed size so far.
 */
export function checkParquetPages(
  buffer: ArrayBuffer,
  { row_groups: groups, schema }: FileMetaData,
  requireSize: (bytes: number) => void,
): void {
  const required = new Set(
    schema.filter((element) => element.repetition_type === 'REQUIRED').map(({ name }) => name),
  );
  let size = 0;
  for (const { columns, num_rows: rows } of groups) {
    for (const { meta_data: chunk } of columns) {
      if (!chunk || rows < 0) throw new Error('a row group is damaged');
      if (chunk.path_in_schema.length > 1) continue;
      const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
      const reader = { view: new DataView(buffer, start, Number(chunk.total_compressed_size)), offset: 0 };
      while (reader.offset < reader.view.byteLength - 1) {
        const page = parquetHeader(reader);
        requireWithin(page.compressed_page_size, buffer.byteLength);
        requireWithin(page.uncompressed_page_size ?? -1, Infinity);
        requireWithin(page.dictionary_page_header?.num_values, page.uncompressed_page_size);
        size += page.uncompressed_page_size;
        requireSize(size);
        const bytes = new Uint8Array(buffer, start + reader.offset, page.compressed_page_size);
        checkDataPage(page, bytes, {
          codec: chunk.codec,
          rows: Number(rows),
          hasNulls: !required.has(chunk.path_in_schema[0]),
        });
        reader.offset += bytes.length;
      }
    }
  }
}

function checkDataPage(
  page: PageHeader,
  bytes: Uint8Array,
  { codec, rows, hasNulls }: { codec: CompressionCodec; rows: number; hasNulls: boolean },
): void {
  const second = page.type === 'DATA_PAGE_V2' ? page.data_page_header_v2 : undefined;
  const header = second ?? page.data_page_header;
  if (!header) return;
  const { num_values: values, encoding } = header;
  requireWithin(values ?? -1, rows);
  requireWithin(second?.num_nulls, values);
  requireWithin(second?.repetition_levels_byte_length, 0);
  // A version 2 page starts with its uncompressed definition levels, which mark nulls. A version 1 page
  // starts with their length.
  let body = bytes.subarray(second?.definition_levels_byte_length ?? 0);
  const size = page.uncompressed_page_size - (bytes.length - body.length);
  if (second?.is_compressed !== false) body = decompressPage(body, size, codec, compressors);
  if (hasNulls && second) checkRuns(bytes, 1, values);
  else if (hasNulls) {
    checkRuns(body.subarray(4), 1, values);
    body = body.subarray(4 + new DataView(body.buffer, body.byteOffset).getUint32(0, true));
  }
  if (encoding?.endsWith('DICTIONARY')) checkRuns(body.subarray(1), body[0], values);
  if (encoding === 'RLE') checkRuns(body.subarray(4), 1, values);
}

/** Walks runs of repeated or bit-packed values of `width` bits. */
function checkRuns(bytes: Uint8Array, width: number, values: number): void {
  const reader = { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset: 0 };
  for (let seen = 0; seen < values && reader.offset < bytes.length; ) {
    const header = readVarInt(reader);
    const [isPacked, count] = [header & 1, header >> 1];
    requireWithin(count, values + MAX_PADDING);
    seen += isPacked ? 8 * count : count;
    reader.offset += isPacked ? count * width : Math.ceil(width / 8);
  }
}
