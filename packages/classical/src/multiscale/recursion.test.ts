import { createMarketData, RandomStream, sliceRows } from '@esg/core';
import { mean } from '@esg/core/authoring';
import { describe, expect, it } from 'vitest';
import { multiscale } from './multiscale.js';
import { estimateRecursion } from './recursion.js';

const [OMEGA, BETA] = [2e-6, 0.89];
const ONLY_FALLS = { falls: 0.18, rises: 0 };

/** Simulates GJR returns from a given variance, and also returns the variance after the last one. */
function gjr({ falls, rises }, rows, random, variance = 1e-4) {
  const moves = Float64Array.from({ length: rows }, () => {
    const move = Math.sqrt(variance) * random.normal();
    variance = OMEGA + (move < 0 ? falls : rises) * move ** 2 + BETA * variance;
    return move;
  });
  return { moves, variance };
}

describe('the recursion of later steps', () => {
  const { moves, variance } = gjr(ONLY_FALLS, 6000, new RandomStream(1));
  const data = createMarketData({ returns: { A: moves } });

  it.each([1, -1])('is recovered from a long history of moves times %i', (sign) => {
    const signed = moves.map((move) => sign * move);
    const { falls, rises, memory } = estimateRecursion(signed, { leverage: 0, stepsAYear: 252 }, 1e-4, 0.5);
    expect(sign * (falls - rises)).toBeCloseTo(ONLY_FALLS.falls, 1);
    expect(memory).toBeCloseTo(BETA, 1);
  });

  it.each([252, 12, 1])('settles at the long-run variance, with %i rows a year', (stepsAYear) => {
    const { intercept, falls, rises, memory } = estimateRecursion(moves, { leverage: 1, stepsAYear }, 3, 0.6);
    expect(intercept / (1 - memory - 0.6 * falls - 0.4 * rises)).toBeCloseTo(3, 9);
    expect(Math.min(intercept, falls, rises, memory)).toBeGreaterThanOrEqual(0);
  });

  it('gives both tails of a ten-step sum, after an update', async () => {
    const paths = 20_000;
    const fitted = (await multiscale().fit(sliceRows(data, 0, 5800))).update(sliceRows(data, 5800));
    const { returns } = fitted.simulate({ horizon: 10, paths });
    const random = new RandomStream(3);
    const [own, truth] = [
      (path) => returns.subarray(10 * path, 10 * path + 10),
      () => gjr(ONLY_FALLS, 10, random, variance).moves,
    ].map((movesOf) => Float64Array.from({ length: paths }, (_, path) => mean(movesOf(path))).sort());
    for (const rank of [0.01 * paths, 0.99 * paths]) {
      const [found, known] = [own, truth].map((sums) => sums[rank] - sums[paths / 2]);
      expect(Math.abs(found / known - 1)).toBeLessThan(0.1);
    }
  });
});
