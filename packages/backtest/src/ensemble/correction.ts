// Carries the factors on the book's quantiles into joint scenarios. A row moves along the assets' betas to the
// book, so what is uncorrelated with the book stays as the members made it.
import type { Outline } from './outline.js';
import { type Book, bookReturn, type Part, probabilityOf } from './pool.js';

/** The 99% quantile stays at least this share of its own distance beyond the 95% one. */
const SMALLEST_SLOPE = 0.25;

/** Each corrects, in place, the rows from `start` up to `end`, which count values. */
export interface Correction {
  firstStep(table: Float64Array, start: number, end: number): void;
  /**
   * Stretches the book by as much as the first step's standard deviation grew. Unequal factors on falls and rises
   * would add up to a drift over many steps.
   */
  laterSteps(table: Float64Array, start: number, end: number): void;
}

/** An increasing map of distances from the centre, linear up to `inner`, on to `outer`, and beyond. */
interface Stretch {
  readonly inner: number;
  readonly outer: number;
  readonly innerFactor: number;
  readonly slope: number;
  readonly outerFactor: number;
}

export function correctionOf(
  pool: readonly Part[],
  outline: Outline | null,
  factors: readonly number[],
  book?: Book,
): Correction {
  if (!outline) return { firstStep() {}, laterSteps() {} };
  const { centre, variance, reaches } = outline;
  const fall = stretchOf(reaches.slice(0, 2), factors.slice(0, 2));
  const rise = stretchOf(reaches.slice(2), factors.slice(2));
  const betas = betasOf(pool, outline, book);
  const width = betas.length;
  let growth: number | undefined;
  return {
    firstStep(table, start, end) {
      for (let offset = start; offset < end; offset += width) {
        const move = bookReturn(table, offset, width, book) - centre;
        shift(table, offset, betas, corrected(move, fall, rise) - move);
      }
    },
    laterSteps(table, start, end) {
      growth ??= Math.sqrt(correctedVariance(pool, centre, fall, rise) / variance);
      for (let offset = start; offset < end; offset += width)
        shift(table, offset, betas, (growth - 1) * (bookReturn(table, offset, width, book) - centre));
    },
  };
}

function stretchOf(
  [inner, outer]: readonly number[],
  [innerFactor, outerFactor]: readonly number[],
): Stretch {
  const rise = Math.max(outerFactor * outer - innerFactor * inner, SMALLEST_SLOPE * (outer - inner));
  const slope = outer > inner ? rise / (outer - inner) : 0;
  return { inner, outer, innerFactor, slope, outerFactor: (innerFactor * inner + rise) / outer };
}

function corrected(move: number, fall: Stretch, rise: Stretch): number {
  const { inner, outer, innerFactor, slope, outerFactor } = move < 0 ? fall : rise;
  const distance = Math.abs(move);
  if (distance <= inner) return innerFactor * move;
  if (distance >= outer) return outerFactor * move;
  return Math.sign(move) * (innerFactor * inner + slope * (distance - inner));
}

function shift(table: Float64Array, offset: number, betas: Float64Array, change: number): void {
  for (let asset = 0; asset < betas.length; asset++) table[offset + asset] += betas[asset] * change;
}

function correctedVariance(pool: readonly Part[], centre: number, fall: Stretch, rise: Stretch): number {
  let mean = 0;
  let square = 0;
  for (const part of pool) {
    for (let outcome = 0; outcome < part.book.length; outcome++) {
      const move = corrected(part.book[outcome] - centre, fall, rise);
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
