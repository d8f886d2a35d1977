import fc from 'fast-check';
import { expect, test } from 'vitest';
import { constraint } from './constraints.js';
import { maximize } from './maximize.js';
import { standardErrors } from './standard-errors.js';

const identity = (size) =>
  Float64Array.from({ length: size * size }, (_, at) => Number(at % (size + 1) === 0));

function nearestTo(target, constraints) {
  return {
    constraints,
    information: () => identity(target.length),
    evaluate(x, gradient) {
      gradient.set(target.map((value, i) => 4 * (value - x[i])));
      return -2 * target.reduce((sum, value, i) => sum + (value - x[i]) ** 2, 0);
    },
  };
}

const simplex = (size) => [
  ...Array.from({ length: size }, (_, i) => constraint(`x${i} = 0`, size, [[i, 1]], 0)),
  constraint(
    'sum = 1',
    size,
    Array.from({ length: size }, (_, i) => [i, -1]),
    -1,
  ),
];

test('finds the projection on a simplex, which is known in closed form', () => {
  const coordinate = fc.integer({ min: -200, max: 200 }).map((n) => n / 100);
  fc.assert(
    fc.property(fc.array(coordinate, { minLength: 1, maxLength: 6 }), (target) => {
      let [shift, total] = [0, 0];
      for (const [i, value] of target.toSorted((a, b) => b - a).entries()) {
        total += value;
        shift = Math.max(shift, (total - 1) / (i + 1));
      }
      const found = maximize(
        nearestTo(target, simplex(target.length)),
        new Float64Array(target.length).fill(0.1),
      );
      expect(found.converged).toBe(true);
      for (const [i, value] of target.entries())
        expect(found.x[i]).toBeCloseTo(Math.max(0, value - shift), 4);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('finds the optimum of the Rosenbrock function at (1, 1)', () => {
  const evaluate = ([x, y], gradient) => {
    gradient.set([2 * (1 - x) + 400 * x * (y - x * x), -200 * (y - x * x)]);
    return -((1 - x) ** 2) - 100 * (y - x * x) ** 2;
  };
  const found = maximize(
    { evaluate, constraints: [], information: () => identity(2) },
    Float64Array.of(-1.2, 1),
  );
  expect([...found.x]).toEqual([expect.closeTo(1, 4), expect.closeTo(1, 4)]);
});

test('does not report convergence if there is no optimum or no finite start', () => {
  const base = { constraints: [], information: () => identity(1) };
  const rising = ([x], gradient) => gradient.fill(1) && x;
  expect(maximize({ ...base, evaluate: rising }, Float64Array.of(0)).converged).toBe(false);
  expect(maximize({ ...base, evaluate: () => Number.NaN }, Float64Array.of(0)).converged).toBe(false);
});

test('standard errors follow the delta method, and a parameter on its bound has none', () => {
  const likelihood = nearestTo([0.5, -1], simplex(2));
  const errors = standardErrors(likelihood, maximize(likelihood, Float64Array.of(0.1, 0.1)), (x) =>
    x.map((value) => 10 * value),
  );
  // The Hessian is 4 and the information 1.
  expect(errors).toEqual({
    classic: [expect.closeTo(10 / 2, 6), null],
    robust: [expect.closeTo(10 / 4, 6), null],
  });
});
