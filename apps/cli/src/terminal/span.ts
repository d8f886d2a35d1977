import { FREQUENCIES, usualStepsAYear } from '@esg/core/internal';
import { count, steps } from './format.js';

/** `10 days`, from how many steps make a year. A file of scenarios may not say. */
export function stepsOfYear(horizon: number, stepsAYear: number | null): string {
  if (stepsAYear === null) return `${count(horizon)} step${horizon === 1 ? '' : 's'}`;
  return steps(
    horizon,
    FREQUENCIES.find((frequency) => usualStepsAYear(frequency) === stepsAYear) ?? 'daily',
    stepsAYear,
  );
}
