// The American Academy of Actuaries' calibration points for US equities: C3 Phase 2 report, June 2005, appendix 2.
import { quantiles } from '../describe/quantiles.js';
import type { Sample } from '../sample.js';

/**
 * One calibration point of the American Academy of Actuaries. `value` is the quantile, at probability
 * `share`, of what an investment of 1 is worth after `years`. A low quantile must be at most `limit`, and a
 * high one at least `limit`.
 */
export interface AcademyPoint {
  readonly years: number;
  readonly share: number;
  readonly limit: number;
  readonly value: number;
  /**
   * Whether the limit is met within 2%. The tolerance exists because the Academy's own model misses some
   * points narrowly.
   */
  readonly isMet: boolean;
}

const SHARES = [0.025, 0.05, 0.1, 0.9, 0.95, 0.975];
const LIMITS: readonly (readonly [years: number, limits: readonly (number | null)[]])[] = [
  [1, [0.78, 0.84, 0.9, 1.28, 1.35, 1.42]],
  [5, [0.72, 0.81, 0.94, 2.17, 2.45, 2.72]],
  [10, [0.79, 0.94, 1.16, 3.63, 4.36, 5.12]],
  [20, [null, 1.51, 2.1, 9.02, 11.7, null]],
];
const TOLERANCE = 0.02;

/** The points up to year `last`. `growthAt` gives each path's log growth to the end of a year. */
export function academyPoints(growthAt: (year: number) => Sample, last: number): AcademyPoint[] {
  return LIMITS.filter(([years]) => years <= last).flatMap(([years, limits]) =>
    quantiles(growthAt(years), SHARES).flatMap((log, at) => {
      const [share, limit, value] = [SHARES[at], limits[at], Math.exp(log)];
      if (limit === null) return [];
      const isMet = share < 0.5 ? value <= limit * (1 + TOLERANCE) : value >= limit * (1 - TOLERANCE);
      return [{ years, share, limit, value, isMet }];
    }),
  );
}
