import { RandomStream } from '@esg/core';
import { discretePnl } from '@esg/core/internal';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { factorsOf } from './calibration.js';
import { correctionOf } from './correction.js';
import { outlineOf } from './outline.js';
import { poolNextRow } from './pool.js';

const poolOf = (width, ...laws) =>
  poolNextRow(
    laws.map(([returns, probabilities = null]) => ({
      fitted: { assets: { length: width }, nextStep: () => ({ kind: 'finite', returns, probabilities }) },
    })),
  );

function heavyTailed(seed, length) {
  const random = new RandomStream(seed);
  return Float64Array.from({ length }, () => random.normal() / random.uniform() ** 0.4);
}

/** The equal-weight book's 5%, 1%, 95% and 99% quantiles, as core's VaR of a long and of a short position. */
function quantiles(returns, probabilities, width) {
  return [1, -1].flatMap((sign) => {
    const exposures = new Float64Array(width).fill(sign / width);
    const positions = { assets: Array.from(exposures, (_, i) => `A${i}`), exposures, linear: true };
    return [0.95, 0.99].map(
      (level) => -sign * discretePnl(returns, probabilities, positions, true).tail(level).var,
    );
  });
}

it("multiplies the distance to each of the book's quantiles by its factor, and keeps the outcomes' order", () => {
  const factor = fc.double({ min: 0.9, max: 1.2, noNaN: true });
  const factors = fc.tuple(factor, factor, factor, factor);
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 3 }), factors, (seed, width, asked) => {
      const returns = heavyTailed(seed, 1500 * width);
      const weights = Float64Array.from({ length: 500 }, (_, i) => (i % 2 ? 0.003 : 0.001));
      const pool = poolOf(width, [returns.slice(0, 1000 * width)], [returns.slice(1000 * width), weights]);
      const probabilities = Float64Array.from({ length: 1500 }, (_, i) =>
        i < 1000 ? 0.0005 : weights[i - 1000] / 2,
      );
      const centre = returns.reduce(
        (sum, value, at) => sum + (value * probabilities[Math.floor(at / width)]) / width,
        0,
      );
      const before = quantiles(returns, probabilities, width);
      correctionOf(pool, outlineOf(pool), asked).firstStep(returns, 0, returns.length);
      quantiles(returns, probabilities, width).forEach((after, knot) => {
        expect((after - centre) / (before[knot] - centre)).toBeCloseTo(asked[knot], 9);
      });
    }),
    { seed: 1, numRuns: 40 },
  );
});

it('keeps the 99% quantile beyond the 95% one when the factors would cross them', () => {
  const returns = heavyTailed(1, 1000);
  const pool = poolOf(1, [returns.slice()]);
  const order = [...returns.keys()].sort((a, b) => returns[a] - returns[b]);
  correctionOf(pool, outlineOf(pool), [3, 0.5, 3, 0.5]).firstStep(returns, 0, 1000);
  expect(order.every((at, i) => i === 0 || returns[at] > returns[order[i - 1]])).toBe(true);
});

it('leaves a spread that is uncorrelated with the book as it is, and scales later steps without a drift', () => {
  const draws = heavyTailed(2, 400);
  // Each pair comes in both orders and with both signs, so both betas are 1 and the mean is 0.
  const rows = [...Array(200).keys()].flatMap((i) => {
    const [a, b] = [draws[i], draws[200 + i]];
    return [a, b, b, a, -a, -b, -b, -a];
  });
  const pool = poolOf(2, [Float64Array.from(rows)]);
  const [first, later] = [Float64Array.of(-3, -1), Float64Array.of(-3, -1, 1, 3)];
  correctionOf(pool, outlineOf(pool), [1.5, 1.5, 1, 1]).firstStep(first, 0, 2);
  expect([...first]).toEqual([expect.closeTo(-4, 9), expect.closeTo(-2, 9)]);

  correctionOf(pool, outlineOf(pool), [1.5, 1.5, 1, 1]).laterSteps(later, 0, 4);
  const sizes = [...pool[0].book].map(Math.abs);
  const [meanSize, meanSquare] = [1, 2].map(
    (power) => sizes.reduce((sum, size) => sum + size ** power, 0) / 800,
  );
  const growth = Math.sqrt((1.5 ** 2 + 1) / 2 - (meanSize / 4) ** 2 / meanSquare);
  [-2 * growth - 1, -2 * growth + 1, 2 * growth - 1, 2 * growth + 1].forEach((value, i) => {
    expect(later[i]).toBeCloseTo(value, 9);
  });
});

it.each([
  ['two assets that cancel', 2, Float64Array.from({ length: 200 }, (_, i) => (i % 2 ? -1 : 1) * (i >> 1))],
  ['a price that seldom moves', 1, Float64Array.from({ length: 200 }, (_, i) => (i < 3 ? -1 : 0))],
])('has no outline of %s', (_, width, returns) => {
  expect(outlineOf(poolOf(width, [returns]))).toBeNull();
});

describe('the factors', () => {
  it('fall by the rate times √p on each quiet day', () => {
    const sunk = [0.05, 0.01, 0.05, 0.01].map((tail) =>
      expect.closeTo(1 - 100 * 0.004 * Math.sqrt(tail), 12),
    );
    expect(factorsOf(new Float64Array(400))).toEqual(sunk);
  });

  it('rise as much for a crash as for an ordinary exceedance, and only in that tail', () => {
    for (const size of [1.1, 50]) {
      const [, fall, , rise] = factorsOf(Float64Array.of(2 * size, size, -2 * size, -size));
      expect([fall, rise]).toEqual([
        expect.closeTo(1 + 0.04 * 0.99, 12),
        expect.closeTo(1 - 0.04 * 0.01, 12),
      ]);
    }
  });
});
