import { assetReturns, standardNormal } from '@esg/core';
import { hasSharedData, sharedMarket, sharedReference } from '@esg/dev';
import { beforeAll, describe, expect, it } from 'vitest';
import {
  archLm,
  autocorrelation,
  berkowitz,
  berkowitzTail,
  jarqueBera,
  ksOneSample,
  ksTwoSample,
  ljungBox,
  moments,
  quantiles,
} from '../src/index.js';
import { expectClose } from './helpers.js';

function percentReturns(priceRange) {
  const data = sharedMarket('spx-vix.csv', { assets: ['SPX'], priceRange });
  return { dates: data.dates, returns: data.returns.map((r) => 100 * r) };
}

function expectTest(result, statistic, pValue) {
  expectClose([result.statistic, result.pValue], [statistic, pValue]);
}

describe.skipIf(!hasSharedData)('against statsmodels and SciPy', () => {
  let reference = {};
  let series = {};
  beforeAll(() => {
    reference = sharedReference('statistics');
    const { returns } = percentReturns(reference.data.priceRange);
    series = {
      returns,
      squaredReturns: returns.map((r) => r * r),
      absoluteReturns: returns.map(Math.abs),
      first250Returns: returns.slice(0, 250),
    };
  });

  it('has the same moments and Jarque-Bera test', () => {
    const { mean, stdDev, skewness, kurtosis } = reference.moments;
    expectClose(Object.values(moments(series.returns)), [mean, stdDev, skewness, kurtosis - 3]);
    const { statistic, pValue, first250Returns } = reference.jarqueBera;
    expectTest(jarqueBera(series.returns), statistic, pValue);
    expectTest(jarqueBera(series.first250Returns), first250Returns.statistic, first250Returns.pValue);
  });

  it.each(['returns', 'squaredReturns', 'absoluteReturns'])('has the same ACF and bands of %s', (name) => {
    const { values, band } = autocorrelation(series[name]);
    expectClose(values, reference.autocorrelation[name].acf);
    expectClose(band, reference.autocorrelation[name].bartlettHalfWidth95);
  });

  it('has the same Ljung-Box tests', () => {
    for (const [name, values] of Object.entries(series))
      for (const { lags, statistic, pValue } of reference.ljungBox[name])
        expectTest(ljungBox(values, { lags }), statistic, pValue);
  });

  it('has the same ARCH tests', () => {
    for (const { lags, lm, lmPValue } of reference.archLM.demeanedReturns)
      expectTest(archLm(series.returns, { lags }), lm, lmPValue);
    for (const { lags, lm, lmPValue } of reference.archLM.first250ReturnsDemeaned)
      expectTest(archLm(series.first250Returns, { lags }), lm, lmPValue);
  });

  it('has the same exact Kolmogorov-Smirnov tests', () => {
    for (const { x, y, statistic, pExact } of reference.ksTwoSample.cases)
      expectTest(
        ksTwoSample(x ?? series.first250Returns, y ?? series.returns.slice(250, 650)),
        statistic,
        pExact,
      );
    for (const { x, against, statistic, pExact } of reference.ksOneSample.cases)
      expectTest(
        ksOneSample(x, against === 'N(0,1)' ? standardNormal : { cdf: (u) => u }),
        statistic,
        pExact,
      );
  });
});

describe.skipIf(!hasSharedData)('against rugarch', () => {
  it.each([0, 1])('has the same Berkowitz tests in window %i', (index) => {
    const reference = sharedReference('var-tests');
    const { firstDate, lastDate, BerkowitzTest, levels } = reference.windows[index];
    const { dates, returns } = percentReturns(reference.data.priceRange);
    let variance = returns.slice(0, 250).reduce((sum, r) => sum + (r * r) / 250, 0);
    const transforms = returns
      .map((r) => {
        const z = r / Math.sqrt(variance);
        variance = 0.94 * variance + 0.06 * r * r;
        return standardNormal.cdf(z);
      })
      .filter((_, t) => dates[t] >= firstDate && dates[t] <= lastDate);

    const whole = berkowitz(transforms);
    const { LR, LRp, mu, sigma, rho } = BerkowitzTest;
    expectClose(
      [whole.statistic, whole.pValue, whole.mean, whole.sd, whole.autocorrelation],
      [LR, LRp, mu, sigma, rho],
    );
    for (const { alpha, BerkowitzTailTest: expected } of levels) {
      const tail = berkowitzTail(transforms, { level: 1 - alpha });
      expectClose(tail.statistic, expected.LR);
      // The optimiser of rugarch stops early, so its estimates have only half as many correct digits as its
      // likelihood.
      expectClose([tail.mean, tail.sd], [expected.mu, expected.sigma], 1e-4);
    }
  });
});

describe.skipIf(!hasSharedData)('published tables', () => {
  it('gives the S&P 500 of early 2018 as in Wang (2021)', () => {
    const data = sharedMarket('spx-vix.csv', { assets: ['SPX'], priceRange: ['2017-12-29', '2018-03-30'] });
    // The paper keeps four holidays as returns of 0, and divides the variance by n.
    const returns = [...data.returns, 0, 0, 0, 0];
    expect(returns).toHaveLength(65);
    const { mean, sd, skewness, excessKurtosis } = moments(returns);
    const [first, lower, upper, last] = quantiles(returns, [0.01, 0.25, 0.75, 0.99]);
    const row = [mean, sd * Math.sqrt(64 / 65), first, last, upper - lower, skewness, excessKurtosis];
    expect(row.map((value) => Number(value.toFixed(4)))).toEqual([
      -0.0002, 0.0121, -0.0395, 0.0207, 0.012, -1.0644, 2.1718,
    ]);
  });

  it.each([
    ['WTI', '-5.52e-4', '0.1999', '6.0993'],
    ['BRENT', '-4.99e-4', '0.2928', '5.4747'],
  ])('gives %s as in Meschieri and Idda (2024)', (asset, ...expected) => {
    const data = sharedMarket('wti-brent.csv', { priceRange: ['2014-02-27', '2020-02-28'] });
    expect(data.rows).toBe(1500);
    const { mean, skewness, excessKurtosis } = moments(assetReturns(data, asset));
    expect([mean.toExponential(2), skewness.toFixed(4), (excessKurtosis + 3).toFixed(4)]).toEqual(expected);
  });
});
