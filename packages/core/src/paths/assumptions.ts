import { type FactorKind, kindOf, moveOf, signedField } from '../data/factors.js';
import type { MarketState } from '../data/market-state.js';
import { column } from '../data/select.js';
import { unitOfMoves } from '../data/signed-price.js';
import type { MixtureComponent } from '../model/contract.js';
import { logExpectedGrowth } from './growth.js';
import { type PathSums, weightedMean } from './path-record.js';

/**
 * The annualised expected return and volatility that a forecast implies for one factor, on average over its
 * horizon.
 */
export interface Assumption {
  readonly name: string;
  readonly kind: FactorKind;
  /** Set for a signed price. Its kind is `rate`, but its figures are in its own unit. */
  readonly isSignedPrice?: true;
  /** A price's expected annual simple return, or a rate's expected change per year. */
  readonly expectedReturn: number;
  /** Its Monte Carlo standard error; 0 where it is exact, or set by a drift. */
  readonly expectedReturnError: number;
  /** The standard deviation of one step, annualised. */
  readonly volatility: number;
}

/** The moments of one factor's change over the whole horizon. */
export interface HorizonMoments {
  readonly mean: number;
  readonly sd: number;
  /** The standard error of `mean`, which is 0 for an exact distribution. */
  readonly error: number;
  /**
   * For a price, the log of the expected ratio of its final to its initial level. For a rate, the mean
   * change.
   */
  readonly growth: number;
  /** `growth` without the cap on the highest paths. It is present only for moments that come from paths. */
  readonly uncappedGrowth?: number;
  /** The variance of one step. */
  readonly stepVariance: number;
}

export function momentsOfPaths(sums: PathSums, market: MarketState, exact: boolean): HorizonMoments[] {
  const { weights, horizon, meanSquares } = sums;
  const width = market.assets.length;
  const errorScale = exact ? 0 : Math.sqrt(weightedMean(weights, weights));
  return market.assets.map((_, factor) => {
    const totals = column(sums.totals, width, factor);
    const mean = weightedMean(totals, weights);
    let variance = 0;
    for (let path = 0; path < totals.length; path++) variance += weights[path] * (totals[path] - mean) ** 2;
    const sd = Math.sqrt(variance);
    const meanSquare = meanSquares[factor] / horizon;
    return {
      mean,
      sd,
      error: errorScale * sd,
      ...(kindOf(market, factor) === 'rate' ? { growth: mean } : logExpectedGrowth(totals, weights)),
      stepVariance: Math.max(0, meanSquare - (mean / horizon) ** 2),
    };
  });
}

export function momentsOfMixture(
  components: readonly MixtureComponent[],
  market: MarketState,
): HorizonMoments[] {
  const width = market.assets.length;
  return market.assets.map((_, factor) => {
    const expect = (f: (component: MixtureComponent) => number): number =>
      components.reduce((sum, component) => sum + component.probability * f(component), 0);
    const mean = expect((part) => part.mean[factor]);
    const variance = expect(
      (part) => part.covariance[factor * (width + 1)] + (part.mean[factor] - mean) ** 2,
    );
    const growth = kindOf(market, factor) === 'rate' ? mean : mean + variance / 2;
    return { mean, sd: Math.sqrt(variance), error: 0, growth, stepVariance: variance };
  });
}

/**
 * Annualises the moments. `set` holds the expected returns that the caller fixed. The result is empty if the
 * length of a step is unknown.
 */
export function assumptionsOf(
  moments: readonly HorizonMoments[],
  market: MarketState,
  horizon: number,
  set: Readonly<Record<string, number>> = {},
): Assumption[] {
  const { assets, stepsAYear } = market;
  if (stepsAYear === null) return [];
  const years = horizon / stepsAYear;
  return moments.map(({ growth, error, stepVariance }, factor) => {
    const [name, kind] = [assets[factor], kindOf(market, factor)];
    const isSet = Object.hasOwn(set, name);
    const expectedReturn = isSet
      ? set[name] * unitOfMoves(market, factor, market.levels)
      : moveOf(kind, growth / years);
    const expectedReturnError = isSet ? 0 : (error / years) * (kind === 'rate' ? 1 : 1 + expectedReturn);
    return {
      name,
      kind,
      ...signedField(market, factor),
      expectedReturn,
      expectedReturnError,
      volatility: Math.sqrt(stepVariance * stepsAYear),
    };
  });
}
