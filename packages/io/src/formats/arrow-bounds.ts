/**
 * The lists that a FlatBuffers table can hold, by field number. A list holds tables, or items of the given
 * size in bytes.
 */
interface Shape {
  [field: number]: Shape | [Shape | number];
}

const FIELD: Shape = { 6: [{}] };
FIELD[5] = [FIELD];
const SCHEMA: Shape = { 1: [FIELD], 2: [{}] };
const RECORD_BATCH: Shape = { 1: [16], 2: [16], 4: [8] };
/** The shape of a message's header, by its type code. */
const HEADERS: readonly Shape[] = [{}, SCHEMA, { 1: RECORD_BATCH }, RECORD_BATCH];
const FOOTER: Shape = { 1: SCHEMA, 2: [24], 3: [24], 4: [{}] };

/**
 * Throws unless every list in the metadata of an Arrow file or stream lies within its message. The decoder
 * trusts their lengths, and one damaged byte would have it build billions of entries.
 */
export function checkArrowBounds(bytes: Uint8Array): void {
  const all = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const part = (start: number, length: number): DataView => {
    if (!(start >= 0 && length > 0 && start + length <= bytes.length))
      throw new Error('a message lies outside the file');
    return new DataView(bytes.buffer, bytes.byteOffset + start, length);
  };
  /** Where the next message starts; the file's end after the last. */
  const checkMessage = (at: number): number => {
    const start = at + (all.getInt32(at, true) === -1 ? 8 : 4);
    const length = all.getInt32(start - 4, true);
    if (length === 0) return bytes.length;
    const view = part(start, length);
    const [type, header, body] = [1, 2, 3].map((field) => fieldAt(view, follow(view, 0), field));
    checkTable(view, follow(view, 0), { 2: HEADERS[type && view.getUint8(type)] ?? {}, 4: [{}] });
    if (!header) throw new Error('a message has no header');
    return start + length + (body && Number(view.getBigUint64(body, true)));
  };

  if (bytes[0] === 0xff) {
    for (let at = 0; at < bytes.length; ) at = checkMessage(at);
    return;
  }
  const length = all.getInt32(bytes.length - 10, true);
  const footer = part(bytes.length - 10 - length, length);
  checkTable(footer, follow(footer, 0), FOOTER);
  for (const field of [2, 3].map((number) => fieldAt(footer, follow(footer, 0), number)).filter(Boolean)) {
    const blocks = follow(footer, field);
    for (let i = 0; i < footer.getUint32(blocks, true); i++)
      checkMessage(Number(footer.getBigUint64(blocks + 4 + 24 * i, true)));
  }
}

function follow(view: DataView, at: number): number {
  return at + view.getUint32(at, true);
}

/** Where a table keeps a field; 0 if it does not. */
function fieldAt(view: DataView, table: number, field: number): number {
  const index = table - view.getInt32(table, true);
  const offset = 4 + 2 * field < view.getInt16(index, true) ? view.getInt16(index + 4 + 2 * field, true) : 0;
  if (offset < 0) throw new Error('a field lies outside its message');
  return offset && table + offset;
}

function checkTable(view: DataView, table: number, shape: Shape): void {
  for (const [field, inner] of Object.entries(shape)) {
    const at = fieldAt(view, table, Number(field));
    if (!at) continue;
    const target = follow(view, at);
    if (!Array.isArray(inner)) {
      checkTable(view, target, inner);
      continue;
    }
    const [item, length] = [inner[0], view.getUint32(target, true)];
    if (target + length * (typeof item === 'number' ? item : 4) > view.byteLength)
      throw new Error('a list lies outside its message');
    if (typeof item !== 'number')
      for (let i = 1; i <= length; i++) checkTable(view, follow(view, target + 4 * i), item);
  }
}
