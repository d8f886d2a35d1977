import { assetReturns, RandomStream, standardNormal } from '@esg/core';
import { mean, variance } from '@esg/core/authoring';
import { sampleMarket } from '@esg/core/conformance';
import { integrate } from '@esg/core/internal';
import { describe, expect, test } from 'vitest';
import { conforms } from '../../test/conforms.js';
import { gjrSeries, marketOf, scaled } from '../../test/markets.js';
import { dcc } from '../dcc/dcc.js';
import { fhs } from '../fhs/fhs.js';
import { garch } from '../garch/garch.js';
import { generalizedError } from './laws/generalized-error.js';
import { layoutOf } from './layout.js';
import { replay } from './recursion.js';
import { seriesOf } from './series.js';

conforms(['garch:variance=aparch,distribution=ged,mean=in-volatility', 'garch:variance=cgarch'], {
  assets: 1,
});

/** Returns from a rule that is written out here. `next(shock)` gives the coming day's variance. */
function simulated(rows, next, { law = standardNormal, meanOf = () => 0 } = {}) {
  const random = new RandomStream(1);
  let variance = 1;
  return Float64Array.from({ length: rows }, () => {
    const shock = Math.sqrt(variance) * law.sample(random);
    const value = meanOf(variance) + shock;
    variance = next(shock, variance);
    return value;
  });
}

const garchRule = (e, h) => 0.05 + 0.1 * e * e + 0.85 * h;

function componentRule() {
  let slow = 1;
  return (e, h) => {
    const before = slow;
    slow = 0.005 + 0.995 * slow + 0.03 * (e * e - h);
    return slow + 0.1 * (e * e - before) + 0.7 * (h - before);
  };
}

/** (1 - βL) h = ω + [1 - βL - (1 - φL)(1 - L)^d] e², with the binomial series written out. */
function fractionalRule(omega, phi, d, beta) {
  const binomial = [1];
  for (let k = 1; k <= 1000; k++) binomial.push((binomial[k - 1] * (k - 1 - d)) / k);
  const squares = new Array(1000).fill(1);
  return (e, h) => {
    squares.unshift(e * e);
    squares.pop();
    let next = omega + beta * (h - squares[0]);
    for (let k = 1; k <= 1000; k++) next -= (binomial[k] - phi * binomial[k - 1]) * squares[k - 1];
    return next;
  };
}

test.each([
  [
    { variance: 'tgarch' },
    { omega: 0.04, alpha1: 0.04, gamma1: 0.1, beta1: 0.88 },
    () => simulated(8000, (e, h) => (0.04 + (e < 0 ? 0.14 : 0.04) * Math.abs(e) + 0.88 * Math.sqrt(h)) ** 2),
  ],
  [
    { variance: 'aparch' },
    { omega: 0.04, alpha1: 0.1, gamma1: 0.4, beta1: 0.87, power: 1.3 },
    () =>
      simulated(
        8000,
        (e, h) => (0.04 + 0.1 * (Math.abs(e) - 0.4 * e) ** 1.3 + 0.87 * h ** 0.65) ** (2 / 1.3),
      ),
  ],
  [
    { variance: 'cgarch' },
    { omega: 0.005, alpha1: 0.1, beta1: 0.7, rho: 0.995, phi: 0.03 },
    () => simulated(15_000, componentRule()),
  ],
  [
    { variance: 'figarch', mean: 'zero' },
    { phi: 0.2, d: 0.45, beta1: 0.5 },
    () => simulated(4000, fractionalRule(0.03, 0.2, 0.45, 0.5)),
  ],
  [
    { distribution: 'ged' },
    { alpha1: 0.1, beta1: 0.85, shape: 1.3 },
    () => simulated(8000, garchRule, { law: generalizedError(1.3) }),
  ],
  [
    { mean: 'in-volatility' },
    { mu: -0.1, kappa: 0.4, alpha1: 0.1 },
    () => simulated(8000, garchRule, { meanOf: (h) => 0.4 * Math.sqrt(h) - 0.1 }),
  ],
  [
    { mean: 'in-variance' },
    { mu: 0, kappa: 0.25, beta1: 0.85 },
    () => simulated(8000, garchRule, { meanOf: (h) => 0.25 * h }),
  ],
])('%j recovers its parameters', async (options, truth, returns) => {
  const { parameters, standardErrors } = await garch(options).fit(marketOf({ X: returns() }));
  for (const [name, value] of Object.entries(truth)) {
    expect(Math.abs(parameters[`X.${name}`] - value) / standardErrors[`X.${name}`], name).toBeLessThan(3.5);
    expect(standardErrors[`X.${name}`], name).toBeLessThan(0.25);
  }
});

