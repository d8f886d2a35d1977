// Tests, from the file to the result, of a column's name, its market's holidays, and columns that never move.
import {
  createMarketData,
  forecastRisk,
  RandomStream,
  resolveModel,
  restoreModel,
  sliceRows,
  stressTest,
} from '@esg/core';
import { parseMarketData } from '@esg/io/browser';
import { allModels } from '@esg/jobs/internal';
import { describe, expect, test } from 'vitest';
import { esgJson, refusal, scratchFolder } from './esg.js';

const path = scratchFolder();
const models = await allModels();
const ROWS = 500;
const dates = Array.from({ length: ROWS }, (_, row) =>
  new Date(Date.UTC(2022, 0, 3 + row + 2 * Math.floor(row / 5))).toISOString().slice(0, 10),
);

/** Closes whose logarithm keeps the share `persistence` of its distance from `start`. */
function closes(seed, start, volatility, persistence = 1) {
  const random = new RandomStream(seed);
  let distance = 0;
  return dates.map(() => {
    distance = persistence * distance + volatility * random.normal();
    return start * Math.exp(distance);
  });
}

function read(columns, options = {}) {
  const lines = dates.map((date, row) => [date, ...Object.values(columns).map((values) => values[row])]);
  const text = [['date', ...Object.keys(columns)], ...lines].join('\n');
  return parseMarketData(new TextEncoder().encode(text), options);
}

const fitTo = (data, label = 'ensemble', options = {}) => resolveModel(label, models).fit(data, options);
const codesOf = ({ warningDetails }) => warningDetails.map(({ code }) => code);

describe('a name', () => {
  // A share that happens to have stayed in a range, as a volatility index would.
  const share = closes(1, 50, 0.02, 0.95);
  const longVar = async (data) =>
    forecastRisk(await fitTo(data), { horizon: 60, levels: [0.99], paths: 500 })[0].var;
  const plain = read({ GE: share }).then(({ data }) => longVar(data));

  test.each(['VXUS', 'NASDAQ', 'VOLV-B', 'MOVE'])('such as %s changes no figure', async (name) => {
    const found = await read({ [name]: share });
    expect([await longVar(found.data), found.warnings]).toEqual([await plain, []]);
  });

  test.each(['VIX', 'EURUSD'])(
    'such as %s changes a figure only through a guess that can be overridden',
    async (name) => {
      const guessed = await read({ [name]: share });
      expect(codesOf(guessed)).toContain('ROLE_GUESSED');
      const figure = await longVar(guessed.data);
      expect(figure).not.toBe(await plain);
      expect(await longVar((await read({ [name]: share }, { roles: { [name]: 'price' } })).data)).toBe(
        await plain,
      );
      const role = name === 'VIX' ? 'volatility' : name;
      expect(await longVar((await read({ X: share }, { roles: { X: role } })).data)).toBe(figure);
    },
  );

  test('still gives the same numbers to a program that declares no role, with a warning', async () => {
    const input = (index, roles) => ({
      prices: { A: share },
      conditions: { [index]: closes(2, 20, 0.06, 0.9) },
      roles,
    });
    const [named, declared] = await Promise.all(
      [input('VIX'), input('Fear', { Fear: 'volatility' })].map((one) => fitTo(createMarketData(one))),
    );
    expect(forecastRisk(named)).toEqual(forecastRisk(declared));
    expect([named, declared].map(({ diagnostics }) => codesOf(diagnostics).includes('ROLE_GUESSED'))).toEqual(
      [true, false],
    );
  });

  test('needs a newer format only if an older esg would guess another role from it', async () => {
    const saved = async (name, roles) =>
      (await fitTo((await read({ [name]: share }, { roles })).data, 'historical')).toJSON();
    expect(await saved('EURUSD')).toMatchObject({ formatVersion: 1 });
    expect(await saved('EURUSD', { EURUSD: 'price' })).toMatchObject({ formatVersion: 3 });
    const restored = restoreModel(await saved('DEXUSEU', { DEXUSEU: 'EURUSD' }), models);
    const euros = { positions: [{ type: 'cash', quantity: 100, currency: 'EUR' }], base: 'USD' };
    const [converted, held] = [euros, { holdings: { DEXUSEU: 100 } }].map(
      (portfolio) => forecastRisk(restored, { portfolio })[0].var,
    );
    expect(converted).toBeCloseTo(held, 8);
  });
});

test("another market's holiday changes no stress period, and is named", async () => {
  const [home, abroad] = [closes(3, 4000, 0.01), closes(4, 100, 0.01).with(99, '')];
  const { data } = await read({ home, abroad });
  const stress = (day) =>
    stressTest(data, {
      portfolio: { holdings: { home: 1, abroad: 1e-9 } },
      scenarios: [{ period: [dates[day], dates[day]] }],
    });
  expect(stress(100).scenarios[0].pnl).toBeCloseTo(home.at(-1) * (home[100] / home[99] - 1), 6);
  expect([99, 100, 101].map((day) => codesOf(stress(day)))).toEqual([
    ['PERIOD_CARRIED'],
    ['PERIOD_CARRIED'],
    [],
  ]);
});

