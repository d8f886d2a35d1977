import { EsgError } from '@esg/core';
import { quote, quoteList } from '@esg/core/authoring';
import { fold, keyOf, wordsOf } from '../cells/words.js';
import type { Findings, Reading } from '../findings.js';
import { openGrid } from '../formats/open.js';
import type { NamedBytes, ReadOptions } from '../options.js';
import { fieldOf } from '../table/fields.js';
import { type Offer, offersOf } from '../table/layout.js';
import { refuseSnapshot } from '../table/snapshot.js';
import { findTables, type Table } from '../table/table.js';

/** An available series, together with the file that holds it. */
export interface Entry extends Offer {
  readonly table: Table;
  readonly reading: Reading<ReadOptions>;
  /** The file's name without folder and extension, where the file holds this one asset; else `''`. */
  readonly stem: string;
}

/** Every series of every file, each under the name that it would have as an asset. */
export async function catalogOf(
  files: readonly NamedBytes[],
  options: ReadOptions,
  findings: Findings,
  offers: typeof offersOf = offersOf,
): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (const { name, bytes } of files) {
    const reading = { ...findings, file: quote(name), options };
    const tables = findTables(await openGrid(bytes, reading), reading);
    if (offers === offersOf) for (const table of tables) refuseSnapshot(table, reading);
    const found = tables.flatMap((table) =>
      offers(table, reading).map((offer) => ({ ...offer, table, reading })),
    );
    const isAlone = found.filter(({ isDefault }) => isDefault).length === 1;
    const stem = stemOf(name);
    for (const entry of found) {
      // The heading "Close" does not distinguish the assets of several files, so the file's name is used.
      const fallback = files.length > 1 && isAlone ? stem : entry.column.heading;
      entries.push({ ...entry, name: entry.name || fallback, stem: isAlone && entry.isDefault ? stem : '' });
    }
  }
  return entries;
}

/**
 * Finds the entry that the user means by `name`. An exact match is tried first, then looser matches, which
 * must be unique.
 */
export function findEntry(entries: readonly Entry[], name: string, { decisions }: Findings): Entry {
  const key = keyOf(name);
  const isWhole = ({ indices, table }: Entry): boolean => indices.length === table.rows.length;
  const tests: ((entry: Entry) => boolean)[] = [
    (entry) => entry.name === name,
    (entry) => fold(entry.name) === fold(name.trim()),
    (entry) =>
      key !== '' &&
      [entry.name, entry.stem, isWhole(entry) ? entry.column.heading : ''].some(
        (alias) => keyOf(alias) === key,
      ),
    // VIX matches "VIX Index", or the close in VIX_History.csv. The file's name counts only for a series
    // without its own name.
    (entry) =>
      entry.isDefault &&
      (keyOf(entry.name.replace(/(\s\w\w)?[\s._](index|equity|curncy|comdty|(adj\W*)?close|price)$/i, '')) ===
        key ||
        (isUnnamed(entry) && wordsOf(entry.stem).includes(key))),
  ];
  for (const test of tests) {
    const matches = entries.filter(test);
    if (matches.length > 1) throw repeatedName(name, matches);
    if (matches.length === 0) continue;
    const [match] = matches;
    if (match.name !== name)
      decisions.push(`${quote(name)} is the column ${quote(match.column.heading)} of ${match.reading.file}.`);
    const isRespelled = match.reading.options.spelling === 'file' && fold(match.name) === fold(name.trim());
    return isRespelled ? match : { ...match, name };
  }
  const files = [...new Set(entries.map(({ reading }) => reading.file))].join(', ');
  throw new EsgError(
    'UNKNOWN_COLUMN',
    `There is no column of numbers called ${quote(name)} in ${files}. Choose from ${quoteList(
      entries.map((entry) => entry.name),
      25,
    )}.`,
  );
}

function isUnnamed({ name, stem, column }: Entry): boolean {
  return name === stem || (name === column.heading && fieldOf(name) !== null);
}

function repeatedName(name: string, matches: readonly Entry[]): EsgError {
  const names = matches.map((match) => match.name);
  if (new Set(names).size === names.length && !names.includes(name))
    return new EsgError(
      'AMBIGUOUS_DATA',
      `${quote(name)} could mean any of ${quoteList(names)}. Give the whole name.`,
    );
  const places = matches
    .slice(0, 3)
    .map(({ column, reading }) => `column ${column.index + 1} of ${reading.file}`);
  return new EsgError(
    'AMBIGUOUS_DATA',
    `The name ${quote(name)} is shared by ${places.join(' and ')}. Rename one of them, or choose others with \`assets\`.`,
  );
}

export function isSameSeries(a: Entry, b: Entry): boolean {
  return a.column === b.column && a.indices === b.indices;
}

export function requireDistinctNames(entries: readonly Entry[]): void {
  const seen = new Map<string, Entry>();
  for (const entry of entries) {
    const twin = seen.get(entry.name);
    if (twin) throw repeatedName(entry.name, [twin, entry]);
    seen.set(entry.name, entry);
  }
}

/** A file's name without its folder and extensions. */
export function stemOf(path: string): string {
  return path
    .replace(/^.*[\\/]/, '')
    .replace(/(\.(csv|tsv|txt|dat|xls[xbm]?|ods|jsonl?|parquet|arrow|feather|gz|zip))+$/i, '');
}
