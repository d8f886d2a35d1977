import { RandomStream } from '@esg/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gjrSeries } from '../../test/markets.js';
import { firstOrderLikelihood } from './first-order-likelihood.js';
import { garch } from './garch.js';
import { generalLikelihood } from './general-likelihood.js';
import { fittedLaw } from './innovations.js';
import { layoutOf } from './layout.js';
import { replay } from './margins.js';
import { isStationary, startsOf } from './search-space.js';
import { seriesOf } from './series.js';

const ROWS = 150;
const returns = gjrSeries(ROWS, { mu: 0.1, omega: 0.1, alpha: 0.05, gamma: 0.1, beta: 0.8 });

const anySpecification = (overrides = {}) =>
  fc
    .record({
      variance: fc.constantFrom('garch', 'gjr', 'egarch'),
      distribution: fc.constantFrom('normal', 't', 'skew-t'),
      mean: fc.constantFrom('zero', 'constant', 'ar'),
      start: fc.constantFrom('benchmark', 'backcast', 'sample'),
      nu: fc.constantFrom('estimate', 5),
      lags: fc.integer({ min: 1, max: 2 }),
      p: fc.integer({ min: 1, max: 3 }),
      q: fc.integer({ min: 0, max: 2 }),
      conditions: fc.subarray(['X', 'Y']),
      seed: fc.nat(),
      ...overrides,
    })
    .map(({ conditions, seed, ...options }) => {
      const random = new RandomStream(seed);
      const layout = layoutOf({ ...garch().options, ...options }, conditions);
      const regressors = Float64Array.from({ length: ROWS * conditions.length }, () => random.uniform());
      const x = startsOf(layout, 0.05)[2].map((value) => value + 0.02 * random.uniform());
      if (layout.lambda >= 0) x[layout.lambda] = random.uniform() - 0.5;
      return { layout, series: seriesOf(returns, regressors), x };
    });

function run(pass, x) {
  const [gradient, scores] = [new Float64Array(x.length), new Float64Array(ROWS * x.length)];
  return { value: pass(x, gradient, scores), gradient, scores };
}

test('the analytic gradient is the numerical one, and the sum of the scores', () => {
  fc.assert(
    fc.property(anySpecification(), ({ layout, series, x }) => {
      const pass = generalLikelihood(layout, series);
      const { gradient, scores } = run(pass, x);
      x.forEach((value, i) => {
        const numerical =
          (run(pass, x.with(i, value + 1e-6)).value - run(pass, x.with(i, value - 1e-6)).value) / 2e-6;
        expect(Math.abs(gradient[i] - numerical)).toBeLessThan(1e-5 * (1 + Math.abs(numerical)));
        expect(scores.reduce((sum, score, at) => (at % x.length === i ? sum + score : sum), 0)).toBeCloseTo(
          gradient[i],
          7,
        );
      });
    }),
    { seed: 1, numRuns: 150 },
  );
});

test('the likelihood is that of the law which is simulated', () => {
  fc.assert(
    fc.property(anySpecification(), ({ layout, series, x }) => {
      const { standardized, volatilities } = replay(layout, x, series.returns, series.regressors);
      const law = fittedLaw(layout, x);
      const expected = standardized.reduce(
        (sum, z, t) => sum + law.logDensity(z) - Math.log(volatilities[t]),
        0,
      );
      expect(run(generalLikelihood(layout, series), x).value).toBeCloseTo(expected, 8);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('the first-order pass equals the general one', () => {
  const firstOrder = {
    variance: fc.constantFrom('garch', 'gjr'),
    mean: fc.constantFrom('zero', 'constant'),
    p: fc.constant(1),
    q: fc.constant(1),
    conditions: fc.subarray(['X']),
  };
  fc.assert(
    fc.property(anySpecification(firstOrder), ({ layout, series, x }) => {
      const [fast, general] = [firstOrderLikelihood, generalLikelihood].map((make) => {
        const { value, gradient, scores } = run(make(layout, series), x);
        return [value, ...gradient, ...scores];
      });
      expect(Math.max(...fast.map((value, i) => Math.abs(value - general[i])))).toBeLessThan(1e-9);
    }),
    { seed: 1, numRuns: 150 },
  );
});

test('an AR(2) is stationary exactly inside its triangle', () => {
  const term = fc.integer({ min: -220, max: 220 });
  fc.assert(
    fc.property(term, term, (i, j) => {
      const [a, b] = [(i + 0.3) / 100, (j + 0.1) / 100];
      expect(isStationary(Float64Array.of(a, b))).toBe(a + b < 1 && b - a < 1 && Math.abs(b) < 1);
    }),
    { seed: 1 },
  );
});
