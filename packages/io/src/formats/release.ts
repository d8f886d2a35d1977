const OURS = new WeakSet<ArrayBufferLike>();

/** Smaller buffers are not worth the trouble, and Node carves them from a pool that others share. */
const LARGE = 2 ** 14;

/** Marks bytes that no caller has seen, so that {@link release} may free them. */
export function releasable<Bytes extends ArrayBufferView>(bytes: Bytes): Bytes {
  if (bytes.byteLength >= LARGE) OURS.add(bytes.buffer);
  return bytes;
}

/** Frees marked bytes, though series and closures still refer to them. A caller's own bytes are left alone. */
export function release({ buffer }: ArrayBufferView): void {
  if (OURS.delete(buffer)) structuredClone(buffer, { transfer: [buffer as ArrayBuffer] });
}
