import { MILLISECONDS_A_DAY } from '../cells/dates.js';
import type { Reading } from '../findings.js';
import type { FileOptions, NamedBytes } from '../options.js';
import { CellStore } from './cell-store.js';
import { workbookParts } from './office-parts.js';
import { isoInstant, numberIn, requireSpan, SERIAL_OF_1970, type Sheet, type Shown } from './workbook.js';
import { readStyles } from './xlsx-styles.js';
import { attributeReader, elementPattern, elementsOf, withoutEntities } from './xml.js';

interface Book {
  readonly strings: CellStore;
  readonly styles: readonly Shown[];
  /** The serial number of 1970-01-01. */
  readonly epoch: number;
}

const [placeOf, typeOf, styleOf, nameOf] = ['r', 't', 's', 'name'].map(attributeReader);
const [CELL, TEXT, PHONETIC] = ['c', 't', 'rPh'].map((name) => elementPattern(name));
const VALUE = elementPattern('v', '');

/**
 * The sheets of a workbook, from the files of its zip archive. It throws on unexpected content. A general
 * library needs 8 times the unpacked size, because it builds a string of the whole sheet and an array for
 * each row.
 */
export function xlsxSheets(files: readonly NamedBytes[], reading: Reading<FileOptions>): Sheet[] {
  const parts = workbookParts(files, 'xml');
  const { workbook } = parts;
  const [properties] = elementsOf(workbook, 'workbookPr');
  const is1904 = /^(1|true)$/.test(attributeReader('date1904')(properties?.[0] ?? '') ?? '');
  const strings = new CellStore(reading.options);
  for (const [, item] of elementsOf(parts.strings, 'si')) strings.set(strings.rows, 0, textOf(item));
  const book = {
    strings,
    styles: readStyles(parts.styles),
    epoch: SERIAL_OF_1970[is1904 ? 1904 : 1900],
  };
  const sheets = [...elementsOf(workbook, 'sheet')].flatMap(([sheet]) => {
    const bytes = parts.sheet(attributeReader('id')(sheet));
    return bytes ? [{ name: nameOf(sheet) ?? '', cells: cellsOf(bytes, book, reading) }] : [];
  });
  strings.release();
  return sheets;
}

function cellsOf(bytes: Uint8Array, book: Book, reading: Reading<FileOptions>): CellStore {
  const cells = new CellStore(reading.options);
  let row = -1;
  for (const [rowAttributes, content] of elementsOf(bytes, 'row')) {
    row = Number(placeOf(rowAttributes) ?? row + 2) - 1;
    let column = -1;
    for (const [, attributes, inner = ''] of content.matchAll(CELL)) {
      const place = /^([A-Z]+)(\d+)$/.exec(placeOf(attributes) ?? '');
      column = place ? columnOf(place[1]) : column + 1;
      if (place) row = Number(place[2]) - 1;
      if (!(row >= 0)) throw new Error('a row has no number');
      const shown = book.styles[Number(styleOf(attributes))];
      const value = contentOf(typeOf(attributes) ?? 'n', inner, shown, book);
      if (value !== '') cells.set(row, column, value, shown === 'percent');
    }
    requireSpan(cells.rows, cells.columns, reading);
  }
  return cells;
}

function columnOf(letters: string): number {
  let column = 0;
  for (let at = 0; at < letters.length; at++) column = 26 * column + letters.charCodeAt(at) - 64;
  return column - 1;
}

function contentOf(type: string, inner: string, shown: Shown | undefined, { strings, epoch }: Book): unknown {
  if (type === 'inlineStr') return textOf(inner);
  const text = VALUE.exec(inner)?.[2] ?? '';
  if (text === '' || type === 'e') return '';
  if (type === 'str') return unescaped(withoutEntities(text));
  if (type === 'b' && /^[01]$/.test(text)) return text === '1';
  const shared = type === 's' ? strings.get(Number(text), 0) : undefined;
  if (shared !== undefined) return shared;
  if (type === 'd') return isoInstant(text);
  if (type !== 'n') throw new Error('a cell is not of its type');
  const number = numberIn(text);
  return shown === 'date' ? new Date(Math.floor((number - epoch) * MILLISECONDS_A_DAY)) : number;
}

/** The text of a string item, without its phonetic readings in kana. */
function textOf(item: string): string {
  const runs = item.replace(PHONETIC, '').matchAll(TEXT);
  return unescaped(Array.from(runs, (run) => withoutEntities(run[2] ?? '')).join(''));
}

function unescaped(text: string): string {
  return text
    .replace(/_x([\dA-Fa-f]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
    .trim();
}
