import { EsgError, type OneStepLaw } from '@esg/core';
import { type ForecastContext, type PathBatch, quote } from '@esg/core/authoring';
import { givenLevels } from '../estimation/volatility-index.js';
import { lawOf } from './estimate.js';
import { adjustedVariance } from './index-weight.js';
import type { GarchVixOptions } from './options.js';
import { indexPricer, nextVariance } from './process.js';
import type { GarchVixState } from './state.js';

type Context = ForecastContext<GarchVixOptions>;

/** Returns a function that adjusts the recursion's variance of a step for the information in the index. */
function varianceAdjuster(
  state: GarchVixState,
  context: Context,
): (variance: number, step: number) => number {
  const { indexWeight, rho } = state;
  const price = indexPricer(state.process);
  const levels = givenLevels(context);
  if (levels && indexWeight === 0) {
    throw new EsgError(
      'UNSUPPORTED',
      `This fit of garch-vix gives ${quote(context.conditions[0])} a weight of 0, so a what-if level would change nothing. ` +
        'Fit it with indexWeight=1.',
    );
  }
  if (levels)
    return (variance, step) => adjustedVariance(variance, levels[step], price(variance), indexWeight);
  // Today's gap between the index and its model value decays at the autocorrelation of the pricing errors.
  const today = adjustedVariance(1, state.level, price(state.variance), indexWeight);
  const factors = Float64Array.from({ length: context.horizon }, (_, step) => today ** (rho ** step));
  return (variance, step) => variance * factors[step];
}

export function garchVixNextStep(state: GarchVixState, context: Context): OneStepLaw {
  const covariance = Float64Array.of(varianceAdjuster(state, context)(state.variance, 0));
  return {
    kind: 'mixture',
    components: [{ probability: 1, mean: Float64Array.of(state.mu), covariance, shape: lawOf(state) }],
  };
}

export function garchVixSampler(state: GarchVixState, context: Context): (batch: PathBatch) => void {
  const { mu, process } = state;
  const adjust = varianceAdjuster(state, context);
  const law = lawOf(state);
  return ({ paths, out, stream }) => {
    for (let path = 0, at = 0; path < paths; path++) {
      const random = stream(path);
      for (let step = 0, { variance } = state; step < context.horizon; step++) {
        const shock = Math.sqrt(adjust(variance, step)) * law.sample(random);
        out[at++] = mu + shock;
        variance = nextVariance(process, variance, shock);
      }
    }
  };
}
