import type { RandomStream } from '@esg/core';
import { createWorkspace, roundUp } from '../kernels/workspace.js';
import type { Structure } from './options.js';
import { rowStart } from './packed.js';
import type { Correlator, SamplerPlan } from './sampler.js';

/** The kernel's tiles are this many assets by this many paths. */
const TILE = 4;
/** The values of a block of paths, which should stay in a cache. Each block reads every step's factor once. */
const BLOCK_VALUES = 2 ** 18;
const MOST_PATHS = 32;
/** From this length on, a call copies a row faster than a loop. */
const LONG_ROW = 64;

/**
 * The twin of `plainCorrelator` for at most one lag of each kind, which multiplies a block of paths by each step's
 * factor. Null for any other order.
 */
export function compiledCorrelator(structure: Structure, plan: SamplerPlan): Correlator | null {
  const { width, m, n, asymmetric } = structure;
  if (m > 1 || n > 1) return null;
  const { coefficients, horizon, shared, plainRoots, negativeRoots } = plan;
  const size = roundUp(width, TILE);
  const block = Math.min(MOST_PATHS, roundUp(BLOCK_VALUES / (horizon * size), TILE));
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
    },
    ({ panels, variances }) => {
      variances.fill(1);
      shared.forEach((part, step) => {
        fillPanels(part.factor, width, panels.subarray(step * panelValues));
        variances.set(part.variances, step * size);
      });
    },
  );
  if (!workspace) return null;
  const { lowerProduct, mixOwnShocks } = workspace.kernels;
  const [a, g, b] =
    m === 0
      ? [0, 0, 0]
      : [coefficients[0], asymmetric ? coefficients[structure.g] : 0, coefficients[structure.b]];
  const scales = new Float64Array(block);

  function fillBlock(
    streams: readonly RandomStream[],
    out: Float64Array,
    offset: number,
    arrays: Arrays,
  ): void {
    const { panels, variances, draws, mixed, own, paths, weights } = arrays;
    const sources = streams.map(plan.rowSource);
    own.fill(0);
    for (let step = 0; step < horizon; step++) {
      const part = Math.min(step, shared.length - 1);
      const lags = Math.min(step, plainRoots.length);
      for (let path = 0; path < streams.length; path++) scales[path] = sources[path](draws, path * size);
      lowerProduct(
        panels.byteOffset + 8 * part * panelValues,
        size,
        draws.byteOffset,
        roundUp(streams.length, TILE),
        mixed.byteOffset,
      );
      for (let path = 0; path < streams.length; path++) {
        for (let lag = 0; lag < lags; lag++) {
          weights[2 * lag] = scales[path] * plainRoots[lag] * streams[path].normal();
          if (asymmetric) weights[2 * lag + 1] = scales[path] * negativeRoots[lag] * streams[path].normal();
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
    for (let row = 0; row < streams.length * horizon; row++) {
      if (width >= LONG_ROW) out.set(paths.subarray(row * size, row * size + width), offset + row * width);
      else
        for (let i = 0, from = row * size, to = offset + row * width; i < width; i++)
          out[to + i] = paths[from + i];
    }
  }

  return ({ paths, out, stream }, finish) => {
    for (let first = 0; first < paths; first += block) {
      const streams = Array.from({ length: Math.min(block, paths - first) }, (_, path) =>
        stream(first + path),
      );
      fillBlock(streams, out, first * horizon * width, workspace.enter());
      for (let path = first; path < first + streams.length; path++) finish(out, path * horizon * width);
    }
  };
}

type Arrays = Record<'panels' | 'variances' | 'draws' | 'mixed' | 'own' | 'paths' | 'weights', Float64Array>;

function fillPanels(factor: Float64Array, width: number, panels: Float64Array): void {
  for (let i = 0; i < width; i++) {
    const top = i - (i % TILE);
    const start = (top * (top + TILE)) / 2 + (i % TILE);
    for (let j = 0, row = rowStart(i); j <= i; j++) panels[start + TILE * j] = factor[row + j];
  }
}
