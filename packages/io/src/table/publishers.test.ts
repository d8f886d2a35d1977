import { gzipSync } from 'node:zlib';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, test } from 'vitest';
import { bytesOf, csv, read } from '../../test/reading.js';
import { periodColumns, periodDates } from '../formats/pandas-periods.js';
import { tenorOf } from '../rates/tenors.js';

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');
const month = (i) => `${2020 + Math.floor(i / 12)}-${String(1 + (i % 12)).padStart(2, '0')}`;

test.each([
  ['FZCY200D', 2],
  ['FZCY25D', 0.25],
  ['FCMYGBAG10D', 10],
  ['FCMYGBNT10D', null],
  ['CDN.AVG.1YTO3Y.AVG', null],
])('the code %s has the tenor %s', (code, years) => expect(tenorOf(code)).toBe(years));

test('a curve of one date is refused as such', async () => {
  const file = {
    name: 'rfr.csv',
    bytes: bytesOf(`,Euro,Austria\n${lines(12, (i) => `${i + 1},0.02${i},0.02${i}`)}`),
  };
  await expect(read({}, { curves: [{ file, quote: 'zero' }] })).rejects.toThrow(/curve of one date/);
});

test('a heading over several rows is one name', async () => {
  const text = `,,,,Real\n,,Price,,Total\n,Comp.,Index,Real,Return\nDate,P,CPI,Price,Price\n${lines(12, (i) => `${month(i)},${50 + i},${70 + i},${100 + i},${200 + i}`)}`;
  expect((await read(text, { assets: ['Real Total Return Price'] })).data.prices.at(-1)).toBe(211);
});

test('years are dates, and the averages under them are notes', async () => {
  const text = `Year,Shares\n${lines(10, (i) => `${2000 + i},0.0${i}`)}\nAverage return\n2000-2009,0.045`;
  const { data } = await read(text, { input: 'simple-returns' });
  expect([data.rows, data.frequency, data.dates.at(-1)]).toEqual([10, 'annual', '2009-12-31']);
});

test('of years, quarters and months in one column, the months are read', async () => {
  const names = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' ');
  const text = `Title,Index\n2019,90\n2020,95\n${lines(4, (i) => `2020 Q${i + 1},9${i}`)}\n${lines(12, (i) => `2020 ${names[i]},${100 + i}`)}`;
  const { data } = await read(text);
  expect([data.rows, data.prices.at(-1)]).toEqual([11, 111]);
});

test('a rate of inflation is not a price index, even if it stays above zero', async () => {
  const text = `date,HICP\n${lines(24, (i) => `${month(i)},${(2 + Math.sin(i / 2)).toFixed(1)}`)}`;
  await expect(read(text, { inflation: 'HICP' })).rejects.toThrow(/rate of inflation, not a price index/);
  expect((await read(text, { rates: ['HICP'] })).data.prices[0]).toBeCloseTo(0.025, 12);
});

test('an exchange rate that the others show to be inverted is corrected', async () => {
  const [euro, pound] = [1.25, 1.5].map((level, k) =>
    Array.from({ length: 30 }, (_, i) => level + 0.01 * Math.sin(i + k)),
  );
  const { data } = await read(
    csv({ EURUSD: euro, USDGBP: pound, EURGBP: euro.map((rate, i) => rate / pound[i]) }),
  );
  expect(data.factors[1].pair).toEqual({ unit: 'GBP', quote: 'USD' });
});

test("pandas' hourly periods and its NaN in metadata are read", () => {
  const pandas = '{"attributes": {"x": NaN}, "columns": [{"name": "NaN", "numpy_type": "period[h]"}]}';
  expect([...periodColumns(new Map([['pandas', pandas]]))]).toEqual([['NaN', 'h']]);
  expect(periodDates([25n], 'h')).toEqual([new Date('1970-01-02T01:00:00Z')]);
});

test('a Parquet column that cannot be converted is an error that the caller can catch', async () => {
  const file = parquetWriteBuffer({
    columnData: [{ name: 'when', data: [1n, 2n], type: 'INT64' }],
    kvMetadata: [{ key: 'pandas', value: '{"columns": [{"name": "when", "numpy_type": "period[ns]"}]}' }],
  });
  await expect(read(new Uint8Array(file))).rejects.toMatchObject({ name: 'EsgError', code: 'UNSUPPORTED' });
});

test('gzip may be padded with zeros, and Polish letters are kept', async () => {
  const text = `date,Bia\xb3ka\n${lines(6, (i) => `${month(i)},${100 + i}`)}`;
  const { data } = await read(
    Uint8Array.from([...gzipSync(Buffer.from(text, 'latin1')), ...new Uint8Array(64)]),
  );
  expect(data.assets).toEqual(['Białka']);
});
