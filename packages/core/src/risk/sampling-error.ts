// The Monte Carlo standard errors of VaR and ES.
import { quantileIndex } from './discrete-pnl.js';
import type { DiscretePnl } from './pnl-distribution.js';

/** The density at the VaR is estimated from the quantiles this many standard errors to either side. */
const SPAN = 2;

export interface SamplingError {
  readonly varError: number;
  readonly esError: number;
  /** The effective number of equally likely outcomes at and beyond the VaR. */
  readonly tailScenarios: number;
}

/** The variance, over seeds, of the mean of a function of the P&L. */
export type VarianceOfMean = (f: (pnl: number) => number) => number;

/**
 * Computes the errors from the influence functions of a quantile and of a tail mean (Manistre and Hancock
 * 2005), with weights.
 */
export function samplingError(
  pnl: DiscretePnl,
  level: number,
  varianceOf: VarianceOfMean = plainVariance(pnl),
): SamplingError {
  const { values, probabilities } = pnl;
  const share = 1 - level;
  const last = quantileIndex(pnl, share);
  const weightOf = (outcome: number): number => probabilities?.[outcome] ?? 1 / values.length;
  let [tailMass, tailSquares] = [0, 0];
  for (let outcome = 0; outcome <= last; outcome++) {
    tailMass += weightOf(outcome);
    tailSquares += weightOf(outcome) ** 2;
  }
  const tailScenarios = tailMass ** 2 / tailSquares;
  if (pnl.exact) return { varError: 0, esError: 0, tailScenarios };

  const massError = Math.sqrt(varianceOf((value) => Number(value <= values[last])));
  const [low, high] = [Math.max(0, share - SPAN * massError), Math.min(1, share + SPAN * massError)];
  const excessVariance = varianceOf((value) => Math.max(0, values[last] - value));
  const varError =
    (massError * (values[quantileIndex(pnl, high)] - values[quantileIndex(pnl, low)])) / (high - low || 1);
  // With almost no outcomes beyond the VaR, the ES is about the VaR, so its error is at least as large.
  return {
    varError,
    esError: Math.max(Math.sqrt(excessVariance) / share, last < 2 ? varError : 0),
    tailScenarios,
  };
}

function plainVariance({ values, probabilities }: DiscretePnl): VarianceOfMean {
  const equal = 1 / values.length;
  return (f) => {
    let mean = 0;
    for (let i = 0; i < values.length; i++) mean += (probabilities ? probabilities[i] : equal) * f(values[i]);
    let variance = 0;
    for (let i = 0; i < values.length; i++) {
      const gap = (probabilities ? probabilities[i] : equal) * (f(values[i]) - mean);
      variance += gap * gap;
    }
    return variance;
  };
}
