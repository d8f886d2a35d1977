// Applies the correction of the book's quantiles to joint scenarios. Each row is shifted along the assets'
// betas to the book, so the part that is uncorrelated with the book stays as the members generated it.
import { correctedMoves } from '@esg/core/internal';
import type { Outline } from './outline.js';
import { type Book, bookReturn, type Part, probabilityOf } from './pool.js';

/** Each method corrects rows of `table` in place. `start` and `end` are indices of values, not of rows. */
export interface Correction {
  firstStep(table: Float64Array, start: number, end: number): void;
  /**
   * Scales the book's move by the growth of the first step's standard deviation. The quantile factors are not
   * used here, because unequal factors on falls and rises would add up to a drift over many steps.
   */
  laterSteps(table: Float64Array, start: number, end: number): void;
}

export function correctionOf(
  pool: readonly Part[],
  outline: Outline | null,
  factors: readonly number[],
  book?: Book,
): Correction {
  if (!outline) return { firstStep() {}, laterSteps() {} };
  const { centre, variance, quantileDistances } = outline;
  const corrected = (moves: Float64Array): Float64Array => correctedMoves(moves, quantileDistances, factors);
  const betas = betasOf(pool, outline, book);
  const width = betas.length;
  let growth: number | undefined;
  return {
    firstStep(table, start, end) {
      const moves = new Float64Array((end - start) / width).map(
        (_, row) => bookReturn(table, start + row * width, width, book) - centre,
      );
      for (const [row, move] of corrected(moves).entries())
        shift(table, start + row * width, betas, move - moves[row]);
    },
    laterSteps(table, start, end) {
      growth ??= Math.sqrt(correctedVariance(pool, centre, corrected) / variance);
      for (let offset = start; offset < end; offset += width)
        shift(table, offset, betas, (growth - 1) * (bookReturn(table, offset, width, book) - centre));
    },
  };
}

function shift(table: Float64Array, offset: number, betas: Float64Array, change: number): void {
  for (let asset = 0; asset < betas.length; asset++) table[offset + asset] += betas[asset] * change;
}

function correctedVariance(
  pool: readonly Part[],
  centre: number,
  corrected: (moves: Float64Array) => Float64Array,
): number {
  let mean = 0;
  let square = 0;
  for (const part of pool) {
    for (const [outcome, move] of corrected(part.book.map((value) => value - centre)).entries()) {
      mean += probabilityOf(part, outcome) * move;
      square += probabilityOf(part, outcome) * move * move;
    }
  }
  return square - mean * mean;
}

function betasOf(pool: readonly Part[], { centre, variance }: Outline, exposures: Book): Float64Array {
  const width = pool[0].returns.length / pool[0].book.length;
  if (width === 1) return Float64Array.of(exposures?.[0] ?? 1);
  const betas = new Float64Array(width);
  for (const part of pool) {
    const { returns, book } = part;
    for (let outcome = 0; outcome < book.length; outcome++) {
      const weight = (probabilityOf(part, outcome) * (book[outcome] - centre)) / variance;
      for (let asset = 0; asset < width; asset++) betas[asset] += weight * returns[outcome * width + asset];
    }
  }
  return betas;
}
