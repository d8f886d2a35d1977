import { readFileSync } from 'node:fs';
import { assetReturns, RandomStream, sliceRows } from '@esg/core';
import { hasSharedData, sharedPath } from '@esg/dev';
import { describe, expect, test } from 'vitest';
import { xlsx } from '../../test/archives.js';
import { bytesOf, csv, read, refusal, weekdays } from '../../test/reading.js';
import { codesOf, walk } from '../../test/series.js';
import { tenorLabel, tenorOf } from './tenors.js';

const days = weekdays(40);
const close = (values) => [...values].map((value) => expect.closeTo(value, 12));
const curve = (content, rest = {}) => ({
  file: { name: 'curve.csv', bytes: bytesOf(content) },
  quote: 'par',
  ...rest,
});
const readCurve = (content, options = {}, rest = {}) =>
  read({}, { curves: [curve(content, rest)], ...options });
const inPercent = (values) => [...values].map((value) => 100 * value);

test.each([
  ['1 Mo', '1M'],
  ['1.5 Month', '1.5M'],
  ['2 Yr', '2Y'],
  ['12M', '1Y'],
  ['2,5 Jahre', '2.5Y'],
  ['4 WEEKS', '4W'],
  ['BC_10YEAR', '10Y'],
  ['DGS3MO', '3M'],
  ['DGS10', '10Y'],
  ['SVENY07', '7Y'],
  ['YC.B.U2.EUR.4F.G_N_A.SV_C_YM.SR_1Y6M', '18M'],
  ['Yield curve spot rate, 10-year maturity (YC.B.U2.EUR.4F.G_N_A.SV_C_YM.SR_10Y)', '10Y'],
  ['BBSIS.D.I.ZST.ZI.EUR.S1311.B.A604.R005X.R.A.A._Z._Z.A', '6M'],
  ['BD.CDN.5YR.DQ.YLD', '5Y'],
  ['ZC025YR', '3M'],
  ['IUDMNPY', '10Y'],
  ['10年', '10Y'],
  ['T10Y2Y', null],
  ['Treasury 7-10 Year', null],
  ['S&P 500', null],
])('the tenor of %s is %s', (heading, label) =>
  expect(tenorOf(heading) && tenorLabel(tenorOf(heading))).toBe(label),
);

