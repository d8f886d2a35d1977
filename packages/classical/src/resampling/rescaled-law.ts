// One-step laws of rescaled history. A backtest wants one weighted sum an outcome on every day, which a kernel gives
// without the table of all rows times all assets. Valuing that table is its twin.
import type { OneStepLaw } from '@esg/core';
import { createWorkspace, roundUp } from '../kernels/workspace.js';
import { rescaledRows } from './residuals.js';

/** Rows pass through the kernel's memory in blocks of about this many values, which stay in the fastest cache. */
const BLOCK_VALUES = 2048;
/** The kernel's six inputs and its scratch value, which it takes interleaved for each two assets. */
export const TERMS_AN_ASSET = 7;

/** An outcome is mean + scale · residual, asset by asset. */
export interface Rescaling {
  readonly residuals: Float64Array;
  readonly scales: Float64Array;
  readonly means?: Float64Array;
  readonly steering?: Steering;
}

/** Each move is cut at its limit. The moves are then shifted along `loadings` until the book has made its own. */
interface Steering {
  readonly limits: Float64Array;
  readonly exposures: Float64Array;
  readonly loadings: Float64Array;
  /** Row j has the outcomes from `starts[j]` up to `starts[j + 1]`, each with a move of the book. */
  readonly starts: Int32Array;
  readonly bookMoves: Float64Array;
}

type FiniteLaw = Extract<OneStepLaw, { kind: 'finite' }>;

/** Each row of residuals, rescaled, is equally likely. */
export function rescaledLaw(residuals: Float64Array, scales: Float64Array, means?: Float64Array): FiniteLaw {
  return deferredLaw(
    (weights) => compiledGrowth({ residuals, scales, means }, weights),
    () => rescaledRows(residuals, scales, means),
    {
      probabilities: null,
    },
  );
}

const TABLE = Symbol('table');

// One getter serves all laws. A getter made for each would keep each day's arrays alive until a full collection.
const RETURNS: PropertyDescriptor = {
  enumerable: true,
  get(this: { [TABLE](): Float64Array }) {
    return this[TABLE]();
  },
};

/** `tabulate` runs only if the table is read. */
export function deferredLaw(
  weightedGrowth: (weights: Float64Array) => Float64Array | null,
  tabulate: () => Float64Array,
  rest: Pick<FiniteLaw, 'probabilities' | 'days'>,
): FiniteLaw {
  let table: Float64Array | undefined;
  const law = { kind: 'finite', ...rest };
  Object.defineProperty(law, TABLE, { value: () => (table ??= tabulate()) });
  // It is hidden from copies, in which other returns may take the place of these.
  Object.defineProperty(law, 'weightedGrowth', { value: weightedGrowth });
  return Object.defineProperty(law, 'returns', RETURNS) as FiniteLaw;
}

export function compiledGrowth(
  { residuals, scales, means, steering }: Rescaling,
  weights: Float64Array,
): Float64Array | null {
  const width = scales.length;
  const rows = residuals.length / width;
  const blockRows = Math.ceil(BLOCK_VALUES / width);
  const outcomes = steering?.bookMoves.length ?? rows;
  const workspace = createWorkspace({
    block: blockRows * width + 1,
    terms: TERMS_AN_ASSET * roundUp(width, 2),
    starts: steering ? (rows >> 1) + 1 : 0,
    moves: steering ? outcomes : 0,
    sums: outcomes,
  });
  if (!workspace) return null;
  const { block, terms, starts, moves, sums } = workspace.enter();
  writeTerms(terms, [weights, means, scales, steering?.limits, steering?.exposures, steering?.loadings]);
  if (steering) {
    new Int32Array(starts.buffer, starts.byteOffset).set(steering.starts);
    moves.set(steering.bookMoves);
  }
  const { steeredGrowth, weightedGrowth } = workspace.kernels;
  for (let first = 0; first < rows; first += blockRows) {
    const count = Math.min(blockRows, rows - first);
    block.set(residuals.subarray(first * width, (first + count) * width));
    if (steering) {
      const ranges = starts.byteOffset + 4 * first;
      steeredGrowth(
        block.byteOffset,
        count,
        width,
        terms.byteOffset,
        ranges,
        moves.byteOffset,
        sums.byteOffset,
      );
    } else weightedGrowth(block.byteOffset, count, width, terms.byteOffset, sums.byteOffset + 8 * first);
  }
  return sums.slice();
}

/** The inputs are the weights, means, scales, limits, exposures and loadings, of which the missing stay as they are. */
export function writeTerms(terms: Float64Array, inputs: readonly (Float64Array | undefined)[]): void {
  for (const [term, values] of inputs.entries()) {
    for (let asset = 0; values && asset < values.length; asset++)
      terms[TERMS_AN_ASSET * (asset & ~1) + 2 * term + (asset & 1)] = values[asset];
  }
}
