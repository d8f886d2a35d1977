import { encodeTable } from '../write/csv.js';
import { writeFileAtomic } from './write-atomic.js';

/** Writes CSV in which text stays text when a spreadsheet opens it. Null is an empty cell. */
export async function writeTable(
  path: string,
  header: readonly string[],
  rows: Iterable<readonly (string | number | boolean | null)[]>,
): Promise<void> {
  await writeFileAtomic(path, encodeTable(header, rows));
}
