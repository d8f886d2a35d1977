import type { SeededBatch } from '@esg/core/authoring';
import { createWorkspace, roundUp } from '../kernels/workspace.js';
import { firstOrderTerms } from './drivers.js';
import { hansenConstants } from './laws/student.js';
import { isFirstOrder, type Layout } from './layout.js';
import type { Process } from './process.js';

/** Paths pass through the kernel's memory in blocks of about this many values, which fit in the L1 cache. */
const BLOCK_VALUES = 2048;

/** Writes the inputs of the kernel `driveFirstOrder`, for rows of `stride` values. */
export type MarginTables = (terms: Float64Array, levels: Float64Array, stride: number) => void;

/** The number of values per asset in the kernel's `terms`. */
export const MARGIN_TERMS = 5;
/** The number of values per asset in the `laws` of the kernel `drawInnovations`. */
const LAW_VALUES = 6;

/** Null unless the margins are of first order. */
export function marginTables(
  layout: Layout,
  processes: readonly Process[],
  intercepts: readonly Float64Array[],
): MarginTables | null {
  if (!isFirstOrder(layout)) return null;
  const byAsset = firstOrderTerms(layout, processes);
  return (terms, levels, stride) => {
    for (const [asset, own] of intercepts.entries()) {
      for (const [term, values] of byAsset.entries()) terms[MARGIN_TERMS * asset + term] = values[asset];
      for (let step = 0; step < own.length; step++) levels[step * stride + asset] = own[step];
    }
  };
}

/**
 * The WebAssembly equivalent of `plainPaths`, for first-order margins with normal, t or skewed t innovations.
 * Returns null for any other margins, or if the kernel is unavailable.
 */
export function compiledPaths(
  layout: Layout,
  processes: readonly Process[],
  intercepts: readonly Float64Array[],
): ((batch: SeededBatch) => void) | null {
  const { hansenShape, isNormal, names } = layout.law;
  const fillTables = marginTables(layout, processes, intercepts);
  if (!fillTables || !hansenShape) return null;
  const [width, horizon] = [processes.length, intercepts[0].length];
  const size = horizon * width;
  const block = roundUp(BLOCK_VALUES / size, 2);
  const workspace = createWorkspace(
    { laws: LAW_VALUES * width, terms: MARGIN_TERMS * width, levels: size, rows: block * size },
    ({ laws, terms, levels }) => {
      fillTables(terms, levels, width);
      if (isNormal) return;
      processes.forEach(({ coefficients }, asset) => {
        const { nu, lambda } = hansenShape(coefficients.subarray(layout.lawOffset));
        const { a, b } = hansenConstants(nu, lambda);
        const mode = nu / 2 - 1 / 3;
        laws.set([mode, 1 / Math.sqrt(9 * mode), (nu - 2) / 2, lambda, a, 1 / b], LAW_VALUES * asset);
      });
    },
  );
  if (!workspace) return null;
  const { drawInnovations, driveFirstOrder } = workspace.kernels;
  const isSkewed = Number(names.includes('lambda'));

  return ({ paths, out, seed, firstPath }) => {
    const { laws, terms, levels, rows } = workspace.enter();
    for (let first = 0; first < paths; first += block) {
      const count = Math.min(block, paths - first);
      drawInnovations(
        seed,
        firstPath + first,
        count,
        horizon,
        width,
        isNormal ? 0 : laws.byteOffset,
        isSkewed,
        rows.byteOffset,
      );
      driveFirstOrder(
        rows.byteOffset,
        roundUp(count, 2),
        horizon,
        width,
        terms.byteOffset,
        levels.byteOffset,
      );
      out.set(count === block ? rows : rows.subarray(0, count * size), first * size);
    }
  };
}
