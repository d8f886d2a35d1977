// The distribution of the book's residual. It is the historical one, with a generalised Pareto distribution
// in place of the few largest falls and rises (McNeil and Frey 2000). It remains a finite set of outcomes, so
// any book's risk over one step needs no simulation.
import type { RandomStream } from '@esg/core';
import { mean } from '@esg/core/authoring';
import { sortedOrder } from '@esg/core/internal';
import { TAILS } from './constants.js';

const SHAPES = Array.from({ length: 33 }, (_, i) => -0.19 + 0.02 * i);

export interface ResidualLaw {
  /** Row j of the history has the outcomes from `starts[j]` up to `starts[j + 1]`: one, unless it is extreme. */
  readonly starts: Int32Array;
  /** The outcomes, which have a mean of zero. */
  readonly values: Float64Array;
  readonly probabilities: Float64Array;
  /** Each outcome before centring, as a multiple of its row's residual: 1, unless the row is extreme. */
  readonly stretches: Float64Array;
  /** The Pareto shapes of falls and of rises; null for a side without a tail. */
  readonly shapes: readonly (number | null)[];
}

interface Slice {
  readonly value: number;
  readonly probability: number;
}

/** With `known` shapes, only the tails' scales are fitted. */
export function residualLaw(residuals: Float64Array, known: ResidualLaw['shapes'] = []): ResidualLaw {
  const rows = residuals.length;
  const order = sortedOrder(residuals);
  const fitted = Math.floor(Math.min(rows / 6, Math.max(TAILS.fewestFitted, TAILS.fittedShare * rows)));
  const replaced = Math.min(fitted, Math.max(TAILS.fewestReplaced, Math.floor(TAILS.replacedShare * rows)));
  const extreme = new Map<number, Slice[]>();
  const shapes = [-1, 1].map((side, at) => {
    const rowAt = (rank: number): number => order[side < 0 ? rank : rows - 1 - rank];
    const distance = (rank: number): number => side * residuals[rowAt(rank)];
    const excesses = Float64Array.from({ length: fitted }, (_, rank) => distance(rank) - distance(fitted));
    // Where most of them tie, as for a rate that seldom moves, there is no tail to fit.
    if (!(excesses[fitted >> 1] > 0)) return null;
    const given = known[at];
    const { shape, scale } = fitPareto(excesses, typeof given === 'number' ? [given] : SHAPES);
    const start = distance(replaced);
    const reach = (scale * (fitted / replaced) ** shape) / shape;
    const integral = (p: number): number => ((replaced / rows) ** shape * p ** (1 - shape)) / (1 - shape) - p;
    for (let rank = 0; rank < replaced; rank++) {
      const edges = sliceEdges(rank / rows, (rank + 1) / rows);
      const slices = edges.slice(1).map((high, i) => {
        const probability = high - edges[i];
        const excess = (reach * (integral(high) - integral(edges[i]))) / probability;
        return { value: side * (start + excess), probability };
      });
      extreme.set(rowAt(rank), slices);
    }
    return shape;
  });

  const starts = new Int32Array(rows + 1);
  for (let row = 0; row < rows; row++) starts[row + 1] = starts[row] + (extreme.get(row)?.length ?? 1);
  const values = new Float64Array(starts[rows]);
  const probabilities = new Float64Array(starts[rows]).fill(1 / rows);
  const stretches = new Float64Array(starts[rows]).fill(1);
  for (let row = 0; row < rows; row++) values[starts[row]] = residuals[row];
  for (const [row, slices] of extreme) {
    slices.forEach(({ value, probability }, i) => {
      values[starts[row] + i] = value;
      probabilities[starts[row] + i] = probability;
      if (value * residuals[row] > 0) stretches[starts[row] + i] = value / residuals[row];
    });
  }
  let centre = 0;
  for (let outcome = 0; outcome < values.length; outcome++)
    centre += values[outcome] * probabilities[outcome];
  for (let outcome = 0; outcome < values.length; outcome++) values[outcome] -= centre;
  return { starts, values, probabilities, stretches, shapes };
}

function sliceEdges(low: number, high: number): number[] {
  if (low === 0) return high > TAILS.lastSlice ? [0, ...sliceEdges(TAILS.lastSlice, high)] : [0, high];
  const count = Math.ceil(Math.log(high / low) / Math.log(TAILS.sliceRatio));
  return Array.from({ length: count + 1 }, (_, i) => low * (high / low) ** (i / count));
}

/** The posterior mode, over a grid of shapes. Given the shape, the scale is the fixed point of its score. */
export function fitPareto(
  excesses: Float64Array,
  shapes: readonly number[] = SHAPES,
): { shape: number; scale: number } {
  const count = excesses.length;
  const largest = excesses.reduce((most, excess) => Math.max(most, excess));
  let best: { shape: number; scale: number; loss: number } = {
    shape: TAILS.shapePrior.mean,
    scale: mean(excesses),
    loss: Infinity,
  };
  let scale = best.scale;
  for (const shape of shapes) {
    for (let round = 0; round < 4; round++) {
      // With a negative shape the distribution has an upper end point, which must lie beyond the data.
      scale = Math.max(scale, -1.5 * shape * largest);
      let sum = 0;
      for (let i = 0; i < count; i++) sum += excesses[i] / (1 + (shape * excesses[i]) / scale);
      scale = Math.max(((1 + shape) * sum) / count, -1.5 * shape * largest);
    }
    let loss =
      count * Math.log(scale) + 0.5 * ((shape - TAILS.shapePrior.mean) / TAILS.shapePrior.deviation) ** 2;
    for (let i = 0; i < count; i++) loss += (1 + 1 / shape) * Math.log1p((shape * excesses[i]) / scale);
    if (loss < best.loss) best = { shape, scale, loss };
  }
  return best;
}

/** One of the row's outcomes, by their probabilities. */
export function drawOutcome(
  { starts, probabilities }: ResidualLaw,
  row: number,
  random: RandomStream,
): number {
  let outcome = starts[row];
  const last = starts[row + 1] - 1;
  if (outcome === last) return outcome;
  let left = random.uniform() / (starts.length - 1) - probabilities[outcome];
  while (left > 0 && outcome < last) left -= probabilities[++outcome];
  return outcome;
}
