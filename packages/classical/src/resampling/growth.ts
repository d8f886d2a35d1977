// A backtest wants one weighted sum of simple returns an outcome on every day. A kernel gives them without the table
// of all rows times all assets, and the residuals stay in its memory from day to day. Valuing that table is its twin.
import type { Kernels } from '../kernels/module.js';
import { createWorkspace, roundUp, type Workspace } from '../kernels/workspace.js';

/** The kernel's six inputs and its scratch value, which it takes interleaved for each two assets. */
export const TERMS_AN_ASSET = 7;
/** More residuals than these 32 MB pass through the kernel's memory in blocks. */
const MOST_HELD = 2 ** 22;
/** Room for the rows that the coming days add. */
const SPARE_SHARE = 0.25;

/** An outcome is mean + scale · residual, asset by asset. */
export interface Rescaling {
  /** They never change. */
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
  writeBookMoves(out: Float64Array): void;
}

/** What the kernel of steered growth works in, beside its table. */
export type Steered = Record<'terms' | 'starts' | 'moves' | 'stretches' | 'sums', Float64Array>;

interface Stage {
  readonly workspace: Workspace<'table' | 'terms' | 'starts' | 'moves' | 'sums'>;
  readonly width: number;
  /** The most outcomes that it has room for. */
  readonly room: number;
  /** The table holds the values of this buffer from `from` up to `to`. */
  held: { readonly buffer: ArrayBufferLike; readonly from: number; to: number } | null;
}

let lastStage: Stage | null = null;

function stageFor(width: number, outcomes: number): Stage | null {
  if (lastStage?.width === width && outcomes <= lastStage.room && 2 * outcomes > lastStage.room)
    return lastStage;
  const room = Math.ceil(outcomes * (1 + SPARE_SHARE));
  const workspace = createWorkspace(
    {
      table: Math.min(room, Math.ceil(MOST_HELD / width)) * width + 1,
      terms: TERMS_AN_ASSET * roundUp(width, 2),
      starts: (room >> 1) + 1,
      moves: room,
      sums: room,
    },
    () => {
      stage.held = null;
    },
  );
  if (!workspace) return null;
  const stage: Stage = { workspace, width, room, held: null };
  lastStage = stage;
  return stage;
}

/** Copies what the table still lacks of `rows`, and returns their address. */
function load(stage: Stage, table: Float64Array, rows: Float64Array): number {
  const from = rows.byteOffset / rows.BYTES_PER_ELEMENT;
  const to = from + rows.length;
  let { held } = stage;
  if (
    !(held?.buffer === rows.buffer && held.from <= from && from <= held.to && to - held.from < table.length)
  )
    held = stage.held = { buffer: rows.buffer, from, to: from };
  if (to > held.to) {
    table.set(rows.subarray(held.to - from), held.to - held.from);
    // With an odd width, the spare lane reads one value more.
    table[to - held.from] = 0;
    held.to = to;
  }
  return table.byteOffset + 8 * (from - held.from);
}

/** The sums stay in the kernels' memory, so they hold until another kernel runs. */
export function compiledGrowth(
  { residuals, scales, means, steering }: Rescaling,
  weights: Float64Array,
): Float64Array | null {
  const width = scales.length;
  const rows = residuals.length / width;
  const outcomes = steering ? steering.starts[rows] : rows;
  const stage = stageFor(width, outcomes);
  if (!stage) return null;
  const { table, terms, starts, moves, sums } = stage.workspace.enter();
  writeTerms(terms.fill(0), [
    weights,
    means,
    scales,
    steering?.limits,
    steering?.exposures,
    steering?.loadings,
  ]);
  if (steering) {
    new Int32Array(starts.buffer, starts.byteOffset, rows + 1).set(steering.starts);
    steering.writeBookMoves(moves);
  }
  const { steeredGrowth, weightedGrowth } = stage.workspace.kernels;
  const blockRows = (table.length - 1) / width;
  for (let first = 0; first < rows; first += blockRows) {
    const count = Math.min(blockRows, rows - first);
    const block = load(stage, table, residuals.subarray(first * width, (first + count) * width));
    if (steering) {
      const ranges = starts.byteOffset + 4 * first;
      steeredGrowth(block, count, width, terms.byteOffset, ranges, moves.byteOffset, 0, sums.byteOffset);
    } else weightedGrowth(block, count, width, terms.byteOffset, sums.byteOffset + 8 * first);
  }
  return sums.subarray(0, outcomes);
}

/** The same for a table that lies in the kernels' memory, with each outcome's row multiplied by its stretch. */
export function steeredSums(
  kernels: Kernels,
  { terms, starts, moves, stretches, sums }: Steered,
  table: Float64Array,
  rescaling: Required<Omit<Rescaling, 'residuals'>> & { readonly stretches: Float64Array },
  weights: Float64Array,
): Float64Array {
  const { scales, means, steering } = rescaling;
  const rows = table.length / scales.length;
  writeTerms(terms, [weights, means, scales, steering.limits, steering.exposures, steering.loadings]);
  new Int32Array(starts.buffer, starts.byteOffset, rows + 1).set(steering.starts);
  steering.writeBookMoves(moves);
  stretches.set(rescaling.stretches);
  const places = [terms, starts, moves, stretches, sums].map(({ byteOffset }) => byteOffset);
  kernels.steeredGrowth(table.byteOffset, rows, scales.length, ...places);
  return sums.subarray(0, rescaling.stretches.length);
}

/** The inputs are the weights, means, scales, limits, exposures and loadings, of which the missing stay as they are. */
export function writeTerms(terms: Float64Array, inputs: readonly (Float64Array | undefined)[]): void {
  for (let term = 0; term < inputs.length; term++) {
    const values = inputs[term];
    for (let asset = 0; values && asset < values.length; asset++)
      terms[TERMS_AN_ASSET * (asset & ~1) + 2 * term + (asset & 1)] = values[asset];
  }
}
