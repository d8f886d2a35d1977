import { historical } from '@esg/classical';
import { createMarketData, sliceRows } from '@esg/core';
import { sampleMarket } from '@esg/core/conformance';
import { hasSharedData, sharedMarket } from '@esg/dev';
import { describe, expect, it } from 'vitest';
import { futureFrom, withFutureFirst } from './history.js';
import { describeSeries } from './paths.js';
import { fittedEvery } from './strategy.js';

const data = createMarketData({
  dates: ['2017-12-28', '2017-12-29', '2018-01-02', '2018-01-03', '2018-01-04', '2018-01-05', '2018-01-08'],
  returns: { A: [0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07] },
  conditions: { VIX: [11, 12, 13, 14, 15, 16, 17] },
});

it('gives a holiday no return, and each day the index before its week', () => {
  expect(futureFrom(data, '2018-01-01', 6)).toEqual({
    row: 2,
    returns: Float64Array.of(0, 0.03, 0.04, 0.05, 0.06, 0.07),
    levels: [12, 12, 12, 12, 12, 16],
  });
});

it('ends the rows with hindsight on the day before the start', () => {
  const { returns, conditionValues } = withFutureFirst(data, 2);
  expect([...returns]).toEqual([0.03, 0.04, 0.05, 0.06, 0.07, 0.01, 0.02]);
  expect([...conditionValues]).toEqual([13, 14, 15, 16, 17, 11, 12]);
});

it('never uses a later fit for an earlier history', async () => {
  const market = sampleMarket({ rows: 300 });
  const model = fittedEvery(100, historical());
  for (const [rows, fitRows] of [
    [250, 200],
    [199, 100],
    [200, 200],
    [60, 60],
  ])
    expect((await model.fit(sliceRows(market, 0, rows))).dataRange).toMatchObject({ rows, fitRows });
});

describe.skipIf(!hasSharedData)('the S&P 500', () => {
  it('gives the real quarter of tables 5.2 and 5.3 of Wang (2021)', () => {
    const real = describeSeries(
      futureFrom(sharedMarket('spx-vix.csv', { conditions: ['VIX'] }), '2018-01-01', 65).returns,
    );
    const paper = {
      mean: -0.0002,
      sd: 0.0121,
      p01: -0.0395,
      p99: 0.0207,
      iqr: 0.012,
      skewness: -1.0644,
      excessKurtosis: 2.1718,
    };
    for (const [key, value] of Object.entries(paper)) expect(real[key]).toBeCloseTo(value, 4);
  });
});
