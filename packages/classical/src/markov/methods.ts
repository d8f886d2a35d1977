import { type MarketData, selectColumns } from '@esg/core';
import { column } from '@esg/core/authoring';
import { block, expectedDurations, filter, smooth, stationaryLaw, viterbi } from './chain.js';
import { createDesign } from './design.js';
import { covarianceOf, logDensities } from './regimes.js';
import type { RegimeState } from './state.js';

/** One state of a regime model. Matrices are row-major, assets by assets. */
export interface Regime {
  /** The intercept of each asset. Without lags it is the mean. */
  readonly intercept: Float64Array;
  /** The coefficients of lags 1, 2, ...; empty for `hmm`. */
  readonly autoregression: Float64Array;
  readonly covariance: Float64Array;
  readonly correlation: Float64Array;
  /** The probability of each state on the row after one in this state. */
  readonly transition: Float64Array;
  /** The mean length of a stay, in rows; `Infinity` when there is only one state. */
  readonly expectedDuration: number;
  /** The share of time spent in this state in the long run. */
  readonly longRunShare: number;
  /** The probability of this state on the last row seen. */
  readonly probability: number;
}

/**
 * The extra methods of a fitted `hmm` or `msar`. States are in ascending order of variance. `data` should
 * begin where the fit began, and may continue past its end.
 */
export interface RegimeMethods {
  regimes(): Regime[];
  /** For each state, its probability on each row given the rows up to that one. */
  filteredProbabilities(data: MarketData): Float64Array[];
  /**
   * For each state, its probability on each row given all rows. These use future data, so do not use them in
   * a backtest.
   */
  smoothedProbabilities(data: MarketData): Float64Array[];
  /**
   * The most probable sequence of states, as indices into `regimes()`. It uses future data, so do not use it
   * in a backtest.
   */
  viterbiPath(data: MarketData): Uint16Array;
}

export function regimeMethods(state: RegimeState, assets: readonly string[]): RegimeMethods {
  const { regimes, presample } = state;
  const width = assets.length;
  const states = regimes.emissions.length;
  const densitiesOf = (data: MarketData): Float64Array =>
    logDensities(regimes, createDesign(selectColumns(data, { assets }).returns, width, presample));

  function probabilities(data: MarketData, smoothed: boolean): Float64Array[] {
    const densities = densitiesOf(data);
    const table = new Float64Array(densities.length);
    filter(regimes, densities, table);
    if (smoothed) smooth(regimes, densities, table);
    return regimes.emissions.map((_, k) => column(table, states, k));
  }

  function describe(): Regime[] {
    const [durations, shares] = [expectedDurations(regimes), stationaryLaw(regimes)];
    return regimes.emissions.map((emission, k) => {
      const covariance = covarianceOf(emission, regimes.nu);
      const variance = (i: number): number => covariance[i * (width + 1)];
      return {
        intercept: column(emission.coefficients, 1 + presample.length, 0),
        autoregression: emission.coefficients.slice(1, 1 + presample.length),
        covariance,
        correlation: covariance.map(
          (value, at) => value / Math.sqrt(variance(Math.floor(at / width)) * variance(at % width)),
        ),
        transition: block(regimes.transition, states, k).slice(),
        expectedDuration: durations[k],
        longRunShare: shares[k],
        probability: state.filtered[k],
      };
    });
  }

  return {
    regimes: describe,
    filteredProbabilities: (data) => probabilities(data, false),
    smoothedProbabilities: (data) => probabilities(data, true),
    viterbiPath: (data) => viterbi(regimes, densitiesOf(data)),
  };
}
