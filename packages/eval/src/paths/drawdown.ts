import type { FactorKind } from '@esg/core';
import { mean } from '@esg/core/authoring';
import { requireValues } from '../sample.js';

/**
 * The drawdown after each log return, which is the fall from the highest value so far, as a fraction of that
 * value. The starting value counts as a peak.
 */
export function drawdownCurve(returns: ArrayLike<number>): Float64Array {
  requireValues('A drawdown', returns, 1);
  return fillDrawdowns(returns, new Float64Array(returns.length));
}

/** This version neither validates nor allocates, because it is called for every window. */
function fillDrawdowns(returns: ArrayLike<number>, curve: Float64Array): Float64Array {
  for (let t = 0, belowPeak = 0; t < curve.length; t++) {
    belowPeak = Math.min(0, belowPeak + returns[t]);
    curve[t] = 0 - Math.expm1(belowPeak);
  }
  return curve;
}

/**
 * Fills `curve` with the drawdown after each step. For a rate, it uses the rise from the lowest earlier
 * level, in the unit of the rate, because a rise is what causes a loss on bonds.
 */
export function fillAdverseMoves(
  kind: FactorKind,
  changes: ArrayLike<number>,
  curve: Float64Array,
): Float64Array {
  if (kind !== 'rate') return fillDrawdowns(changes, curve);
  for (let t = 0, aboveLow = 0; t < curve.length; t++) {
    aboveLow = Math.max(0, aboveLow + changes[t]);
    curve[t] = aboveLow;
  }
  return curve;
}

/** The largest drawdown of a series of log returns. See {@link drawdownCurve}. */
export function maxDrawdown(returns: ArrayLike<number>): number {
  requireValues('A drawdown', returns, 1);
  let deepest = 0;
  for (let t = 0, belowPeak = 0; t < returns.length; t++) {
    belowPeak = Math.min(0, belowPeak + returns[t]);
    deepest = Math.min(deepest, belowPeak);
  }
  return 0 - Math.expm1(deepest);
}

/** InvestSuite's iVaR: the mean of {@link drawdownCurve}, which grows with the depth and the length of losses. */
export function ivar(returns: ArrayLike<number>): number {
  return mean(drawdownCurve(returns));
}
