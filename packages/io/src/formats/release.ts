const RELEASABLE = new WeakSet<ArrayBufferLike>();

let drain: InstanceType<typeof MessageChannel>['port1'] | undefined;

/** Buffers below this size are left to the garbage collector. */
const LARGE = 2 ** 14;
/**
 * Once a thread has detached any buffer, V8 checks every access to a typed array, which slows each later fit and
 * forecast. So nothing is freed early until this many bytes have been marked.
 */
export const WORTH_FREEING: number = 2 ** 25;

let markedBytes = 0;

/** Marks bytes that no caller has seen, so that {@link release} may free them. */
export function releasable<Bytes extends ArrayBufferView>(bytes: Bytes): Bytes {
  // Node allocates small buffers from a shared pool, which must not be freed. They fill at most half of it.
  if (bytes.byteLength < LARGE || 2 * bytes.byteLength <= bytes.buffer.byteLength) return bytes;
  if (!RELEASABLE.has(bytes.buffer)) markedBytes += bytes.byteLength;
  RELEASABLE.add(bytes.buffer);
  return bytes;
}

/**
 * Frees marked bytes even if series and closures still refer to them. A caller's own bytes are never freed.
 */
export function release({ buffer }: ArrayBufferView): void {
  if (!RELEASABLE.delete(buffer) || markedBytes < WORTH_FREEING) return;
  // Node drops a message to a closed port at once, where a clone would wait for the garbage collector.
  if (!drain) {
    drain = new MessageChannel().port1;
    drain.close();
  }
  drain.postMessage(null, [buffer as ArrayBuffer]);
  // Chromium ignores such a message.
  if (buffer.byteLength > 0) structuredClone(buffer, { transfer: [buffer as ArrayBuffer] });
}
