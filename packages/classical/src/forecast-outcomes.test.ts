import { forecastPnl } from '@esg/core';
import { sampleMarket } from '@esg/core/conformance';
import { forecastOutcomes } from '@esg/core/internal';
import { expect, test } from 'vitest';
import { bootstrap, fhs, historical, multiscale } from './index.js';

const data = sampleMarket({ rows: 400, assets: 3 });
const option = {
  type: 'put',
  factor: data.assets[0],
  quantity: 5,
  strike: '95%',
  maturity: '3D',
  volatility: 20,
};

// The models take turns, so each reuses the kernel memory that the previous one left.
const REQUESTS = [
  { horizon: 50, paths: 7500 },
  { horizon: 1, paths: 300 },
  { horizon: 5, paths: 200, portfolio: { positions: [option] } },
  { horizon: 1, paths: 100, portfolio: { positions: [option] } },
  { horizon: 2, paths: 400, portfolio: { revaluation: 'linear' } },
];

test.each([historical, bootstrap, fhs, multiscale].map((family) => [family.modelName, family]))(
  "a backtest's outcomes from %s are those of forecastPnl",
  async (_, family) => {
    const fitted = await family().fit(data);
    for (const request of REQUESTS) {
      const law = forecastPnl(fitted, request);
      const { pnls, probabilities, exact } = forecastOutcomes(fitted, request);
      expect(pnls.toSorted()).toEqual(law.values);
      expect(probabilities?.toSorted()).toEqual(law.probabilities?.toSorted());
      expect(exact).toBe(law.exact);
    }
  },
);
