import { RandomStream, studentT } from '@esg/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { passesOf } from './compiled-passes.js';
import { createDesign } from './design.js';
import { createEmStep } from './em-step.js';
import { startingPoint } from './starts.js';

test('no iteration lowers the likelihood, with lags, t tails, zeros or a binding floor', () => {
  const cases = fc.record({
    seed: fc.nat(),
    rows: fc.integer({ min: 40, max: 90 }),
    states: fc.integer({ min: 1, max: 3 }),
    shape: fc.constantFrom([1, 0], [1, 2], [3, 0]),
    floor: fc.constantFrom(0.01, 0.5),
    zeros: fc.constantFrom(0, 0.3),
    heavy: fc.boolean(),
  });
  const property = fc.property(cases, ({ seed, rows, states, shape: [width, lags], floor, zeros, heavy }) => {
    const random = new RandomStream(seed);
    const whitened = Float64Array.from({ length: rows * width }, () =>
      random.uniform() < zeros ? 0 : studentT(4).sample(random),
    );
    const design = createDesign(whitened, width, new Float64Array(lags));
    const passes = passesOf(design, states);
    const iterate = createEmStep(passes, floor);
    let step = iterate(startingPoint({ passes, whitened, states, floor, studentT: heavy }, seed % 5, random));
    for (let iteration = 0; iteration < 15; iteration++) {
      const before = step.logLikelihood;
      step = iterate(step.next);
      expect(step.logLikelihood).toBeGreaterThan(before - 1e-7);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});
