import { EsgError } from '@esg/core';
import { quote, quoteList } from '@esg/core/authoring';
import type { Reading } from '../findings.js';
import { requireColumns, requireSize } from '../limits.js';
import type { FileOptions } from '../options.js';
import { gunzip, unzip } from './compressed.js';
import { delimitedGrid } from './delimited.js';
import type { Grid } from './grid.js';
import { jsonGrid } from './json.js';
import { detectSeparator, SEPARATORS } from './separator.js';
import { decodeText } from './text.js';

/** A file's cells. Its format is told from its first bytes, since names and extensions mislead. */
export async function openGrid(bytes: Uint8Array, reading: Reading<FileOptions>): Promise<Grid> {
  requireSize(reading.file, bytes.length, reading.options);
  const grid = await open(bytes, reading, 0);
  requireColumns(reading.file, grid.columns, reading.options);
  return grid;
}

async function open(bytes: Uint8Array, reading: Reading<FileOptions>, depth: number): Promise<Grid> {
  const { file, decisions } = reading;
  const startsWith = (magic: string): boolean => [...magic].every((c, i) => bytes[i] === c.charCodeAt(0));
  if (depth > 3)
    throw new EsgError('INVALID_DATA', `${file} is an archive within archives. Unpack it first.`);
  if (startsWith('\x1f\x8b'))
    return open(await decoding('gzip', file, () => gunzip([bytes], reading)), reading, depth + 1);
  if (startsWith('PK\x03\x04')) return openZip(bytes, reading, depth);
  if (startsWith('PAR1\x15')) {
    decisions.push(`${file} is Parquet.`);
    return decoding('Parquet', file, async () => (await import('./parquet.js')).parquetGrid(bytes, reading));
  }
  if (startsWith('ARROW1\0') || startsWith('\xff\xff\xff\xff')) {
    decisions.push(`${file} is Arrow IPC.`);
    return decoding('uncompressed Arrow', file, async () =>
      (await import('./arrow.js')).arrowGrid(bytes, reading),
    );
  }
  if (startsWith('\xd0\xcf\x11\xe0')) {
    throw new EsgError(
      'UNSUPPORTED',
      `${file} is an old (.xls) or password-protected Excel workbook. Save it as .xlsx without a password, or as CSV.`,
    );
  }
  return openText(bytes, reading);
}

async function openZip(bytes: Uint8Array, reading: Reading<FileOptions>, depth: number): Promise<Grid> {
  const { file } = reading;
  const parts = await decoding('xlsx or zip', file, () => unzip(bytes, reading));
  if (parts.some(({ name }) => name.endsWith('workbook.xml')))
    return decoding('xlsx', file, async () => (await import('./xlsx.js')).xlsxGrid(bytes, parts, reading));
  const files = parts.filter(({ name }) => !name.endsWith('/') && !name.startsWith('__MACOSX'));
  if (files.length !== 1) {
    const names = quoteList(
      files.map(({ name }) => name),
      4,
    );
    throw new EsgError(
      'UNSUPPORTED',
      `${file} is neither xlsx nor a zip of one file: it holds ${names}. Unpack it, or save it as CSV or xlsx.`,
    );
  }
  reading.decisions.push(`${file} is a zip archive of ${quote(files[0].name)}.`);
  return open(files[0].bytes, reading, depth + 1);
}

function openText(bytes: Uint8Array, reading: Reading<FileOptions>): Grid | Promise<Grid> {
  const { file, decisions } = reading;
  const { text, encoding } = decodeText(bytes, reading);
  if (!/\S/.test(text))
    throw new EsgError('INSUFFICIENT_DATA', `${file} is empty. Export or download it again.`);
  if (/^\s*<(!doctype|html|\?xml|table)/i.test(text)) {
    throw new EsgError(
      'UNSUPPORTED',
      `${file} is a web page or XML, as a failed download leaves. Download it again, or save it as CSV.`,
    );
  }
  const json = /^\s*((?:```|\/\/).*[\r\n]\s*)?(?=\{\s*["}]|\[\s*([[{"\]]|-?\d[\d.e-]*\s*,))/.exec(text);
  if (json) {
    decisions.push(`${file} is JSON.`);
    const body = json[1] ? text.slice(json[0].length).trimEnd().replace(/```$/, '') : text;
    return decoding('JSON', file, () => jsonGrid(body, reading));
  }
  // A spreadsheet that opened CSV as one column saves each line as one quoted cell.
  const isWrapped =
    /^(?:"(?:[^"\r\n]|"")*[,;](?:[^"\r\n]|"")*"[\r\n]+){3}/.test(text.slice(0, 2000)) &&
    /^"[^"]*\p{L}/u.test(text);
  const table = isWrapped
    ? text.replace(/^"(.*)"$/gm, (_, line: string) => line.replaceAll('""', '"'))
    : text;
  const separator = detectSeparator(table, reading.isHeading);
  const layout = SEPARATORS.has(separator) ? `separated by ${SEPARATORS.get(separator)}` : 'one value a line';
  decisions.push(`${file} is ${encoding} text, ${layout}.`);
  return delimitedGrid(table, separator, reading);
}

/** Whatever a decoder throws on a damaged file becomes our own error. */
async function decoding<Result>(
  format: string,
  file: string,
  decode: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await decode();
  } catch (cause) {
    if (cause instanceof EsgError) throw cause;
    const reason = quote(String(cause instanceof Error ? cause.message : cause).slice(0, 120));
    throw new EsgError(
      'INVALID_DATA',
      `${file} cannot be read as ${format} (${reason}). It may be damaged or cut short: export or download it again.`,
      { cause },
    );
  }
}