describe('a curve as it is published', () => {
  const ecb = 'YC.B.U2.EUR.4F.G_N_A.SV_C_YM';
  const bank = 'BBSIS.D.I.ZST.ZI.EUR.S1311.B.A604';
  const long = (line) =>
    [
      ['2024-01-15', 6, -0.1],
      ['2024-01-16', 6, 0],
      ['2024-01-15', 120, 4],
      ['2024-01-16', 120, 4.05],
    ]
      .map((row) => line(...row))
      .join('\n');
  const tenor = (months) => (months === 6 ? '6M' : '10Y');

  test.each([
    ['the Treasury', 'par', 'Date,"6 Mo","10 Yr"\n01/16/2024,0.00,4.05\n01/15/2024,-0.10,4.00'],
    ['FRED', 'par', 'DATE,DGS10,DGS6MO\n2024-01-12,.,.\n2024-01-15,4,-0.1\n2024-01-16,4.05,0'],
    ['Japan', 'par', 'Interest Rate,,,(Unit : %)\nDate,6M,10Y,40Y\n2024/1/15,-0.1,4,-\n2024/1/16,0,4.05,-'],
    [
      'the ECB, long',
      'zero',
      `KEY,FREQ,DATA_TYPE_FM,TIME_PERIOD,OBS_VALUE,TIME_FORMAT,DECIMALS,UNIT_MULT\n${long((date, months, rate) => `${ecb}.SR_${tenor(months)},B,SR_${tenor(months)},${date},${rate},P1D,6,0`)}`,
    ],
    [
      'the ECB, wide',
      'zero',
      `"DATE","TIME PERIOD","Spot rate, 6-month (${ecb}.SR_6M)","Spot rate, 10-year (${ecb}.SR_10Y)"\n"2024-01-15","15 Jan 2024","-0.1","4"\n"2024-01-16","16 Jan 2024","0","4.05"`,
    ],
    [
      'the Bundesbank',
      'zero',
      `"";${bank}.R005X.R.A;${bank}.R005X.R.A_FLAGS;${bank}.R10XX.R.A;${bank}.R10XX.R.A_FLAGS\n"";Zinsstruktur / 0,5 Jahre;;Zinsstruktur / 10,0 Jahre;\nEinheit;Prozent;;Prozent;\nDezimalstellen;2;;2;\nStand vom;2024-01-17 12:29:02;;2024-01-17 12:29:02;\n2024-01-14;.;Kein Wert vorhanden;.;Kein Wert vorhanden\n2024-01-15;-0,10;;4,00;\n2024-01-16;0,00;;4,05;`,
    ],
    [
      'the Bank of Canada',
      'zero',
      'Date, ZC050YR, ZC1000YR,\n2024-01-12, na, na,\n2024-01-15, -0.001, 0.04,\n2024-01-16, 0.0, 0.0405,',
    ],
    [
      'its service',
      'par',
      JSON.stringify({
        observations: [
          ['2024-01-15', '-0.1', '4'],
          ['2024-01-16', '0', '4.05'],
        ].map(([d, a, b]) => ({ d, 'TB.CDN.6M.MID': { v: a }, 'BD.CDN.10YR.DQ.YLD': { v: b } })),
      }),
    ],
    ['a database', 'par', `date,months,yield\n${long((...row) => row.join())}`],
    [
      'percent signs',
      'par',
      `date;tenor;rate\n${long((date, months, rate) => `${date};${tenor(months)};${rate}%`)}`,
    ],
    [
      'the Bank of England',
      'zero',
      xlsx(
        Object.fromEntries(
          [
            ['2. fwd curve', 1],
            ['4. spot curve', 0],
          ].map(([name, shift]) => [
            name,
            [
              [null, 'UK nominal curve'],
              [],
              ['Maturity'],
              ['years:', 0.5, 10],
              ['#VALUE!'],
              [new Date('2024-01-15'), shift - 0.1, 4],
              [new Date('2024-01-16'), shift, 4.05],
            ],
          ]),
        ),
      ),
    ],
  ])('by %s', async (_, quote, content) => {
    const { data, warnings } = await readCurve(content, {}, { quote, currency: 'usd' });
    expect([data.assets, data.dates, warnings]).toEqual([['USD 6M', 'USD 10Y'], ['2024-01-16'], []]);
    expect(data.factors).toEqual(
      [0.5, 10].map((years) => ({ kind: 'rate', curve: { name: 'USD', quote, tenor: years } })),
    );
    expect([...data.prices, ...data.returns]).toEqual(close([0, 0.0405, 0.001, 0.0005]));
  });

  test('in several files is joined by tenor and by date', async () => {
    const curves = [
      csv({ DGS2: [1, 2, 3] }),
      csv({ DGS10: [4, 5] }),
      csv({ '10Y': [5, 7] }, days.slice(1, 3)),
    ].map((text) => curve(text));
    const { data } = await read({}, { curves });
    expect([data.assets, inPercent(data.returns)]).toEqual([['DGS2', 'DGS10'], close([1, 1, 1, 2])]);
  });

  test('beside forwards and par yields gives the rates that were asked for', async () => {
    const found = await readCurve(
      csv({ IF_1Y: [1, 2], PY_1Y: [3, 4], SR_1Y: [5, 6] }),
      {},
      { quote: 'zero' },
    );
    expect([found.data.assets, codesOf(found)]).toEqual([['SR_1Y'], ['NOT_ON_CURVE']]);
    expect(codesOf(await readCurve(csv({ SR_1Y: [5, 6] })))).toEqual(['CURVE_QUOTE']);
  });

  test.each([
    [[curve(csv({ SPX: [1, 2] }))], /is not a curve.*`rates`/],
    [[curve(csv({ 'US 2Y': [1, 2], 'DE 2Y': [1, 2] }))], /several rates at 2Y/],
    [[curve(csv({ '2Y': [1, 2] })), curve(csv({ '2Y': [1, 3] }))], /different values.*USD=FILE/],
    [[curve(csv({ '2Y': [1, 2] })), curve(csv({ '5Y': [1, 3] }), { quote: 'zero' })], /both as par/],
    [[curve(csv({ '2Y': [1, 2, 3, 'x'] }))], /"x" in "2Y"/],
    [[curve('', { currency: 'dollar' })], /three letters/],
  ])('refusal %#', (curves, message) =>
    expect(read({}, { curves })).rejects.toMatchObject(refusal(expect.any(String), message)),
  );
});

