import { horizonReturns, type ScenarioSet } from '../data/scenario-set.js';
import type { Warning } from '../warnings.js';

/** A portfolio compiled for one market and one horizon. All P&L comes from here. */
export interface Valuer {
  /** The name of each position. */
  readonly names: readonly string[];
  /** Each position's value today: money, or a fraction of value for weights. */
  readonly values: Float64Array;
  /** The currency of the values and the P&L, where the book names one. */
  readonly base?: string;
  /** The indices of the factors that the value depends on. Other columns of `changes` are not read. */
  readonly needed: readonly number[];
  /**
   * The rows of changes in one outcome: 1 if only their sum over the horizon matters, or else the horizon.
   */
  readonly steps: number;
  /** The exposures of a book of shares and cash in one currency, whose P&L can have a closed form. */
  readonly spot: Positions | null;
  /** What had to be assumed to value the book. */
  readonly warningDetails: readonly Warning[];
  /**
   * The P&L of each outcome, from changes at `(outcome * steps + step) * factors + factor`. If `byPosition` is
   * given, it receives each position's at `outcome * positions + position`.
   */
  pnl(changes: Float64Array, byPosition?: Float64Array): Float64Array;
}

/**
 * The paths of a scenario set, in the layout that the valuer reads. `buffer` is as in `horizonReturns`.
 * @internal
 */
export function changesFor({ steps }: Valuer, scenarios: ScenarioSet, buffer?: Float64Array): Float64Array {
  return steps === 1 ? horizonReturns(scenarios, buffer) : scenarios.returns;
}

/** Shares and cash in one currency, priced on one day. */
export interface Positions {
  readonly assets: readonly string[];
  /** The value held in each asset. */
  readonly exposures: Float64Array;
  readonly linear: boolean;
  /** Each position's asset: -1 for cash, and null for an asset that weights or holdings leave out. */
  readonly assetOf?: readonly (number | null)[];
}
