import { createMarketData, RandomStream, sliceRows } from '@esg/core';
import { mean } from '@esg/core/authoring';
import { describe, expect, it } from 'vitest';
import { estimateLeverage } from './leverage.js';
import { multiscale } from './multiscale.js';

const [OMEGA, BETA] = [2e-6, 0.89];
const ONLY_FALLS = { falls: 0.18, rises: 0 };

/** GJR moves from a given variance, and the variance after them. */
function gjr({ falls, rises }, rows, random, variance = 1e-4) {
  const moves = Float64Array.from({ length: rows }, () => {
    const move = Math.sqrt(variance) * random.normal();
    variance = OMEGA + (move < 0 ? falls : rises) * move ** 2 + BETA * variance;
    return move;
  });
  return { moves, variance };
}

describe('the leverage', () => {
  const { moves, variance } = gjr(ONLY_FALLS, 6000, new RandomStream(1));
  const data = createMarketData({ returns: { A: moves } });
  const shareOf = async (rows, weights = undefined) =>
    (await multiscale().fit(rows, { target: { portfolio: { weights } } })).diagnostics.details.leverageShare;

  it.each([1, -1])('recovers the recursion of a position of %i, on the scale of the filter', (sign) => {
    // Residuals with a mean square of 4 need a quarter of the variance.
    const scale = Math.sqrt(mean(moves.map((move) => move ** 2))) / 2;
    const signed = moves.map((move) => sign * move);
    const found = estimateLeverage(signed, new Float64Array(moves.length).fill(scale), 1);
    const { falls, rises, memory } = found.leverage;
    expect(4 * sign * (falls - rises)).toBeCloseTo(ONLY_FALLS.falls, 1);
    expect(memory).toBeCloseTo(BETA, 1);
    expect((4 * found.variance) / variance).toBeCloseTo(1, 0);
  });

  it('has a say only in a long, one-sided history of a book with a direction', async () => {
    const even = gjr({ falls: 0.09, rises: 0.09 }, 6000, new RandomStream(2)).moves;
    const pair = createMarketData({ returns: { A: moves, B: moves.slice().reverse() } });
    expect(await shareOf(data)).toBeGreaterThan(0.8);
    expect(await shareOf(createMarketData({ returns: { A: even } }))).toBeLessThan(0.25);
    expect(await shareOf(pair, { A: 1, B: -1 })).toBeLessThan(0.05);
    expect(await shareOf(sliceRows(data, 0, 250))).toBe(0);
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
