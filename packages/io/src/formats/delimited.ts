import type { Reading } from '../findings.js';
import { requireColumns } from '../limits.js';
import type { FileOptions } from '../options.js';
import type { DecimalMark, Grid } from './grid.js';

const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const QUOTE = 34;
const MINUS = 45;
const ZERO = 48;
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/**
 * Delimited text as a grid. Only where each cell ends is stored, and numbers are read in place: a CSV library
 * makes a string of every cell, which on a wide panel took more than twice as long.
 */
export function delimitedGrid(text: string, separator: string, reading: Reading<FileOptions>): Grid {
  const { ends, firstCells, columns } = findCells(text, separator.charCodeAt(0), reading);
  const width = (row: number): number => firstCells[row + 1] - firstCells[row];
  const lineAt = lineCounter(text);
  return {
    rows: firstCells.length - 1,
    columns,
    separator,
    width,
    cell(row, column) {
      if (column >= width(row)) return '';
      const index = firstCells[row] + column;
      const cell = text.slice(ends[index - 1] + 1, ends[index]).trim();
      const isQuoted = cell.length > 1 && cell.startsWith('"') && cell.endsWith('"');
      return isQuoted ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell;
    },
    plainNumber(row, column, mark) {
      const index = firstCells[row] + column;
      return index < firstCells[row + 1]
        ? readNumber(text, ends[index - 1] + 1, ends[index], mark)
        : Number.NaN;
    },
    place: (row) => `line ${lineAt(ends[firstCells[row]])}`,
  };
}

/** Cell i runs from just after `ends[i - 1]` to `ends[i]`. Row r has the cells from `firstCells[r]` on. */
function findCells(
  text: string,
  separator: number,
  { file, options }: Reading<FileOptions>,
): { ends: Int32Array; firstCells: number[]; columns: number } {
  let ends = new Int32Array(1024 + (text.length >> 3));
  ends[0] = -1;
  const firstCells = [1];
  let [cells, columns, at] = [1, 0, 0];
  while (at <= text.length) {
    while (text.charCodeAt(at) === SPACE) at++;
    if (text.charCodeAt(at) === QUOTE) at = skipQuoted(text, at, separator);
    let code = LINE_FEED;
    for (; at < text.length; at++) {
      const next = text.charCodeAt(at);
      if (next !== separator && next !== LINE_FEED && next !== RETURN) continue;
      code = next;
      break;
    }
    if (code === RETURN && text.charCodeAt(at + 1) === LINE_FEED) at++;
    if (cells === ends.length) {
      const larger = new Int32Array(2 * cells);
      larger.set(ends);
      ends = larger;
    }
    ends[cells++] = at++;
    const width = cells - firstCells[firstCells.length - 1];
    if (width > columns) {
      columns = width;
      requireColumns(file, columns, options);
    }
    if (code === separator) continue;
    // An empty line is no row: it joins the next cell, as white space.
    if (width === 1 && at - ends[cells - 2] <= 3 && text.slice(ends[cells - 2] + 1, at).trim() === '')
      cells--;
    else firstCells.push(cells);
  }
  return { ends, firstCells, columns };
}

/** Just past the closing quote. A stray quote is plain text, so that it cannot swallow the rows after it. */
function skipQuoted(text: string, open: number, separator: number): number {
  let close = text.indexOf('"', open + 1);
  while (close >= 0 && text.charCodeAt(close + 1) === QUOTE) close = text.indexOf('"', close + 2);
  if (close < 0) return open;
  let after = close + 1;
  while (separator !== SPACE && text.charCodeAt(after) === SPACE) after++;
  const next = after < text.length ? text.charCodeAt(after) : LINE_FEED;
  if (next !== separator && next !== LINE_FEED && next !== RETURN) return open;
  const holdsRows =
    close - open > 12 &&
    /[\r\n]\s*\d[^\r\n]*[,;\t|]\s*-?\d/.test(text.slice(open, Math.min(close, open + 2000)));
  return holdsRows ? open : close + 1;
}

function readNumber(text: string, from: number, to: number, mark: DecimalMark): number {
  let start = from;
  let end = to;
  while (start < end && text.charCodeAt(start) <= SPACE) start++;
  while (end > start && text.charCodeAt(end - 1) <= SPACE) end--;
  if (text.charCodeAt(start) === QUOTE && text.charCodeAt(end - 1) === QUOTE) {
    start++;
    end--;
  }
  const isNegative = text.charCodeAt(start) === MINUS;
  const markCode = mark.charCodeAt(0);
  let mantissa = 0;
  let digits = 0;
  let markAt = -1;
  for (let at = isNegative ? start + 1 : start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) {
      mantissa = mantissa * 10 + (code - ZERO);
      digits++;
    } else if (code === markCode && markAt < 0) markAt = at;
    else return Number.NaN;
  }
  if (digits === 0 || digits > 300) return Number.NaN;
  if (digits > 15)
    return Number(mark === '.' ? text.slice(start, end) : text.slice(start, end).replace(',', '.'));
  // Both numbers are exact doubles, so their quotient is correctly rounded (Clinger 1990).
  const value = markAt < 0 ? mantissa : mantissa / POWERS_OF_TEN[end - markAt - 1];
  return isNegative ? -value : value;
}

/** The line of a position. It counts on from the last one asked for, so that numbering every row stays linear. */
function lineCounter(text: string): (position: number) => number {
  let [at, line] = [0, 1];
  return (position) => {
    if (position < at) [at, line] = [0, 1];
    for (; at < position; at++) {
      const code = text.charCodeAt(at);
      if (code === LINE_FEED || (code === RETURN && text.charCodeAt(at + 1) !== LINE_FEED)) line++;
    }
    return line;
  };
}
