import { chiSquareSurvival } from '@esg/core/internal';

export interface TestResult {
  readonly statistic: number;
  /** The chance of so extreme a statistic if the null hypothesis holds. */
  readonly pValue: number;
}

export interface ChiSquareTest extends TestResult {
  readonly degrees: number;
}

export function chiSquareTest(statistic: number, degrees: number): ChiSquareTest {
  return { statistic, pValue: chiSquareSurvival(statistic, degrees), degrees };
}
