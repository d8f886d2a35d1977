import type { NamedBytes } from '../options.js';

/** Excel's own formats `0%` and `0.00%`. */
const BUILT_IN = ['9', '10'];

/**
 * The cells, such as `B7`, that a workbook's sheet shows in percent. The workbook stores 95% as 0.95, and the library
 * that reads it does not tell the two apart.
 */
export function percentCells(parts: readonly NamedBytes[], sheet: number): Set<string> {
  const textOf = (ending: string): string =>
    new TextDecoder().decode(parts.find(({ name }) => name.endsWith(ending))?.bytes);
  const tags = (xml: string, name: string): string[] =>
    xml.match(new RegExp(`<(\\w+:)?${name}\\s[^<>]*>`, 'g')) ?? [];
  const attribute = (tag: string | undefined, name: string): string =>
    new RegExp(`[\\s:]${name}=["']([^"']*)`).exec(tag ?? '')?.[1] ?? '';

  const styles = textOf('/styles.xml');
  const custom = tags(styles, 'numFmt').filter((tag) =>
    attribute(tag, 'formatCode')
      .replace(/&quot;.*?&quot;|\\./g, '')
      .includes('%'),
  );
  const formats = [...BUILT_IN, ...custom.map((tag) => attribute(tag, 'numFmtId'))];
  const isPercent = tags(styles.split('cellXfs')[1] ?? '', 'xf').map((tag) =>
    formats.includes(attribute(tag, 'numFmtId')),
  );
  const id = attribute(tags(textOf('/workbook.xml'), 'sheet')[sheet], 'id');
  const link = tags(textOf('/workbook.xml.rels'), 'Relationship').find((tag) => attribute(tag, 'Id') === id);
  const cells = tags(textOf(attribute(link, 'Target').replace(/^.*\/|^/, '/')), 'c');
  return new Set(
    cells.filter((tag) => isPercent[Number(attribute(tag, 's'))]).map((tag) => attribute(tag, 'r')),
  );
}

/** `B7` for row 6 and column 1. */
export function cellName(row: number, column: number): string {
  const letters = (index: number): string =>
    index < 0 ? '' : letters(Math.floor(index / 26) - 1) + String.fromCharCode(65 + (index % 26));
  return letters(column) + (row + 1);
}
