import { gzipSync } from 'node:zlib';
import { utils, write } from '@e965/xlsx';
import {
  CompressionType,
  columnFromArray,
  getCompressionCodec,
  int64,
  setCompressionCodec,
  tableFromArrays,
  tableFromColumns,
  tableToIPC,
} from '@uwdata/flechette';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { afterEach, expect, test, vi } from 'vitest';
import { xlsx, zip } from '../../test/archives.js';
import { bytesOf, csv, read, refusal, summary, weekdays } from '../../test/reading.js';
import { parseColumns } from '../market/parse-columns.js';
import { CellIndex } from './cell-index.js';
import { decodeLz4Frame } from './lz4.js';

const dates = weekdays(5, '2024-01-08');
const prices = [100.5, 101.25, 99, 98.125, 102];
const expected = { assets: ['A'], dates, prices };

function workbook(bookType, { date1904 = false, cellDates = false } = {}) {
  const serial = (date) => Date.parse(date) / 86_400_000 + (date1904 ? 24_107 : 25_569);
  const cell = (date) =>
    cellDates ? { t: 'd', v: new Date(date) } : { t: 'n', v: serial(date), z: 'yyyy-mm-dd' };
  const book = utils.book_new();
  book.Workbook = { WBProps: { date1904 } };
  const rows = [['Date', 'A'], ...dates.map((date, i) => [cell(date), prices[i]])];
  utils.book_append_sheet(book, utils.aoa_to_sheet(rows, { cellDates }), 'Prices');
  return new Uint8Array(write(book, { bookType, type: 'array', cellDates }));
}

afterEach(() => vi.unstubAllEnvs());

test.each([
  ['xls'],
  ['biff5'],
  ['xlml'],
  ['ods'],
  ['fods'],
  ['xlsb'],
  ['xls', { date1904: true }],
  ['xlsx', { date1904: true }],
  ['xlsx', { cellDates: true }],
])('reads a workbook as %s %j, in any time zone', async (type, options) => {
  const bytes = workbook(type, options);
  for (const zone of ['Europe/Berlin', 'America/Los_Angeles']) {
    vi.stubEnv('TZ', zone);
    expect(await summary(bytes)).toEqual(expected);
  }
});

test('reads a web page that is named as a workbook, with its own decimal mark and order of dates', async () => {
  const row = (date, i) =>
    `<tr><td>${date.split('-').reverse().join('.')}</td><td>${String(prices[i]).replace('.', ',')}</td></tr>`;
  const page = `<html><body><table><tr><th>Datum</th><th>A</th></tr>${dates.map(row).join('')}</table></body></html>`;
  expect(await summary(page)).toEqual(expected);
});

test('a refusal names the other sheets, and a history is preferred to holdings', async () => {
  const history = (values) => [['Date', 'A'], ...dates.map((date, i) => [new Date(date), values[i]])];
  await expect(
    read(xlsx({ Bad: history(prices.with(2, 'oops')), Stocks: history(prices) })),
  ).rejects.toMatchObject(refusal('INVALID_DATA', /not "Stocks".*`sheet`/));
  const holdings = [['Ticker', 'Shares'], ...['A', 'B', 'C', 'D'].map((name, i) => [name, 100 + i])];
  expect(await summary(xlsx({ Holdings: holdings, History: history(prices) }))).toEqual(expected);
});

test('reads gzip of several members, with a decompressor that takes only one', async () => {
  const text = csv({ A: prices }, dates);
  const members = [text.slice(0, 30), text.slice(30)].map((part) => gzipSync(part));
  const sizes = [];
  const Decompressor = DecompressionStream;
  class Recording {
    constructor(format) {
      const member = sizes.push(0) - 1;
      const { readable, writable } = new TransformStream({
        transform(piece, controller) {
          sizes[member] += piece.length;
          controller.enqueue(piece);
        },
      });
      this.writable = writable;
      this.readable = readable.pipeThrough(new Decompressor(format));
    }
  }
  vi.stubGlobal('DecompressionStream', Recording);
  expect(await summary(Buffer.concat(members)).finally(vi.unstubAllGlobals)).toEqual(expected);
  expect(sizes).toEqual(members.map(({ length }) => length));
});

const word = (value) => [...new Uint8Array(Uint32Array.of(value).buffer)];
const frame = (...blocks) =>
  Uint8Array.from([...word(0x184d2204), 0x40, 0x40, 0xc0, ...blocks.flat(), ...word(0)]);

test('an LZ4 block may copy from the one before it, and not from outside', () => {
  const stored = [...word(2 ** 31 + 3), ...bytesOf('abc')];
  // The block has no literal, then copies 4 + 15 + 2 bytes from 3 bytes back, and ends with the literal z.
  const copying = [...word(6), 0x0f, 3, 0, 2, 0x10, 122];
  expect(new TextDecoder().decode(decodeLz4Frame(frame(stored, copying), 25))).toBe(`${'abc'.repeat(8)}z`);
  expect(() => decodeLz4Frame(frame(copying), 22)).toThrow(/outside/);
});

test('reads compressed Feather, and leaves the codecs as they were', async () => {
  // A constant column of doubles is its first 8 bytes, a long copy, and its last 8.
  const encode = (plain) => {
    if (plain.length !== 240 || plain.some((byte, i) => byte !== plain[i % 8])) return plain;
    const block = [0x8f, ...plain.subarray(0, 8), 8, 0, 224 - 19, 0x80, ...plain.subarray(0, 8)];
    return frame([...word(block.length), ...block]);
  };
  const codec = { encode, decode: () => expect.unreachable() };
  setCompressionCodec(CompressionType.LZ4_FRAME, codec);
  const table = tableFromArrays({ date: weekdays(30), A: new Float64Array(30).fill(1.5) });
  const bytes = tableToIPC(table, { format: 'file', codec: CompressionType.LZ4_FRAME });
  expect(Buffer.from(bytes).includes(Buffer.from(word(0x184d2204)))).toBe(true);
  expect((await summary(bytes)).prices).toEqual(Array(30).fill(1.5));
  expect(getCompressionCodec(CompressionType.LZ4_FRAME)).toBe(codec);
});

