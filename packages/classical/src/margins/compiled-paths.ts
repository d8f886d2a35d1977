import type { SeededBatch } from '@esg/core/authoring';
import { createWorkspace, roundUp } from '../kernels/workspace.js';
import { firstOrderTerms } from './drivers.js';
import { hansenConstants } from './laws/student.js';
import { isFirstOrder, type Layout } from './layout.js';
import type { Process } from './process.js';

/** Paths run side by side until a step has about this many values, which keeps all lanes full. */
const LANES = 16;

/** The twin of `plainPaths` for first-order margins with normal, t or skewed t innovations. Null for any other. */
export function compiledPaths(
  layout: Layout,
  processes: readonly Process[],
  intercepts: readonly Float64Array[],
): ((batch: SeededBatch) => void) | null {
  const { hansenShape, isNormal, names } = layout.law;
  if (!isFirstOrder(layout) || !hansenShape) return null;
  const [width, horizon] = [processes.length, intercepts[0].length];
  const block = Math.ceil(LANES / width);
  const size = roundUp(block * width, 2);
  const byAsset = firstOrderTerms(layout, processes);
  const workspace = createWorkspace(
    {
      laws: 6 * width,
      terms: (byAsset.length + 1) * size,
      levels: horizon * size,
      rows: horizon * size,
      gathered: horizon * size,
    },
    ({ laws, terms, levels }) => {
      for (let lane = 0; lane < block * width; lane++) {
        const asset = lane % width;
        for (const [term, values] of byAsset.entries()) terms[term * size + lane] = values[asset];
        for (let step = 0; step < horizon; step++) levels[step * size + lane] = intercepts[asset][step];
      }
      if (isNormal) return;
      processes.forEach(({ coefficients }, asset) => {
        const { nu, lambda } = hansenShape(coefficients.subarray(layout.lawOffset));
        const { a, b } = hansenConstants(nu, lambda);
        const mode = nu / 2 - 1 / 3;
        laws.set([mode, 1 / Math.sqrt(9 * mode), (nu - 2) / 2, lambda, a, 1 / b], 6 * asset);
      });
    },
  );
  if (!workspace) return null;
  const { drawInnovations, driveFirstOrder, gatherPaths } = workspace.kernels;
  const isSkewed = Number(names.includes('lambda'));

  return ({ paths, out, seed, firstPath }) => {
    const { laws, terms, levels, rows, gathered } = workspace.enter();
    for (let first = 0; first < paths; first += block) {
      const count = Math.min(block, paths - first);
      drawInnovations(
        seed,
        firstPath + first,
        count,
        horizon,
        width,
        size,
        isNormal ? 0 : laws.byteOffset,
        isSkewed,
        rows.byteOffset,
      );
      driveFirstOrder(rows.byteOffset, horizon, size, terms.byteOffset, levels.byteOffset);
      gatherPaths(rows.byteOffset, count, horizon, width, size, gathered.byteOffset);
      out.set(gathered.subarray(0, count * horizon * width), first * horizon * width);
    }
  };
}
