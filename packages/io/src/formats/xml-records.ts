// This file reads XML that keeps its records in attributes, as the Flex queries of Interactive Brokers do.
import { type Grid, typedGrid } from './grid.js';
import { withoutEntities } from './xml.js';

const ELEMENT = /<([\w:.-]+)((?:\s+[\w:.-]+\s*=\s*(?:"[^"<]*"|'[^'<]*'))+)\s*\/?>/g;
const ATTRIBUTE = /([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

interface XmlRecord {
  readonly line: number;
  readonly attributes: ReadonlyMap<string, string>;
}

/** A table for each name of an element. Its rows begin with that name and with `Header` or `Data`, as that broker's CSV does. */
export function xmlRecordGrid(xml: string): Grid {
  const text = xml.replace(/<!--[\s\S]*?(-->|$)/g, (comment) => comment.replace(/[^\n]/g, ''));
  const root = /<([\w:.-]+)/.exec(text)?.[1];
  if (!text.includes(`</${root}`)) throw new Error('its end is missing');
  const tables = new Map<string, XmlRecord[]>();
  let [line, counted, day] = [1, 0, ''];
  for (const { 1: name, 2: list, index } of text.matchAll(ELEMENT)) {
    for (; counted < index; counted++) if (text[counted] === '\n') line++;
    const pairs = [...list.matchAll(ATTRIBUTE)].map(
      ([, key, double, single]) => [key, withoutEntities(double ?? single)] as const,
    );
    // A query over several days has a statement for each, whose records need not repeat its day.
    const attributes = new Map<string, string>(pairs);
    day = (name === 'FlexStatement' && attributes.get('toDate')) || day;
    if (day && !attributes.get('reportDate')) attributes.set('reportDate', day);
    if (!tables.has(name)) tables.set(name, []);
    tables.get(name)?.push({ line, attributes });
  }
  const rows = [...tables].flatMap(([name, records]) => {
    const keys = [...new Set(records.flatMap(({ attributes }) => [...attributes.keys()]))];
    return [
      { line: records[0].line, cells: [name, 'Header', ...keys] },
      ...records.map((record) => ({
        line: record.line,
        cells: [name, 'Data', ...keys.map((key) => record.attributes.get(key))],
      })),
    ];
  });
  const columns = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const valueAt = (row: number, column: number): unknown => {
    const cell = rows[row].cells[column];
    // A point in XML is always the decimal mark. Converting the cell here stops it from being treated as
    // ambiguous.
    return cell !== undefined && /^-?\d+\.\d+$/.test(cell) ? Number(cell) : cell;
  };
  return typedGrid(rows.length, columns, valueAt, (row) => `line ${rows[row].line}`);
}
