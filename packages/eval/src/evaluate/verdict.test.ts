import { expect, it } from 'vitest';
import { correlationWarnings } from './verdict.js';

it('prints a tiny negative correlation as 0.00, without a sign', () => {
  const correlation = { sample: 0.47, generated: -0.001 };
  const [{ message }] = correlationWarnings({
    statistic: 9,
    pValue: 1e-6,
    pairs: 1,
    rejectedPairs: 1,
    mean: correlation,
    worstPair: { assets: ['A', 'B'], ...correlation },
  });
  expect(message).toContain('A and B have a rank correlation of 0.00, against 0.47 in the data');
});
