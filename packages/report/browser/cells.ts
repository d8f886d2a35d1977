export type Cell = string | number | null;

/** Matches text that a spreadsheet would run as a formula, with or without leading apostrophes. */
const FORMULA = /^'*(\s*[=+\-@]|[\t\r])/;
const FIGURE = /^([−+-]?\d[\d,]*(?:\.\d+)?)(?:e([+-]?\d+))?(%| bp)?$/;

/** Text that a spreadsheet would run gets an apostrophe in front, as in the files of `@esg/io`. */
export function toCsv(rows: readonly (readonly Cell[])[]): string {
  const write = (cell: Cell): string => {
    if (typeof cell !== 'string') return String(cell ?? '');
    const safe = FORMULA.test(cell) ? `'${cell}` : cell;
    return /[",;\t\r\n]|^\s|\s$/.test(safe) ? `"${safe.replace(/"/g, '""')}"` : safe;
  };
  return rows.map((row) => `${row.map(write).join(',')}\n`).join('');
}

/**
 * Parses a figure that a report printed into a plain number. A dash becomes null, and other text is
 * unchanged.
 */
export function readCell(text: string): Cell {
  if (text === '' || text === '–') return null;
  const [, digits, exponent = '0', unit] = FIGURE.exec(text) ?? [];
  if (digits === undefined) return text;
  const shift = unit === '%' ? 2 : unit ? 4 : 0;
  return Number(`${digits.replace('−', '-').replace(/,/g, '')}e${Number(exponent) - shift}`);
}

/** Figures come before text and empty cells last, in either direction. A bound such as "<0.001" sorts as 0. */
export function compareCells(a: Cell, b: Cell, direction: 1 | -1): number {
  const [x, y] = [a, b].map((cell) => (typeof cell === 'string' && /^<0\.\d+$/.test(cell) ? 0 : cell));
  if (typeof x === 'number' && typeof y === 'number') return direction * (x - y);
  if (typeof x === 'string' && typeof y === 'string')
    return direction * x.localeCompare(y, 'en', { numeric: true });
  const place = (cell: Cell): number => (cell === null ? 2 : typeof cell === 'string' ? 1 : 0);
  return place(x) - place(y);
}
