import { createMarketData, RandomStream, selectColumns, sliceRows, studentT } from '@esg/core';
import { column, mean, variance } from '@esg/core/authoring';
import { sampleMarket } from '@esg/core/conformance';
import { hasSharedData, sharedMarket } from '@esg/dev';
import { describe, expect, test } from 'vitest';
import { conforms } from '../../test/conforms.js';
import { maximize } from '../estimation/maximize.js';
import { standardize } from './estimate.js';
import { garchVix } from './garch-vix.js';
import { jointLikelihood } from './likelihood.js';
import { searchSpaceOf, startingPoint } from './search-space.js';

conforms(
  [
    'garch-vix:recursion=standardized,distribution=normal',
    'garch-vix:variance=gjr,nu=estimate,longRun=estimate,indexWeight=estimate',
  ],
  { assets: 1 },
);

const TRUTHS = {
  usual: { omega: 3e-6, alpha1: 0.04, gamma1: 0.06, beta1: 0.9, nu: 7 },
  standardized: { omega: 2e-6, alpha1: 4e-6, gamma1: 4e-6, beta1: 0.92, nu: 7 },
};

/** Returns with a long-run variance of 1e-4, and an index that is 1.2 times their volatility. */
function knownMarket(recursion, weight) {
  const { omega, alpha1, gamma1, beta1, nu } = TRUTHS[recursion];
  const step = (h, load, zSquared) => omega + load * zSquared * (recursion === 'usual' ? h : 1) + beta1 * h;
  const random = new RandomStream(1);
  const [A, VIX] = [[], []];
  for (let t = 0, h = 1e-4, error = 0, ratio = 1; t < 8000; t++) {
    const z = ratio ** weight * studentT(nu).sample(random);
    A.push(z * Math.sqrt(h));
    h = step(h, alpha1 + (z < 0 ? gamma1 : 0), z * z);
    let total = 0;
    for (let day = 0, ahead = h; day < 22; day++, ahead = step(ahead, alpha1 + gamma1 / 2, 1)) total += ahead;
    const quoted = 120 * Math.sqrt((252 * total) / 22);
    error = 0.9 * error + 0.8 * random.normal();
    VIX.push(quoted + error);
    ratio = VIX[t] / quoted;
  }
  return createMarketData({ returns: { A }, conditions: { VIX } });
}

const nextVarianceOf = (fitted, given) => fitted.nextStep(given).components[0].covariance[0];
const freeOptions = {
  variance: 'gjr',
  nu: 'estimate',
  longRun: 'estimate',
  scale: 1.2,
  indexWeight: 'estimate',
};

test.each(['usual', 'standardized'])(
  'recovers the parameters of the %s recursion within 3.5 standard errors',
  async (recursion) => {
    const { parameters, standardErrors, diagnostics } = await garchVix({ ...freeOptions, recursion }).fit(
      knownMarket(recursion, 0),
    );
    expect(diagnostics.converged).toBe(true);
    const truths = [
      ...Object.entries(TRUTHS[recursion]).map(([name, value]) => [`A.${name}`, value]),
      ['VIX.rho', 0.9],
      ['VIX.sigma', 0.8],
    ];
    for (const [name, truth] of truths) {
      expect(Math.abs(parameters[name] - truth), name).toBeLessThan(3.5 * standardErrors[name]);
      expect(standardErrors[name], name).toBeLessThan(0.15 * truth);
    }
    // The standard error of the weight is about 0.1.
    expect(parameters['VIX.weight']).toBeLessThan(0.4);
  },
);

test('recovers the scale, and the weight of an index that has more information than past returns', async () => {
  const { parameters } = await garchVix({ variance: 'gjr', nu: 'estimate', indexWeight: 'estimate' }).fit(
    knownMarket('usual', 1),
  );
  expect(Math.abs(parameters['VIX.weight'] - 1)).toBeLessThan(0.4);
  expect(Math.abs(parameters['VIX.scale'] - 1.2)).toBeLessThan(0.06);
});

describe('forecasts', () => {
  const data = sampleMarket({ rows: 601 });
  const past = sliceRows(data, 0, 600);
  const closingAt = (fitted, level) =>
    fitted.update({ ...sliceRows(data, 600), conditionValues: Float64Array.of(level) });

  test("move with today's index by the weight, and a what-if level replaces it", async () => {
    const fitted = await garchVix({ indexWeight: 0.75 }).fit(past);
    const [low, high] = [closingAt(fitted, 10), closingAt(fitted, 40)];
    expect(nextVarianceOf(high) / nextVarianceOf(low)).toBeCloseTo(8, 10);
    expect(nextVarianceOf(low, { VIX: 40 }) / nextVarianceOf(high)).toBeCloseTo(1, 12);
    expect(() => low.simulate({ horizon: 2, paths: 1, given: { VIX: 0 } })).toThrow(/above zero/);
    expect(low.diagnostics.details['VIX.modelToday']).toBe(fitted.impliedIndex(data).at(-1));
  });

  test("follow the expected variance as today's pricing error fades", async () => {
    const fitted = closingAt(await garchVix({ indexWeight: 1, distribution: 'normal' }).fit(past), 30);
    const { 'A.omega': omega, 'A.alpha1': alpha, 'A.beta1': beta, 'VIX.rho': rho } = fitted.parameters;
    const lift = (30 / fitted.diagnostics.details['VIX.modelToday']) ** 2;
    const { returns } = fitted.simulate({ horizon: 10, paths: 40_000 });
    for (let step = 0, h = nextVarianceOf(fitted) / lift; step < 10; step++) {
      const expected = h * lift ** (rho ** step);
      expect(Math.abs(variance(column(returns, 10, step)) / expected - 1)).toBeLessThan(0.04);
      h = omega + alpha * expected + beta * h;
    }
  });

  test('do not depend on the units of the index', async () => {
    const decimal = { ...past, conditionValues: past.conditionValues.map((level) => level / 100) };
    expect(
      nextVarianceOf(await garchVix().fit(decimal)) / nextVarianceOf(await garchVix().fit(past)),
    ).toBeCloseTo(1, 5);
    expect((await garchVix({ scale: 1 }).fit(decimal)).diagnostics.warnings.join()).toMatch(
      /Check the units/,
    );
  });
});

