import type { SeededBatch } from '@esg/core/authoring';
import { createWorkspace, roundUp } from '../kernels/workspace.js';
import { MARGIN_TERMS, type MarginTables } from '../margins/compiled-paths.js';
import type { Structure } from './options.js';
import { rowStart } from './packed.js';
import type { Correlator, SamplerPlan } from './sampler.js';

/** The kernel's tiles are this many assets by this many paths. */
const TILE = 4;
/**
 * The number of values in a block of paths, small enough to stay in the cache. Each block reads each step's
 * Cholesky factor once.
 */
const BLOCK_VALUES = 2 ** 18;
const MAX_BLOCK_PATHS = 64;
/** For rows of at least this length, `set` copies faster than a loop. */
const LONG_ROW = 64;

/**
 * The WebAssembly equivalent of `plainCorrelator`, for m and n of at most 1. It multiplies a block of paths
 * by each step's Cholesky factor. If it is given the margins' tables, it also turns the innovations into
 * returns. Returns null for any other order, or if the kernel is unavailable.
 */
export function compiledCorrelator(
  structure: Structure,
  plan: SamplerPlan,
  margins: MarginTables | null = null,
): Correlator | null {
  const { width, m, n, asymmetric } = structure;
  if (m > 1 || n > 1) return null;
  const { coefficients, horizon, shared, plainRoots, negativeRoots } = plan;
  const size = roundUp(width, TILE);
  const block = Math.min(MAX_BLOCK_PATHS, roundUp(BLOCK_VALUES / (horizon * size), TILE));
  const panelValues = (size * (size + TILE)) / 2;
  const workspace = createWorkspace(
    {
      panels: shared.length * panelValues,
      variances: shared.length * size,
      draws: block * size,
      mixed: block * size,
      own: block * size,
      paths: block * horizon * size,
      weights: 2 * plainRoots.length,
      streams: 2 * block,
      extras: 2 * plainRoots.length * block,
      terms: MARGIN_TERMS * size,
      levels: horizon * size,
    },
    ({ panels, variances, terms, levels }) => {
      margins?.(terms, levels, size);
      variances.fill(1);
      shared.forEach((part, step) => {
        fillPanels(part.factor, width, panels.subarray(step * panelValues));
        variances.set(part.variances, step * size);
      });
    },
  );
  if (!workspace) return null;
  const { drawElliptical, driveFirstOrder, lowerProduct, mixOwnShocks, startStreams } = workspace.kernels;
  const [a, g, b] =
    m === 0
      ? [0, 0, 0]
      : [coefficients[0], asymmetric ? coefficients[structure.g] : 0, coefficients[structure.b]];
  const drawsPerLag = asymmetric ? 2 : 1;

  /**
   * Returns a function that draws the next row of each path, and `count` extra values per path for its lagged
   * shocks.
   */
  function startDraws(
    { paths, seed, firstPath, stream }: SeededBatch,
    { streams, draws, extras }: Arrays,
  ): (count: number) => void {
    const { nu, source } = plan.rows;
    if (nu !== null) {
      startStreams(seed, firstPath, paths, streams.byteOffset);
      const degrees = nu === Infinity ? 0 : nu;
      return (count) =>
        drawElliptical(
          streams.byteOffset,
          paths,
          degrees,
          draws.byteOffset,
          width,
          size,
          extras.byteOffset,
          count,
        );
    }
    const randoms = Array.from({ length: paths }, (_, path) => stream(path));
    const sources = randoms.map(source);
    return (count) => {
      for (const [path, random] of randoms.entries())
        random.fillNormal(extras, path * count, (path + 1) * count, sources[path](draws, path * size));
    };
  }

  function fillBlock(batch: SeededBatch, arrays: Arrays): void {
    const { panels, variances, draws, extras, mixed, own, paths, weights, terms, levels } = arrays;
    const drawStep = startDraws(batch, arrays);
    own.fill(0);
    for (let step = 0; step < horizon; step++) {
      const part = Math.min(step, shared.length - 1);
      const lags = Math.min(step, plainRoots.length);
      drawStep(drawsPerLag * lags);
      lowerProduct(
        panels.byteOffset + 8 * part * panelValues,
        size,
        draws.byteOffset,
        roundUp(batch.paths, TILE),
        mixed.byteOffset,
      );
      for (let path = 0, extra = 0; path < batch.paths; path++) {
        for (let lag = 0; lag < lags; lag++) {
          weights[2 * lag] = plainRoots[lag] * extras[extra++];
          if (asymmetric) weights[2 * lag + 1] = negativeRoots[lag] * extras[extra++];
        }
        mixOwnShocks(
          mixed.byteOffset + 8 * path * size,
          paths.byteOffset + 8 * (path * horizon + step) * size,
          size,
          lags,
          weights.byteOffset,
          variances.byteOffset + 8 * part * size,
          own.byteOffset + 8 * path * size,
          a,
          g,
          b,
        );
      }
    }
    if (margins)
      driveFirstOrder(
        paths.byteOffset,
        roundUp(batch.paths, 2),
        horizon,
        size,
        terms.byteOffset,
        levels.byteOffset,
      );
    copyRows(paths, size, batch.out, width);
  }

  return ({ paths, out, seed, firstPath, stream }, finish) => {
    const values = horizon * width;
    for (let first = 0; first < paths; first += block) {
      const end = Math.min(first + block, paths);
      fillBlock(
        {
          paths: end - first,
          out: out.subarray(first * values, end * values),
          seed,
          firstPath: firstPath + first,
          stream: (path) => stream(first + path),
        },
        workspace.enter(),
      );
      for (let path = first; path < end; path++) finish(out, path * values);
    }
  };
}

type Arrays = Record<
  | 'panels'
  | 'variances'
  | 'draws'
  | 'mixed'
  | 'own'
  | 'paths'
  | 'weights'
  | 'streams'
  | 'extras'
  | 'terms'
  | 'levels',
  Float64Array
>;

/** Fills `out` with rows of `width` values, from rows that are padded to `size`. */
function copyRows(padded: Float64Array, size: number, out: Float64Array, width: number): void {
  for (let from = 0, to = 0; to < out.length; from += size, to += width) {
    if (width >= LONG_ROW) out.set(padded.subarray(from, from + width), to);
    else for (let i = 0; i < width; i++) out[to + i] = padded[from + i];
  }
}

function fillPanels(factor: Float64Array, width: number, panels: Float64Array): void {
  for (let i = 0; i < width; i++) {
    const top = i - (i % TILE);
    const start = (top * (top + TILE)) / 2 + (i % TILE);
    for (let j = 0, row = rowStart(i); j <= i; j++) panels[start + TILE * j] = factor[row + j];
  }
}
