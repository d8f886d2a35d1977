import { RandomStream } from '@esg/core';
import fc from 'fast-check';
import { expect } from 'vitest';

/** The tolerance is relative to the expected value, or to `floor` if that is larger. */
export function expectClose(actual, expected, tolerance = 1e-8, floor = 1e-300) {
  if (typeof expected !== 'number') {
    expect(actual.length).toBe(expected.length);
    for (let i = 0; i < expected.length; i++) expectClose(actual[i], expected[i], tolerance, floor);
    return;
  }
  const error = Math.abs(actual - expected) / Math.max(Math.abs(expected), floor);
  if (!(error <= tolerance)) expect.fail(`${actual} is not within ${tolerance} of ${expected}`);
}

export function normals(count, seed, sd = 1) {
  const random = new RandomStream(seed);
  return Float64Array.from({ length: count }, () => sd * random.normal());
}

/** Hundredths between -3 and 3, so that ties occur. */
export const smallNumber = fc.integer({ min: -300, max: 300 }).map((n) => n / 100);

export const check = (property) => fc.assert(property, { seed: 1, numRuns: 100 });
