import { expect, test } from 'vitest';
import { csv, read, summary, weekdays } from '../../test/reading.js';
import { codesOf, walk } from '../../test/series.js';

const DAY = 86_400_000;
const iso = (time) => new Date(time).toISOString().slice(0, 10);
const months = (day) => Array.from({ length: 60 }, (_, i) => iso(day(i)));
const ends = months((i) => Date.UTC(2015, i + 1, 0));
const firsts = months((i) => Date.UTC(2015, i, 1));
const tradingEnds = ends.map((end) =>
  iso(Date.parse(end) - [2, 0, 0, 0, 0, 0, 1][new Date(end).getUTCDay()] * DAY),
);
const weeks = (offset) => months((i) => Date.UTC(2015, 0, 5 + 7 * i + offset));
const A = walk(60).map((value) => Number(value.toFixed(4)));
// B is strongly correlated with A.
const B = walk(60, 2, 0.005).map((value, i) => Number(((value * A[i]) / 100).toFixed(4)));
const prices = A.flatMap((value, i) => [value, B[i]]);

test.each([
  ['the last trading day', ends, tradingEnds],
  ['the first of the month', ends, firsts],
  ['the first of the next month', ends, months((i) => Date.UTC(2015, i + 1, 1))],
  ['Mondays', weeks(4), weeks(0)],
  ['the Sunday before', weeks(4), weeks(-1)],
])('a series dated on %s joins by period', async (_, dates, others) =>
  expect(await summary({ a: csv({ A }, dates), b: csv({ B }, others) })).toMatchObject({ dates, prices }),
);

test('a value dated on Sunday closes the week, without a warning', async () => {
  const files = { a: csv({ A }, weeks(4)), b: csv({ B }, weeks(6)) };
  expect([(await summary(files)).prices, (await read(files)).warnings]).toEqual([prices, []]);
});

test('series of one file join by period too', async () => {
  const rows = ends.flatMap((end, i) => [`${firsts[i]},,${B[i]}\n`, `${end},${A[i]},\n`]);
  expect(await summary(`date,A,B\n${rows.join('')}`)).toMatchObject({ dates: ends, prices });
});

const dates = weekdays(1304, '2015-01-05').filter((date) => date < '2020');
const daily = walk(dates.length, 3);
const atEnds = tradingEnds.map((end) => daily[dates.indexOf(end)]);

test('daily prices are taken at the ends of months, unless the months are to be filled', async () => {
  const files = { a: csv({ A }, firsts), d: csv({ D: daily }, dates) };
  const result = await read(files);
  expect([...result.data.prices]).toEqual(A.flatMap((value, i) => [value, atEnds[i]]).slice(2));
  expect([result.data.dates, codesOf(result)]).toEqual([tradingEnds.slice(1), ['JOINED_BY_PERIOD']]);
  expect((await read(files, { missing: 'fill' })).data.frequency).toBe('daily');
});

test('daily returns are summed over each month', async () => {
  const changes = (values) => values.map((value, i) => Math.log(value / (values[i - 1] ?? 99)));
  const files = { a: csv({ A: changes(A) }, ends), d: csv({ D: changes(daily) }, dates) };
  const { data } = await read(files, { input: 'log-returns' });
  const expected = changes(A).flatMap((change, i) => [change, changes(atEnds)[i]]);
  expect([...data.returns]).toEqual(expected.slice(2).map((change) => expect.closeTo(change, 12)));
});
