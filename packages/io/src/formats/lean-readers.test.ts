// Each reader that saves memory is compared with a library that reads the whole file at once.
import { utils, write } from '@e965/xlsx';
import fc from 'fast-check';
import { parquetReadObjects } from 'hyparquet';
import { parquetWriteBuffer } from 'hyparquet-writer';
import readWorkbook from 'read-excel-file/universal';
import { expect, test } from 'vitest';
import { xlsx, zip } from '../../test/archives.js';
import { bytesOf } from '../../test/reading.js';
import { f64, i32, record, u16, wideText, xls } from '../../test/xls.js';
import { range } from '../table/sample.js';
import { CellStore } from './cell-store.js';
import { unzip } from './compressed.js';
import { namedGrid } from './grid.js';
import { jsonGrid } from './json.js';
import { entriesOf, isList, isScalar, scanJson } from './json-scanner.js';
import { otherSheets } from './other-workbooks.js';
import { parquetGrid } from './parquet.js';
import { xlsSheets } from './xls.js';
import { xlsbSheets } from './xlsb.js';
import { xlsxSheets } from './xlsx.js';
import { elementsOf } from './xml.js';

const reading = { file: 'data', options: {} };
const seeded = (numRuns) => ({ seed: 16, numRuns });
const rectangle = ({ rows, columns }, cellAt) =>
  range(0, rows).map((row) => range(0, columns).map((column) => cellAt(row, column)));
const shown = (sheets) =>
  sheets.map(({ name, cells }) => [
    name,
    rectangle(cells, (row, column) => [cells.get(row, column), cells.isPercent(row, column)]),
  ]);

test('the store returns the last value that was set, across several blocks of memory', () => {
  const value = fc.oneof(fc.double(), fc.string(), fc.boolean(), fc.date({ noInvalidDate: true }));
  const writes = fc.array(fc.tuple(fc.nat(100_000), fc.nat(50), value), { minLength: 60, maxLength: 100 });
  fc.assert(
    fc.property(writes, (list) => {
      const cells = new CellStore({});
      for (const [row, column, one] of list) cells.set(row, column, one);
      const last = new Map(list.map((one) => [`${one[0]},${one[1]}`, one]));
      expect([...last.values()].map(([row, column]) => [row, column, cells.get(row, column)])).toEqual([
        ...last.values(),
      ]);
    }),
    seeded(20),
  );
});

function whole(value) {
  if (isScalar(value)) return value;
  const entries = Array.from(entriesOf(value), ([key, inner]) => [key, whole(inner)]);
  return isList(value) ? entries.map(([, inner]) => inner) : Object.fromEntries(entries);
}

function outcome(read) {
  try {
    return JSON.stringify(read());
  } catch {
    return 'refused';
  }
}

test('the scanner gives what JSON.parse gives, and refuses what that refuses', () => {
  const edit = fc.option(fc.tuple(fc.nat(), fc.nat(1), fc.constantFrom('', ...',:"[]{}\\1')));
  const list = fc.array(fc.jsonValue({ maxDepth: 3, stringUnit: 'grapheme' }), { maxLength: 5 });
  fc.assert(
    fc.property(list, fc.nat(2), fc.nat(40), edit, (value, indent, piece, change) => {
      const letters = [...JSON.stringify(value, null, indent)];
      if (change) letters.splice(1 + (change[0] % (letters.length - 1)), change[1], change[2]);
      const text = letters.join('');
      // A list that closes early at the end of a line may have become JSON Lines.
      fc.pre(!change || indent === 0);
      expect(outcome(() => whole(scanJson(bytesOf(text), piece)))).toBe(outcome(() => JSON.parse(text)));
    }),
    seeded(500),
  );
});

