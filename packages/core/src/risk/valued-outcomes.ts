// This file turns changes of the factors into a law of the P&L, through the valuer.
import { spotValuer } from '../pricing/spot.js';
import type { Positions, Valuer } from '../pricing/valuer.js';
import { lawOfOutcomes } from './discrete-pnl.js';
import type { DiscretePnl } from './pnl-distribution.js';

/** The P&L law of outcomes whose changes are laid out as the valuer reads them. */
function valuedPnl(
  changes: Float64Array,
  probabilities: Float64Array | null,
  valuer: Valuer,
  exact: boolean,
): DiscretePnl {
  const pnls = valuer.pnl(changes);
  const size = changes.length / pnls.length;
  const partsOf = (outcome: number): Float64Array =>
    positionPnls(valuer, changes.subarray(outcome * size, (outcome + 1) * size));
  return lawOfOutcomes({ pnls, probabilities, exact, partsOf });
}

/** Each position's P&L in one outcome. */
export function positionPnls(valuer: Valuer, changes: Float64Array): Float64Array {
  const parts = new Float64Array(valuer.names.length);
  valuer.pnl(changes, parts);
  return parts;
}

/** The P&L law of outcomes whose log returns over the horizon are at `outcome * assets + asset`. @internal */
export function discretePnl(
  returns: Float64Array,
  weights: Float64Array | null,
  positions: Positions,
  exact: boolean,
): DiscretePnl {
  return valuedPnl(returns, weights, spotValuer(positions), exact);
}