describe('a tenor with gaps', () => {
  const gappy = csv({
    '1Y': [1, 1.1, 1.3, 1.2],
    '2Y': [5, null, null, 5.5],
    '5Y': [2, 2.5, 2.7, 2.6],
    '30Y': [null, null, 9, 9.4],
  });

  test('takes its levels and its changes from its neighbours, without a jump at the edge', async () => {
    const found = await readCurve(gappy);
    const { data } = found;
    expect(inPercent(data.prices.subarray(0, 4))).toEqual(close([1.1, 1.45, 2.5, 2.5]));
    expect(inPercent(assetReturns(data, '2Y'))).toEqual(close([0.2, 0.2, -0.1]));
    expect(inPercent(assetReturns(data, '30Y'))).toEqual(close([0.5, 0.2, 0.4]));
    expect(found.warningDetails).toMatchObject([{ code: 'TENORS_INTERPOLATED', severity: 'info' }]);
  });

  test('is the same when it alone is chosen, is left out where it has no quote, and is flagged on the last row', async () => {
    expect(inPercent((await readCurve(gappy, { assets: ['2y'] })).data.returns)).toEqual(
      close([0.2, 0.2, -0.1]),
    );
    const early = await readCurve(gappy, { to: days[1] });
    expect([early.data.assets, codesOf(early)]).toEqual([
      ['1Y', '2Y', '5Y'],
      ['TENORS_INTERPOLATED', 'LAST_TENOR_UNQUOTED'],
    ]);
  });

  test('a day with one quote of four is missing', async () => {
    const { data } = await readCurve(
      csv({ '1Y': [1, 9, 2], '2Y': [1, null, 2], '3Y': [1, null, 2], '5Y': [1, null, 2] }),
    );
    expect([data.dates, inPercent(data.returns)]).toEqual([[days[2]], close([1, 1, 1, 1])]);
  });

  test('under parallel moves has the true changes in days and weeks, whatever comes later', async () => {
    const random = new RandomStream(3);
    for (let trial = 0; trial < 20; trial++) {
      const shift = walk(40, trial).map((value) => (value - 100) / 10);
      const quotes = (years) =>
        shift.map((level, row) =>
          years !== 5 && row > 1 && random.uniform() < 0.4 ? null : Math.sqrt(years) + level,
        );
      const text = csv({ '1Y': quotes(1), '5Y': quotes(5), '30Y': quotes(30) });
      const { data } = await readCurve(text);
      expect(inPercent(data.returns)).toEqual(
        close(shift.slice(1).flatMap((level, i) => Array(3).fill(level - shift[i]))),
      );
      expect(inPercent((await readCurve(text, { frequency: 'weekly' })).data.returns.subarray(0, 3))).toEqual(
        close(Array(3).fill(shift[9] - shift[4])),
      );
      expect((await readCurve(text.split('\n').slice(0, 22).join('\n'))).data).toEqual(
        sliceRows(data, 0, 20),
      );
    }
  });
});

test('a bad tick in one tenor is mended from the others', async () => {
  const level = walk(40).map((value) => value / 25);
  const text = (middle) => csv({ '2Y': level, '5Y': middle, '10Y': level });
  const { suspects, mended } = await readCurve(text(level.with(20, 0)));
  expect(suspects).toMatchObject([{ asset: '5Y', kind: 'spike', date: days[20], ratio: null }]);
  expect([...mended.returns]).toEqual(close((await readCurve(text(level))).data.returns));
});

test('a day on which much of a curve is wrong is dropped whole', async () => {
  const [low, high] = [1000, 25].map((divisor) => walk(40).map((value) => value / divisor));
  const text = csv({ '3M': low.with(20, 0), '5Y': high.with(20, 0), '10Y': high.with(20, 0) });
  expect((await readCurve(text, { mend: 'all' })).data.dates).toEqual(days.slice(1).toSpliced(19, 1));
});

