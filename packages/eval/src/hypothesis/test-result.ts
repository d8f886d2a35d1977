import { chiSquareSurvival } from '@esg/core/internal';

export interface TestResult {
  readonly statistic: number;
  /** The probability of a statistic at least this extreme, if the null hypothesis is true. */
  readonly pValue: number;
}

export interface ChiSquareTest extends TestResult {
  readonly degrees: number;
}

export function chiSquareTest(statistic: number, degrees: number): ChiSquareTest {
  return { statistic, pValue: chiSquareSurvival(statistic, degrees), degrees };
}
