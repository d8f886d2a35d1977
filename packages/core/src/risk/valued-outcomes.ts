// Turns changes of the factors into a distribution of the P&L, using a valuer.
import { spotValuer } from '../pricing/spot-valuer.js';
import type { Positions, Valuer } from '../pricing/valuer.js';
import { distributionOfOutcomes } from './discrete-pnl.js';
import type { DiscretePnl } from './pnl-distribution.js';

/** Each position's P&L in one outcome. */
export function positionPnls(valuer: Valuer, changes: Float64Array): Float64Array {
  const parts = new Float64Array(valuer.names.length);
  valuer.pnl(changes, parts);
  return parts;
}

/**
 * The P&L distribution of outcomes whose log returns over the horizon are at `outcome * assets + asset`.
 * @internal
 */
export function discretePnl(
  returns: Float64Array,
  weights: Float64Array | null,
  positions: Positions,
  exact: boolean,
): DiscretePnl {
  const { exposures } = positions;
  const assetOf = Array.from(exposures, (exposure, asset) => (exposure === 0 ? null : asset));
  const valuer = spotValuer(
    { ...positions, assetOf },
    { names: assetOf.map(String), values: exposures, warningDetails: [] },
  );
  const partsOf = (outcome: number): Float64Array =>
    positionPnls(valuer, returns.subarray(outcome * exposures.length, (outcome + 1) * exposures.length));
  return distributionOfOutcomes({ pnls: valuer.pnl(returns), probabilities: weights, exact, partsOf });
}
