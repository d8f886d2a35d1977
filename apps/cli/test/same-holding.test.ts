import { readFileSync } from 'node:fs';
import { sampleMarket } from '@esg/core/conformance';
import { describe, expect, it } from 'vitest';
import { esgJson, pricesCsv, scratchFolder } from './esg.js';

const path = scratchFolder();
const data = sampleMarket({ assets: 2, rows: 600 });
const file = path('prices.csv', pricesCsv({ ...data, conditions: [] }));
const priceOf = (name, row = data.rows - 1) => data.prices[2 * row + data.assets.indexOf(name)];
const [A, B] = data.assets;
const VALUE = 1000;

/** The flags that hold these units, with the weights that they have at the close of `row`. */
function threeWays(units, row) {
  const entries = Object.entries(units);
  const list = (amountOf) => entries.map(([name, count]) => `${name}=${amountOf(name, count)}`).join();
  const book = path(`${entries.flat().join('_')}.csv`, ['factor,quantity', ...entries].join('\n'));
  return [
    ['--weights', list((name, count) => (count * priceOf(name, row)) / VALUE)],
    ['--holdings', list((_, count) => count)],
    ['--positions', book],
  ];
}

const expectSame = ([fraction, ...amounts]) => {
  for (const amount of amounts) expect(amount / (fraction * VALUE)).toBeCloseTo(1, 8);
};

// The last column says whether one step of this book has an exact distribution.
describe.each([
  ['multiscale', { [A]: 7, [B]: -2 }, true],
  ['historical', { [A]: 7, [B]: 3 }, true],
  ['garch', { [A]: 7 }, true],
  ['garch:distribution=t', { [A]: -7 }, true],
  ['dcc', { [A]: 0, [B]: 7 }, true],
  ['dcc', { [A]: 7, [B]: 3 }, false],
  ['hmm', { [A]: 7 }, true],
])('%s holding %j', (model, units, isExact) => {
  const common = [
    file,
    '--assets',
    Object.keys(units).join(),
    '--model',
    model,
    '--level',
    '0.99',
    '--paths',
    '2000',
    '--threads',
    '1',
  ];

  it.each([1, 5])('has the same risk over %i steps as weights, holdings and positions', async (horizon) => {
    const risks = [];
    for (const flags of threeWays(units))
      risks.push((await esgJson('risk', ...common, '--horizon', `${horizon}`, ...flags)).risk[0]);
    expect(risks.map(({ exact }) => exact)).toEqual(Array(3).fill(isExact && horizon === 1));
    expectSame(risks.map((risk) => risk.var));
    expectSame(risks.map((risk) => risk.es));
  });

  // Constant weights and constant units are the same holding on one day only, so that day is the first.
  it.each([1, 5])('has the same forecast of %i steps in a backtest', async (horizon) => {
    const first = data.rows - 10;
    const forecasts = [];
    for (const flags of threeWays(units, first - 1)) {
      const out = path('forecasts.csv');
      await esgJson(
        'compare',
        ...common,
        '--horizon',
        `${horizon}`,
        '--start',
        data.dates[first],
        '--forecasts',
        out,
        ...flags,
      );
      const [header, row] = readFileSync(out, 'utf8')
        .split('\n')
        .map((line) => line.split(','));
      forecasts.push(Number(row[header.findIndex((name) => /^var/.test(name))]));
    }
    expectSame(forecasts);
  });
});

it.each(['ensemble', 'dcc'])(
  '%s has the same simulated risk for all three kinds of book, with a column that is not held',
  async (model) => {
    const risks = [];
    for (const flags of threeWays({ [B]: 7 }))
      risks.push(
        (await esgJson('risk', file, '--model', model, '--horizon', '5', '--paths', '2000', ...flags))
          .risk[0],
      );
    expectSame(risks.map((risk) => risk.var));
  },
);
