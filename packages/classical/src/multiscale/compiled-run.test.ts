import { RandomStream } from '@esg/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compiledRun } from './compiled-run.js';
import { plainRun } from './filter-run.js';

function observationsOf(random, rows, hasRanges, hasIndex) {
  const isStale = (row) => row > 60 && row < 75;
  // The tails are heavy, so that some moves are winsorised.
  const moves = new Float64Array(rows).map((_, row) =>
    isStale(row) ? 0 : (0.01 * random.normal()) / Math.sqrt(random.uniform()),
  );
  return {
    moves,
    unchanged: Uint8Array.from(moves, (move) => Number(move === 0)),
    activity: hasRanges ? moves.map((move) => Math.abs(move) + 0.01 * random.uniform()) : moves,
    index: hasIndex ? moves.map(() => 10 + 20 * random.uniform()) : null,
  };
}

test("the kernels of multiscale's filter equal the plain version, stale rows included", () =>
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(31, 128, 701), fc.boolean(), fc.boolean(), (seed, ...shape) => {
      const random = new RandomStream(seed);
      const observations = observationsOf(random, ...shape);
      const [compiled, plain] = [compiledRun(observations), plainRun(observations)];
      // Another series overwrites the kernels' memory before the results are read.
      compiledRun(observationsOf(random, 900, true, true));
      const weights = new Float64Array(11).map(() => 0.2 * random.uniform());
      expect(compiled.sizes).toEqual(plain.sizes);
      expect(compiled.filter).toEqual(plain.filter);
      expect(compiled.volatilities(weights)).toEqual(plain.volatilities(weights));
      const [ours, expected] = [compiled, plain].map(({ score }) =>
        Object.values(score(weights)).flatMap((part) => [...part]),
      );
      expect(ours.length).toBe(expected.length);
      for (const [at, value] of expected.entries()) expect(ours[at]).toBeCloseTo(value, 10);
    }),
    { seed: 1, numRuns: 30 },
  ));
