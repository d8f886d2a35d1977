import { SSF } from '@e965/xlsx';
import type { FileOptions } from '../options.js';
import { CellStore } from './cell-store.js';
import { streamOf } from './compound-file.js';
import { release } from './release.js';
import { dateOrTime, SERIAL_OF_1970, type Sheet, type Shown, showsPercent } from './workbook.js';
import { doubleOf, Records, shortNumber } from './xls-records.js';

// The types of record, under their names in Microsoft's [MS-XLS].
const [BOF, EOF, FILE_PASS, DATE_1904, FORMAT, XF, BOUND_SHEET, SST] = [
  0x809, 0xa, 0x2f, 0x22, 0x41e, 0xe0, 0x85, 0xfc,
];
const [NUMBER, RK, MUL_RK, FORMULA, STRING] = [0x203, 0x27e, 0xbd, 0x6, 0x207];
const [LABEL_SST, LABEL, R_STRING, BOOL_ERR] = [0xfd, 0x204, 0xd6, 0x205];
const CELLS = new Set([NUMBER, RK, MUL_RK, FORMULA, LABEL_SST, LABEL, R_STRING, BOOL_ERR]);
const EXCEL_97 = 0x600;

interface Book {
  readonly sheets: readonly { readonly start: number; readonly name: string }[];
  readonly strings: CellStore;
  readonly styles: readonly Shown[];
  readonly epoch: number;
}

/**
 * The sheets of a workbook of Excel 97 to 2003, or null for an older, encrypted or very small one. Those are
 * left to the library, which creates an object for each cell. It needs 1.6 GB for a file of 50 MB, so it
 * cannot reach the limit of 500 MB.
 */
export function xlsSheets(bytes: Uint8Array, options: FileOptions): Sheet[] | null {
  const stream = streamOf(bytes, 'Workbook');
  if (!stream) return null;
  const records = new Records(stream);
  const book = records.next() === BOF && records.u16() === EXCEL_97 ? readBook(records, options) : null;
  if (!book) return null;
  const sheets = book.sheets.map(({ name, start }) => ({
    name,
    cells: cellsOf(records, start, book, options),
  }));
  book.strings.release();
  release(stream);
  return sheets;
}

function readBook(records: Records, options: FileOptions): Book | null {
  const codes = new Map<number, string>();
  const formats: number[] = [];
  const sheets: Book['sheets'][number][] = [];
  const strings = new CellStore(options);
  let is1904 = false;
  for (let type = records.next(); type !== EOF; type = records.next()) {
    if (type === FILE_PASS) return null;
    if (type === DATE_1904) is1904 = records.u16() === 1;
    else if (type === FORMAT) codes.set(records.u16(), records.text());
    else if (type === XF) formats.push(records.i32() >>> 16);
    else if (type === BOUND_SHEET) {
      const start = records.i32();
      const isWorksheet = records.u16() >> 8 === 0;
      if (isWorksheet) sheets.push({ start, name: records.text(records.u8()) });
    } else if (type === SST) {
      records.skip(4);
      for (let count = records.i32(); count > 0; count--) strings.set(strings.rows, 0, records.text());
    }
  }
  return { sheets, strings, styles: stylesOf(formats, codes), epoch: SERIAL_OF_1970[is1904 ? 1904 : 1900] };
}

/** Excel's own formats of dates in East Asia, which the library's table lacks. */
const isAsianDate = (id: number): boolean => (id >= 27 && id <= 36) || (id >= 50 && id <= 58);

/** `formats` has the number of each style's format, and `codes` the formats that the workbook defines. */
export function stylesOf(formats: readonly number[], codes: ReadonlyMap<number, string>): Shown[] {
  const builtIn: Record<number, string> = SSF.get_table();
  return formats.map((id) => {
    const code = codes.get(id) ?? (isAsianDate(id) ? 'yyyy' : (builtIn[id] ?? ''));
    return SSF.is_date(code) ? 'date' : showsPercent(code) ? 'percent' : 'number';
  });
}

function cellsOf(records: Records, start: number, book: Book, options: FileOptions): CellStore {
  if (records.next(start) !== BOF) throw new Error('a sheet is missing');
  const cells = new CellStore(options);
  let [row, column] = [0, 0];
  const setNumber = (style: number, number: number): void => {
    const shown = book.styles[style];
    cells.set(row, column, shown === 'date' ? dateOrTime(number, book.epoch) : number, shown === 'percent');
  };
  // A chart lies within its sheet's records, and has cells of its own.
  for (let depth = 1; depth > 0; ) {
    const type = records.next();
    if (type === BOF) depth++;
    else if (type === EOF) depth--;
    // The text result of a formula is in the record that follows it.
    else if (depth === 1 && type === STRING) cells.set(row, column, records.text());
    if (depth !== 1 || !CELLS.has(type)) continue;
    row = records.u16();
    column = records.u16();
    if (type === MUL_RK) {
      for (; records.left >= 6; column++) setNumber(records.u16(), shortNumber(records.i32()));
      continue;
    }
    const style = records.u16();
    if (type === NUMBER) setNumber(style, doubleOf(records.i32(), records.i32()));
    else if (type === RK) setNumber(style, shortNumber(records.i32()));
    else if (type === LABEL_SST) cells.set(row, column, book.strings.get(records.i32(), 0));
    else if (type === LABEL || type === R_STRING) cells.set(row, column, records.text());
    else if (type === BOOL_ERR) {
      const [value, isError] = [records.u8(), records.u8()];
      if (!isError) cells.set(row, column, value !== 0);
    } else {
      // A formula's result that is not a number has the high bits of a NaN, and its kind in the first byte.
      const [low, high] = [records.i32(), records.i32()];
      if (high >>> 16 !== 0xffff) setNumber(style, doubleOf(low, high));
      else if ((low & 0xff) === 1) cells.set(row, column, (low & 0xff0000) !== 0);
    }
  }
  return cells;
}
