import { EsgError } from '@esg/core';
import { warning } from '@esg/core/authoring';
import type { Reading } from '../findings.js';
import { detectCodePage, WESTERN } from './code-page.js';
import { releasable, release } from './release.js';

/** Bytes 0x80 to 0x9f. Some Node releases decode Windows-1252 as Latin-1, which leaves these as controls. */
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

const SAMPLE_BYTES = 8192;
const PIECE_BYTES = 2 ** 16;

/**
 * Converts text to UTF-8 without a byte-order mark. The result is bytes, because a string can take twice the
 * memory.
 */
export function toUtf8(
  bytes: Uint8Array,
  { file, warnings }: Reading<unknown>,
): { utf8: Uint8Array; encoding: string } {
  const wide = utf16Order(bytes);
  const narrow = wide ? transcode(bytes, wide) : bytes;
  if (narrow.includes(0))
    throw new EsgError(
      'INVALID_DATA',
      `${file} is not text, nor another format that esg reads. Save it as CSV, xlsx, Parquet or JSON.`,
    );
  if (wide) return { utf8: withoutMarks(narrow), encoding: 'UTF-16' };
  const utf8 = withoutMarks(bytes);
  const sample = foreignCells(bytes);
  if (utf8.length < bytes.length || isUtf8(sample)) return { utf8, encoding: 'UTF-8' };
  const { page, isSure } = detectCodePage(sample);
  // Western words have occasional accents. Three non-ASCII characters in a row indicate another alphabet.
  const isPlain = page === WESTERN && !/[^\p{ASCII}\s]{3}/u.test(new TextDecoder(page.label).decode(sample));
  // Some decoders lack the rarer Korean syllables, and leave control characters in their place.
  const isLossy =
    page !== WESTERN && /[\u0080-\u009f\ufffd]/.test(new TextDecoder(page.label).decode(sample));
  if (isLossy)
    warnings.push(
      warning(
        'ENCODING_GUESSED',
        `${file} is read as ${page.name}, and some of its letters cannot be decoded, so names are garbled. Save it as UTF-8.`,
      ),
    );
  else if (!isSure && !isPlain)
    warnings.push(
      warning(
        'ENCODING_GUESSED',
        `${file} does not state its text encoding, and is read as ${page.name}. If names look garbled, save it as UTF-8.`,
      ),
    );
  return { utf8: transcode(bytes, page.label), encoding: page.name };
}

function withoutMarks(bytes: Uint8Array): Uint8Array {
  let start = 0;
  while (bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf) start += 3;
  return bytes.subarray(start);
}

function utf16Order(bytes: Uint8Array): string | null {
  const start = bytes.subarray(0, 400);
  // Digits and separators have a zero high byte, which shows the byte order where no mark does.
  const mostlyZero = (parity: number): boolean =>
    start.filter((byte, i) => byte === 0 && i % 2 === parity).length > start.length / 4;
  const mark = (bytes[0] << 8) | bytes[1];
  if (mark === 0xfffe || mostlyZero(1)) return 'utf-16le';
  return mark === 0xfeff || mostlyZero(0) ? 'utf-16be' : null;
}

/**
 * The first cells that contain a non-ASCII byte, one on each line. No supported code page uses a byte under
 * 0x40 within a letter.
 */
function foreignCells(bytes: Uint8Array): Uint8Array {
  const isWithin = (at: number): boolean => bytes[at] >= 0x40 || bytes[at] === 0x20;
  const sample: number[] = [];
  for (let at = 0; at < bytes.length && sample.length < SAMPLE_BYTES; at++) {
    if (bytes[at] < 0x80) continue;
    const first = at;
    while (first - at < 40 && isWithin(at - 1)) at--;
    while (isWithin(at) && at - first < SAMPLE_BYTES) sample.push(bytes[at++]);
    sample.push(10);
  }
  return Uint8Array.from(sample);
}

/**
 * Whether a sample is UTF-8. Other encodings seldom form valid sequences, so a few invalid bytes among many
 * valid ones are tolerated.
 */
function isUtf8(sample: Uint8Array): boolean {
  const text = new TextDecoder().decode(sample);
  const errors = text.split('\ufffd').length - 1;
  return errors === 0 || text.split(/[^\p{ASCII}\ufffd]/u).length > 4 * errors;
}

function transcode(bytes: Uint8Array, label: string): Uint8Array {
  const [decoder, encoder] = [new TextDecoder(label), new TextEncoder()];
  function* pieces(): Generator<string> {
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      const stream = at + PIECE_BYTES < bytes.length;
      const text = decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream });
      yield label === WESTERN.label
        ? text.replace(/[\u0080-\u009f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80])
        : text;
    }
  }
  // The first pass only measures, so that no second copy is held.
  const scratch = new Uint8Array(3 * Math.min(bytes.length, PIECE_BYTES) + 12);
  let size = 0;
  for (const text of pieces()) size += encoder.encodeInto(text, scratch).written;
  const utf8 = new Uint8Array(size);
  size = 0;
  for (const text of pieces()) size += encoder.encodeInto(text, utf8.subarray(size)).written;
  release(bytes);
  return releasable(utf8);
}
