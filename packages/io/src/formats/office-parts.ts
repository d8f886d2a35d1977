import type { NamedBytes } from '../options.js';
import { attributeReader, elementsOf } from './xml.js';

/** The file of an archive with this path, or else one whose path ends so. `path` starts with a slash. */
export function partAt(parts: readonly NamedBytes[], path: string): Uint8Array | undefined {
  return (parts.find(({ name }) => `/${name}` === path) ?? parts.find(({ name }) => name.endsWith(path)))
    ?.bytes;
}

export interface WorkbookParts {
  readonly workbook: Uint8Array | undefined;
  readonly strings: Uint8Array | undefined;
  readonly styles: Uint8Array | undefined;
  /** The content of a sheet, or null for a sheet that is not a table, such as a chart. */
  sheet(id: string | undefined): Uint8Array | null;
}

const [idOf, typeOf, targetOf] = ['Id', 'Type', 'Target'].map(attributeReader);

/** The parts of an `.xlsx`, which end in `xml`, or of an `.xlsb`, which end in `bin`. */
export function workbookParts(parts: readonly NamedBytes[], ending: 'xml' | 'bin'): WorkbookParts {
  const links = Array.from(
    elementsOf(partAt(parts, `/workbook.${ending}.rels`), 'Relationship'),
    ([link]) => link,
  );
  const linked = (link: string | undefined): Uint8Array | undefined =>
    link === undefined ? undefined : partAt(parts, (targetOf(link) ?? '').replace(/^\/?/, '/'));
  const ofType = (type: string): Uint8Array | undefined =>
    linked(links.find((link) => typeOf(link)?.endsWith(type))) ?? partAt(parts, `${type}.${ending}`);
  return {
    workbook: partAt(parts, `/workbook.${ending}`),
    strings: ofType('/sharedStrings'),
    styles: ofType('/styles'),
    sheet(id) {
      const link = links.find((one) => idOf(one) === id);
      if (link && !typeOf(link)?.endsWith('/worksheet')) return null;
      const bytes = linked(link);
      if (!bytes) throw new Error('a sheet is missing');
      return bytes;
    },
  };
}
