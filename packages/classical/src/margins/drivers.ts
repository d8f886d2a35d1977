import { firstOrderOffsets, isFirstOrder, type Layout, varianceCoefficients } from './layout.js';
import { conditionalMean, extended, nextDay, type Process } from './process.js';

/** Turns the innovations of the path at `offset`, a row a step, into returns in place. */
export type PathDriver = (out: Float64Array, offset: number) => void;

/** Each asset has one intercept a step. */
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

/** It runs as h' = ω + (α z² + β) h, so that the next step does not wait for the square root. */
function firstOrderDriver(
  layout: Layout,
  processes: readonly Process[],
  intercepts: readonly Float64Array[],
): PathDriver {
  const width = processes.length;
  const horizon = intercepts[0].length;
  const [mus, , alphas, gammas, betas] = firstOrderOffsets(layout).map((at) =>
    Float64Array.from(processes, ({ coefficients }) => coefficients[at] ?? 0),
  );
  const firstCarried = Float64Array.from(processes, (process) => nextDay(layout, process, 0)[1]);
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
