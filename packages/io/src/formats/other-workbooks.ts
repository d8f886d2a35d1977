import { type CellObject, read, SSF, set_cptable } from '@e965/xlsx';
import { MILLISECONDS_A_DAY } from '../cells/dates.js';
import type { Sheet } from './workbook.js';

/** The serial numbers of 1970-01-01 in Excel's two date systems. */
const SERIAL_OF_1970 = { 1900: 25_569, 1904: 24_107 };

/** The sheets of `.xls`, `.xlsb`, `.ods` or `.xlsx` bytes, or of the text of Excel 2003 XML or a web page. */
export async function otherSheets(content: Uint8Array | string): Promise<Sheet[]> {
  // Workbooks older than Excel 97 store their text in a code page.
  if (typeof content !== 'string' && content[0] !== 'P'.charCodeAt(0))
    set_cptable(await import('@e965/xlsx/dist/cpexcel.full.mjs'));
  const book = read(content, {
    type: typeof content === 'string' ? 'string' : 'array',
    dense: true,
    // The cells of a web page stay text, so that our own rules settle decimal marks and the order of dates.
    raw: true,
    cellNF: true,
    cellText: false,
    cellFormula: false,
    cellHTML: false,
  });
  const epoch = SERIAL_OF_1970[book.Workbook?.WBProps?.date1904 ? 1904 : 1900];
  const contentOf = (cell: CellObject | undefined): unknown => {
    if (!cell || cell.t === 'e' || cell.t === 'z') return null;
    if (typeof cell.v !== 'number' || !SSF.is_date(String(cell.z ?? ''))) return cell.v;
    // A time of day has no date, and stays a fraction of one.
    return cell.v >= 0 && cell.v < 1 ? cell.v : new Date(Math.round((cell.v - epoch) * MILLISECONDS_A_DAY));
  };
  return book.SheetNames.map((name) => {
    const cells: (CellObject[] | undefined)[] = book.Sheets[name]?.['!data'] ?? [];
    return {
      name,
      rows: Array.from(cells, (row) => Array.from(row ?? [], contentOf)),
      isPercent: (row, column) =>
        String(cells[row]?.[column]?.z)
          .replace(/".*?"|\\./g, '')
          .includes('%'),
    };
  });
}
