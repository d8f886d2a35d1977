import { EsgError } from '@esg/core';
import { warning } from '@esg/core/authoring';
import type { Reading } from '../findings.js';

/** Bytes 0x80 to 0x9f. Some Node releases decode Windows-1252 as Latin-1, which leaves these as controls. */
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

/** Decodes UTF-16 or UTF-8, with or without a byte-order mark; what is neither is taken as Windows-1252. */
export function decodeText(
  bytes: Uint8Array,
  { file, warnings }: Reading<unknown>,
): { text: string; encoding: string } {
  // The longest string that V8 holds.
  if (bytes.length > 2 ** 29 - 24) {
    throw new EsgError(
      'LIMIT_EXCEEDED',
      `${file} is more text than Node can hold (536 MB). Save it as Parquet.`,
    );
  }
  const decoded = decodeUtf16(bytes) ?? decodeUtf8(bytes) ?? decodeWindows1252(bytes);
  if (decoded.text.includes('\0')) {
    throw new EsgError(
      'INVALID_DATA',
      `${file} is damaged, or in a format that esg does not read. Save it as CSV, xlsx, Parquet or JSON.`,
    );
  }
  // Western words have an accent here and there; three in a row are another alphabet.
  if (decoded.encoding === 'Windows-1252' && /[^\p{ASCII}\s]{3}/u.test(decoded.text))
    warnings.push(
      warning(
        'ENCODING_GUESSED',
        `${file} seems to be in a code page that esg does not read, so names may be garbled. Save it as UTF-8.`,
      ),
    );
  return decoded;
}

type Decoded = ReturnType<typeof decodeText>;

function decodeUtf16(bytes: Uint8Array): Decoded | null {
  const start = bytes.subarray(0, 400);
  // Digits and separators have a zero high byte, which shows the byte order where no mark does.
  const mostlyZero = (parity: number): boolean =>
    start.filter((byte, i) => byte === 0 && i % 2 === parity).length > start.length / 4;
  const mark = (bytes[0] << 8) | bytes[1];
  const isLittle = mark === 0xfffe || mostlyZero(1);
  if (!isLittle && mark !== 0xfeff && !mostlyZero(0)) return null;
  return { text: new TextDecoder(isLittle ? 'utf-16le' : 'utf-16be').decode(bytes), encoding: 'UTF-16' };
}

function decodeUtf8(bytes: Uint8Array): Decoded | null {
  const text = new TextDecoder().decode(bytes);
  // Windows-1252 hardly ever forms a valid sequence, so a stray byte among many of those is only that.
  const errors = text.includes('\ufffd') ? text.split('\ufffd', 1000).length - 1 : 0;
  const isValid = errors === 0 || text.split(/[^\p{ASCII}\ufffd]/u, 4000).length > 4 * errors;
  return isValid || (bytes[0] === 0xef && bytes[1] === 0xbb) ? { text, encoding: 'UTF-8' } : null;
}

function decodeWindows1252(bytes: Uint8Array): Decoded {
  const text = new TextDecoder('windows-1252')
    .decode(bytes)
    .replace(/[\u0080-\u009f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
  return { text, encoding: 'Windows-1252' };
}
