import type { Factor, Role } from '@esg/core';
import type { Findings } from '../findings.js';
import type { ReadOptions } from '../options.js';
import type { CurveColumns } from '../rates/complete-curves.js';
import type { Movement } from '../suspects/moves.js';

/** What the columns of a joined panel are: prices, then rates and surfaces, then conditions, then tenors that only fill gaps. */
export interface Roles {
  /** How many columns are prices. */
  readonly prices: number;
  /** One for each price and rate. */
  readonly factors: readonly Factor[];
  readonly conditionRoles: readonly Role[];
  /** One for each price, rate and condition. */
  readonly movements: readonly Movement[];
  readonly curves: readonly CurveColumns[];
  /** If it is false, the columns of the prices hold log returns. */
  readonly arePrices: boolean;
  /** The names of the prices that are kept although the book does not need them. */
  readonly unneededPrices: readonly string[];
}

export interface Alignment extends Findings, Roles {
  readonly options: ReadOptions;
}
