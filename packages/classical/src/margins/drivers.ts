import type { PathBatch } from '@esg/core/authoring';
import { firstOrderOffsets, fittedLaw, isFirstOrder, type Layout, varianceCoefficients } from './layout.js';
import { conditionalMean, extended, nextDay, type Process } from './process.js';

/** Turns the innovations of the path at `offset`, which has one row per step, into returns in place. */
export type PathDriver = (out: Float64Array, offset: number) => void;

/** `intercepts` holds, for each asset, one intercept per step. */
export function pathDriver(
  layout: Layout,
  processes: readonly Process[],
  intercepts: readonly Float64Array[],
): PathDriver {
  return (isFirstOrder(layout) ? firstOrderDriver : generalDriver)(layout, processes, intercepts);
}

export function generalDriver(
  layout: Layout,
  processes: readonly Process[],
  intercepts: readonly Float64Array[],
): PathDriver {
  const width = processes.length;
  const horizon = intercepts[0].length;
  const recursions = processes.map(({ coefficients }) =>
    layout.variance.recursion(varianceCoefficients(layout, coefficients)),
  );
  const scratch = processes.map(({ memory }) => extended(memory, horizon));
  return (out, offset) => {
    for (let asset = 0; asset < width; asset++) {
      const days = scratch[asset];
      for (let step = 0, t = layout.depth, at = offset + asset; step < horizon; step++, t++, at += width) {
        days.variances[t] = recursions[asset](days, t, intercepts[asset][step], null);
        days.shocks[t] = Math.sqrt(days.variances[t]) * out[at];
        days.returns[t] = conditionalMean(layout, processes[asset].coefficients, days, t) + days.shocks[t];
        out[at] = days.returns[t];
      }
    }
  };
}

/** Five arrays with one value per asset: μ, α, γ, β, and the next day's variance minus its intercept. */
export function firstOrderTerms(layout: Layout, processes: readonly Process[]): Float64Array[] {
  const [mus, , ...weights] = firstOrderOffsets(layout).map((at) =>
    Float64Array.from(processes, ({ coefficients }) => coefficients[at] ?? 0),
  );
  return [mus, ...weights, Float64Array.from(processes, (process) => nextDay(layout, process, 0)[1])];
}

/**
 * The recursion is written as h' = ω + (α z² + β) h, so that the next step does not have to wait for the
 * square root.
 */
function firstOrderDriver(
  layout: Layout,
  processes: readonly Process[],
  intercepts: readonly Float64Array[],
): PathDriver {
  const width = processes.length;
  const horizon = intercepts[0].length;
  const [mus, alphas, gammas, betas, firstCarried] = firstOrderTerms(layout, processes);
  const table = new Float64Array(horizon * width).map(
    (_, at) => intercepts[at % width][Math.floor(at / width)],
  );
  return (out, offset) => {
    for (let asset = 0; asset < width; asset++) {
      const mu = mus[asset];
      const alpha = alphas[asset];
      const halfGamma = 0.5 * gammas[asset];
      const beta = betas[asset];
      let carried = firstCarried[asset];
      for (let at = asset; at < table.length; at += width) {
        const variance = table[at] + carried;
        const z = out[offset + at];
        out[offset + at] = mu + Math.sqrt(variance) * z;
        carried = ((alpha * z + halfGamma * (z - Math.abs(z))) * z + beta) * variance;
      }
    }
  };
}

/** Fills a batch with paths whose innovations are independent draws from each asset's law. */
export function plainPaths(
  layout: Layout,
  processes: readonly Process[],
  intercepts: readonly Float64Array[],
): (batch: PathBatch) => void {
  const drive = pathDriver(layout, processes, intercepts);
  const laws = processes.map(({ coefficients }) => fittedLaw(layout, coefficients));
  const size = intercepts[0].length * laws.length;
  return ({ paths, out, stream }) => {
    for (let path = 0, at = 0; path < paths; path++) {
      const random = stream(path);
      while (at < (path + 1) * size) for (const law of laws) out[at++] = law.sample(random);
      drive(out, path * size);
    }
  };
}
