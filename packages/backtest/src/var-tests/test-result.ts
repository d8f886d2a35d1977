import { RandomStream } from '@esg/core';

/** A hypothesis test. Where it is not defined, its figures are null and `note` says why. */
export interface TestResult {
  readonly statistic: number | null;
  /** The p-value to use, found by `method`. */
  readonly pValue: number | null;
  readonly method: 'asymptotic' | 'exact' | 'simulated' | null;
  /** The large-sample p-value that textbooks and other software give, where there is one. */
  readonly asymptoticP: number | null;
  /** Why the test is not defined, as a text that begins "not defined, because". Null if it is defined. */
  readonly note: string | null;
}

export interface SimulationOptions {
  /** The seed for simulated p-values. */
  readonly seed?: number;
}

/** With 1,999 draws a p-value near 0.05 has a standard error of 0.005. */
const DRAWS = 1999;

export function notDefined(because: string): TestResult {
  const note = `not defined, because ${because}`;
  return { statistic: null, pValue: null, method: null, asymptoticP: null, note };
}

export function asymptoticResult(statistic: number, pValue: number): TestResult {
  return { statistic, pValue, method: 'asymptotic', asymptoticP: pValue, note: null };
}

export function exactResult(statistic: number, pValue: number, asymptoticP: number): TestResult {
  return { statistic, pValue: Math.min(1, pValue), method: 'exact', asymptoticP, note: null };
}

/**
 * Whether a value is at least as extreme as the observed one. Values that differ only by rounding count as
 * equal.
 */
export function isAsExtreme(value: number, observed: number): boolean {
  return value >= observed - 1e-9 * (1 + Math.abs(observed));
}

/**
 * A Monte Carlo test that rejects for large statistics (Dufour 2006, with ties counted against rejection).
 * `draw` gives the statistic under the null, or null for a sample on which it is not defined.
 */
export function simulatedResult(
  statistic: number,
  asymptoticP: number | null,
  seed: number,
  draw: (random: RandomStream) => number | null,
): TestResult {
  const random = new RandomStream(seed);
  let defined = 1;
  let extreme = 1;
  for (let i = 0; i < DRAWS; i++) {
    const value = draw(random);
    if (value === null) continue;
    defined++;
    if (isAsExtreme(value, statistic)) extreme++;
  }
  return { statistic, pValue: extreme / defined, method: 'simulated', asymptoticP, note: null };
}
