import { createWorkspace, roundUp } from '../kernels/workspace.js';
import { block } from './chain.js';
import { type Design, fillColumns } from './design.js';
import { type Passes, plainPasses } from './passes.js';
import { densityTerms } from './regimes.js';

/** The kernels keep this many states in two vectors. */
const LANES = 4;

export function passesOf(design: Design, states: number): Passes {
  return compiledPasses(design, states) ?? plainPasses(design, states);
}

/**
 * The WebAssembly equivalent of `plainPasses`. Returns null for more than four states, or if the kernel is
 * unavailable.
 */
export function compiledPasses(design: Design, states: number): Passes | null {
  if (states > LANES) return null;
  const { rows, regressors, width } = design;
  const columns = regressors + width;
  const [padded, count] = [roundUp(rows, 8), roundUp(columns, 2)];
  const workspace = createWorkspace(
    {
      table: count * padded,
      map: width * columns,
      peaks: LANES,
      initial: LANES,
      transition: LANES * LANES,
      transposed: LANES * LANES,
      distances: states * padded,
      highest: padded,
      densities: LANES * padded,
      filtered: LANES * padded,
      smoothed: LANES * padded,
      sums: LANES * (LANES + 1),
      weights: padded,
      products: count * count,
    },
    ({ table }) => fillColumns(design, table, padded),
  );
  if (!workspace) return null;
  const { kernels } = workspace;
  const byState = (table: Float64Array): Float64Array[] =>
    Array.from({ length: states }, (_, k) => block(table, padded, k).subarray(0, rows));
  const lane = (at: number): number => LANES * Math.floor(at / states) + (at % states);

  return {
    design,
    crossProducts(rowWeights) {
      const { table, weights, products } = workspace.enter();
      weights.set(rowWeights);
      products.fill(0);
      kernels.addWeightedGram(table.byteOffset, padded, count, weights.byteOffset, products.byteOffset);
      const square = new Float64Array(columns * columns);
      for (let i = 0; i < columns; i++)
        for (let j = 0; j <= i; j++) square[i * columns + j] = products[i * count + j];
      return square;
    },

    expect(regimes) {
      const {
        table,
        map,
        peaks,
        initial,
        transition,
        transposed,
        distances,
        highest,
        densities,
        filtered,
        smoothed,
        sums,
      } = workspace.enter();
      initial.set(regimes.initial);
      regimes.transition.forEach((probability, at) => {
        transition[lane(at)] = probability;
        transposed[LANES * (at % states) + Math.floor(at / states)] = probability;
      });
      regimes.emissions.forEach((emission, k) => {
        const terms = densityTerms(emission, regimes.nu, design);
        peaks[k] = terms.peak;
        map.set(terms.map);
        kernels.squaredLengths(
          table.byteOffset,
          padded,
          regressors,
          width,
          map.byteOffset,
          distances.byteOffset + 8 * k * padded,
        );
      });
      // The table of filtered probabilities is used as scratch space, because the filter has not run yet.
      kernels.scaleDensities(
        distances.byteOffset,
        padded,
        states,
        peaks.byteOffset,
        regimes.nu ?? 0,
        width,
        filtered.byteOffset,
        highest.byteOffset,
        densities.byteOffset,
      );
      const logLikelihood = kernels.filterRegimes(
        initial.byteOffset,
        transition.byteOffset,
        densities.byteOffset,
        highest.byteOffset,
        rows,
        filtered.byteOffset,
      );
      kernels.smoothRegimes(
        transposed.byteOffset,
        densities.byteOffset,
        filtered.byteOffset,
        rows,
        padded,
        smoothed.byteOffset,
        sums.byteOffset,
      );
      return {
        logLikelihood,
        counts: regimes.transition.map((probability, at) => probability * sums[lane(at)]),
        occupancy: sums.slice(LANES * LANES, LANES * LANES + states),
        probabilities: byState(smoothed),
        distances: byState(distances),
      };
    },
  };
}
