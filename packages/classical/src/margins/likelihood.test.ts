import { RandomStream } from '@esg/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gjrSeries } from '../../test/markets.js';
import { isStationary } from '../estimation/autoregression.js';
import { garch } from '../garch/garch.js';
import { compiledLikelihood } from './compiled-likelihood.js';
import { fittedLaw, layoutOf } from './layout.js';
import { plainLikelihood } from './likelihood.js';
import { replay } from './recursion.js';
import { startsOf } from './search-space.js';
import { seriesOf } from './series.js';

const ROWS = 150;
const returns = gjrSeries(ROWS, { mu: 0.1, omega: 0.1, alpha: 0.05, gamma: 0.1, beta: 0.8 });

const anySpecification = (overrides = {}) =>
  fc
    .record({
      variance: fc.constantFrom('garch', 'gjr', 'egarch', 'tgarch', 'aparch', 'cgarch', 'figarch'),
      distribution: fc.constantFrom('normal', 't', 'skew-t', 'ged'),
      mean: fc.constantFrom('zero', 'constant', 'ar', 'in-volatility', 'in-variance'),
      start: fc.constantFrom('benchmark', 'backcast', 'sample'),
      nu: fc.constantFrom('estimate', 5),
      lags: fc.integer({ min: 1, max: 2 }),
      p: fc.integer({ min: 1, max: 3 }),
      q: fc.integer({ min: 0, max: 2 }),
      conditions: fc.subarray(['X', 'Y']),
      seed: fc.nat(),
      rows: fc.integer({ min: ROWS - 20, max: ROWS }),
      ...overrides,
    })
    .map(({ conditions: offered, seed, rows, ...options }) => {
      const random = new RandomStream(seed);
      const conditions = ['aparch', 'cgarch'].includes(options.variance) ? [] : offered;
      const layout = layoutOf({ ...garch().options, ...options }, conditions);
      const regressors = Float64Array.from({ length: rows * conditions.length }, () => random.uniform());
      const x = startsOf(layout, 0.05)[2].map((value) => value + 0.02 * random.uniform());
      if (layout.names.includes('lambda')) x[x.length - 1] = random.uniform() - 0.5;
      return { layout, series: seriesOf(returns.subarray(0, rows), regressors), x };
    });

function run(pass, x) {
  const [gradient, information] = [new Float64Array(x.length), new Float64Array(x.length ** 2)];
  return { value: pass(x, gradient, information), gradient, information };
}

test('the analytic gradient is the numerical one', () => {
  fc.assert(
    fc.property(anySpecification(), ({ layout, series, x }) => {
      const pass = plainLikelihood(layout, series);
      const { gradient } = run(pass, x);
      x.forEach((value, i) => {
        const numerical =
          (run(pass, x.with(i, value + 1e-6)).value - run(pass, x.with(i, value - 1e-6)).value) / 2e-6;
        expect(Math.abs(gradient[i] - numerical)).toBeLessThan(1e-5 * (1 + Math.abs(numerical)));
      });
    }),
    { seed: 1, numRuns: 150 },
  );
});

test('the likelihood belongs to the distribution that is simulated', () => {
  fc.assert(
    fc.property(anySpecification(), ({ layout, series, x }) => {
      const { standardized, volatilities } = replay(layout, x, series);
      const law = fittedLaw(layout, x);
      const expected = standardized.reduce(
        (sum, z, t) => sum + law.logDensity(z) - Math.log(volatilities[t]),
        0,
      );
      expect(run(plainLikelihood(layout, series), x).value).toBeCloseTo(expected, 8);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('the kernel equals the plain likelihood', () => {
  const firstOrder = {
    variance: fc.constantFrom('garch', 'gjr', 'egarch'),
    mean: fc.constantFrom('zero', 'constant'),
    distribution: fc.constantFrom('normal', 't', 'skew-t'),
    p: fc.constant(1),
    q: fc.constant(1),
    conditions: fc.subarray(['X']),
  };
  fc.assert(
    fc.property(anySpecification(firstOrder), ({ layout, series, x }) => {
      fc.pre(series.regressors.length === 0 || layout.variance.kernel.maxRegressors > 0);
      const [fast, general] = [compiledLikelihood, plainLikelihood].map((make) => {
        const pass = make(layout, series);
        const { value, gradient, information } = run(pass, x);
        const alone = new Float64Array(x.length);
        return [value, ...gradient, ...information, pass(x, alone, null), ...alone];
      });
      expect(
        Math.max(...fast.map((value, i) => Math.abs(value - general[i]) / (1 + Math.abs(value)))),
      ).toBeLessThan(1e-11);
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
