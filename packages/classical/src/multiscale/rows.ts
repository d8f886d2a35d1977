// The pool's rows, transformed to one day's correlations. A backtest needs them on every day, and with many
// factors they take most of its time. A kernel therefore computes them in its own memory, where the pool's
// scores are kept. `plainRows` is the equivalent in plain TypeScript.
import { createWorkspace, roundUp, type Workspace } from '../kernels/workspace.js';
import { memoized } from '../memoized.js';
import { type Steered, steeredSums, TERMS_PER_ASSET } from '../resampling/growth.js';
import { type Group, scoresOf, sizeOfGroup } from './components.js';
import { CORRELATION } from './constants.js';
import { loadingsAt, type Moments, rootsOf } from './correlation.js';
import { addProducts, clamp, products, winsorised } from './products.js';

/** The kernel takes rows and factors four at a time, and this many rows stay in the cache while all groups add to them. */
const LANES = 4;
const BLOCK_ROWS = 32;
/** Room for the outcomes into which the extreme rows are split. */
const SPARE_OUTCOMES = 256;

/** The pool of a fit's residual rows, in a form that can be transformed to any day's correlations. */
export interface Pool {
  readonly groups: readonly Group[];
  readonly rows: number;
  /** Each group's scores, decorrelated by the inverse square root of their historical covariance. */
  readonly scores: readonly Float64Array[];
  /** Each factor's variance over the history. */
  readonly variances: Float64Array;
  /**
   * The excess that winsorising removed, with its index in the table. It is added back to its own factor
   * only.
   */
  readonly outliers: readonly { readonly at: number; readonly excess: number }[];
}

export interface Day {
  readonly pool: Pool;
  /** For each group, the loadings that turn the pool's scores into residuals, with one row per member. */
  readonly loadings: readonly Float64Array[];
  /** An outlier is capped at its factor's limit. */
  readonly limits: Float64Array;
}

export function poolOf(
  groups: readonly Group[],
  residuals: Float64Array,
  history: Moments,
  width: number,
): Pool {
  const clipped = winsorised(residuals, CORRELATION.largestResidual);
  const outliers: Pool['outliers'][number][] = [];
  for (let at = 0; at < clipped.length; at++)
    if (clipped[at] !== residuals[at]) outliers.push({ at, excess: residuals[at] - clipped[at] });
  const inverses = rootsOf(groups, history, width, -0.5);
  const scores = scoresOf(groups, clipped, width).map((own, g) =>
    products(own, inverses[g], sizeOfGroup(groups[g])),
  );
  const { variances } = loadingsAt(groups, history, width);
  return { groups, rows: residuals.length / width, scores, variances, outliers };
}

export function dayOf(pool: Pool, current: Moments, limits: Float64Array): Day {
  const { loadings, variances } = loadingsAt(pool.groups, current, limits.length);
  pool.groups.forEach((group, g) => {
    const [own, size] = [loadings[g], sizeOfGroup(group)];
    group.members.forEach((factor, j) => {
      const scale = variances[factor] > 0 ? Math.sqrt(pool.variances[factor] / variances[factor]) : 0;
      for (let at = j * size; at < (j + 1) * size; at++) own[at] *= scale;
    });
  });
  return { pool, loadings, limits };
}

/**
 * The day's rows, indexed by `row * factors + factor`. They may be in the kernels' memory, and are then valid
 * only until another kernel runs.
 */
export function rowsOf(day: Day): Float64Array {
  return compiledRows(day) ?? keptRows(day);
}

const keptRows = memoized(plainRows);

export function plainRows(day: Day): Float64Array {
  const { pool, loadings, limits } = day;
  const rows = new Float64Array(pool.rows * limits.length);
  for (const [g, group] of pool.groups.entries())
    addProducts(pool.scores[g], loadings[g], sizeOfGroup(group), rows, limits.length, group.members);
  return withOutliers(rows, day);
}

function withOutliers(rows: Float64Array, { pool, limits }: Day): Float64Array {
  for (const { at, excess } of pool.outliers) rows[at] = clamp(rows[at] + excess, limits[at % limits.length]);
  return rows;
}

interface KernelCache {
  readonly workspace: Workspace<'panels' | 'columns' | 'loadings' | 'table' | keyof Steered> | null;
  /** The day whose rows the table holds. */
  day: Day | null;
}

const kernelCacheOf = memoized(
  ({ groups, rows, scores, variances: { length: width } }: Pool): KernelCache => {
    const [padded, outcomes] = [roundUp(rows, BLOCK_ROWS), rows + SPARE_OUTCOMES];
    const total = (of: (group: Group) => number): number => groups.reduce((sum, group) => sum + of(group), 0);
    const sizes = {
      panels: padded * total(sizeOfGroup),
      columns: total(({ members }) => roundUp(members.length, LANES)),
      loadings: total((group) => roundUp(group.members.length, LANES) * sizeOfGroup(group)),
      table: padded * width + 1,
      ...{
        terms: TERMS_PER_ASSET * roundUp(width, 2),
        starts: rows,
        moves: outcomes,
        stretches: outcomes,
        sums: outcomes,
      },
    };
    const cache: KernelCache = {
      day: null,
      workspace: createWorkspace(sizes, ({ panels, columns }) => {
        cache.day = null;
        const places = new Int32Array(columns.buffer, columns.byteOffset, columns.length);
        let [panel, column] = [0, 0];
        groups.forEach((group, g) => {
          const [own, size] = [scores[g], sizeOfGroup(group)];
          for (let row = 0; row < rows; row++) {
            const first = panel + (row - (row % LANES)) * size + (row % LANES);
            for (let i = 0; i < size; i++) panels[first + LANES * i] = own[row * size + i];
          }
          // The lanes beyond the last member have loadings of zero, which they add to the first factor.
          places.set(group.members, column);
          panel += padded * size;
          column += roundUp(group.members.length, LANES);
        });
      }),
    };
    return cache;
  },
);

export function compiledRows(day: Day): Float64Array | null {
  const { groups, rows } = day.pool;
  const width = day.limits.length;
  const cache = kernelCacheOf(day.pool);
  if (!cache.workspace) return null;
  const { panels, columns, loadings, table } = cache.workspace.enter();
  if (cache.day === day) return table.subarray(0, rows * width);
  cache.day = day;
  const padded = roundUp(rows, BLOCK_ROWS);
  for (let first = 0; first < rows; first += BLOCK_ROWS) {
    table.fill(0, first * width, (first + BLOCK_ROWS) * width);
    for (let g = 0, panel = 0, column = 0, loading = 0; g < groups.length; g++) {
      const size = sizeOfGroup(groups[g]);
      const count = roundUp(groups[g].members.length, LANES);
      if (first === 0) loadings.set(day.loadings[g], loading);
      cache.workspace.kernels.addPanelProducts(
        panels.byteOffset + 8 * (panel + first * size),
        BLOCK_ROWS,
        size,
        loadings.byteOffset + 8 * loading,
        count,
        columns.byteOffset + 4 * column,
        table.byteOffset + 8 * first * width,
        width,
      );
      panel += padded * size;
      column += count;
      loading += count * size;
    }
  }
  return withOutliers(table.subarray(0, rows * width), day);
}

/** `steeredSums` on the day's rows, without copying them. */
export function compiledDayGrowth(
  day: Day,
  rescaling: Parameters<typeof steeredSums>[3],
  weights: Float64Array,
): Float64Array | null {
  const rows = compiledRows(day);
  const { workspace } = kernelCacheOf(day.pool);
  return rows && workspace && steeredSums(workspace.kernels, workspace.enter(), rows, rescaling, weights);
}
