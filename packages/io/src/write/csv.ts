/** Matches text that a spreadsheet would run as a formula, with or without leading apostrophes. */
const FORMULA = /^'*[=+\-@\t\r]/;

/** One CSV line. Text that a spreadsheet would run gets an apostrophe in front; null is an empty cell. */
export function csvLine(cells: readonly (string | number | boolean | null)[]): string {
  return `${cells.map((cell) => (typeof cell === 'string' ? textCell(cell) : (cell ?? ''))).join(',')}\n`;
}

/** Undoes the apostrophe that {@link csvLine} adds. */
export function unguardFormula(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}

function textCell(text: string): string {
  // Where the list separator is a semicolon or a tab, a spreadsheet starts a new cell there, so those are quoted too.
  const safe = FORMULA.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]|^\s|\s$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** A table as CSV, piece by piece. Text stays text when a spreadsheet opens it, and null is an empty cell. */
export function* encodeTable(
  header: readonly string[],
  rows: Iterable<readonly (string | number | boolean | null)[]>,
): Generator<string> {
  let text = csvLine(header);
  for (const row of rows) {
    text += csvLine(row);
    if (text.length < 2 ** 16) continue;
    yield text;
    text = '';
  }
  yield text;
}
