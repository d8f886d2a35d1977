import type { FactorKind } from '@esg/core';
import { mean } from '@esg/core/authoring';
import { requireValues } from '../sample.js';

/** After each log return, the fall from the highest value so far, as a fraction of it. The start counts as a peak. */
export function drawdownCurve(returns: ArrayLike<number>): Float64Array {
  requireValues('A drawdown', returns, 1);
  return fillDrawdowns(returns, new Float64Array(returns.length));
}

/** Unchecked and without allocation, for the loop over windows. */
function fillDrawdowns(returns: ArrayLike<number>, curve: Float64Array): Float64Array {
  for (let t = 0, belowPeak = 0; t < curve.length; t++) {
    belowPeak = Math.min(0, belowPeak + returns[t]);
    curve[t] = 0 - Math.expm1(belowPeak);
  }
  return curve;
}

/**
 * How far each step is from the best level so far. A rate has no value to draw down, so it gets the rise from its
 * lowest level, which is what hurts a holder of bonds, in its own unit.
 */
export function fillSetbacks(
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

/** The deepest point of {@link drawdownCurve}. */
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
