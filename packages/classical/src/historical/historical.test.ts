import { forecastRisk, sliceRows } from '@esg/core';
import { expect, test } from 'vitest';
import { conforms } from '../../test/conforms.js';
import { marketOf } from '../../test/markets.js';
import { historical } from './historical.js';

conforms(['historical:window=all']);

const falling = marketOf({ X: Array.from({ length: 300 }, (_, t) => -(t + 1) / 1000) });
const options = { levels: [0.95], portfolio: { revaluation: 'linear' } };

test('VaR and ES are order statistics of the window, which rolls on update', async () => {
  const fitted = await historical({ window: 100 }).fit(sliceRows(falling, 0, 200));
  // The losses are 0.101 to 0.200: five lie above 0.195, and their mean is 0.198.
  expect(forecastRisk(fitted, options)).toMatchObject([
    { var: 0.195, es: expect.closeTo(0.198, 12), exact: true },
  ]);
  expect(forecastRisk(fitted.update(sliceRows(falling, 200, 250)), options)[0].var).toBe(0.245);
});

test('refuses a window in which the price is constant', async () => {
  const stale = marketOf({ X: [0.01, -0.01, ...new Array(60).fill(0)] });
  await expect(historical({ window: 50 }).fit(stale)).rejects.toMatchObject({ code: 'CONSTANT_SERIES' });
});
