// This agreement needs no reference folder, so it is checked in every clone.
import { createMarketData } from '@esg/core';
import { expect, test } from 'vitest';
import { shippedCloses } from '../../bench/shipped-index.js';
import { garch } from './garch.js';

const closes = shippedCloses();
const SPX = closes.slice(1).map((close, row) => 100 * Math.log(close / closes[row]));
const data = createMarketData({ returns: { SPX } });

// From fGarch 4022.89: garchFit(~garch(1, 1), r, cond.dist = ...), on these log returns in percent.
test.each([
  ['normal', -6988.4982, [0.0593926, 0.0220754, 0.123971, 0.860837], [0.01097, 0.002934, 0.009751, 0.009945]],
  [
    't',
    -6873.5403,
    [0.0704495, 0.0125633, 0.121951, 0.877037, 6.18691],
    [0.01009, 0.002876, 0.01168, 0.01083, 0.5492],
  ],
  [
    'ged',
    -6863.5125,
    [0.0684844, 0.0162441, 0.123104, 0.869511, 1.30337],
    [0.009216, 0.003168, 0.01182, 0.01153, 0.03581],
  ],
])(
  'GARCH with %s innovations agrees with fGarch on the shipped index',
  async (distribution, logLikelihood, estimates, errors) => {
    const fitted = await garch({ distribution }).fit(data);
    expect(fitted.diagnostics.logLikelihood).toBeCloseTo(logLikelihood, 3);
    const gaps = Object.values(fitted.parameters).map(
      (value, at) => Math.abs(value - estimates[at]) / errors[at],
    );
    expect(gaps).toHaveLength(estimates.length);
    expect(Math.max(...gaps)).toBeLessThan(0.01);
  },
);
