import { EsgError } from '@esg/core';
import { quote, quoteList } from '@esg/core/authoring';
import type { Reading } from '../findings.js';
import { requireColumns, requireRoom, requireSize } from '../limits.js';
import type { FileOptions, NamedBytes } from '../options.js';
import { gunzip, unzip } from './compressed.js';
import { delimitedGrid } from './delimited.js';
import type { Grid } from './grid.js';
import { jsonGrid } from './json.js';
import { scanJson } from './json-scanner.js';
import { partAt } from './office-parts.js';
import { releasable, release } from './release.js';
import { detectSeparator, SEPARATORS } from './separator.js';
import { toUtf8 } from './text.js';
import { type Sheet, workbookGrid } from './workbook.js';
import { xmlRecordGrid } from './xml-records.js';

/** The formats that esg recognises by their first bytes but does not read. */
const UNREAD: readonly (readonly [RegExp, string])[] = [
  [/^%PDF-/, 'a PDF document'],
  [/^(\x89PNG|\xff\xd8\xff)/, 'a picture'],
  [
    /^(BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\W|\(\xb5\/\xfd|[\s\S]{257}ustar)/,
    'an archive other than zip or gzip',
  ],
  [/^SQLite format/, 'an SQLite database'],
  [/^\x89HDF/, 'an HDF5 file'],
  [/^(\x93NUMPY|\x80[^ -\xff]\x95)/, 'a NumPy or pickle file'],
  [/^(RD[AX]\d\n|X\n\0)/, "one of R's own files"],
  [/^<stata_dta>/, 'a Stata file'],
  [/^MATLAB \d.*MAT-file/, 'a MATLAB file'],
  [/^FEA1/, 'Feather of version 1'],
];

/**
 * Opens a file as a grid. The format is detected from the first bytes, because extensions are often wrong.
 */
export async function openGrid(bytes: Uint8Array, reading: Reading<FileOptions>): Promise<Grid> {
  requireSize(reading.file, bytes.length, reading.options);
  const grid = await open(bytes, reading, 0);
  requireColumns(reading.file, grid.columns, reading.options);
  return grid;
}

async function open(bytes: Uint8Array, reading: Reading<FileOptions>, depth: number): Promise<Grid> {
  const { file, decisions } = reading;
  const start = String.fromCharCode(...bytes.subarray(0, 300));
  const startsWith = (...magics: string[]): boolean => magics.some((magic) => start.startsWith(magic));
  if (depth > 3)
    throw new EsgError(
      'INVALID_DATA',
      `${file} is an archive with other archives inside it. Unpack it first.`,
    );
  if (startsWith('\x1f\x8b')) {
    const inner = await decoding('gzip', file, () => gunzip(bytes, reading));
    release(bytes);
    return open(inner, reading, depth + 1);
  }
  if (startsWith('PK\x03\x04')) return openZip(bytes, reading, depth);
  if (startsWith('PAR1\x15')) {
    decisions.push(`${file} is Parquet.`);
    return decoding('Parquet', file, async () => (await import('./parquet.js')).parquetGrid(bytes, reading));
  }
  if (startsWith('ARROW1\0', '\xff\xff\xff\xff')) {
    decisions.push(`${file} is Arrow IPC.`);
    return decoding('Arrow', file, async () => (await import('./arrow.js')).arrowGrid(bytes, reading));
  }
  // Excel 2 to 4 wrote their records without the container of later versions.
  if (startsWith('\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1', '\t\0\x04\0', '\t\x02\x06\0', '\t\x04\x06\0')) {
    const format = 'an Excel workbook (.xls)';
    const { xlsSheets } = await import('./xls.js');
    const grid = leanWorkbook(() => xlsSheets(bytes, reading.options), [bytes], format, reading);
    if (grid) return grid;
    requireRoom(file, 'a binary workbook', bytes.length, reading.options);
    return openOtherWorkbook(bytes, format, reading);
  }
  const unread = UNREAD.find(([magic]) => magic.test(start));
  if (unread)
    throw new EsgError(
      'UNSUPPORTED',
      `${file} is ${unread[1]}, which esg does not read. Unpack it, or save the table as CSV, xlsx or Parquet.`,
    );
  return openText(bytes, reading);
}

/**
 * Tries esg's own low-memory reader, which handles workbooks as spreadsheet programs write them. Null means
 * that the library must read or refuse the file.
 */
function leanWorkbook(
  read: () => Sheet[] | null,
  contents: readonly Uint8Array[],
  format: string,
  reading: Reading<FileOptions>,
): Grid | null {
  let sheets: Sheet[] | null = null;
  try {
    sheets = read();
  } catch (error) {
    if (error instanceof EsgError) throw error;
  }
  if (!sheets?.some(({ cells }) => cells.rows > 0)) return null;
  for (const content of contents) release(content);
  return workbookGrid(sheets, format, reading);
}

function openOtherWorkbook(
  content: Uint8Array | string,
  format: string,
  reading: Reading<FileOptions>,
): Promise<Grid> {
  return decoding(format, reading.file, async () =>
    workbookGrid(await (await import('./other-workbooks.js')).otherSheets(content, reading), format, reading),
  );
}

async function openZip(bytes: Uint8Array, reading: Reading<FileOptions>, depth: number): Promise<Grid> {
  const { file, options } = reading;
  const parts = await decoding('a workbook or zip', file, () => unzip(bytes, reading));
  const has = (ending: string): boolean => parts.some(({ name }) => name.endsWith(ending));
  const size = parts.reduce((sum, part) => sum + part.bytes.length, 0);
  const workbook = (
    read: (parts: readonly NamedBytes[], reading: Reading<FileOptions>) => Sheet[],
    format: string,
    kind: Parameters<typeof requireRoom>[1] = 'an unpacked workbook',
  ): Grid | Promise<Grid> => {
    const contents = [bytes, ...parts.map((part) => part.bytes)];
    const grid = leanWorkbook(() => read(parts, reading), contents, format, reading);
    if (grid) return grid;
    requireRoom(file, kind, size, options);
    return openOtherWorkbook(bytes, format, reading);
  };
  if (has('workbook.xml')) return workbook((await import('./xlsx.js')).xlsxSheets, 'an Excel workbook');
  if (has('workbook.bin'))
    return workbook((await import('./xlsb.js')).xlsbSheets, 'an Excel workbook (.xlsb)', 'a binary workbook');
  if (has('content.xml') && has('manifest.xml')) {
    // Given the archive, the library would unpack and copy it again. Two of its parts make a flat document.
    const joined = releasable(new Uint8Array(size + 100));
    let end = new TextEncoder().encodeInto('<?xml version="1.0"?><office:document>', joined).written;
    for (const part of ['/styles.xml', '/content.xml'].flatMap((path) => partAt(parts, path) ?? [])) {
      joined.set(part, end);
      end += part.length;
      release(part);
    }
    const flat = new TextDecoder().decode(joined.subarray(0, end));
    release(joined);
    return openOtherWorkbook(flat, 'an OpenDocument spreadsheet', reading);
  }
  const only = onlyFile(parts, file);
  reading.decisions.push(`${file} is a zip archive of ${quote(only.name)}.`);
  if (only.bytes.buffer !== bytes.buffer) release(bytes);
  return open(only.bytes, reading, depth + 1);
}

function onlyFile(parts: readonly NamedBytes[], file: string): NamedBytes {
  const files = parts.filter(({ name }) => !/\/$|^__MACOSX|(^|\/)(readme(\.\w+)?|\.DS_Store)$/i.test(name));
  if (files.length === 1) return files[0];
  const names = quoteList(
    parts.map(({ name }) => name),
    4,
  );
  throw new EsgError(
    'UNSUPPORTED',
    `${file} is neither a workbook nor a zip of one file: it holds ${names}. Unpack it, or save it as CSV or xlsx.`,
  );
}

async function openText(bytes: Uint8Array, reading: Reading<FileOptions>): Promise<Grid> {
  const { file, options, decisions } = reading;
  const { utf8, encoding } = toUtf8(bytes, reading);
  const whole = (format?: Parameters<typeof requireRoom>[1]): string => {
    if (format) requireRoom(file, format, utf8.length, options);
    const text = new TextDecoder().decode(utf8);
    release(utf8);
    return text;
  };
  const head = new TextDecoder().decode(utf8.subarray(0, 2 ** 19));
  if (!/\S/.test(head))
    throw new EsgError('INSUFFICIENT_DATA', `${file} is empty. Export or download it again.`);
  const isWorkbookOrPage = /<(html|table|body)\b|office:spreadsheet|opendocument/i.test(head);
  if (
    reading.isHeading &&
    /^\s*<[?!\w]/.test(head) &&
    /<\w+\s+\w+="[^<]*\/>/.test(head) &&
    !isWorkbookOrPage
  ) {
    decisions.push(`${file} is XML.`);
    return decoding('XML', file, () => xmlRecordGrid(whole('an unpacked workbook')));
  }
  if (/^\s*<(!doctype|!--|html|head|meta|style|div|\?xml|table|(ss:)?workbook)/i.test(head)) {
    if (/urn:schemas-microsoft-com:office:spreadsheet/.test(head) && /<(\w+:)?Worksheet\s/.test(head)) {
      return openOtherWorkbook(whole().trim(), 'an Excel 2003 XML workbook', reading);
    }
    if (head.includes('application/vnd.oasis.opendocument.spreadsheet'))
      return openOtherWorkbook(whole().trim(), 'a flat OpenDocument spreadsheet', reading);
    // Many sites send a web page under the name of a workbook.
    const rows = head.split(/<tr[\s>]/i, 200).filter((row) => />\s*-?\d[^<]*</.test(row));
    if (rows.length > 3) {
      const page = whole('an unpacked workbook');
      return openOtherWorkbook(
        page.slice(Math.max(0, page.search(/<table/i))),
        'a web page with a table',
        reading,
      );
    }
    throw new EsgError(
      'UNSUPPORTED',
      /<(html|!doctype html|body|table)/i.test(head)
        ? `${file} is a web page without a table of numbers, probably from a failed download. Download it again, or save it as CSV.`
        : `${file} is XML, but not a workbook. Download it as CSV, xlsx or JSON.`,
    );
  }
  const json = /^\s*((?:```|\/\/).*[\r\n]\s*)?(?=\{\s*["}]|\[\s*([[{"\]]|-?\d[\d.e-]*\s*,))/.exec(head);
  if (json) {
    decisions.push(`${file} is JSON.`);
    const tail = String.fromCharCode(...utf8.subarray(-100));
    const fence = json[1] ? (/```\s*$/.exec(tail)?.[0].length ?? 0) : 0;
    const body = utf8.subarray(new TextEncoder().encode(json[0]).length, utf8.length - fence);
    return decoding('JSON', file, () => {
      const grid = jsonGrid(scanJson(body), reading);
      release(utf8);
      return grid;
    });
  }
  // A spreadsheet that opened CSV as one column saves each line as one quoted cell.
  const isWrapped =
    /^(?:"(?:[^"\r\n]|"")*[,;](?:[^"\r\n]|"")*"[\r\n]+){3}/.test(head.slice(0, 2000)) &&
    /^"[^"]*\p{L}/u.test(head);
  const unwrapped =
    isWrapped &&
    whole('text in quoted lines').replace(/^"(.*)"$/gm, (_, line: string) => line.replaceAll('""', '"'));
  const separator = detectSeparator(unwrapped || head, reading.isHeading);
  const layout = SEPARATORS.has(separator)
    ? `separated by ${SEPARATORS.get(separator)}`
    : 'with one value on each line';
  decisions.push(`${file} is ${encoding} text, ${layout}.`);
  return delimitedGrid(unwrapped ? new TextEncoder().encode(unwrapped) : utf8, separator, reading);
}

/**
 * Converts any error of a decoder to an `EsgError`. A feature that the decoder lacks is reported as
 * unsupported, and not as invalid data.
 */
async function decoding<Result>(
  format: string,
  file: string,
  decode: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await decode();
  } catch (cause) {
    if (cause instanceof EsgError) throw cause;
    const reason = String(cause instanceof Error ? cause.message : cause).slice(0, 120);
    const failure = `${file} cannot be read as ${format} (${quote(reason)}).`;
    if (/password|encrypt/i.test(reason))
      throw new EsgError('UNSUPPORTED', `${failure} Save it without a password.`, { cause });
    if (/unsupported|not (yet )?(supported|implemented)|time zone/i.test(reason))
      throw new EsgError('UNSUPPORTED', `${failure} Save it as CSV.`, { cause });
    throw new EsgError(
      'INVALID_DATA',
      `${failure} If it was cut short, export or download it again. If other programs open it, save it as CSV.`,
      { cause },
    );
  }
}