test('every layout of JSON gives its table, wherever the pieces end', () => {
  const number = fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true, min: 0 }), fc.constant(null));
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(), number), { minLength: 2, maxLength: 9 }),
      fc.nat(150),
      (values, piece) => {
        const rows = values.map((row, i) => [`2024-01-1${i}`, ...row]);
        const records = rows.map(([date, A, B]) => ({ date, A, B }));
        const byDate = (cellOf) => Object.fromEntries(rows.map((row) => [row[0], cellOf(row)]));
        const layouts = [
          records,
          { status: { ok: true }, result: { data: records } },
          rows.map(([date, A, B]) => ({ date, prices: { A, B } })),
          [['date', 'A', 'B'], ...rows],
          { columns: ['A', 'B'], index: rows.map(([date]) => date), data: values },
          byDate(([, A, B]) => ({ A, B })),
          { A: byDate((row) => row[1]), B: byDate((row) => row[2]) },
          {
            date: rows.map(([date]) => date),
            quote: [{ A: rows.map((row) => row[1]), B: rows.map((row) => row[2]) }],
          },
        ].map((layout) => JSON.stringify(layout));
        const lines = records.map((one) => JSON.stringify(one)).join('\r\n\n');
        for (const text of [...layouts, lines, lines.replaceAll('null', 'NaN')]) {
          const grid = jsonGrid(scanJson(bytesOf(text), piece), reading);
          expect(rectangle(grid, grid.cell).slice(1)).toEqual(
            rows.map((row) => row.map((cell) => cell ?? (text.includes('NaN') ? 'NaN' : ''))),
          );
        }
      },
    ),
    seeded(40),
  );
});

test('Parquet has the cells that its library finds when it reads the whole file', () => {
  const kinds = {
    DOUBLE: fc.double(),
    INT64: fc.bigInt(-(2n ** 62n), 2n ** 62n),
    STRING: fc.string(),
    TIMESTAMP: fc.date({ noInvalidDate: true }),
  };
  const names = Object.keys(kinds);
  const rows = fc.array(fc.tuple(...Object.values(kinds).map((kind) => fc.option(kind))), { minLength: 1 });
  return fc.assert(
    fc.asyncProperty(rows, fc.integer({ min: 1, max: 9 }), async (records, rowGroupSize) => {
      const columnData = names.map((type, i) => ({ name: type, type, data: records.map((row) => row[i]) }));
      const file = parquetWriteBuffer({ columnData, rowGroupSize });
      const objects = await parquetReadObjects({ file });
      const expected = namedGrid(
        names,
        names.map((name) => objects.map((row) => row[name])),
      );
      const grid = await parquetGrid(new Uint8Array(file), reading);
      expect(rectangle(grid, grid.cell)).toEqual(rectangle(expected, expected.cell));
    }),
    seeded(20),
  );
});

const FORMATS = [
  'General',
  '0.00',
  '0.0%',
  '0"%"',
  '#,##0 "days"',
  '[Red]0.0',
  '0.0E+00',
  'm/d/yy',
  'h:mm:ss.00',
  '[h]:mm',
  '[$-409]d\\-mmm\\-yy',
  'yyyy"年"m"月"',
];
const anyCell = fc.oneof(
  fc.constant(undefined),
  fc.record({
    t: fc.constant('n'),
    v: fc.double({ noNaN: true, min: 1e-9, max: 6e4 }),
    z: fc.constantFrom(...FORMATS),
  }),
  fc.record({ t: fc.constant('n'), v: fc.integer() }),
  fc.record({ t: fc.constant('s'), v: fc.string({ minLength: 1, unit: fc.constantFrom(...'a1<>&"\'é株') }) }),
  fc.record({ t: fc.constant('b'), v: fc.boolean() }),
  fc.constant({ t: 'e', v: 0x2a }),
);
const anyBook = fc
  .tuple(
    fc.array(fc.array(fc.array(anyCell), { minLength: 1 }), { minLength: 1, maxLength: 2 }),
    fc.boolean(),
  )
  .map(([sheets, date1904]) => {
    const book = { ...utils.book_new(), Workbook: { WBProps: { date1904 } } };
    // The long text makes the file too long for the container's small sectors.
    for (const [i, rows] of sheets.entries())
      utils.book_append_sheet(
        book,
        utils.aoa_to_sheet([...range(0, 20).map((row) => ['x'.repeat(200 + row)]), ...structuredClone(rows)]),
        `S&${i}`,
      );
    return book;
  });

