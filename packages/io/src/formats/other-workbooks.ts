import { type CellObject, read, SSF, set_cptable } from '@e965/xlsx';
import type { Reading } from '../findings.js';
import { requireSize } from '../limits.js';
import type { FileOptions } from '../options.js';
import { CellStore } from './cell-store.js';
import { dateOrTime, requireSpan, SERIAL_OF_1970, type Sheet, showsPercent } from './workbook.js';
import { withoutEntities } from './xml.js';

/** The sheets of `.xls`, `.xlsb`, `.ods` or `.xlsx` bytes, or of the text of Excel 2003 XML or a web page. */
export async function otherSheets(
  content: Uint8Array | string,
  reading: Reading<FileOptions>,
): Promise<Sheet[]> {
  // Workbooks older than Excel 97 store their text in a code page.
  if (typeof content !== 'string' && content[0] !== 'P'.charCodeAt(0))
    set_cptable(await import('@e965/xlsx/dist/cpexcel.full.mjs'));
  const head = typeof content === 'string' ? content.slice(0, 10_000) : '';
  const isFlat = /<office:document[\s>]/.test(head);
  const prepare = isFlat ? preparedDocument : /<(\w+:)?Workbook[\s>]/.test(head) ? preparedWorkbook : null;
  const book = read(prepare?.(content as string, reading) ?? content, {
    type: typeof content === 'string' ? 'string' : 'array',
    dense: true,
    // The cells of a web page stay text, so that esg's own rules decide the decimal mark and the order of
    // dates.
    raw: true,
    cellNF: true,
    cellText: false,
    cellFormula: false,
    cellHTML: false,
  });
  const epoch = SERIAL_OF_1970[book.Workbook?.WBProps?.date1904 ? 1904 : 1900];
  return book.SheetNames.map((name) => {
    const rows: CellObject[][] = book.Sheets[name]?.['!data'] ?? [];
    requireSpan(rows.length, 0, reading);
    const cells = new CellStore(reading.options);
    // The arrays have holes, which forEach skips.
    rows.forEach((line, row) => {
      requireSpan(rows.length, line?.length ?? 0, reading);
      line?.forEach((cell, column) => {
        if (!cell || cell.t === 'e' || cell.t === 'z') return;
        const { v: value, z: code = '' } = cell;
        const isDate = typeof value === 'number' && SSF.is_date(String(code));
        cells.set(row, column, isDate ? dateOrTime(value, epoch) : value, showsPercent(String(code)));
      });
    });
    return { name: isFlat ? withoutEntities(name) : name, cells };
  });
}

/**
 * Works around two faults of the library. It reads Excel 2003 XML without a declaration as a web page, and it
 * ignores a style that only inherits.
 */
function preparedWorkbook(text: string): string {
  const declared = text.startsWith('<?xml') ? text : `<?xml version="1.0"?>${text}`;
  return declared.replace(/<((?:ss:)?Style)( [^<>]*Parent=[^<>]*)\/>/g, '<$1$2></$1>');
}

/** The shortest cell with a number takes about this much text. */
const BYTES_PER_CELL = 50;
const PERCENT_STYLE =
  '<number:percentage-style style:name="esg"><number:number/><number:text>%</number:text></number:percentage-style>' +
  '<style:style style:name="esg" style:family="table-cell" style:data-style-name="esg"/>';

/**
 * Prepares an OpenDocument spreadsheet for the library. Without this, the library would create an object for
 * each repetition of a cell, skip a value in an empty element, read an error as text, and miss a percentage
 * that takes its column's style.
 */
function preparedDocument(text: string, reading: Reading<FileOptions>): string {
  let [rows, cells] = [1, 0];
  for (const [tag, name] of text.matchAll(/<(?:\w+:)?table-(row|cell)[\s>][^<>]*/g)) {
    const repeats = Number(/number-\w+-repeated=["'](\d+)/.exec(tag)?.[1] ?? 1);
    if (name === 'row') rows = repeats;
    else if (tag.includes('value-type') || !tag.endsWith('/')) cells += rows * repeats;
  }
  requireSize(
    `A sheet of ${reading.file}, with its repeated cells,`,
    BYTES_PER_CELL * cells,
    reading.options,
  );
  return text
    .replace(/(<table:table-cell [^<>]*value-type=[^<>]*)\/>/g, '$1></table:table-cell>')
    .replace(
      /<table:table-cell ([^<>]*calcext:value-type="error"[^<>]*)>.*?<\/table:table-cell>/gs,
      (_, attributes) => `<table:table-cell ${/\S*columns-repeated="\d+"/.exec(attributes) ?? ''}/>`,
    )
    .replace(/office:value-type="percentage"[^<>]*/g, '$& table:style-name="esg"')
    .replace(/<office:body(?=.*style-name="esg")/s, `${PERCENT_STYLE}$&`);
}
