import { gzipSync } from 'node:zlib';
import {
  columnFromArray,
  float64,
  TimeUnit,
  tableFromColumns,
  tableToIPC,
  timestamp,
} from '@uwdata/flechette';
import fc from 'fast-check';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { xlsx, zip } from '../../test/archives.js';
import { bytesOf, csv, read, refusal, summary } from '../../test/reading.js';

const dates = ['2024-01-15', '2024-01-16', '2024-01-17'];
const columns = { A: [100.5, 101.25, 99], 'Bœ€': [20, 21.5, 22] };
const expected = { assets: ['A', 'Bœ€'], dates, prices: [100.5, 20, 101.25, 21.5, 99, 22] };
const text = csv(columns, dates);
const records = dates.map((date, i) => ({ date, A: columns.A[i], 'Bœ€': columns['Bœ€'][i] }));
const rows = [Object.keys(records[0]), ...records.map(Object.values)];
const dated = rows.map(([date, ...cells], i) => [i === 0 ? date : new Date(date), ...cells]);
const byDate = (values) => Object.fromEntries(dates.map((date, i) => [Date.parse(date), values[i]]));
const parquet = (instants, options) =>
  new Uint8Array(
    parquetWriteBuffer({
      columnData: [
        ...Object.entries(columns).map(([name, data]) => ({ name, data, type: 'DOUBLE' })),
        { name: 'date', data: instants },
      ],
      ...options,
    }),
  );
const tokyoMidnights = dates.map((date) => new Date(`${date}T00:00+09:00`));
const arrow = (format) =>
  tableToIPC(
    tableFromColumns({
      date: columnFromArray(tokyoMidnights, timestamp(TimeUnit.MILLISECOND, 'Asia/Tokyo')),
      A: columnFromArray(columns.A, float64()),
      'Bœ€': columnFromArray(columns['Bœ€'], float64()),
    }),
    { format },
  );

const FILES = {
  'UTF-8': text,
  'UTF-8 with a mark': `\ufeff${text}`,
  'UTF-16': Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16 without a mark': Buffer.from(text, 'utf16le'),
  'big-endian UTF-16': Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'Windows-1252': Buffer.from(text.replace('œ€', '\x9c\x80'), 'latin1'),
  gzip: gzipSync(text),
  zip: zip({ 'a.csv': text }),
  xlsx: xlsx({
    Cover: [['Made by the risk desk']],
    Prices: [['Closing prices'], [], ...dated, [new Date('2024-01-18'), '#N/A', null]],
  }),
  Parquet: parquet(dates.map((date) => new Date(date))),
  'Parquet with a time zone': parquet(tokyoMidnights, {
    kvMetadata: [{ key: 'ARROW:schema', value: Buffer.from(arrow('stream')).toString('base64') }],
  }),
  'an Arrow file': arrow('file'),
  'an Arrow stream': arrow('stream'),
  'JSON records': JSON.stringify(records),
  'JSON Lines': records.map((record) => JSON.stringify(record)).join('\n'),
  'JSON with NaN': JSON.stringify([...records, { date: '2024-01-18', A: null }]).replace('null', 'NaN'),
  'JSON under a comment': `// exported today\n${JSON.stringify(records)}`,
  'JSON rows': JSON.stringify(rows),
  'JSON columns': JSON.stringify({ date: dates, ...columns }),
  'JSON in an envelope': JSON.stringify({ status: 200, tags: ['a', 'b'], result: { observations: records } }),
  'JSON by date': JSON.stringify({
    meta: {},
    series: Object.fromEntries(records.map(({ date, ...rest }) => [date, rest])),
  }),
  'JSON by column and date': JSON.stringify({ A: byDate(columns.A), 'Bœ€': byDate(columns['Bœ€']) }),
  'JSON split': JSON.stringify({
    columns: ['A', 'Bœ€'],
    index: dates,
    data: rows.slice(1).map((row) => row.slice(1)),
  }),
  'JSON by ticker': JSON.stringify(
    Object.fromEntries(
      Object.entries(columns).map(([name, values]) => [
        name,
        dates.map((date, i) => ({ date, close: values[i] })),
      ]),
    ),
  ),
  'JSON with nested lists': JSON.stringify({
    chart: [{ timestamp: dates.map((date) => Date.parse(date) / 1000), quote: [columns] }],
  }),
};

test.each(Object.keys(FILES))('reads %s', async (kind) =>
  expect(await summary(FILES[kind])).toEqual(expected),
);