describe('reductions', () => {
  const series = seriesOf(
    gjrSeries(1500, { omega: 0.05, alpha: 0.05, gamma: 0.1, beta: 0.85 }),
    new Float64Array(0),
  );
  const volatilities = (options, x) =>
    replay(layoutOf(garch({ mean: 'zero', ...options }).options, []), Float64Array.from(x), series)
      .volatilities;

  test.each([
    [
      'aparch with power 2 is gjr',
      'aparch',
      [0.05, 0.08, 0.5, 0.85, 2],
      'gjr',
      [0.05, 0.08 * 0.25, 0.08 * 2, 0.85],
    ],
    [
      'aparch with power 2 and no gamma is garch',
      'aparch',
      [0.05, 0.1, 0, 0.85, 2],
      'garch',
      [0.05, 0.1, 0.85],
    ],
    [
      'aparch with power 1 is tgarch',
      'aparch',
      [0.05, 0.08, 0.5, 0.85, 1],
      'tgarch',
      [0.05, 0.04, 0.08, 0.85],
    ],
    ['cgarch with a constant slow part is garch', 'cgarch', [1, 0.1, 0.85, 0, 0], 'garch', [0.05, 0.1, 0.85]],
  ])('%s', (_, kind, x, plainKind, plainX) => {
    const [ours, theirs] = [
      volatilities({ variance: kind }, x),
      volatilities({ variance: plainKind }, plainX),
    ];
    expect(Math.max(...ours.map((value, t) => Math.abs(value - theirs[t])))).toBeLessThan(1e-12);
  });

  test('figarch with d = 0 equals garch, once the effect of its start has decayed', () => {
    const [ours, theirs] = [
      volatilities({ variance: 'figarch' }, [0.05, 0.95, 0, 0.85]),
      volatilities({}, [0.05, 0.1, 0.85]),
    ];
    expect(Math.max(...ours.map((value, t) => Math.abs(value - theirs[t])).subarray(200))).toBeLessThan(
      1e-12,
    );
  });

  test('a premium of zero is a constant mean', () => {
    const [ours, theirs] = [
      volatilities({ mean: 'in-variance' }, [0.1, 0, 0.05, 0.1, 0.85]),
      volatilities({ mean: 'constant' }, [0.1, 0.05, 0.1, 0.85]),
    ];
    expect(Math.max(...ours.map((value, t) => Math.abs(value - theirs[t])).subarray(200))).toBeLessThan(
      1e-12,
    );
  });
});

describe('the generalized error distribution', () => {
  test('is the normal at a shape of 2, and the Laplace law at 1', () => {
    for (const z of [-6, -1.3, 0, 0.4, 3]) {
      for (const method of ['cdf', 'logDensity', 'partialMean'])
        expect(generalizedError(2)[method](z)).toBeCloseTo(standardNormal[method](z), 8);
      expect(generalizedError(1).cdf(-Math.abs(z))).toBeCloseTo(0.5 * Math.exp(-Math.SQRT2 * Math.abs(z)), 9);
    }
  });

  test.each([1.05, 1.5, 4])(
    'has unit variance, and draws that follow its quantiles, at a shape of %s',
    (shape) => {
      const law = generalizedError(shape);
      expect(2 * integrate((z) => z * z * Math.exp(law.logDensity(z)), 0, Infinity, 0, 0.3)).toBeCloseTo(
        1,
        3,
      );
      const random = new RandomStream(1);
      const draws = new Float64Array(40_000).map(() => law.sample(random));
      expect(Math.abs(variance(draws) - 1)).toBeLessThan(0.04);
      const low = law.quantile(0.05);
      expect(Math.abs(mean(draws.map((z) => Number(z < low))) - 0.05)).toBeLessThan(
        4 * Math.sqrt(0.0475 / 40_000),
      );
    },
  );
});

test.each([{ variance: 'aparch' }, { variance: 'tgarch', regressors: true }, { mean: 'in-variance' }])(
  '%j forecasts the same for r and 100 r',
  async (options) => {
    const market = sampleMarket({ rows: 1000 });
    const [plain, large] = await Promise.all(
      [1, 100].map((factor) => garch(options).fit(scaled(market, factor))),
    );
    expect(large.varianceForecast(1).A[0] / plain.varianceForecast(1).A[0] / 1e4).toBeCloseTo(1, 3);
  },
);

test("figarch's forecast is the mean square of its paths, also from a history shorter than its memory", async () => {
  const fitted = await garch({ variance: 'figarch', mean: 'zero' }).fit(
    marketOf({ X: assetReturns(sampleMarket({ rows: 400 }), 'A') }),
  );
  const { returns } = fitted.simulate({ horizon: 6, paths: 20_000 });
  const squares = returns.filter((_, at) => at % 6 === 5).map((r) => r * r);
  expect(Math.abs(mean(squares) - fitted.varianceForecast(6).X[5])).toBeLessThan(
    4 * Math.sqrt(variance(squares) / squares.length),
  );
});

test('fhs and dcc accept these variance processes too, and unsupported requests are refused', async () => {
  const market = sampleMarket({ rows: 400, assets: 2 });
  expect((await fhs({ filter: 'garch', variance: 'tgarch' }).fit(market)).parameters).toHaveProperty([
    'A.gamma1',
  ]);
  expect((await dcc({ variance: 'cgarch', distribution: 'ged' }).fit(market)).parameters).toHaveProperty([
    'B.shape',
  ]);
  expect(() => dcc({ variance: 'aparch', regressors: true })).toThrow(/takes no regressors/);
  expect(() => garch({ variance: 'figarch', p: 2 })).toThrow(/p has no effect/);
  const fitted = await garch({ variance: 'tgarch' }).fit(market);
  expect(() => fitted.varianceForecast(2)).toThrow(/no closed-form forecast/);
});
