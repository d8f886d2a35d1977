import { type Cell, compareCells, readCell, toCsv } from './cells.js';
import { button, downloadButton, element } from './dom.js';

/** Selects the annotations in a cell, which are not part of its figure or name. */
const NOTES = 'small,.error,.standing,.label';

export function enhanceTables(): void {
  // A long table is cut in two, with the second part folded away. Its rows sort and download as one.
  const groups = new Map<Element, HTMLTableElement[]>();
  for (const table of Array.from(document.querySelectorAll('table'))) {
    const whole = table.closest('.long') ?? table.closest('.table') ?? table;
    groups.set(whole, [...(groups.get(whole) ?? []), table]);
  }
  for (const [whole, tables] of groups) {
    const rows = tables.flatMap((table) => Array.from(table.tBodies[0].rows));
    if (rows.length > 1) makeSortable(tables, rows);
    if (rows.length > 0)
      whole.append(
        element(
          'div',
          'tools',
          downloadButton(whole, () => csvOf(tables)),
        ),
      );
  }
}

interface Parts {
  readonly text: string;
  /** A name stays text, even "0005". */
  readonly value: Cell;
  readonly note: string;
}

function partsOf(cell: Element): Parts {
  const copy = cell.cloneNode(true) as Element;
  const notes = Array.from(
    copy.querySelectorAll(NOTES),
    (note) => note.parentNode?.removeChild(note).textContent,
  );
  const whole = copy.textContent?.trim() ?? '';
  const isName = cell.matches('th,.text') || cell.querySelector('.wrap') !== null;
  const [text, ...spread] = isName ? [whole] : whole.split(/ (?=± )/);
  return { text, value: isName ? text : readCell(text), note: [...spread, ...notes].join('; ') };
}

/** A click on a heading sorts upwards, a second downwards, and a third restores the report's own order. */
function makeSortable(tables: readonly HTMLTableElement[], rows: readonly HTMLTableRowElement[]): void {
  const headings = tables.flatMap((table) => Array.from(table.rows[0].cells));
  const sizes = tables.map((table) => table.tBodies[0].rows.length);
  function sortBy(clicked: HTMLTableCellElement): void {
    const before = clicked.getAttribute('aria-sort');
    const order = before === null ? 'ascending' : before === 'ascending' ? 'descending' : null;
    for (const heading of headings) {
      if (order && heading.cellIndex === clicked.cellIndex) heading.setAttribute('aria-sort', order);
      else heading.removeAttribute('aria-sort');
    }
    const keyed = rows.map((row) => ({ row, key: readCell(partsOf(row.cells[clicked.cellIndex]).text) }));
    if (order) keyed.sort((a, b) => compareCells(a.key, b.key, order === 'ascending' ? 1 : -1));
    for (const [at, table] of tables.entries()) {
      for (const { row } of keyed.splice(0, sizes[at])) table.tBodies[0].append(row);
    }
  }
  for (const heading of headings) {
    const control = button('', () => sortBy(heading));
    control.append(...Array.from(heading.childNodes));
    heading.append(control);
  }
}

/** The table as CSV in its current order, with an extra column for each column's notes. */
function csvOf(tables: readonly HTMLTableElement[]): string {
  const read = (row: HTMLTableRowElement): Parts[] => Array.from(row.cells, partsOf);
  const body = tables.flatMap((table) => Array.from(table.tBodies[0].rows, read));
  const head = read(tables[0].rows[0]).map((parts) => ({ ...parts, note: `${parts.text}: note` }));
  const hasNotes = head.map((_, column) => body.some((row) => row[column].note));
  return toCsv(
    [head, ...body].map((row) =>
      row.flatMap(({ value, note }, column) => (hasNotes[column] ? [value, note] : [value])),
    ),
  );
}
