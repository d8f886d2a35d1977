import type { Reading } from '../findings.js';
import { requireColumns } from '../limits.js';
import type { FileOptions } from '../options.js';
import { CellIndex } from './cell-index.js';
import type { DecimalMark, Grid } from './grid.js';
import { releasable, release } from './release.js';

const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const QUOTE = 34;
const MINUS = 45;
const ZERO = 48;
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const UTF_8 = new TextDecoder();

/**
 * Delimited UTF-8 as a grid. Only where each cell lies is stored, and numbers are read in place: a CSV library
 * makes a string of every cell, which on a wide panel took more than twice as long.
 */
export function delimitedGrid(text: Uint8Array, separator: string, reading: Reading<FileOptions>): Grid {
  const { index, firstCells, columns } = findCells(text, separator.charCodeAt(0), reading);
  const width = (row: number): number => firstCells[row + 1] - firstCells[row];
  const lineAt = lineCounter(text);
  return {
    rows: firstCells.length - 1,
    columns,
    separator,
    width,
    cell(row, column) {
      if (!(column < width(row))) return '';
      const at = firstCells[row] + column;
      const start = index.startOf(at);
      const cell = textOf(text, start, start + index.lengthOf(at) - 1).trim();
      const isQuoted = cell.length > 1 && cell.startsWith('"') && cell.endsWith('"');
      return isQuoted ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell;
    },
    plainNumber(row, column, mark) {
      if (!(column < width(row))) return Number.NaN;
      const at = firstCells[row] + column;
      const start = index.startOf(at);
      return readNumber(text, start, start + index.lengthOf(at) - 1, mark);
    },
    place: (row) => `line ${lineAt(index.startOf(firstCells[row]) + index.lengthOf(firstCells[row]) - 1)}`,
    release() {
      release(text);
      release(firstCells);
      index.release();
    },
  };
}

/** Decodes a cell. Short ASCII cells are decoded directly, because a call of `TextDecoder` costs more. */
function textOf(text: Uint8Array, start: number, end: number): string {
  if (end - start > 32) return UTF_8.decode(text.subarray(start, end));
  const codes = new Array<number>(Math.max(0, end - start));
  for (let at = start; at < end; at++) {
    if (text[at] >= 0x80) return UTF_8.decode(text.subarray(start, end));
    codes[at - start] = text[at];
  }
  return String.fromCharCode(...codes);
}

/** Finds the cells of the text. Row r starts at cell `firstCells[r]`. */
function findCells(
  text: Uint8Array,
  separator: number,
  { file, options }: Reading<FileOptions>,
): { index: CellIndex; firstCells: Uint32Array; columns: number } {
  let [separators, lines] = [0, 1];
  for (let at = 0; at < text.length; at++) {
    const code = text[at];
    if (code === separator) separators++;
    else if (code === LINE_FEED || (code === RETURN && text[at + 1] !== LINE_FEED)) lines++;
  }
  const index = new CellIndex(separators + lines);
  const firstCells = releasable(new Uint32Array(lines + 1));
  let [rows, columns, at] = [0, 0, 0];
  while (at <= text.length) {
    const start = at;
    while (text[at] === SPACE) at++;
    if (text[at] === QUOTE) at = skipQuoted(text, at, separator);
    let code = LINE_FEED;
    for (; at < text.length; at++) {
      const next = text[at];
      if (next !== separator && next !== LINE_FEED && next !== RETURN) continue;
      code = next;
      break;
    }
    if (code === RETURN && text[at + 1] === LINE_FEED) at++;
    at++;
    const width = index.count + 1 - firstCells[rows];
    if (width > columns) {
      columns = width;
      requireColumns(file, columns, options);
    }
    // An empty line is not a row. It becomes white space at the start of the next cell.
    const isShortLine = code !== separator && width === 1 && at - start <= 2;
    if (isShortLine && text.subarray(start, at).every((byte) => byte <= SPACE)) continue;
    index.add(at);
    if (code !== separator) firstCells[++rows] = index.count;
  }
  return { index, firstCells: firstCells.subarray(0, rows + 1), columns };
}

/**
 * The position after the closing quote. A stray quote is treated as text, so that later rows do not become
 * part of one cell.
 */
function skipQuoted(text: Uint8Array, open: number, separator: number): number {
  let close = open + 1;
  let spansLines = false;
  for (; close < text.length; close++) {
    if (text[close] === LINE_FEED || text[close] === RETURN) spansLines = true;
    if (text[close] !== QUOTE) continue;
    if (text[close + 1] !== QUOTE) break;
    close++;
  }
  if (close >= text.length) return open;
  let after = close + 1;
  while (separator !== SPACE && text[after] === SPACE) after++;
  const next = after < text.length ? text[after] : LINE_FEED;
  if (next !== separator && next !== LINE_FEED && next !== RETURN) return open;
  const holdsRows =
    spansLines &&
    close - open > 12 &&
    /[\r\n]\s*\d[^\r\n]*[,;\t|]\s*-?\d/.test(textOf(text, open, Math.min(close, open + 2000)));
  return holdsRows ? open : close + 1;
}

function readNumber(text: Uint8Array, from: number, to: number, mark: DecimalMark): number {
  let start = from;
  let end = to;
  while (start < end && text[start] <= SPACE) start++;
  while (end > start && text[end - 1] <= SPACE) end--;
  if (text[start] === QUOTE && text[end - 1] === QUOTE) {
    start++;
    end--;
  }
  const isNegative = text[start] === MINUS;
  const markCode = mark.charCodeAt(0);
  let mantissa = 0;
  let digits = 0;
  let markAt = -1;
  for (let at = isNegative ? start + 1 : start; at < end; at++) {
    const code = text[at];
    if (code >= ZERO && code <= ZERO + 9) {
      mantissa = mantissa * 10 + (code - ZERO);
      digits++;
    } else if (code === markCode && markAt < 0) markAt = at;
    else return Number.NaN;
  }
  if (digits === 0 || digits > 300) return Number.NaN;
  if (digits > 15)
    return Number(mark === '.' ? textOf(text, start, end) : textOf(text, start, end).replace(',', '.'));
  // Both numbers are exact doubles, so their quotient is correctly rounded (Clinger 1990).
  const value = markAt < 0 ? mantissa : mantissa / POWERS_OF_TEN[end - markAt - 1];
  return isNegative ? -value : value;
}

/**
 * Returns a function from a position to its line number. It continues from the previous position, so
 * numbering all rows takes linear time.
 */
function lineCounter(text: Uint8Array): (position: number) => number {
  let [at, line] = [0, 1];
  return (position) => {
    if (position < at) [at, line] = [0, 1];
    for (; at < position; at++)
      if (text[at] === LINE_FEED || (text[at] === RETURN && text[at + 1] !== LINE_FEED)) line++;
    return line;
  };
}
