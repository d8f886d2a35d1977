import type { ColumnChunk, SchemaElement } from 'hyparquet';
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import type { Batch } from './batches.js';
import { METADATA_KEY } from './metadata.js';
import { createFooter, type Footer } from './parquet-footer.js';

const MAGIC = new TextEncoder().encode('PAR1');

const typeOf = (column: Int32Array | Float64Array): 'INT32' | 'DOUBLE' =>
  column instanceof Int32Array ? 'INT32' : 'DOUBLE';

/**
 * Writes one row group for each batch, with one plain page for each column. Pages are not compressed, because
 * random doubles do not compress. Such a page has the same bytes as the column's array, so the library
 * encodes only the headers.
 */
export async function* encodeParquet(batches: AsyncIterable<Batch>): AsyncGenerator<Uint8Array> {
  const writer = new ByteWriter();
  let footer: Footer | undefined;
  writer.appendBytes(MAGIC);
  for await (const batch of batches) {
    const start = writer.offset;
    const columns = batch.columns.map((column, i) => writeColumn(writer, batch.names[i], column));
    footer ??= footerOf(batch);
    footer.add({ columns, num_rows: BigInt(batch.rows), total_byte_size: BigInt(writer.offset - start) });
    yield writer.getBytes();
    writer.index = 0;
  }
  if (!footer) return;
  footer.write(writer);
  writer.appendBytes(MAGIC);
  yield writer.getBytes();
}

function footerOf({ names, columns, metadata }: Batch): Footer {
  const fields = names.map(
    (name, i): SchemaElement => ({ name, type: typeOf(columns[i]), repetition_type: 'REQUIRED' }),
  );
  return createFooter({
    version: 1,
    created_by: 'esg',
    schema: [{ name: 'scenarios', num_children: names.length }, ...fields],
    key_value_metadata: [{ key: METADATA_KEY, value: JSON.stringify(metadata) }],
  });
}

function writeColumn(writer: ByteWriter, name: string, column: Int32Array | Float64Array): ColumnChunk {
  const start = BigInt(writer.offset);
  writePageHeader(writer, {
    type: 'DATA_PAGE',
    uncompressed_page_size: column.byteLength,
    compressed_page_size: column.byteLength,
    data_page_header: {
      num_values: column.length,
      encoding: 'PLAIN',
      definition_level_encoding: 'RLE',
      repetition_level_encoding: 'RLE',
    },
  });
  writer.appendBytes(new Uint8Array(column.buffer, column.byteOffset, column.byteLength));
  const size = BigInt(writer.offset) - start;
  return {
    file_offset: start,
    meta_data: {
      type: typeOf(column),
      encodings: ['PLAIN'],
      path_in_schema: [name],
      codec: 'UNCOMPRESSED',
      num_values: BigInt(column.length),
      total_uncompressed_size: size,
      total_compressed_size: size,
      data_page_offset: start,
    },
  };
}
