// Writes files that are just under the size limit or the limit on the number of values, whichever they reach
// first.
import { appendFileSync, writeFileSync } from 'node:fs';
import { CFB, utils, write } from '@e965/xlsx';
import { RandomStream } from '@esg/core';
import { tableFromArrays, tableToIPC } from '@uwdata/flechette';
import { parquetWriteFile } from 'hyparquet-writer';
import { range } from '../src/table/sample.js';
import { xlsx, zip } from '../test/archives.js';
import { f64, i32, record, u16, wideText, xls } from '../test/xls.js';

interface Case {
  readonly name: string;
  readonly reader?: string;
  /** Returns the uncompressed size, if that differs from the size of the file. */
  write(file: string, share: number): number | undefined;
}

const [BYTES, VALUES] = [495e6, 49.5e6];
const random = new RandomStream(1);
/** All prices are slices of one random walk, so that making a file costs less than reading it. */
const PRICES = new Float64Array(2 ** 18);
for (let i = 0, level = 0; i < PRICES.length; i++) {
  level = 0.998 * level + 0.01 * random.normal();
  PRICES[i] = 50 * Math.exp(level);
}
const at = (day: number, asset: number): number => (day + 61 * asset) % PRICES.length;
const printed = (digits: number): string[] => Array.from(PRICES, (price) => price.toPrecision(digits));
const [SHORT, LONG, FULL] = [4, 9, 17].map(printed);
const dateOf = (day: number): string => new Date(Date.UTC(1900, 0, 1 + day)).toISOString().slice(0, 10);
const ASSETS = range(0, 1000);
const NAMES = ASSETS.map((asset) => `A${asset}`);

/**
 * Passes blocks of text to `take` until `share` of either limit is reached. Each block holds `values` values.
 */
function blocks(
  share: number,
  values: number,
  block: (index: number) => string,
  take: (text: string) => void,
): number {
  let size = 0;
  for (let index = 0; size < share * BYTES && index * values < share * VALUES; index++) {
    const text = block(index);
    size += text.length;
    take(text);
  }
  return size;
}

function text(head: string, values: number, block: (index: number) => string, foot = ''): Case['write'] {
  return (file, share) => {
    writeFileSync(file, head);
    blocks(share, values, block, (piece) => appendFileSync(file, piece));
    appendFileSync(file, foot);
    return undefined;
  };
}

const wide = (prices: string[]): Case['write'] =>
  text(`date,${NAMES}\n`, 1000, (day) => `${dateOf(day)},${ASSETS.map((asset) => prices[at(day, asset)])}\n`);
const comma = (index: number): string => (index > 0 ? ',' : '');
const perAsset = (day: number, line: (date: string, name: string, price: string) => string): string[] => {
  const date = dateOf(day);
  return ASSETS.map((asset) => line(date, NAMES[asset], LONG[at(day, asset)]));
};
const scenarios = (width: number): Case['write'] =>
  text(`path,step,${NAMES.slice(0, width)}\n`, 250 * width, (path) =>
    range(0, 250)
      .map((step) => `${path + 1},${step},${range(0, width).map((asset) => FULL[at(step, path + asset)])}\n`)
      .join(''),
  );

function columns(share: number): Record<string, string[] | Float64Array> {
  const days = Math.floor((share * VALUES) / ASSETS.length);
  const series = NAMES.map((name, asset) => [name, PRICES.subarray(61 * asset, 61 * asset + days)]);
  return { date: range(0, days).map(dateOf), ...Object.fromEntries(series) };
}

function parquet(codec: 'UNCOMPRESSED' | 'SNAPPY'): Case['write'] {
  return (filename, share) => {
    const columnData = Object.entries(columns(share)).map(([name, data]) => ({
      name,
      data,
      encoding: 'PLAIN' as const,
    }));
    parquetWriteFile({ filename, columnData, codec, rowGroupSize: 1e6, statistics: false });
    return codec === 'SNAPPY' ? 8 * columnData.length * columnData[0].data.length : undefined;
  };
}

const letters = (index: number): string =>
  index < 0 ? '' : letters(Math.floor(index / 26) - 1) + String.fromCharCode(65 + (index % 26));

function writeXlsx(file: string, share: number): number {
  const places = ASSETS.map((asset) => letters(asset + 1));
  const headings = ['date', ...NAMES].map((name, i) => `<c r="${letters(i)}1" t="str"><v>${name}</v></c>`);
  const rows = [Buffer.from(`<worksheet><sheetData><row r="1">${headings.join('')}</row>`)];
  const row = (day: number): string =>
    `<row r="${day + 2}"><c r="A${day + 2}" s="1"><v>${20_000 + day}</v></c>${places.map((place, asset) => `<c r="${place}${day + 2}"><v>${LONG[at(day, asset)]}</v></c>`).join('')}</row>`;
  const size = blocks(share, 1000, row, (piece) => rows.push(Buffer.from(piece)));
  const sheet = Buffer.concat([...rows, Buffer.from('</sheetData></worksheet>')]);
  writeFileSync(
    file,
    xlsx({ A: [] }, 1, (parts) => zip({ ...parts, 'xl/worksheets/sheet0.xml': sheet })),
  );
  return size;
}

