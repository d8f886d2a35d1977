import { describe, expect, test } from 'vitest';
import { xlsx } from '../../test/archives.js';
import { bytesOf, csv, read, refusal, weekdays } from '../../test/reading.js';
import { codesOf, walk } from '../../test/series.js';

/** Random rates that end on `last`. */
const ending = (last, seed = 1) => walk(30, seed, 0.004).map((value, _, all) => (last * value) / all[29]);
const readCurve = (content, { name = 'curve.csv', ...source } = {}, options = {}) => {
  const file = { name, bytes: bytesOf(content instanceof Uint8Array ? content : csv(content)) };
  return read({}, { curves: [{ file, quote: 'par', ...source }], ...options });
};
const lastLevels = ({ data }) => [...data.prices.slice(-data.assets.length)];
const close = (values, digits = 12) => values.map((value) => expect.closeTo(value, digits));

describe('a bill on a discount basis', () => {
  test.each([
    ['DTB4WK', 28],
    ['DTB3', 91],
    ['^IRX', 91],
    ['RIFSGFSM03_N.B', 91],
    ['17 WEEKS BANK DISCOUNT', 119],
  ])('%s has the yield that gives its price', async (heading, days) => {
    const [price, years] = [1 - (0.05 * days) / 360, days / 365];
    const [par] = lastLevels(await readCurve({ [heading]: ending(5) }));
    const [zero] = lastLevels(await readCurve({ [heading]: ending(5) }, { quote: 'zero' }));
    expect([1 / (1 + par * years), Math.exp(-zero * years)]).toEqual(close([price, price]));
  });

  test('of one year is compounded twice, and a coupon yield beside it is unchanged', async () => {
    const [bill, note] = lastLevels(await readCurve({ DTB1YR: ending(5), DGS2: ending(4) }));
    expect([(1 + bill / 2) ** ((-2 * 364) / 365), note]).toEqual(close([1 - (0.05 * 364) / 360, 0.04]));
  });

  test('is replaced by its coupon equivalent', async () => {
    const found = await readCurve({
      '13 WEEKS BANK DISCOUNT': ending(5),
      '13 WEEKS COUPON EQUIVALENT': ending(5.13),
    });
    expect([lastLevels(found), found.warnings]).toEqual([close([0.0513]), []]);
  });
});

describe('real yields', () => {
  const mixed = { 'RIFLGFCY10_N.B': ending(4.55), 'RIFLGFCY10_XII_N.B': ending(2.2) };

  test('are distinguished from the nominal ones of the same file', async () => {
    const [nominal, real] = [
      await readCurve(mixed),
      await readCurve(mixed, { isReal: true, currency: 'usd' }),
    ];
    expect([lastLevels(nominal), lastLevels(real)]).toEqual([close([0.0455]), close([0.022])]);
    expect(real.data).toMatchObject({
      assets: ['USD real 10Y'],
      factors: [{ kind: 'rate', curve: { name: 'USD real', quote: 'par', tenor: 10, isReal: true } }],
    });
  });

  test.each([
    ['RIFLGFCY10_XII_N.B', 'curve.csv'],
    ['TC_10YEAR', 'curve.csv'],
    ['10 YR', 'par-real-yield-curve.csv'],
  ])('under %s in %s are not a nominal curve', async (heading, name) => {
    expect(codesOf(await readCurve({ [heading]: ending(2) }, { name }))).toEqual(['REAL_YIELDS']);
    const real = await readCurve({ [heading]: ending(2) }, { name, isReal: true });
    expect([real.data.assets, real.warnings]).toEqual([['real 10Y'], []]);
  });

  test('are zero rates if their codes say so', async () => {
    const { data } = await readCurve({ IUDMRZC: ending(1) }, { isReal: true });
    expect(data.factors[0].curve).toMatchObject({ quote: 'zero', tenor: 10 });
  });

  test('are not read as nominal yields', async () => {
    await expect(readCurve({ DGS10: ending(4) }, { isReal: true })).rejects.toMatchObject(
      refusal('INVALID_DATA', /"DGS10".*nominal/),
    );
    const plain = await readCurve({ '3M': ending(5), '10Y': ending(4) }, { isReal: true });
    expect(codesOf(plain)).toEqual(['NOMINAL_YIELDS']);
  });
});

