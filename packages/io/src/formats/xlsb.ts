import type { Reading } from '../findings.js';
import type { FileOptions, NamedBytes } from '../options.js';
import { CellStore } from './cell-store.js';
import { workbookParts } from './office-parts.js';
import { dateOrTime, requireSpan, SERIAL_OF_1970, type Sheet, type Shown } from './workbook.js';
import { stylesOf } from './xls.js';
import { shortNumber } from './xls-records.js';

// The types of record, as Microsoft's [MS-XLSB] numbers them.
const [PROPERTIES, SHEET, SHARED_STRING, FORMAT, XF, CELL_XFS] = [153, 156, 19, 44, 47, 617];
const [ROW, BLANK, RK, BOOLEAN, REAL, TEXT, SHARED, RICH_TEXT] = [0, 1, 2, 4, 5, 6, 7, 62];
const [FORMULA_TEXT, FORMULA_REAL, FORMULA_BOOLEAN, FORMULA_ERROR] = [8, 9, 10, 11];
/**
 * The types from `BLANK` to `SHARED` have short forms whose numbers are this much higher. A short form omits
 * the column, which is then the next one.
 */
const SHORT = 11;
const UTF_16 = new TextDecoder('utf-16le');

/** `at` is where the record's content starts. */
type Visit = (type: number, view: DataView, at: number) => void;

function eachRecord(bytes: Uint8Array | undefined, visit: Visit): void {
  if (!bytes) return;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  const varying = (): number => {
    for (let [number, scale] = [0, 1]; ; scale *= 128) {
      const byte = view.getUint8(at++);
      number += (byte & 127) * scale;
      if (byte < 128) return number;
    }
  };
  while (at < bytes.length) {
    const [type, size] = [varying(), varying()];
    visit(type, view, at);
    at += size;
  }
  if (at !== bytes.length) throw new Error('its end is missing');
}

function textAt(view: DataView, at: number): string {
  return UTF_16.decode(new Uint8Array(view.buffer, view.byteOffset + at + 4, 2 * view.getUint32(at, true)));
}

/**
 * The sheets of a binary workbook of Excel 2007 or later. It throws on what it does not expect. The library takes
 * 3.3 GB for one at the size limit, 6.7 times its unpacked size, where the manual promises under four.
 */
export function xlsbSheets(files: readonly NamedBytes[], reading: Reading<FileOptions>): Sheet[] {
  const parts = workbookParts(files, 'bin');
  const listed: { name: string; bytes: Uint8Array }[] = [];
  let epoch = SERIAL_OF_1970[1900];
  eachRecord(parts.workbook, (type, view, at) => {
    if (type === PROPERTIES && view.getUint8(at) & 1) epoch = SERIAL_OF_1970[1904];
    if (type !== SHEET) return;
    const id = textAt(view, at + 8);
    const bytes = parts.sheet(id);
    if (bytes) listed.push({ name: textAt(view, at + 12 + 2 * id.length), bytes });
  });
  const strings = new CellStore(reading.options);
  eachRecord(parts.strings, (type, view, at) => {
    if (type === SHARED_STRING) strings.set(strings.rows, 0, textAt(view, at + 1));
  });
  const styles = readStyles(parts.styles);

  const sheets = listed.map(({ name, bytes }) => {
    const cells = new CellStore(reading.options);
    let [row, column] = [0, 0];
    eachRecord(bytes, (stated, view, start) => {
      if (stated === ROW) [row, column] = [view.getUint32(start, true), -1];
      const isShort = stated >= BLANK + SHORT && stated <= SHARED + SHORT;
      const type = isShort ? stated - SHORT : stated;
      if (type === ROW || (type > FORMULA_ERROR && type !== RICH_TEXT)) return;
      column = isShort ? column + 1 : view.getUint32(start, true);
      const at = start + (isShort ? 4 : 8);
      const value = valueAt(type, view, at, strings);
      if (value === undefined) return;
      if (row >= cells.rows || column >= cells.columns) requireSpan(row + 1, column + 1, reading);
      const shown = styles[view.getUint32(at - 4, true) & 0xffffff];
      const isDate = shown === 'date' && typeof value === 'number';
      cells.set(row, column, isDate ? dateOrTime(value, epoch) : value, shown === 'percent');
    });
    return { name, cells };
  });
  strings.release();
  return sheets;
}

function readStyles(bytes: Uint8Array | undefined): Shown[] {
  const codes = new Map<number, string>();
  let formats: number[] = [];
  eachRecord(bytes, (type, view, at) => {
    if (type === FORMAT) codes.set(view.getUint16(at, true), textAt(view, at + 2));
    // The named styles come first, and no cell refers to them.
    else if (type === CELL_XFS) formats = [];
    else if (type === XF) formats.push(view.getUint16(at + 2, true));
  });
  return stylesOf(formats, codes);
}

function valueAt(type: number, view: DataView, at: number, strings: CellStore): unknown {
  if (type === RK) return shortNumber(view.getInt32(at, true));
  if (type === REAL || type === FORMULA_REAL) return view.getFloat64(at, true);
  if (type === TEXT || type === FORMULA_TEXT) return textAt(view, at);
  if (type === RICH_TEXT) return textAt(view, at + 1);
  if (type === SHARED) return strings.get(view.getUint32(at, true), 0);
  return type === BOOLEAN || type === FORMULA_BOOLEAN ? view.getUint8(at) !== 0 : undefined;
}
