import { RandomStream } from '@esg/core';
import { describe, expect, test } from 'vitest';
import { runJob } from '../index.js';

// 120 weekdays up to Monday 30 June 2025. In the last five, both shares lose 7% a day.
const dates = Array.from({ length: 168 }, (_, i) => new Date(Date.UTC(2025, 0, 14 + i)))
  .filter((day) => day.getUTCDay() % 6 !== 0)
  .map((day) => day.toISOString().slice(0, 10));
const random = new RandomStream(3);
const calm = dates.length - 6;
function history(before, fall = 0.93) {
  const noise = dates.map(() => 1 + 0.005 * random.normal());
  return dates.map((_, i) => before * (i < calm ? noise[i] : fall ** (i - calm)));
}
const columns = {
  AAA: history(100),
  'BRK-B': history(50),
  'PENNY.L': history(2400, 1.001),
  EURUSD: history(1.25, 1.001),
};
const table = (series) =>
  [
    ['date', ...Object.keys(series)],
    ...dates.map((date, i) => [date, ...Object.values(series).map((values) => values[i])]),
  ].join('\n');
const files = {
  'prices.csv': table(columns),
  'curve.csv': table({ '1Y': history(4, 1.02), '10Y': history(4.5, 1.02) }),
};
const FALL = 0.93 ** 5;

function run(command, book, request = { files: ['prices.csv'] }) {
  const readFile = async (path) => new TextEncoder().encode({ ...files, 'book.csv': book }[path]);
  const model = command === 'risk' ? { model: 'historical', level: [0.9] } : {};
  return runJob(command, { positions: 'book.csv', ...model, ...request }, { readFile });
}
const risk = (book, request) => run('risk', book, { files: ['prices.csv'], ...request });
const codesOf = ({ warningDetails }) => warningDetails.map(({ code }) => code);
const HEADER = 'Symbol,Description,Quantity,Price,Value';

describe('a statement from before a stormy week', () => {
  const rows = `${HEADER}\nAAA,,100,100,10000\nBRK.B,,100,50,5000\nAAA250919P100,,1,4,400\nAAA250627P90,,1,0.1,10\nX1,NOTE 4.5% 06/23/2030,10000,100,10000\nTotal,,,,25410`;

  test.each([`Positions as of 06/23/2025\n${rows}`, rows])(
    'causes no warning about its values',
    async (book) => {
      const result = await risk(book, { parCurve: 'curve.csv' });
      expect(codesOf(result)).not.toContain('VALUE_DIFFERS');
      const [shares, , put, expired, note] = result.positions.map(({ value }) => value);
      expect(shares).toBeCloseTo(10_000 * FALL, 6);
      // The first put is deep in the money, so it is worth its intrinsic value. The other one expired and paid
      // at Friday's close.
      expect(put).toBeCloseTo(100 * (100 - 100 * FALL), -1);
      expect(expired).toBeCloseTo(100 * (90 - 100 * 0.93 ** 4), 6);
      // Yields rose by 0.44 points on a duration of about 4.4 years.
      expect(note).toBeCloseTo(10_000 * (1 - 4.4 * 0.0044), -2);
    },
  );

  test('shows both totals', async () => {
    const result = await run('inspect', `${HEADER}\nAAA,,100,100,10000\nCash,,,,500`);
    expect([result.statedTotal, result.computedTotal]).toEqual([
      10_500,
      expect.closeTo(10_000 * FALL + 500, 6),
    ]);
  });
});

test.each([
  [
    'prices in pence',
    'ticker,quantity,price,value,currency\nPENNY.L,1000,24,24000,GBP',
    24_000 * 1.001 ** 5,
    {},
  ],
  [
    'a bill without a curve',
    `${HEADER}\nAAA,,1,100,100\nX,T-BILL 09/25/2025,1000,99,990`,
    990 + 100 * FALL,
    {},
  ],
  ['a value in the base', 'ticker,Value (Base),currency\nAAA,1000,EUR', 1000, { base: 'USD' }],
  [
    'the latest book',
    'date,ticker,quantity\n2025-06-20,AAA,1\n2025-06-23,AAA,2\n2025-07-01,GONE,3',
    200 * FALL,
    { to: '2025-06-30' },
  ],
  [
    'a bond that has only a value',
    'type,face,value,maturity,coupon\nbond,1000,950,2030-03-31,5',
    950,
    { parCurve: 'curve.csv' },
  ],
])('%s', async (_, book, value, request) =>
  expect((await risk(book, request)).value / value).toBeCloseTo(1, 6),
);

test("an option's multiplier is inferred from its value", async () => {
  // With no interest, an at-the-money call is worth about 0.4 × spot × volatility × √time.
  const worth = 1000 * 0.3989 * 100 * FALL * 0.1;
  const { value } = await risk(
    `type,quantity,factor,maturity,strike,volatility,value\ncall,10,AAA,3M,100%,20,${worth}`,
  );
  expect(value / worth).toBeCloseTo(1, 2);
});

test('a large difference from the stated value is refused with its cause, and either remedy gives the right value', async () => {
  const book = (quantity) => `ticker,quantity,value\nAAA,${quantity},${10_000 * FALL}`;
  await expect(risk(book(10))).rejects.toThrow(/Row 2 \("AAA"\).*split.*multiply the quantity by 10/);
  for (const quantity of [100, '']) expect((await risk(book(quantity))).value).toBeCloseTo(10_000 * FALL, 6);
});

test('a smaller difference from the stated value is reported', async () =>
  expect(codesOf(await risk('ticker,quantity,value\nPENNY.L,1,1900'))).toContain('VALUE_DIFFERS'));

describe('missing histories', () => {
  const book = `${HEADER}\nAAA,,10,100,1000\nNEW,,10,600,6000\nYOUNG,,10,300,3000`;

  test('are listed without data, and all in one refusal', async () => {
    expect(await run('inspect', book, {})).toMatchObject({
      statedTotal: 10_000,
      needs: ['AAA', 'NEW', 'YOUNG'],
    });
    await expect(risk(book)).rejects.toThrow(
      /90\.0% of the book: "NEW" \(row 3, 60\.0%\), "YOUNG" \(row 4, 30\.0%\)/,
    );
  });

  test('a proxy with a beta has the risk of beta times its column', async () => {
    const [byFlag, byColumn, direct] = await Promise.all([
      risk(book, { proxy: 'NEW=1.5*AAA,*=AAA' }),
      risk('ticker,quantity,price,proxy,beta\nAAA,10,,,\nNEW,10,600,AAA,1.5\nYOUNG,10,300,AAA,'),
      risk(`ticker,value\nAAA,${1000 * FALL + 12_000}`),
    ]);
    for (const { value, risk: levels, warningDetails } of [byFlag, byColumn]) {
      expect(value).toBeCloseTo(1000 * FALL + 9000, 6);
      expect(levels[0].es).toBeCloseTo(direct.risk[0].es, 6);
      expect(codesOf({ warningDetails })).toContain('PROXY_ASSUMED');
    }
  });
});