test('warns of names in another code page, and is not misled by one stray byte', async () => {
  const cyrillic = Buffer.from(text.replace('Bœ€', '\xd1\xe1\xe5\xf0'), 'latin1');
  expect((await read(cyrillic)).warnings).toEqual([expect.stringMatching(/text encoding.*UTF-8/)]);
  expect(
    await summary(Buffer.concat([Buffer.from(`${text}Société Générale `), Uint8Array.of(0xa9)])),
  ).toEqual(expected);
});

test('says which sheet it read, and takes another on request', async () => {
  const book = xlsx({ First: dated, Second: dated.map((row) => row.slice(0, 2)) });
  expect((await read(book)).warnings).toEqual([expect.stringMatching(/"First".*not "Second".*`sheet`/)]);
  expect((await summary(book, { sheet: 'second' })).assets).toEqual(['A']);
  await expect(read(book, { sheet: 'Third' })).rejects.toMatchObject(
    refusal('INVALID_OPTION', /"First", "Second"/),
  );
});

test.each([
  ['an empty file', ' \n', 'INSUFFICIENT_DATA', /empty/],
  ['a header alone', 'date,A\n', 'INSUFFICIENT_DATA', /no rows of numbers/],
  ['a web page', '<!DOCTYPE html><p>404</p>', 'UNSUPPORTED', /web page/],
  [
    'a cut workbook',
    Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1, 0),
    'INVALID_DATA',
    /\.xls.*cut short/,
  ],
  ['a PDF', '%PDF-1.7\n', 'UNSUPPORTED', /PDF document/],
  ['cut gzip', FILES.gzip.subarray(0, -6), 'INVALID_DATA', /cut short/],
  [
    'gzip with a wrong checksum',
    FILES.gzip.map((byte, i) => (i === FILES.gzip.length - 6 ? ~byte : byte)),
    'INVALID_DATA',
    /cut short/,
  ],
  ['a zip of two files', zip({ 'a.csv': text, 'b.csv': text }), 'UNSUPPORTED', /"a.csv", "b.csv"/],
  ['JSON without a table', '{"error": "limit reached"}', 'INVALID_DATA', /no table/],
])('refuses %s', (_, content, code, message) =>
  expect(read(content)).rejects.toMatchObject(refusal(code, message)),
);

describe('limits', () => {
  const large = text + ' '.repeat(1_100_000);
  test.each([
    ['as it is', large],
    ['gzipped', gzipSync(large)],
    ['zipped', zip({ 'a.csv': large })],
  ])('a large file, %s', async (_, content) => {
    await expect(read(content, { maxFileMb: 1 })).rejects.toMatchObject(
      refusal('LIMIT_EXCEEDED', /1 MB.*`maxFileMb`/),
    );
    expect(await summary(content, { maxFileMb: 2 })).toEqual(expected);
  });

  test('a sheet with a cell far away', () =>
    expect(read(xlsx({ A: dated }, 900_000_000))).rejects.toMatchObject(
      refusal('LIMIT_EXCEEDED', /last cell/),
    ));

  test.each(['UTF-8', 'Parquet', 'JSON records', 'xlsx'])('too many columns in %s', (kind) =>
    expect(read(FILES[kind], { maxColumns: 2 })).rejects.toMatchObject(
      refusal('LIMIT_EXCEEDED', /`maxColumns`/),
    ),
  );
});

test.each([
  ['a negative count of values', 'Parquet', 11, 0x21],
  ['a field that shifts the runs of nulls', 'Parquet', 19, 0x30],
  ['a list of a billion fields', 'an Arrow stream', 55, 0x40],
])('refuses %s, on which the decoder would loop', (_, kind, at, byte) =>
  expect(read(FILES[kind].with(at, byte))).rejects.toMatchObject(
    refusal('INVALID_DATA', /cannot be read as/),
  ),
);

test('a damaged file gives finite returns or our own error', () => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...bytesOf('",;\n\t.-0e%[{')));
  const edit = fc.record({
    at: fc.nat(5000),
    remove: fc.constantFrom(0, 1, 1, 1, 7, 5000),
    insert: fc.array(byte, { maxLength: 2 }),
  });
  const property = fc.asyncProperty(
    fc.constantFrom(...Object.keys(FILES)),
    fc.array(edit, { minLength: 1, maxLength: 3 }),
    async (kind, edits) => {
      const bytes = [...bytesOf(FILES[kind])];
      for (const { at, remove, insert } of edits) bytes.splice(at % (bytes.length + 1), remove, ...insert);
      const outcome = await read(Uint8Array.from(bytes)).catch((error) => error);
      if (outcome.data) expect(outcome.data.returns.every(Number.isFinite)).toBe(true);
      else if (outcome.name !== 'EsgError') throw outcome;
    },
  );
  return fc.assert(property, {
    seed: 6,
    numRuns: 1500,
  });
});