test('reads Feather that is compressed with zstd', async () => {
  // A frame of one segment, as RFC 8878 has it: a raw block, and then a last block that repeats one byte.
  const block = (size, type, isLast) => word((size << 3) | (type << 1) | isLast).slice(0, 3);
  const encode = (plain) => {
    const raw = plain.findLastIndex((byte) => byte !== plain.at(-1)) + 1;
    return Uint8Array.from([
      ...word(0xfd2fb528),
      0xa0,
      ...word(plain.length),
      ...block(raw, 0, 0),
      ...plain.subarray(0, raw),
      ...block(plain.length - raw, 1, 1),
      plain.at(-1),
    ]);
  };
  setCompressionCodec(CompressionType.ZSTD, { encode, decode: () => expect.unreachable() });
  // All 8 bytes of this double are the same, so the column packs well.
  const [flat] = new Float64Array(new Uint8Array(8).fill(0x40).buffer);
  const A = Float64Array.from({ length: 30 }, (_, i) => [31.5, 32.25][i] ?? flat);
  const bytes = tableToIPC(tableFromArrays({ date: weekdays(30), A }), {
    format: 'file',
    codec: CompressionType.ZSTD,
  });
  expect(Buffer.from(bytes).includes(Buffer.from(word(0xfd2fb528)))).toBe(true);
  expect(Buffer.from(bytes).includes(Buffer.alloc(24, 0x40))).toBe(false);
  expect((await summary(bytes)).prices).toEqual([...A]);
});

test.each([
  ['true', 1462],
  ['1', 1462],
  ['false', 0],
])('reads a workbook with date1904="%s"', async (flag, daysBehind) => {
  const rows = dates.map((date, i) => [new Date(Date.parse(date) - daysBehind * 86_400_000), prices[i]]);
  const bytes = xlsx({ A: [['Date', 'A'], ...rows] }, 1, (parts) =>
    zip({
      ...parts,
      'xl/workbook.xml': parts['xl/workbook.xml'].replace('<sheets>', `<workbookPr date1904="${flag}"/>$&`),
    }),
  );
  expect(await summary(bytes)).toEqual(expected);
});

test('reads nanoseconds in 64 bits', async () => {
  const date = columnFromArray(
    dates.map((day) => BigInt(Date.parse(day)) * 1_000_000n),
    int64(),
  );
  expect(await summary(tableToIPC(tableFromColumns({ date, A: columnFromArray(prices) })))).toEqual(expected);
});

test.each([
  ['D', 19_730, '2024-01-08'],
  ['B', 2, '1970-01-05'],
  ['W-SUN', 1, '1970-01-04'],
  ['W-FRI', 1, '1970-01-09'],
  ['M', 648, '2024-01-31'],
  ['Q-DEC', 216, '2024-03-31'],
  ['Y-DEC', 54, '2024-12-31'],
])("reads pandas' periods of %s", async (frequency, first, date) => {
  const pandas = { columns: [{ name: 'when', field_name: 'when', numpy_type: `period[${frequency}]` }] };
  const bytes = parquetWriteBuffer({
    columnData: [
      { name: 'A', data: prices, type: 'DOUBLE' },
      { name: 'when', data: prices.map((_, i) => BigInt(first + i)) },
    ],
    rowGroupSize: 2,
    kvMetadata: [{ key: 'pandas', value: JSON.stringify(pandas) }],
  });
  const found = await summary(new Uint8Array(bytes));
  expect([found.dates[0], found.prices]).toEqual([date, prices]);
});

test('the index finds cells of any length', () => {
  const lengths = Array.from({ length: 100 }, (_, i) => 1 + ((i * 131) % 600));
  const starts = lengths.map((_, i) => lengths.slice(0, i).reduce((sum, length) => sum + length, 0));
  const index = new CellIndex(100);
  for (const [i, start] of starts.entries()) index.add(start + lengths[i]);
  expect(starts.map((_, i) => [index.startOf(i), index.lengthOf(i)])).toEqual(
    starts.map((start, i) => [start, lengths[i]]),
  );
});

test("a caller's bytes are never freed", async () => {
  const bytes = bytesOf(csv({ A: prices }, dates) + ' '.repeat(100_000));
  await read(bytes);
  expect(await summary(bytes)).toEqual(expected);
});

test('what would take too much memory is refused below the size limit', async () => {
  const wide = Object.fromEntries(Array.from({ length: 400 }, (_, i) => [`S${i}`, Array(300).fill(7)]));
  for (const text of [csv(wide), JSON.stringify(wide)])
    await expect(read(text, { maxFileMb: 1 })).rejects.toMatchObject(
      refusal('LIMIT_EXCEEDED', /`maxFileMb` to 2/),
    );
  await expect(read(JSON.stringify(Array(300_000).fill(1)), { maxFileMb: 1 })).rejects.toMatchObject(
    refusal('LIMIT_EXCEEDED', /222,222 cells/),
  );
});

test('columns can keep their gaps', async () => {
  const file = { name: 'desk.csv', bytes: bytesOf('pnl,var\n1,2\n-9,\n3,4\n') };
  const { columns } = await parseColumns(file, { columns: ['pnl', 'var'], keepGaps: true });
  expect(columns.map((column) => [...column])).toEqual([
    [1, -9, 3],
    [2, Number.NaN, 4],
  ]);
});
