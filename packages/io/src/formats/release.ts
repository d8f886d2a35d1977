const OURS = new WeakSet<ArrayBufferLike>();

/** Smaller buffers are not worth the trouble. */
const LARGE = 2 ** 14;

/** Marks bytes that no caller has seen, so that {@link release} may free them. */
export function releasable<Bytes extends ArrayBufferView>(bytes: Bytes): Bytes {
  // Node carves a buffer of under half its pool from that pool, which others share.
  if (bytes.byteLength >= LARGE && 2 * bytes.byteLength > bytes.buffer.byteLength) OURS.add(bytes.buffer);
  return bytes;
}

/** Frees marked bytes, though series and closures still refer to them. A caller's own bytes are left alone. */
export function release({ buffer }: ArrayBufferView): void {
  if (OURS.delete(buffer)) structuredClone(buffer, { transfer: [buffer as ArrayBuffer] });
}
