const FRAME = 0x184d2204;
const SHORTEST_MATCH = 4;

/**
 * An LZ4 frame of `size` bytes. Arrow's blocks may refer back into earlier ones, which the block decoder of our
 * Parquet library cannot follow.
 */
export function decodeLz4Frame(frame: Uint8Array, size: number): Uint8Array {
  const view = new DataView(frame.buffer, frame.byteOffset, frame.length);
  if (view.getUint32(0, true) !== FRAME) throw new Error('a buffer is not an LZ4 frame');
  const flags = frame[4];
  const [hasChecksums, hasSize, hasDictionary] = [flags & 0x10, flags & 8, flags & 1];
  const output = new Uint8Array(size);
  let at = 7 + (hasSize ? 8 : 0) + (hasDictionary ? 4 : 0);
  let written = 0;
  for (let header = view.getUint32(at, true); header !== 0; header = view.getUint32(at, true)) {
    const block = frame.subarray(at + 4, at + 4 + (header & 0x7fffffff));
    const isStored = header >>> 31 === 1;
    if (isStored) output.set(block, written);
    written = isStored ? written + block.length : decodeBlock(block, output, written);
    at += 4 + block.length + (hasChecksums ? 4 : 0);
  }
  if (written !== size) throw new Error('an LZ4 frame is incomplete');
  return output;
}

/**
 * Decodes a block, in which literal bytes alternate with copies of earlier output. Returns the new end of the
 * output.
 */
function decodeBlock(block: Uint8Array, output: Uint8Array, start: number): number {
  let [at, written] = [0, start];
  const extended = (nibble: number): number => {
    let length = nibble;
    for (let hasMore = nibble === 15; hasMore; hasMore = block[at++] === 255) length += block[at];
    return length;
  };
  while (at < block.length) {
    const token = block[at++];
    const literals = extended(token >> 4);
    if (!(at + literals <= block.length)) throw new Error('an LZ4 block is incomplete');
    for (let i = 0; i < literals; i++) output[written++] = block[at++];
    if (at === block.length) break;
    const distance = block[at++] + 256 * block[at++];
    const end = written + extended(token & 15) + SHORTEST_MATCH;
    if (!(distance > 0 && distance <= written && end <= output.length))
      throw new Error('an LZ4 block points outside its buffer');
    for (; written < end; written++) output[written] = output[written - distance];
  }
  return written;
}
