// Compares the time of a GARCH walk-forward backtest of the S&P 500 with the time of its fits alone.
import { walkForward } from '@esg/backtest';
import { garch } from '@esg/classical';
import { sliceRows } from '@esg/core';
import { medianMilliseconds, sharedMarket } from '@esg/dev';

const data = sharedMarket('spx-vix.csv', { assets: ['SPX'], priceRange: ['2000-01-03', '2020-12-31'] });
const DAYS = 4028;
const start = data.rows - DAYS;
const model = garch();

const rows = [];
for (const refitEvery of [63, 1]) {
  const [runs, warmUps] = refitEvery > 1 ? [3, 1] : [1, 0];
  const whole = await medianMilliseconds(
    () => walkForward(data, { models: [model], start, refitEvery }),
    runs,
    warmUps,
  );
  rows.push({ refitEvery, seconds: Number((whole / 1000).toFixed(2)), fits: Math.ceil(DAYS / refitEvery) });
}
const middle = sliceRows(data, 0, start + DAYS / 2);
const fit = await medianMilliseconds(() => model.fit(middle), 51);
console.log(`One fit to the middle window takes ${fit.toFixed(2)} ms`);
console.table(
  rows.map((row) => ({
    ...row,
    'time / time of its fits': Number(((1000 * row.seconds) / (row.fits * fit)).toFixed(2)),
  })),
);
