import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csv, read, summary, weekdays } from '../../test/reading.js';
import { codesOf, walk } from '../../test/series.js';

const ROWS = 80;
const dates = weekdays(ROWS);
const [A, B] = [walk(ROWS, 1), walk(ROWS, 2)];
const without = (values, isClosed) => values.map((value, row) => (isClosed(row) ? '' : value));
const between = (first, last) => (row) => row >= first && row <= last;
const columnOf = ({ assets, returns }, name) =>
  [...returns].filter((_, at) => assets[at % assets.length] === name);
const messageOf = ({ warningDetails }, code) => warningDetails.find((one) => one.code === code)?.message;
const logReturns = (prices) => prices.slice(1).map((price, row) => Math.log(price / prices[row]));

test("one market's holidays change no return of another market, and none of its own moves is lost", () =>
  fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(fc.integer({ min: 1, max: ROWS - 2 }), { maxLength: 8 }),
      async (closed) => {
        const { data } = await read(csv({ A, B: without(B, (row) => closed.includes(row)) }));
        expect(columnOf(data, 'A')).toEqual(logReturns(A));
        const moves = columnOf(data, 'B');
        expect(moves.reduce((sum, move) => sum + move)).toBeCloseTo(Math.log(B.at(-1) / B[0]), 12);
        const holidays = closed.toSorted((a, b) => a - b).map((row) => dates[row]);
        expect(data.dates.filter((_, row) => moves[row] === 0)).toEqual(holidays);
        expect(data.carried?.[0].dates ?? []).toEqual(holidays);
      },
    ),
    { seed: 26, numRuns: 30 },
  ));

test('drop keeps only the shared dates', async () => {
  const found = await read(csv({ A, B: without(B, between(10, 11)) }), { missing: 'drop' });
  expect([found.data.rows, codesOf(found)]).toEqual([ROWS - 3, ['ROWS_DROPPED']]);
});

test('a market that is closed on the last day does not move the date back, and is named', async () => {
  const found = await read(csv({ A, B: without(B, between(ROWS - 2, ROWS)) }));
  expect([found.data.dates.at(-1), found.data.prices.at(-1)]).toEqual([dates.at(-1), B.at(-3)]);
  expect(messageOf(found, 'LAST_VALUE_CARRIED')).toContain(`"B" (${dates.at(-3)})`);
});

test.each([
  ['a long gap', between(30, 44), ROWS - 16, /15 of 80 rows/],
  ['a series that has ended', between(60, ROWS), 59, /end early/],
  ['a late start', between(0, 4), ROWS - 6, /5 of 80 rows/],
  ['a series that is quoted every other day', (row) => row % 2 === 1, 39, /40 of 80 rows/],
])('%s is not carried over', async (_, isClosed, rows, message) => {
  const found = await read(csv({ A, B: without(B, isClosed) }));
  expect([found.data.rows, found.data.carried]).toEqual([rows, undefined]);
  expect(messageOf(found, 'ROWS_DROPPED')).toMatch(message);
});

test('data that end within a gap are read like a file that ends there', async () => {
  const closed = without(B, between(30, 50));
  expect(await summary(csv({ A, B: closed }), { to: dates[33] })).toEqual(
    await summary(csv({ A: A.slice(0, 34), B: closed.slice(0, 34) })),
  );
});

test.each(['prices', 'log-returns'])("in %s, a weekend's moves are added to Monday", async (input) => {
  const everyDay = Array.from({ length: 112 }, (_, day) =>
    new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10),
  );
  const coin = walk(112, 3);
  const printed = (prices) => (input === 'prices' ? prices : [0.01, ...logReturns(prices)]);
  const files = { 'a.csv': csv({ A: printed(A) }), 'b.csv': csv({ COIN: printed(coin) }, everyDay) };
  const found = await read(files, { input });
  const onWeekdays = logReturns(coin.filter((_, day) => day % 7 < 5));
  expect(found.data.dates.slice(1 - ROWS)).toEqual(dates.slice(1));
  expect(columnOf(found.data, 'COIN').slice(1 - ROWS)).toEqual(
    onWeekdays.map((move) => expect.closeTo(move, 12)),
  );
  expect(codesOf(found)).toEqual(['WEEKENDS_JOINED']);
  expect(messageOf(found, 'WEEKENDS_JOINED')).toContain(`after ${dates.at(-1)} are not in the data`);
});

test('a curve and a share each keep their days through the holidays of the other', async () => {
  const yields = B.map((price) => price / 25);
  const curve = csv({ '2Y': without(yields, between(20, 20)), '10Y': without(yields, between(20, 20)) });
  const { data } = await read(csv({ A: without(A, between(40, 40)) }), {
    curves: [{ file: { name: 'curve.csv', bytes: new TextEncoder().encode(curve) }, quote: 'par' }],
  });
  expect(data.dates).toEqual(dates.slice(1));
  expect(columnOf(data, '10Y').slice(19, 21)).toEqual([
    0,
    expect.closeTo((yields[21] - yields[19]) / 100, 14),
  ]);
  expect(columnOf(data, '10Y')[39]).toBeCloseTo((yields[40] - yields[39]) / 100, 14);
  expect(columnOf(data, 'A')[19]).toBe(Math.log(A[20] / A[19]));
});

test('a series that the book does not need adds no day', async () => {
  const needed = () => ({ factors: ['A'], keepsOthers: true });
  const { data } = await read(csv({ A: without(A, between(40, 40)), B }), { needed });
  expect([data.assets, data.dates.includes(dates[40])]).toEqual([['A', 'B'], false]);
});
