import type { FileMetaData, RowGroup } from 'hyparquet';
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writeMetadata } from 'hyparquet-writer/src/metadata.js';

type Description = Omit<FileMetaData, 'num_rows' | 'row_groups' | 'metadata_length'>;

export interface Footer {
  add(group: RowGroup): void;
  write(writer: ByteWriter): void;
}

/** Thrift's compact protocol: a list's first byte holds its length, up to 14, and the type of its elements. */
const STRUCT = 12;
const LONG_LIST = 15;
const LENGTH_BYTES = 4;

/**
 * Creates a footer that encodes each row group at once, because keeping them as objects would make memory
 * grow with the number of paths. The library encodes only whole footers, so the bytes of a group are found by
 * comparing a footer that has it with an empty footer.
 */
export function createFooter(description: Description): Footer {
  const groups: Uint8Array[] = [];
  let rows = 0n;
  return {
    add(group) {
      groups.push(cut(description, 0n, group).group);
      rows += group.num_rows;
    },
    write(writer) {
      const { before, after } = cut(description, rows, { columns: [], num_rows: 0n, total_byte_size: 0n });
      const start = writer.offset;
      writer.appendBytes(before);
      writer.appendUint8((Math.min(groups.length, LONG_LIST) << 4) | STRUCT);
      if (groups.length >= LONG_LIST) writer.appendVarInt(groups.length);
      for (const bytes of [...groups, after]) writer.appendBytes(bytes);
      writer.appendUint32(writer.offset - start);
    },
  };
}

/**
 * Splits an encoded footer with one row group into the bytes before the list of groups, the group, and the
 * bytes after it.
 */
function cut(
  description: Description,
  num_rows: bigint,
  group: RowGroup,
): Record<'before' | 'group' | 'after', Uint8Array> {
  const [without, full] = [[], [group]].map((row_groups) => {
    const writer = new ByteWriter();
    writeMetadata(writer, { ...description, num_rows, row_groups, metadata_length: 0 });
    return writer.getBytes().subarray(0, -LENGTH_BYTES);
  });
  const list = without.findIndex((byte, at) => byte !== full[at]);
  const after = without.subarray(list + 1);
  return { before: full.subarray(0, list), group: full.slice(list + 1, full.length - after.length), after };
}