describe('awkward data', () => {
  const data = sampleMarket({ rows: 600 });
  const [A, VIX] = [data.returns, data.conditionValues];
  const fitTo = (returns, conditions, options) =>
    garchVix(options).fit(createMarketData({ returns, conditions }));

  test('no index, two, a constant one, one at zero and several assets are refused with a remedy', async () => {
    await expect(garchVix().fit(selectColumns(data, { conditions: [] }))).rejects.toThrow(
      /have none.*`conditions: /,
    );
    await expect(fitTo({ A }, { VIX, VXN: VIX })).rejects.toThrow(/"VIX", "VXN".*`conditions: /);
    await expect(fitTo({ A }, { VIX: VIX.map(() => 20) })).rejects.toThrow(/"VIX" is constant/);
    await expect(fitTo({ A }, { VIX: VIX.with(9, 0) })).rejects.toThrow(/"VIX" is 0 in row 10/);
    await expect(fitTo({ A, B: A }, { VIX })).rejects.toThrow(/`assets`/);
  });

  test('30% exact zeros give a warning and a forecast of the right size', async () => {
    const stale = A.map((value, row) => (row % 10 < 3 ? 0 : value));
    const fitted = await fitTo({ A: stale }, { VIX });
    expect(fitted.diagnostics.warnings.join()).toMatch(/30% of the returns of "A" are exactly zero/);
    const { values } = fitted.views(data)[0].lines[0];
    expect(Math.abs(Math.sqrt(mean(values.map((sd) => sd * sd)) / variance(stale)) - 1)).toBeLessThan(0.3);
  });

  test('an index that falls when volatility rises is reported, and gets no estimated weight', async () => {
    const inverse = { VIX: VIX.map((level) => 400 / level) };
    expect((await fitTo({ A }, inverse)).diagnostics.warnings.join()).toMatch(/worse in the sample/);
    const { parameters, diagnostics, nextStep } = await fitTo({ A }, inverse, { indexWeight: 'estimate' });
    expect(() => nextStep({ VIX: 40 })).toThrow(/would change nothing/);
    expect(parameters['VIX.weight']).toBe(0);
    expect(diagnostics.warnings.join()).toMatch(/adds nothing/);
  });
});

describe.skipIf(!hasSharedData)('on the S&P 500 and the VIX, 2000 to 2020', () => {
  const load = () =>
    sharedMarket('spx-vix.csv', { conditions: ['VIX'], priceRange: ['2000-01-03', '2020-12-31'] });
  const WANG = { preset: 'paper' };

  test('20 seeds reach one optimum', async () => {
    const data = load();
    const first = await garchVix().fit(data, { seed: 0 });
    for (let seed = 1; seed < 20; seed++) {
      const { diagnostics, parameters } = await garchVix().fit(data, { seed });
      expect(diagnostics.converged).toBe(true);
      expect(diagnostics.details.jointLogLikelihood).toBeCloseTo(
        first.diagnostics.details.jointLogLikelihood,
        4,
      );
      expect(parameters['SPX.beta1']).toBeCloseTo(first.parameters['SPX.beta1'], 5);
    }
  });

  test.each([{}, WANG])('20 separate random starts reach one optimum (%j)', (given) => {
    const { options } = garchVix(given);
    const space = searchSpaceOf(options);
    const likelihood = jointLikelihood(standardize(load(), options).sample, options, space);
    const reached = Array.from(
      { length: 20 },
      (_, seed) => maximize(likelihood, space.free(startingPoint(new RandomStream(seed)))).value,
    );
    expect(Math.max(...reached) - Math.min(...reached)).toBeLessThan(1e-4);
  });

  test.each([{}, { recursion: 'standardized' }, WANG])(
    "the long-run simulated standard deviation is within 0.7 to 1.3 of the sample's (%j)",
    async (options) => {
      const data = load();
      const { returns } = (await garchVix(options).fit(data)).simulate({ horizon: 5000, paths: 200 });
      const late = returns.filter((_, at) => at % 5000 >= 1000);
      expect(Math.abs(Math.sqrt(variance(late) / variance(data.returns)) - 1)).toBeLessThan(0.3);
    },
  );
});