test('xlsx has the cells that read-excel-file finds', () =>
  fc.assert(
    fc.asyncProperty(anyBook, fc.boolean(), async (book, bookSST) => {
      const written = await unzip(
        new Uint8Array(write(book, { bookType: 'xlsx', type: 'array', bookSST })),
        reading,
      );
      // The reference library ignores a custom number format whose ID is below 164, and recognises only
      // date1904="1".
      const renumbered = (bytes) =>
        new TextDecoder()
          .decode(bytes)
          .replace(/numFmtId="(6\d)"/g, 'numFmtId="2$1"')
          .replace('date1904="true"', 'date1904="1"');
      const bytes = new Uint8Array(
        zip(Object.fromEntries(written.map((part) => [part.name, renumbered(part.bytes)]))),
      );
      const sheets = xlsxSheets(written, reading);
      expect(
        sheets.map(({ name, cells }) => ({
          sheet: name,
          data: rectangle(cells, (row, column) => cells.get(row, column) ?? null),
        })),
      ).toEqual(await readWorkbook(bytes.buffer));
    }),
    seeded(20),
  ));

test('xlsx may have prefixes, rich text, formulas and cells without a place', async () => {
  const sheet = `<x:worksheet><x:sheetData><x:row r='2'/><x:row>
    <x:c t="inlineStr"><x:is><x:r><x:t>S&amp;</x:t></x:r><x:r><x:t xml:space="preserve">P&#x20;_x0035_</x:t></x:r><x:rPh><x:t>no</x:t></x:rPh></x:is></x:c>
    <x:c s="1"/><x:c s="2"><x:f>A1&gt;2</x:f><x:v>1.5E-2</x:v></x:c></x:row></x:sheetData><x:rowBreaks/></x:worksheet>`;
  const bytes = xlsx({ A: [] }, 1, (parts) => zip({ ...parts, 'xl/worksheets/sheet0.xml': sheet }));
  const none = [undefined, false];
  expect(shown(xlsxSheets(await unzip(bytes, reading), reading))[0][1][2]).toEqual([
    ['S&P 5', false],
    none,
    [0.015, true],
  ]);
});

test('an element is found wherever a piece of XML ends, and one that is cut short is refused', () => {
  for (let padding = 2 ** 15 - 30; padding <= 2 ** 15; padding++)
    expect([...elementsOf(bytesOf(`${' '.repeat(padding)}<x:row a=">">株</x:row><row/>`), 'row')]).toEqual([
      [' a=">"', '株'],
      ['', ''],
    ]);
  expect(() => [...elementsOf(bytesOf('<row>1</row><row>2'), 'row')]).toThrow(/end/);
});

const unzipped = (read) => async (bytes) => read(await unzip(bytes, reading), reading);

test.each([
  ['xls', (bytes) => xlsSheets(bytes, {})],
  ['xlsb', unzipped(xlsbSheets)],
])('%s has the cells that SheetJS finds', (bookType, read) =>
  fc.assert(
    fc.asyncProperty(anyBook, fc.boolean(), async (book, bookSST) => {
      const bytes = new Uint8Array(write(book, { bookType, type: 'array', bookSST }));
      expect(shown(await read(bytes))).toEqual(shown(await otherSheets(bytes, reading)));
    }),
    seeded(12),
  ),
);

const values = ([{ cells }]) => rectangle(cells, (row, column) => cells.get(row, column) ?? null);
const flat = (body) =>
  otherSheets(
    `<?xml version="1.0"?><office:document><office:body>${body}</office:body></office:document>`,
    reading,
  );
const noon = new Date('2024-01-02T12:00Z');

