import { createScenarioSet } from '@esg/core';
import { expect, it } from 'vitest';
import { returnMatrix, withoutMeans } from './index.js';

const scenarios = createScenarioSet({
  assets: ['A', 'Y'],
  factors: [{ kind: 'price' }, { kind: 'rate' }],
  horizon: 2,
  returns: Float64Array.of(Math.log(1.1), 0.01, Math.log(2), 0.01, Math.log(0.5), 0.02, 0, 0.02),
  probabilities: [0.25, 0.75],
});

it('compounds the returns of what can be held', () => {
  const close = (...values: number[]): unknown[] => values.map((value) => expect.closeTo(value, 12));
  expect(returnMatrix(scenarios).names).toEqual(['A']);
  expect([...returnMatrix(scenarios).gains]).toEqual(close(1.2, -0.5));
  expect([...returnMatrix(scenarios, { everyStep: true }).gains]).toEqual(close(0.1, 1.2, -0.5, -0.5));
});

it('takes the mean out of prices at every step, and leaves rates alone', () => {
  const centred = withoutMeans(scenarios);
  const { gains } = returnMatrix(centred, { everyStep: true });
  for (const step of [0, 1]) expect(0.25 * gains[step] + 0.75 * gains[2 + step]).toBeCloseTo(0, 12);
  expect(centred.returns[1]).toBe(0.01);
  expect(withoutMeans(scenarios, ['A']).returns).toEqual(scenarios.returns);
});
