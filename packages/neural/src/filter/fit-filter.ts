import type { MarketData } from '@esg/core';
import { column, mean, variance } from '@esg/core/authoring';
import { fitVolatility } from './garch.js';
import { fitScoreMap } from './normal-scores.js';
import type { Filter, Margin } from './state.js';
import { weightedSum, withCommonScores } from './to-scores.js';

/**
 * The number of iterations for the first principal component. Any direction gives a valid filter, so they
 * need not converge.
 */
const POWER_ITERATIONS = 30;

export interface FittedFilter {
  readonly filter: Filter;
  /** Each asset's standardised residuals. */
  readonly residuals: readonly Float64Array[];
  /** The standardised residuals of the common factor. It is empty for one asset. */
  readonly commonResiduals: Float64Array;
}

/**
 * Fits the GARCH of each asset and of their common factor. It awaits `pause` before each asset, so that the
 * fit can be cancelled.
 */
export async function fitFilter(data: MarketData, pause: () => Promise<void>): Promise<FittedFilter> {
  const width = data.assets.length;
  // The persistence is capped, so that long paths return to the long-run variance. With several assets the
  // cap is lower, because the product of an asset's variance and the common variance decays more slowly than
  // either.
  const mostPersistence = width === 1 ? 0.99 : 0.98;
  const own: Omit<Margin, 'scores'>[] = [];
  const residuals: Float64Array[] = [];
  for (let asset = 0; asset < width; asset++) {
    await pause();
    const returns = column(data.returns, width, asset);
    const [centre, sd] = [mean(returns), Math.sqrt(variance(returns))];
    const fit = fitVolatility(
      returns.map((value) => (value - centre) / sd),
      mostPersistence,
    );
    own.push({ mean: centre, sd, volatility: fit.volatility });
    residuals.push(fit.residuals);
  }
  const marginsOf = (series: readonly Float64Array[]): Margin[] =>
    own.map((margin, asset) => ({ ...margin, scores: fitScoreMap(series[asset]) }));
  if (width === 1) {
    const filter = { margins: marginsOf(residuals), common: null };
    return { filter, residuals, commonResiduals: new Float64Array() };
  }

  const weights = firstComponent(residuals);
  const factor = weightedSum(residuals, weights);
  const fit = fitVolatility(factor, mostPersistence);
  const common = {
    weights,
    loadings: meanProducts(residuals, factor),
    volatility: fit.volatility,
    scores: fitScoreMap(fit.residuals),
  };
  const margins = marginsOf(withCommonScores(common, residuals, factor, fit.residuals));
  return { filter: { margins, common }, residuals, commonResiduals: fit.residuals };
}

/** The weights of the first principal component, scaled to give it a mean square of 1. */
function firstComponent(series: readonly Float64Array[]): Float64Array {
  // The starting weights are unequal, because equal ones would cancel for two assets with a correlation of
  // -1.
  let weights: Float64Array = Float64Array.from(series, (_, i) => 1 + Math.sqrt(i / series.length));
  for (let iteration = 0; ; iteration++) {
    const factor = weightedSum(series, weights);
    const size = Math.sqrt(meanProducts([factor], factor)[0]);
    if (iteration === POWER_ITERATIONS) return weights.map((weight) => weight / size);
    weights = meanProducts(series, factor).map((product) => product / size);
  }
}

function meanProducts(series: readonly Float64Array[], other: Float64Array): Float64Array {
  return Float64Array.from(series, (values) => {
    let sum = 0;
    for (let row = 0; row < other.length; row++) sum += values[row] * other[row];
    return sum / other.length;
  });
}