test('ods may repeat and merge cells, and have notes, dates and times', async () => {
  const cell = (type, rest, inner = '') =>
    `<table:table-cell office:value-type="${type}" ${rest}>${inner}</table:table-cell>`;
  const content = `<table:table table:name="A"><table:table-row table:number-rows-repeated="2">
    ${cell('float', 'office:value="1.5" table:number-columns-repeated="2"')}<table:covered-table-cell/>
    ${cell('string', '', '<office:annotation><text:p>no</text:p></office:annotation><text:p>a<text:s/><text:span>b</text:span></text:p>')}
    ${cell('date', 'office:date-value="2024-01-02T12:00:00"')}${cell('time', 'office:time-value="PT06H00M00S"')}
    </table:table-row><table:table-row table:number-rows-repeated="1048574"><table:table-cell table:number-columns-repeated="16384"/></table:table-row></table:table>`;
  const row = [1.5, 1.5, null, 'a b', noon, 0.25];
  expect(values(await flat(content))).toEqual([row, row]);
  const others = `<table:table table:name="S&amp;P"><table:table-row>
    <table:table-cell office:value-type="percentage" office:value="0.95"/>
    ${cell('float', 'office:value="0" calcext:value-type="error"', '<text:p>#N/A</text:p>')}${cell('float', 'office:value="2"')}</table:table-row></table:table>`;
  expect(shown(await flat(others))).toEqual([
    [
      'S&P',
      [
        [
          [0.95, true],
          [undefined, false],
          [2, false],
        ],
      ],
    ],
  ]);
  await expect(flat(content.replace('repeated="2"', 'repeated="900000000"'))).rejects.toThrow(/limit/);
});

test('Excel 2003 XML may skip and merge cells, and take a style from the column', async () => {
  const cell = (type, text, rest = '') =>
    `<ss:Cell ${rest}><ss:Data ss:Type="${type}">${text}</ss:Data></ss:Cell>`;
  const book = `<ss:Style ss:ID="d"><ss:NumberFormat ss:Format="Short Date"/></ss:Style><ss:Style ss:ID="e" ss:Parent="d"/>
    <ss:Worksheet ss:Name="A"><ss:Table><ss:Column ss:Index="3" ss:StyleID="e"/><ss:Row>
    ${cell('String', '<B>S&P</B>', 'ss:MergeAcross="1"')}${cell('Number', 45_293.5)}
    ${cell('DateTime', '2024-01-02T12:00:00.000', 'ss:Index="5"')}${cell('DateTime', '1899-12-31T06:00:00.000')}</ss:Row></ss:Table></ss:Worksheet>`;
  expect(values(await otherSheets(`<ss:Workbook>${book}</ss:Workbook>`, reading))).toEqual([
    ['S&P', null, noon, null, noon, 0.25],
  ]);
});

test('xls has the cells that SheetJS finds in the records that only Excel writes', () => {
  // The first string has a formatting run, and continues with two bytes for each character.
  const strings = [
    record(0xfc, i32(2, 2), u16(4), Buffer.of(8), u16(1), Buffer.from('ab')),
    record(0x3c, Buffer.of(1), Buffer.from('株価', 'utf16le'), i32(0), wideText('next')),
  ];
  const formula = (column, result) =>
    record(0x6, u16(1, column, 0), result, u16(0), i32(0), u16(3), Buffer.of(0x1e, 1, 0));
  // The top bit of the exponent is cleared, so that no double is infinite.
  const short = fc.integer().map((bits) => (bits & 2 ? bits : bits & ~(1 << 30)));
  return fc.assert(
    fc.asyncProperty(fc.array(short, { minLength: 2 }), async (numbers) => {
      const cells = [
        ...[0, 1].map((i) => record(0xfd, u16(0, i, 0), i32(i))),
        formula(0, f64(2.5)),
        formula(1, u16(0, 0, 0, 0xffff)),
        record(0x207, wideText('text')),
        formula(2, u16(1, 1, 0, 0xffff)),
        formula(3, u16(2, 7, 0, 0xffff)),
        record(0x27e, u16(2, 0, 1), i32((45_000 << 2) | 2)),
        record(
          0xbd,
          u16(3, 1),
          ...numbers.flatMap((bits, i) => [u16(2 * (i % 2)), i32(bits)]),
          u16(numbers.length),
        ),
      ];
      const bytes = xls([cells], strings);
      expect(shown(xlsSheets(bytes, {}))).toEqual(shown(await otherSheets(bytes, reading)));
    }),
    seeded(20),
  );
});
