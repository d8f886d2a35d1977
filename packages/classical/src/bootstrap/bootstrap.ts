import { assetReturns, EsgError, type MarketData, type ModelFamily } from '@esg/core';
import { defineModel, type ModelContext, mean, type OptionSpecsOf } from '@esg/core/authoring';
import * as v from 'valibot';
import { equallyLikely } from '../resampling/residuals.js';
import {
  blockStarts,
  circularBlocks,
  movingBlocks,
  type RowSampler,
  resampledPaths,
  stationaryBlocks,
} from '../resampling/row-sampler.js';
import { latestRows, MIN_ROWS, rolled, rowsIn, savedRows, windowOption } from '../resampling/window.js';
import { optimalBlockLength } from './block-length.js';

export interface BootstrapOptions {
  /** How the blocks are chosen. `iid` draws single rows. Default `stationary`. */
  readonly method: 'iid' | 'moving' | 'circular' | 'stationary';
  /**
   * The number of rows in a block, or the mean number for `stationary`. The default, `auto`, is Politis and
   * White's optimal length, averaged over the assets.
   */
  readonly blockLength: number | 'auto';
  /**
   * The number of rows that neighbouring `moving` blocks share. With the default, `most`, a block starts on
   * every row.
   */
  readonly overlap: number | 'most';
  /** Whether a path may use a `moving` block twice. Default true. */
  readonly replace: boolean;
  /** The number of most recent rows to draw from. Default `all`. */
  readonly window: number | 'all';
}

interface BootstrapState {
  readonly returns: Float64Array;
  readonly blockLength: number;
}

/**
 * The bootstrap. It resamples whole rows of historical returns, either singly or in blocks of consecutive
 * rows. The blocks of `moving` and `circular` have a fixed length, and the lengths of `stationary` blocks are
 * geometrically distributed.
 */
export const bootstrap: ModelFamily<BootstrapOptions> = defineModel<BootstrapOptions, BootstrapState>({
  name: 'bootstrap',
  summary: 'Resamples days of history in blocks, which keeps short runs of volatility together',
  options: {
    method: {
      type: 'choice',
      choices: ['iid', 'moving', 'circular', 'stationary'],
      default: 'stationary',
      help: 'how the blocks are chosen',
    },
    blockLength: {
      type: 'integer',
      min: 1,
      words: ['auto'],
      default: 'auto',
      help: 'rows per block (the mean number, for stationary)',
      onlyWhen: { method: ['moving', 'circular', 'stationary'] },
    },
    overlap: {
      type: 'integer',
      min: 0,
      words: ['most'],
      default: 'most',
      help: 'rows that neighbouring blocks share',
      onlyWhen: { method: ['moving'] },
    },
    replace: {
      type: 'boolean',
      default: true,
      help: 'let a path use a block twice',
      onlyWhen: { method: ['moving'] },
    },
    window: windowOption('all'),
  } satisfies OptionSpecsOf<BootstrapOptions>,

  checkOptions({ blockLength, overlap, window }) {
    if (blockLength === 'auto') return;
    if (overlap !== 'most' && overlap >= blockLength) {
      throw new EsgError(
        'INVALID_OPTION',
        `bootstrap: blocks of ${blockLength} rows cannot share ${overlap} rows. Set overlap below blockLength.`,
      );
    }
    if (2 * blockLength > rowsIn(window)) {
      throw new EsgError(
        'INVALID_OPTION',
        `bootstrap: a window of ${window} rows does not hold two blocks of ${blockLength} rows. Increase window or reduce blockLength.`,
      );
    }
  },

  takesRates: true,
  minimumRows: ({ blockLength }) => Math.max(MIN_ROWS, blockLength === 'auto' ? 0 : 2 * blockLength),

  fit(data, { options }) {
    const latest = latestRows(data, rowsIn(options.window));
    return { returns: latest.returns.slice(), blockLength: chooseBlockLength(latest, options) };
  },

  update: (state, rows, { options, assets }) => ({
    ...state,
    returns: rolled(state.returns, rows.returns, rowsIn(options.window) * assets.length),
  }),

  summarize: ({ returns, blockLength }, { assets }) => ({
    details: { rows: returns.length / assets.length, blockLength },
  }),

  sampler: (state, context) =>
    resampledPaths(state.returns, context.assets.length, context.horizon, rowSampler(state, context)),

  nextStep(state, context) {
    if (context.options.method !== 'moving') return equallyLikely(state.returns.slice());
    const width = context.assets.length;
    const starts = startsOf(state, context);
    const firstRows = new Float64Array(starts.length * width);
    return equallyLikely(
      firstRows.map((_, at) => state.returns[starts[Math.floor(at / width)] * width + (at % width)]),
    );
  },

  stateSchema: ({ assets }) =>
    v.object({ returns: savedRows(assets.length), blockLength: v.pipe(v.number(), v.minValue(1)) }),
});

function chooseBlockLength(data: MarketData, { method, blockLength, overlap }: BootstrapOptions): number {
  if (method === 'iid') return 1;
  if (blockLength !== 'auto') return blockLength;
  const optimal = data.assets.map((asset) => optimalBlockLength(assetReturns(data, asset)));
  if (method === 'stationary') return Math.max(1, mean(optimal.map((lengths) => lengths.stationary)));
  const length = Math.max(1, Math.round(mean(optimal.map((lengths) => lengths.circular))));
  if (overlap === 'most' || overlap < length) return length;
  throw new EsgError(
    'INVALID_OPTION',
    `bootstrap: the automatic block length for these data is ${length}, too short for an overlap of ${overlap}. Set blockLength too.`,
  );
}

function startsOf(
  { returns, blockLength }: BootstrapState,
  { options, assets }: ModelContext<BootstrapOptions>,
): Int32Array {
  return blockStarts(
    returns.length / assets.length,
    blockLength,
    options.overlap === 'most' ? blockLength - 1 : options.overlap,
  );
}

function rowSampler(state: BootstrapState, context: ModelContext<BootstrapOptions>): RowSampler {
  const { method, replace } = context.options;
  if (method === 'moving') return movingBlocks(startsOf(state, context), state.blockLength, replace);
  return (method === 'stationary' ? stationaryBlocks : circularBlocks)(
    state.returns.length / context.assets.length,
    state.blockLength,
  );
}
