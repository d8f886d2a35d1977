import { createWorkspace } from '../kernels/workspace.js';
import type { Cells } from './cells.js';
import { radialConstants } from './day-likelihood.js';
import type { DailyLikelihood } from './likelihood.js';
import { jointDegrees, type Structure } from './options.js';
import type { Targets } from './targets.js';

/** The kernel processes this many days at once, and returns six results for each day. */
const DAYS = 8;
const RESULTS = 6;
/** The offsets of the results that follow the log-determinant, as `assembly/correlation.ts` writes them. */
const [RADIAL, WEIGHTED_DISTANCE, A_SCORE, G_SCORE, B_SCORE] = [DAYS, 2 * DAYS, 3 * DAYS, 4 * DAYS, 5 * DAYS];

/**
 * The WebAssembly equivalent of `dailyLikelihood`, for m = n = 1. Returns null for any other order, or if the
 * kernel is unavailable.
 */
export function compiledDailyLikelihood(
  structure: Structure,
  cells: Cells,
  composite: boolean,
  residuals: Float64Array,
  targets: Targets,
): ((x: Float64Array) => DailyLikelihood) | null {
  const { width, m, n, g, b, asymmetric, inverseNu } = structure;
  if (m !== 1 || n !== 1) return null;
  const rows = residuals.length / width;
  const [blocks, size] = [Math.ceil(rows / DAYS), cells.first.length];
  const workspace = createWorkspace(
    {
      today: blocks * width * DAYS,
      lagged: (blocks + 1) * width * DAYS,
      assets: size,
      diagonal: width,
      all: size,
      negative: size,
      scratch: DAYS * (5 * size + 4 * width + (composite ? 0 : 2 * width * width)),
      results: blocks * RESULTS * DAYS,
    },
    ({ today, lagged, assets, diagonal, all, negative }) => {
      const start = (row: number): number => (row - (row % DAYS)) * width + (row % DAYS);
      for (let row = 0, at = 0; row < rows; row++) {
        const [here, next] = [start(row), start(row + 1)];
        for (let i = 0; i < width; i++, at++)
          today[here + i * DAYS] = lagged[next + i * DAYS] = residuals[at];
      }
      const byteOffsets = new Uint32Array(assets.buffer, assets.byteOffset, 2 * size);
      for (let cell = 0; cell < size; cell++) {
        byteOffsets[2 * cell] = 8 * DAYS * cells.first[cell];
        byteOffsets[2 * cell + 1] = 8 * DAYS * cells.second[cell];
      }
      diagonal.set(cells.diagonal);
      all.set(targets.all);
      negative.set(targets.negative);
    },
  );
  if (!workspace) return null;
  const [variables, densities] = composite ? [2, size - width] : [width, 1];

  return (x) => {
    const { today, lagged, assets, diagonal, all, negative, scratch, results } = workspace.enter();
    const nu = jointDegrees(structure, x);
    const isNormal = nu === Infinity;
    workspace.kernels.correlationPass(
      today.byteOffset,
      lagged.byteOffset,
      blocks,
      width,
      size,
      assets.byteOffset,
      composite ? diagonal.byteOffset : 0,
      all.byteOffset,
      asymmetric ? negative.byteOffset : 0,
      x[0],
      asymmetric ? x[g] : 0,
      x[b],
      isNormal ? 0 : nu,
      scratch.byteOffset,
      results.byteOffset,
    );
    const { constant, constantByNu } = radialConstants(variables, nu);
    const [values, scores] = [new Float64Array(rows), new Float64Array(rows * x.length)];
    for (let t = 0, row = 0; t < rows; t++, row += x.length) {
      const at = (t - (t % DAYS)) * RESULTS + (t % DAYS);
      const radial = results[at + RADIAL];
      values[t] = densities * constant - 0.5 * (results[at] + (isNormal ? 1 : nu + variables) * radial);
      scores[row] = results[at + A_SCORE];
      if (asymmetric) scores[row + g] = results[at + G_SCORE];
      scores[row + b] = results[at + B_SCORE];
      if (inverseNu >= 0)
        scores[row + inverseNu] =
          -nu * nu * (densities * constantByNu + 0.5 * (results[at + WEIGHTED_DISTANCE] / (nu - 2) - radial));
    }
    return { values, scores };
  };
}
