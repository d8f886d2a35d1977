// The passes over all rows, in which EM spends its time.
import { column } from '@esg/core/authoring';
import { filter, smooth, sum } from './chain.js';
import { crossProducts, type Design } from './design.js';
import { createDensityTables, logDensities, type Regimes } from './regimes.js';

/**
 * The result of the expectation step. Its arrays are valid until the next pass other than `crossProducts`.
 */
export interface Expectation {
  readonly logLikelihood: number;
  /** The expected number of transitions between each pair of states, row-major. */
  readonly counts: Float64Array;
  /** The expected number of rows in each state. */
  readonly occupancy: Float64Array;
  /** For each state, each row's smoothed probability and its squared Mahalanobis distance. */
  readonly probabilities: readonly Float64Array[];
  readonly distances: readonly Float64Array[];
}

export interface Passes {
  readonly design: Design;
  expect(regimes: Regimes): Expectation;
  /** Σ weight · x xᵀ over the design's rows x, as the lower triangle of a row-major square matrix. */
  crossProducts(weights: Float64Array): Float64Array;
}

export function plainPasses(design: Design, states: number): Passes {
  const tables = createDensityTables(design.rows, states);
  const smoothed = new Float64Array(design.rows * states);
  return {
    design,
    crossProducts: (weights) => crossProducts(design, weights),
    expect(regimes) {
      const densities = logDensities(regimes, design, tables);
      const logLikelihood = filter(regimes, densities, smoothed);
      const counts = smooth(regimes, densities, smoothed);
      const probabilities = regimes.emissions.map((_, k) => column(smoothed, states, k));
      return {
        logLikelihood,
        counts,
        occupancy: Float64Array.from(probabilities, sum),
        probabilities,
        distances: tables.distances,
      };
    },
  };
}
