import * as v from 'valibot';
import type { Portfolio } from '../data/portfolio.js';

/** The book and horizon that a fit is meant for. Most families ignore it. */
export interface Target {
  /** Default: equal weights. */
  readonly portfolio?: Portfolio;
  /** In steps. Default 1. */
  readonly horizon?: number;
}

/** The schema of a saved target. The portfolio is checked in full later, when it is valued. */
export const targetSchema: v.GenericSchema<unknown, Required<Target>> = v.object({
  portfolio: v.custom<Portfolio>((input) => typeof input === 'object' && input !== null),
  horizon: v.pipe(v.number(), v.safeInteger(), v.minValue(1)),
});
