import { assetReturns, forecastRisk, RandomStream, skewT, sliceRows, studentT } from '@esg/core';
import { mean, variance } from '@esg/core/authoring';
import { sampleMarket } from '@esg/core/conformance';
import { describe, expect, test } from 'vitest';
import { conforms } from '../../test/conforms.js';
import { atStep, gjrSeries, marketOf, scaled } from '../../test/markets.js';
import { studentLaw } from '../margins/laws/student.js';
import { garch } from './garch.js';

conforms([
  'garch',
  'garch:variance=gjr,distribution=empirical,regressors=true,blockLength=3',
  'garch:distribution=t,nu=6,p=2,q=2,mean=ar,lags=2,start=sample',
]);
conforms(
  [
    'garch:variance=gjr,distribution=skew-t',
    'garch:variance=egarch,distribution=t,mean=zero,regressors=true',
  ],
  { assets: 1 },
);

const market = sampleMarket({ rows: 2000 });

function expectWithinErrors(fitted, truth) {
  for (const [name, value] of Object.entries(truth)) {
    expect(
      Math.abs(fitted.parameters[`X.${name}`] - value) / fitted.standardErrors[`X.${name}`],
      name,
    ).toBeLessThan(3.5);
  }
}

describe('estimates', () => {
  test('recover an AR(1) GJR with skewed t innovations', async () => {
    const truth = { mu: 3e-4, omega: 2e-6, alpha: 0.03, gamma: 0.1, beta: 0.9, ar: 0.1 };
    const data = marketOf({ X: gjrSeries(20_000, truth, skewT(6, -0.2)) });
    const fitted = await garch({ variance: 'gjr', distribution: 'skew-t', mean: 'ar' }).fit(data);
    expectWithinErrors(fitted, {
      mu: 3e-4,
      ar1: 0.1,
      omega: 2e-6,
      alpha1: 0.03,
      gamma1: 0.1,
      beta1: 0.9,
      nu: 6,
      lambda: -0.2,
    });
  });

  test.each(['garch', 'egarch'])("recover the weight of yesterday's condition in %s", async (kind) => {
    const random = new RandomStream(1);
    const index = Array.from({ length: 8000 }, () => 20 * Math.exp(0.4 * random.normal()));
    const returns = index.map((_, t) => 5e-4 * index[Math.max(0, t - 1)] * random.normal());
    const fitted = await garch({ variance: kind, regressors: true, q: 0 }).fit(
      marketOf({ X: returns }, { V: index }),
    );
    expectWithinErrors(
      fitted,
      kind === 'garch' ? { 'delta.V': 2.5e-7 } : { 'delta.V': 1, omega: Math.log(2.5e-7) },
    );
    expect(fitted.varianceForecast(1).X[0] / (5e-4 * index.at(-1)) ** 2).toBeCloseTo(1, 0);
  });

  test.each(['garch', 'gjr', 'egarch'])('of %s are the same for r, 100 r and r / 100', async (kind) => {
    const [plain, ...others] = await Promise.all(
      [1, 100, 0.01].map((factor) =>
        garch({ variance: kind, distribution: 't' }).fit(scaled(market, factor)),
      ),
    );
    for (const other of others) {
      for (const name of ['A.alpha1', 'A.beta1', 'A.nu'])
        expect(other.parameters[name]).toBeCloseTo(plain.parameters[name], 6);
    }
    expect(plain.diagnostics.logLikelihood - others[0].diagnostics.logLikelihood).toBeCloseTo(
      2000 * Math.log(100),
      5,
    );
  });

  test.each(['gjr', 'egarch'])('of %s from a warm start are those of a cold one', async (kind) => {
    const model = garch({ variance: kind, distribution: 't', regressors: true, mean: 'zero' });
    const cold = await model.fit(market);
    for (const rows of [1999, 300]) {
      const warm = await model.fit(market, { warmStart: await model.fit(sliceRows(market, 0, rows)) });
      expect(warm.diagnostics.logLikelihood).toBeCloseTo(cold.diagnostics.logLikelihood, 7);
    }
  });

  test('are refused when a t law collapses onto long runs of unchanged prices', async () => {
    const stale = marketOf({ X: assetReturns(market, 'A').map((r, t) => (t % 10 < 3 ? r : 0)) });
    await expect(garch({ distribution: 't' }).fit(stale)).rejects.toThrow(
      /"X" has collapsed.*distribution=empirical/,
    );
  });

  test('come with AIC and BIC that count only what is estimated', async () => {
    const { logLikelihood, aic, bic } = (await garch({ distribution: 't', nu: 5 }).fit(market)).diagnostics;
    expect(aic).toBeCloseTo(8 - 2 * logLikelihood, 8);
    expect(bic).toBeCloseTo(4 * Math.log(2000) - 2 * logLikelihood, 8);
  });

  test('report when they are on a bound', async () => {
    // Large and small days alternate, so the best alpha would be negative.
    const random = new RandomStream(1);
    const returns = Array.from({ length: 1000 }, (_, t) => (t % 2 ? 0.02 : 0.005) * random.normal());
    const fitted = await garch({ q: 0 }).fit(marketOf({ X: returns }));
    expect(fitted.parameters['X.alpha1']).toBe(0);
    expect(fitted.standardErrors['X.alpha1']).toBeNull();
    expect(fitted.diagnostics.warnings).toEqual([expect.stringContaining('X: alpha1 = 0')]);
  });

  test.each(['normal', 't', 'skew-t'])(
    'with %s innovations stay finite and warn on 30% zeros',
    async (distribution) => {
      const random = new RandomStream(1);
      const returns = assetReturns(market, 'A').map((r) => (random.uniform() < 0.3 ? 0 : r));
      const fitted = await garch({ distribution }).fit(marketOf({ X: returns }));
      expect(fitted.diagnostics.warnings).toContainEqual(expect.stringContaining('exactly zero'));
      expect(forecastRisk(fitted)[1].es).toBeGreaterThan(0);
    },
  );
});

