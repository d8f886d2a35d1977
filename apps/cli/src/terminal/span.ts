import { FREQUENCIES, usualStepsAYear } from '@esg/core/internal';
import { count, steps } from './format.js';

/** A horizon in words, such as `10 days`. `stepsAYear` is null for a scenario file that does not give its frequency. */
export function stepsOfYear(horizon: number, stepsAYear: number | null): string {
  if (stepsAYear === null) return `${count(horizon)} step${horizon === 1 ? '' : 's'}`;
  return steps(
    horizon,
    FREQUENCIES.find((frequency) => usualStepsAYear(frequency) === stepsAYear) ?? 'daily',
    stepsAYear,
  );
}

/** Turns `10 days` into `the 10 days`, and `1 day` into `the day`. */
export function withArticle(span: string): string {
  return `the ${span.replace(/^1 /, '')}`;
}
