import { expect, test } from 'vitest';
import { planWarnings } from './plan-warnings.js';

test.each([
  [1_000_000, 0.04, true],
  [1_000_000, 4, true],
  [100, 4, false],
  [1, 0.04, false],
  [100_000_000, 100_000, false],
])('of a wealth of %d, a withdrawal of %d looks like a rate: %s', (initial, withdraw, isTiny) => {
  const warnings = planWarnings({ allocation: { cash: 1 }, initial, withdraw, years: 30 }, 'CPI');
  expect(warnings.map(({ code }) => code)).toEqual(isTiny ? ['TINY_WITHDRAWAL'] : []);
});