describe('rates beside prices', () => {
  test('that end their months on a weekend take the Friday of a daily curve', async () => {
    const daily = weekdays(90);
    const curves = [curve(csv({ '5Y': daily.map((_, i) => 1 + i / 100) }, daily))];
    const { data, warnings } = await read(
      csv({ A: [10, 11, 12, 13] }, ['2024-01', '2024-02', '2024-03', '2024-04']),
      { curves },
    );
    const weekdaysInMonths = [21, 21, 22];
    expect([data.frequency, warnings]).toEqual(['monthly', []]);
    expect([...assetReturns(data, '5Y')]).toEqual(close(weekdaysInMonths.map((count) => count / 10_000)));
  });

  const text = csv({ SPX: [100, 110, 121], Spread: [150, 0, -20] });

  test("move by differences, in decimals, and a curve's gaps remove rows only once", async () => {
    const curves = [curve(csv({ '2Y': [1, null, 2, 3], '5Y': [1, null, 3, 4] }), { currency: 'EUR' })];
    const { data, warnings } = await read(text, {
      rates: ['spread'],
      ratesIn: 'bp',
      curves,
      missing: 'drop',
    });
    expect(data.assets).toEqual(['SPX', 'spread', 'EUR 2Y', 'EUR 5Y']);
    expect([...data.returns]).toEqual(close([Math.log(1.21), -0.017, 0.0001, 0.0002]));
    expect(warnings).toContainEqual(
      expect.stringMatching(/1 of 3 rows.*\(missing: the curve "EUR" in 1 row\)/),
    );
  });

  test.each([
    [0.01, undefined, 'decimal'],
    [100, undefined, 'bp'],
    [1, 'decimal', 'percent'],
    [1, 'bp', 'percent'],
  ])('%f times percent read as %s asks for %s', async (scale, ratesIn, unit) => {
    const { warnings } = await read(csv({ R: walk(40).map((value) => 0.04 * scale * value) }), {
      rates: ['R'],
      ratesIn,
    });
    expect(warnings).toEqual([expect.stringContaining(`\`ratesIn: "${unit}"\`.`)]);
  });

  test('are refused beside returns', () =>
    expect(
      read(csv({ A: [0.01, -0.02], R: [4, 5] }), { rates: ['R'], input: 'log-returns' }),
    ).rejects.toMatchObject(refusal('UNSUPPORTED', /returns/)));
});

describe('a yield among the prices', () => {
  const around = (level) => walk(40).map((value) => (value * level) / 100);
  const reading = ([file, heading, level]) => read({ [file]: csv({ [heading]: around(level) }) });

  test.each([
    ...[
      '2 Yr',
      '3M',
      'DGS10',
      'yield_long',
      'tbill_3m',
      'BAA10Y',
      'US 10Y',
      'SOFR',
      'Policy rate',
      '^TNX',
    ].map((heading) => ['a.csv', heading, 4]),
    ['a.csv', '10Y', -0.3],
    ['a.csv', 'High yield OAS', 400],
    ['^TNX.csv', 'Close', 4],
    ['Germany 10-Year Bond Yield Historical Data.csv', 'Price', 2],
    ['gilt_yields.csv', 'Long', 4],
  ])('%s, %s, is refused', (...row) =>
    expect(reading(row)).rejects.toMatchObject(
      refusal('AMBIGUOUS_DATA', /`curves`.*`rates`.*`input: "prices"`/),
    ),
  );

  test.each([
    ...[
      'AAA',
      'Rate',
      'Exchange rate',
      'EURUSD 3M',
      'NG 1M',
      'VIX3M',
      'High Yield',
      'Treasury Bond 7-10yr UCITS ETF',
      'dividends_12m',
    ].map((heading) => ['a.csv', heading, 5]),
    ['a.csv', '3M', 90],
    ['a.csv', 'Treasury 10Y index', 250],
    ['F_10y.csv', 'Close', 12],
    ['high_yield.csv', 'FAGIX', 9],
  ])('%s, %s, is a price', async (...row) =>
    expect((await reading(row)).data.factors?.[0].kind ?? 'price').toBe('price'),
  );

  test('is a price where the user says so, and is accepted as a condition', async () => {
    const text = csv({ A: around(100), '2 Yr': around(4) });
    expect((await read(text, { input: 'prices' })).data.assets).toEqual(['A', '2 Yr']);
    expect((await read(text, { conditions: ['2 Yr'] })).warnings).toEqual([]);
  });
});

describe.skipIf(!hasSharedData)('real curves', () => {
  const fileOf = (name) => readFileSync(sharedPath(`data/${name}`));

  test('the gap in the 30-year yield from 2002 to 2006 removes no row and causes no jump', async () => {
    const { data } = await readCurve(fileOf('ust-par-yields.csv'), { from: '2002-01-02', to: '2006-12-29' });
    const { data: ten } = await read(fileOf('ust-par-yields.csv'), {
      assets: ['10Y'],
      rates: ['10Y'],
      from: '2002-01-02',
      to: '2006-12-29',
    });
    const largest = (name) => Math.max(...assetReturns(data, name).map(Math.abs));
    expect(assetReturns(data, '10Y')).toEqual(ten.returns);
    expect(largest('30Y')).toBeLessThanOrEqual(largest('10Y'));
  });

  test.each(['ust-par-yields.csv', 'euro-zero-yields.csv', 'baa-spread.csv', 'us-monthly.csv'])(
    '%s is not taken for prices',
    (name) => expect(read(fileOf(name))).rejects.toMatchObject(refusal('AMBIGUOUS_DATA', /`curves`/)),
  );
});