test('the default model does not take a holiday for a calm day', async () => {
  const home = closes(3, 4000, 0.01).map((price, row) => (row >= ROWS - 3 ? '' : price));
  const { data } = await read({ home, abroad: closes(4, 100, 0.01) });
  const portfolio = { holdings: { home: 1 } };
  const before = await fitTo(sliceRows(data, 0, data.rows - 3), 'ensemble', { target: { portfolio } });
  const after = before.update(sliceRows(data, data.rows - 3));
  expect(forecastRisk(after, { portfolio })[0].var / forecastRisk(before, { portfolio })[0].var).toBeCloseTo(
    1,
    2,
  );
});

describe('a peg that holds', () => {
  const prices = { EURUSD: closes(5, 1.1, 0.005), USDSAR: dates.map(() => 3.75), A: closes(6, 10, 0.01) };
  const roles = { EURUSD: 'EURUSD', USDSAR: 'USDSAR' };
  const pegged = createMarketData({ prices, roles, dates });
  const book = (currency, quantity, base = 'EUR') => ({
    base,
    positions: [
      { type: 'cash', quantity, currency },
      { factor: 'A', quantity: 1 },
    ],
  });

  test.each(['ensemble', 'historical', 'bootstrap', 'fhs', 'garch', 'dcc', 'hmm'])(
    'has the risk of the currency that it is pegged to, under %s',
    async (label) => {
      const { USDSAR: _, ...others } = prices;
      const without = createMarketData({ prices: others, roles: { EURUSD: 'EURUSD' }, dates });
      const [riyals, dollars] = [book('SAR', 375), book('USD', 100)];
      const fitted = restoreModel(
        (await fitTo(pegged, label, { target: { portfolio: riyals } })).toJSON(),
        models,
      );
      const anchor = await fitTo(without, label, { target: { portfolio: dollars } });
      for (const horizon of [1, 3]) {
        const [own, expected] = [
          [fitted, riyals],
          [anchor, dollars],
        ].map(([model, portfolio]) => forecastRisk(model, { portfolio, horizon, paths: 400 })[0].es);
        expect(own / expected).toBeCloseTo(1, 6);
      }
      expect([codesOf(fitted.diagnostics).includes('HELD_CONSTANT'), fitted.toJSON().formatVersion]).toEqual([
        true,
        3,
      ]);
    },
  );

  test('moves the book in a stress test', () => {
    const { scenarios } = stressTest(pegged, {
      portfolio: book('SAR', 375, 'USD'),
      scenarios: [{ moves: { USDSAR: 0.25 } }],
    });
    expect(scenarios[0].pnl).toBeCloseTo(-20, 10);
  });

  test('has no risk on its own, and neither has a constant rate', async () => {
    const data = createMarketData({
      prices: { USDSAR: prices.USDSAR, R: dates.map(() => 0.02) },
      roles: { USDSAR: 'USDSAR', R: 'rate' },
    });
    expect([...(await fitTo(data)).simulate({ horizon: 2, paths: 1 }).returns]).toEqual([0, 0, 0, 0]);
  });

  test('gets a severe warning if it moves after the fit', async () => {
    const data = createMarketData({ prices: { ...prices, USDSAR: prices.USDSAR.with(-1, 4) }, roles, dates });
    const fitted = await fitTo(sliceRows(data, 0, ROWS - 3));
    expect(fitted.update(sliceRows(data, ROWS - 3)).diagnostics.warningDetails).toContainEqual(
      expect.objectContaining({ code: 'CONSTANT_MOVED', severity: 'severe' }),
    );
  });
});

test('`--role` reaches the reader, a saved model and a file of scenarios', async () => {
  const rows = closes(7, 1.1, 0.005).map((rate, row) => `${dates[row]},${rate}`);
  const file = path('fx.csv', ['date,DEXUSEU', ...rows].join('\n'));
  const role = ['--role', 'dexuseu=EURUSD'];
  const book = ['--positions', path('euros.csv', 'type,quantity,currency\ncash,100,EUR'), '--base', 'USD'];
  expect((await esgJson('inspect', file, ...role)).assets[0].role).toBe('exchange-rate');
  const direct = await esgJson('risk', file, ...role, ...book, '--model', 'historical');
  await esgJson(
    'fit',
    file,
    ...role,
    '--model',
    'historical',
    '--to',
    dates[400],
    '--out',
    path('model.json'),
  );
  expect((await esgJson('risk', file, '--fitted', path('model.json'), ...book)).risk).toEqual(direct.risk);
  expect(await refusal('risk', '--fitted', path('model.json'), '--role', 'DEXUSEU=price')).toContain(
    '"EUR/USD"',
  );
  const paths = path('paths.csv', 'path,step,DEXUSEU\n1,0,1.1\n1,1,1\n2,0,1.1\n2,1,1\n');
  expect((await esgJson('risk', '--scenarios', paths, ...role, ...book)).risk[0].var).toBeCloseTo(10, 10);
});