test.each([undefined, 'percent', 'decimal'])(
  'a cell that shows 4.55%% is read as shown with ratesIn %s',
  async (ratesIn) => {
    const rows = weekdays(30).map((date, row) => [new Date(date), { percent: ending(0.0455)[row] }]);
    const found = await readCurve(xlsx({ Sheet: [['date', '10Y'], ...rows] }), {}, { ratesIn });
    expect([lastLevels(found), found.warnings]).toEqual([close([0.0455]), []]);
  },
);

describe('discount factors', () => {
  const factors = (rates) =>
    Object.fromEntries(
      Object.entries(rates).map(([years, rate]) => [
        `${years}Y`,
        ending(rate).map((one) => Math.exp(-one * Number(years))),
      ]),
    );

  test.each([
    { 1: 0.03, 5: 0.04, 30: 0.045 },
    { 1: -0.006, 5: -0.004, 10: 0.001 },
    { 5: 0.12, 10: 0.13 },
  ])('of %j are converted in a zero curve, and refused in a par curve', async (rates) => {
    const found = await readCurve(factors(rates), { quote: 'zero' });
    expect([lastLevels(found), codesOf(found)]).toEqual([close(Object.values(rates)), ['DISCOUNT_FACTORS']]);
    await expect(readCurve(factors(rates))).rejects.toMatchObject(refusal('AMBIGUOUS_DATA', /`zeroCurve`/));
  });

  test.each([
    { '3M': 0.1, '2Y': 0.3, '10Y': 0.9 },
    { '3M': 0.95, '1Y': 1.1, '10Y': 3.5 },
    { '10Y': 0.7, '20Y': 1.1 },
  ])('are not mistakenly detected in the low yields %j', async (yields) => {
    const columns = Object.fromEntries(Object.entries(yields).map(([tenor, last]) => [tenor, ending(last)]));
    expect(lastLevels(await readCurve(columns))).toEqual(
      close(Object.values(yields).map((one) => one / 100)),
    );
  });

  test('are yields if `ratesIn` says so', async () => {
    const found = await readCurve({ '3M': ending(0.99), '1Y': ending(0.96) }, {}, { ratesIn: 'percent' });
    expect(lastLevels(found)).toEqual(close([0.0099, 0.0096]));
  });
});

test.each([
  ['91 365 1825 10950', [0.25, 1, 5, 30]],
  ['7 30 90 180 360', [7 / 365, 1 / 12, 0.25, 0.5, 1]],
  ['28 91 182 364', [28 / 365, 0.25, 0.5, 1]],
  ['730 3652', [2, 10]],
  ['3 12 60 120 360', [0.25, 1, 5, 10, 30]],
  ['1 10 30 50 100', [1, 10, 30, 50, 100]],
])('the tenors %s without a unit are %j years', async (headings, years) => {
  const found = await readCurve(
    Object.fromEntries(headings.split(' ').map((one, i) => [one, ending(4, i + 1)])),
  );
  expect(found.data.factors.map(({ curve }) => curve.tenor)).toEqual(close(years));
  expect(codesOf(found)).toEqual(['TENOR_UNIT_GUESSED']);
});

test('a frozen curve is named, and one constant tenor is not', async () => {
  const frozen = (last) => ending(last).map((_, row, all) => all[Math.min(row, 19)]);
  expect((await readCurve({ '2Y': frozen(3), '10Y': frozen(4) })).warnings).toEqual([
    expect.stringContaining('the curve "curve" for 10 rows'),
  ]);
  expect((await readCurve({ '2Y': frozen(3), '10Y': ending(4) })).warnings).toEqual([]);
});
