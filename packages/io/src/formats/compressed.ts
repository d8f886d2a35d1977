import { EsgError } from '@esg/core';
import type { Reading } from '../findings.js';
import { collectBytes, requireSize } from '../limits.js';
import type { FileOptions, NamedBytes } from '../options.js';

/** Decompresses gzip of one member or several, checking checksums, and gives up as soon as the size limit is passed. */
export function gunzip(bytes: Uint8Array, reading: Reading<FileOptions>): Promise<Uint8Array> {
  return collectBytes(`${reading.file}, once decompressed,`, members(bytes, reading), reading.options);
}

/** The signature of a gzip member may occur by chance inside another, but hardly more often than this. */
const FALSE_STARTS = 8;

/**
 * Decompresses each member in turn, because the decompressor of browsers and Node 24 accepts only one. A
 * member ends at the first later signature at which its checksum is valid.
 */
async function* members(bytes: Uint8Array, reading: Reading<FileOptions>): AsyncGenerator<Uint8Array> {
  for (let [start, end, failures] = [0, 1, 0]; end <= bytes.length; end++) {
    const isStart =
      bytes[end] === 0x1f && bytes[end + 1] === 0x8b && bytes[end + 2] === 8 && bytes[end + 3] < 32;
    if (!isStart && end < bytes.length) continue;
    try {
      yield await inflatePadded(bytes.subarray(start, end), reading);
      [start, failures] = [end, 0];
    } catch (error) {
      if (error instanceof EsgError || end === bytes.length || ++failures > FALSE_STARTS) throw error;
    }
  }
}

/**
 * Tapes and some servers pad a member with zeros, which newer decompressors refuse. Its last field is its size, whose
 * own high bytes may be zero, so each end within that field is tried.
 */
async function inflatePadded(member: Uint8Array, reading: Reading<FileOptions>): Promise<Uint8Array> {
  const filled = member.findLastIndex((byte) => byte !== 0) + 1;
  const ends = [0, 1, 2, 3].map((zeros) => filled + zeros).filter((end) => end < member.length);
  try {
    return await inflate([member], reading);
  } catch (error) {
    for (const end of error instanceof EsgError ? [] : ends) {
      const content = await inflate([member.subarray(0, end)], reading).catch(() => null);
      if (content) return content;
    }
    throw error;
  }
}

/**
 * The input is passed in chunks of this size, because a decompressor may inflate a whole chunk before it can
 * be stopped.
 */
const PIECE_BYTES = 2 ** 16;

/** A blob's stream would copy the bytes and detach its buffers, which slows every typed array (see release.ts). */
function streamOf(parts: readonly Uint8Array[]): ReadableStream<BufferSource> {
  return new ReadableStream({
    start(controller) {
      for (const part of parts) {
        for (let at = 0; at < part.length; at += PIECE_BYTES)
          controller.enqueue(part.subarray(at, at + PIECE_BYTES) as BufferSource);
      }
      controller.close();
    },
  });
}

function inflate(parts: Uint8Array[], { file, options }: Reading<FileOptions>): Promise<Uint8Array> {
  const reader = streamOf(parts).pipeThrough(new DecompressionStream('gzip')).getReader();
  async function* pieces(): AsyncGenerator<Uint8Array> {
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
    } finally {
      await reader.cancel().catch(() => {});
    }
  }
  // The last four bytes of a member give its size. Deflate cannot expand data by more than 1,032 times.
  const stated = parts[parts.length - 1].subarray(-4).reduceRight((sum, byte) => 256 * sum + byte, 0);
  const most = 1032 * parts.reduce((sum, { length }) => sum + length, 0);
  return collectBytes(`${file}, once decompressed,`, pieces(), options, stated <= most ? stated : 0);
}

const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);
const DEFLATE = 8;
const [DIRECTORY_END, DIRECTORY_ENTRY] = [0x06054b50, 0x02014b50];

/**
 * The files of a zip archive. Each is inflated as a gzip member, because that verifies its checksum and can
 * stop at the size limit; the zip libraries for browsers do neither.
 */
export async function unzip(bytes: Uint8Array, reading: Reading<FileOptions>): Promise<NamedBytes[]> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [u16, u32] = [(at: number) => view.getUint16(at, true), (at: number) => view.getUint32(at, true)];
  let end = bytes.length - 22;
  while (end >= 0 && u32(end) !== DIRECTORY_END) end--;
  if (end < 0) throw new Error('its end is missing');
  // In Zip64, a field of all ones means that a longer field is stored elsewhere.
  const isLong = (value: number): boolean => value === 0xffffffff;
  let at = isLong(u32(end + 16)) ? u32(u32(end - 12) + 48) : u32(end + 16);
  const files: NamedBytes[] = [];
  for (let total = 0; u32(at) === DIRECTORY_ENTRY; at += 46 + u16(at + 28) + u16(at + 30) + u16(at + 32)) {
    if (u16(at + 8) & 1) throw new Error('it is protected by a password');
    let extra = at + 46 + u16(at + 28);
    const name = new TextDecoder().decode(bytes.subarray(at + 46, extra));
    const fields = [u32(at + 24), u32(at + 20), u32(at + 42)];
    while (fields.some(isLong) && u16(extra) !== 1) extra += 4 + u16(extra + 2);
    const [size, packedSize, header] = fields.map((value, i) =>
      isLong(value) ? u32(extra + 4 + 8 * fields.slice(0, i).filter(isLong).length) : value,
    );
    total += Math.max(size, packedSize);
    requireSize(`${reading.file}, once decompressed,`, total, reading.options);
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    const packed = bytes.subarray(start, start + packedSize);
    const trailer = new Uint8Array(Uint32Array.of(u32(at + 16), size).buffer);
    const isStored = u16(at + 10) === 0;
    if (!isStored && u16(at + 10) !== DEFLATE) throw new Error('its method of compression is not supported');
    files.push({ name, bytes: isStored ? packed : await inflate([GZIP_HEADER, packed, trailer], reading) });
  }
  return files;
}