/** A sheet has room for 65,536 rows of 256 cells, which take 300 MB, so the file has two. */
function writeXls(file: string, share: number): undefined {
  const cell = record(0x203, u16(0, 0, 0), f64(0));
  const blank = Buffer.concat(range(0, 256).map(() => cell));
  const row = (day: number): Buffer => {
    const bytes = Buffer.from(blank);
    for (let column = 0; column < 256; column++) {
      bytes.writeUInt16LE(day + 1, 18 * column + 4);
      bytes.writeUInt16LE(column, 18 * column + 6);
      bytes.writeDoubleLE(column === 0 ? 20_000 + day : PRICES[at(day, column)], 18 * column + 10);
    }
    bytes[8] = 1;
    return bytes;
  };
  const headings = ['date', ...NAMES.slice(0, 255)].map((name, i) =>
    record(0x204, u16(0, i, 0), wideText(name)),
  );
  const days = Math.floor((share * BYTES) / blank.length);
  const sheets = [0.6, 0.4].map((part) => [...headings, ...range(0, Math.floor(part * days)).map(row)]);
  writeFileSync(file, xls(sheets, [record(0xfc, i32(0, 0))]));
  return undefined;
}

function writeOds(file: string, share: number): number {
  const row = (cells: string[]): string => `<table:table-row>${cells.join('')}</table:table-row>`;
  const words = (cell: string): string =>
    `<table:table-cell office:value-type="string"><text:p>${cell}</text:p></table:table-cell>`;
  const number = (_date: string, _name: string, price: string): string =>
    `<table:table-cell office:value-type="float" office:value="${price}"><text:p>${price}</text:p></table:table-cell>`;
  const rows = [Buffer.from(`<table:table table:name="A">${row(['date', ...NAMES].map(words))}`)];
  const size = blocks(
    share,
    1000,
    (day) => row([words(dateOf(day)), ...perAsset(day, number)]),
    (piece) => rows.push(Buffer.from(piece)),
  );
  const content = Buffer.concat([...rows, Buffer.from('</table:table>')]);
  writeFileSync(file, zip({ 'META-INF/manifest.xml': '<manifest/>', 'content.xml': content }));
  return size;
}

/** The library writes the small parts. The sheet's records are a row's number, text, and doubles. */
function writeXlsb(file: string, share: number): number {
  const item = (type: number, ...fields: Buffer[]): Buffer =>
    Buffer.concat([Buffer.of(type, Buffer.concat(fields).length), ...fields]);
  const words = (cell: string, column: number): Buffer =>
    item(6, i32(column, 0, cell.length), Buffer.from(cell, 'utf16le'));
  const blank = Buffer.concat(ASSETS.map((asset) => item(5, i32(asset + 1, 0), f64(0))));
  const rows = range(0, Math.floor((share * BYTES) / blank.length)).flatMap((day) => {
    const numbers = Buffer.from(blank);
    for (const asset of ASSETS) numbers.writeDoubleLE(Number(LONG[at(day, asset)]), 18 * asset + 10);
    return [item(0, i32(day + 1)), words(dateOf(day), 0), numbers];
  });
  const sheet = Buffer.concat([item(0, i32(0)), ...['date', ...NAMES].map(words), ...rows]);
  const book = write(utils.book_new(utils.aoa_to_sheet([[1]])), { bookType: 'xlsb', type: 'buffer' });
  const parts = ['xl/workbook.bin', 'xl/_rels/workbook.bin.rels'].map((name) => [
    name,
    Buffer.from(CFB.find(CFB.read(book, { type: 'buffer' }), `/${name}`).content),
  ]);
  writeFileSync(file, zip({ ...Object.fromEntries(parts), 'xl/worksheets/sheet1.bin': sheet }));
  return sheet.length;
}

const xmlCell = (type: string, cell: string): string => `<Cell><Data ss:Type="${type}">${cell}</Data></Cell>`;
const writeXml = text(
  `<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Worksheet ss:Name="A"><Table><Row>${['date', ...NAMES].map((name) => xmlCell('String', name)).join('')}</Row>`,
  1000,
  (day) =>
    `<Row>${xmlCell('String', dateOf(day))}${perAsset(day, (_date, _name, price) => xmlCell('Number', price)).join('')}</Row>`,
  '</Table></Worksheet></Workbook>',
);

export const CASES: readonly Case[] = [
  { name: 'CSV', write: wide(LONG) },
  { name: 'CSV, 4 digits a price', write: wide(SHORT) },
  {
    name: 'CSV, 4 digits a price, with gaps',
    write: wide(SHORT.map((price, i) => (i === 1000 ? '' : price))),
  },
  {
    name: 'CSV, a row a date and ticker',
    write: text('date,ticker,close\n', 1000, (day) => perAsset(day, (...cells) => `${cells}\n`).join('')),
  },
  { name: 'scenario CSV, 20 assets', reader: 'readScenarios', write: scenarios(20) },
  { name: 'scenario CSV, 1 asset', reader: 'readScenarios', write: scenarios(1) },
  {
    name: 'JSON, a record a date',
    write: text(
      '[',
      1000,
      (day) =>
        `${comma(day)}{"date":"${dateOf(day)}",${perAsset(day, (_, name, price) => `"${name}":${price}`)}}`,
      ']',
    ),
  },
  {
    name: 'JSON Lines, a record a date and ticker',
    write: text('', 1000, (day) =>
      perAsset(day, (date, name, price) => `{"date":"${date}","ticker":"${name}","close":${price}}\n`).join(
        '',
      ),
    ),
  },
  { name: 'Parquet', write: parquet('UNCOMPRESSED') },
  { name: 'Parquet, Snappy', write: parquet('SNAPPY') },
  {
    name: 'Arrow',
    write(file, share) {
      writeFileSync(file, tableToIPC(tableFromArrays(columns(share)), { format: 'file' }) ?? '');
      return undefined;
    },
  },
  { name: 'xlsx', write: writeXlsx },
  { name: 'xls', write: writeXls },
  { name: 'xlsb', write: writeXlsb },
  { name: 'ods', write: writeOds },
  { name: 'Excel 2003 XML', write: writeXml },
];