describe('forecasts', () => {
  test.each([
    { variance: 'gjr', distribution: 'skew-t' },
    { variance: 'gjr', distribution: 'empirical', p: 2, q: 2 },
    { variance: 'gjr', regressors: true },
    { variance: 'egarch', p: 2, q: 2 },
    { variance: 'egarch', distribution: 'empirical' },
    { variance: 'egarch', distribution: 'ged' },
    { variance: 'cgarch' },
  ])('of the variance agree with simulation for %j', async (options) => {
    const fitted = await garch({ ...options, mean: 'zero' }).fit(market);
    const scenarios = fitted.simulate({ horizon: 12, paths: 60_000 });
    const { A: expected } = fitted.varianceForecast(12);
    for (const step of [0, 1, 2, 11]) {
      const squares = atStep(scenarios, step).map((r) => r * r);
      expect(Math.abs(mean(squares) - expected[step])).toBeLessThan(
        4 * Math.sqrt(variance(squares) / squares.length),
      );
    }
  });

  test.each([-0.5, 0.3])('weigh gamma by the downside share of a skewed t with lambda %s', (lambda) => {
    const law = skewT(9, lambda);
    let expected = 0;
    for (let z = -0.0025; z > -300; z -= 0.005) expected += 0.005 * z * z * Math.exp(law.logDensity(z));
    expect(studentLaw(9, true).downsideShare(Float64Array.of(lambda))).toBeCloseTo(expected, 6);
  });

  test('refuse the infinite variance of EGARCH with t beyond a step', async () => {
    const fitted = await garch({ variance: 'egarch', distribution: 't' }).fit(market);
    expect(() => fitted.varianceForecast(2)).toThrow(/no finite expected variance/);
  });

  test.each([
    { p: 2, q: 2, mean: 'ar', lags: 3 },
    { variance: 'egarch', p: 2 },
    { variance: 'gjr' },
    { variance: 'tgarch', mean: 'in-volatility' },
  ])('after an update continue the recursion of the fit for %j', async (options) => {
    const fitted = await garch({ ...options, regressors: true, start: 'backcast' }).fit(
      sliceRows(market, 0, 1990),
    );
    const [{ lines }] = fitted.views(market);
    for (const end of [1990, 1991, 1999]) {
      const [next] = fitted.update(sliceRows(market, 1990, end)).varianceForecast(1).A;
      expect(Math.sqrt(next) / lines[0].values[end]).toBeCloseTo(1, 9);
    }
  });

  test('of one step are in closed form', async () => {
    const fitted = await garch({ distribution: 't', nu: 5 }).fit(market);
    const [risk] = forecastRisk(fitted, { levels: [0.99] });
    const logReturn =
      fitted.parameters['A.mu'] + Math.sqrt(fitted.varianceForecast(1).A[0]) * studentT(5).quantile(0.01);
    expect(risk).toMatchObject({ exact: true, var: expect.closeTo(1 - Math.exp(logReturn), 12) });
  });
});

test('refuses regressors that are missing or constant', async () => {
  const returns = assetReturns(market, 'A');
  await expect(garch({ regressors: true }).fit(marketOf({ X: returns }))).rejects.toThrow(/`conditions: /);
  await expect(
    garch({ regressors: true }).fit(marketOf({ X: returns }, { V: returns.map(() => 3) })),
  ).rejects.toThrow(/"V" is constant/);
});
