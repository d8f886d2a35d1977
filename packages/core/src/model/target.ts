import * as v from 'valibot';
import type { Portfolio } from '../data/portfolio.js';

/** What a fit is for. Most families ignore it. */
export interface Target {
  /** Default: equal weights. */
  readonly portfolio?: Portfolio;
  /** In steps. Default 1. */
  readonly horizon?: number;
}

/** The valuer checks the portfolio in full. */
export const targetSchema: v.GenericSchema<unknown, Required<Target>> = v.object({
  portfolio: v.custom<Portfolio>((input) => typeof input === 'object' && input !== null),
  horizon: v.pipe(v.number(), v.safeInteger(), v.minValue(1)),
});
