// Times the backtest of a book of 200 bonds and options, with and without groups. The argument is the first
// day to forecast. By default the last half year is used.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { walkForward } from '@esg/backtest';
import { assessRisk, forecastRisk, neededFactors, sliceRows } from '@esg/core';
import { medianMilliseconds, sharedPath } from '@esg/dev';
import { readMarketData, readPositions } from '@esg/io';
import { modelOf } from '@esg/jobs/internal';

const [start = '2022-07-01'] = process.argv.slice(2);
const [prices, curve, book] = ['data/spx-vix.csv', 'data/ust-par-yields.csv', 'cases/books/b200.csv'].map(
  sharedPath,
);
const ESG = fileURLToPath(new URL('../bin/esg.js', import.meta.url));
const GROUPS = 20;

function secondsOfCompare(): number {
  const args = [
    'compare',
    prices,
    '--par-curve',
    `USD=${curve}`,
    '--positions',
    book,
    '--start',
    start,
    '--threads',
    '1',
  ];
  const began = performance.now();
  execFileSync(process.execPath, [ESG, ...args], { stdio: 'ignore' });
  return (performance.now() - began) / 1000;
}

console.log(`compare from ${start}: ${secondsOfCompare().toFixed(1)} s`);

const positions = await readPositions(book);
const data = await readMarketData(prices, {
  curves: [{ file: curve, quote: 'par', currency: 'USD' }],
  needed: (available) => ({ factors: neededFactors({ positions }, available) }),
});

// One fit is used for the whole run, so that the same model can be updated here and valued in full.
for (const label of ['ensemble', 'fhs']) {
  const model = await modelOf(label);
  let largest = 0;
  for (const end of ['2008-12-01', '2018-03-01', '2020-04-15', '2022-12-28']) {
    const rows = sliceRows(data, 0, 1 + (data.dates?.findLastIndex((date) => date <= end) ?? 0));
    const first = rows.rows - 50;
    const run = await walkForward(rows, {
      models: [model],
      portfolio: { positions },
      start: first,
      refitEvery: 50,
    });
    const { portfolio } = run.settings;
    let fitted = await model.fit(sliceRows(rows, 0, first), { target: { portfolio, horizon: 1 } });
    run.rows.forEach((row, day) => {
      forecastRisk(fitted, { portfolio }).forEach((full, at) => {
        for (const measure of ['var', 'es'] as const)
          largest = Math.max(largest, Math.abs(run.models[0].levels[at][measure][day] / full[measure] - 1));
      });
      fitted = fitted.update(sliceRows(rows, row, row + 1));
    });
  }
  console.log(`${label}: on 200 days, VaR and ES are within ${largest.toExponential(1)} of full revaluation`);
}

const tagged = positions.map((position, at) => ({
  ...position,
  tags: { all: 'book', desk: String(at % GROUPS) },
}));
const portfolio = { positions: tagged };
const fitted = await (await modelOf('ensemble')).fit(data, {
  target: { portfolio: { positions }, horizon: 1 },
});
const timeBy = (tag: string): Promise<number> =>
  medianMilliseconds(() => assessRisk(fitted, { portfolio, by: [tag] }), 9, 2);
const [one, many] = [await timeBy('all'), await timeBy('desk')];
console.log(`${GROUPS} groups take ${(many / one).toFixed(2)} times as long as one`);
