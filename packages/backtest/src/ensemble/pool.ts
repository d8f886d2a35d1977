// Mixes the members' forecasts of the next row with equal weights, and computes the book's return in each
// outcome.
import type { FittedModel, Given } from '@esg/core';
import { deriveSeed } from '@esg/core/authoring';

/** The size of the sample that represents a member whose next row has no finite set of outcomes. */
const DRAWS = 4000;

/** A book's exposure to each asset. Undefined means equal weights. */
export type Book = Float64Array | undefined;

export interface Member {
  readonly fitted: FittedModel;
  /** The what-if levels of the conditions that this member follows. */
  readonly given?: Given;
}

/** One member's outcomes of the next row. */
export interface Part {
  /** The returns, indexed by `outcome * assets + asset`. */
  readonly returns: Float64Array;
  /** The book's return in each outcome. */
  readonly book: Float64Array;
  /** An outcome's probability in the pool is `weight`, times its entry in `probabilities` if there are any. */
  readonly weight: number;
  readonly probabilities: Float64Array | null;
  /** False if the outcomes are a random sample. */
  readonly exact: boolean;
  /** The distinct rows of history that the outcomes are made from. */
  readonly days: number;
}

export function poolNextRow(members: readonly Member[], exposures?: Book): Part[] {
  return members.map((member) => {
    const { returns, probabilities, exact, days } = nextRowOf(member);
    const book = bookReturns(returns, member.fitted.assets.length, exposures);
    return {
      returns,
      book,
      weight: 1 / members.length / (probabilities ? 1 : book.length),
      probabilities,
      exact,
      days: days ?? book.length,
    };
  });
}

export function probabilityOf({ weight, probabilities }: Part, outcome: number): number {
  return probabilities ? weight * probabilities[outcome] : weight;
}

/** The book's move in the row at `offset`. Unlike a revalued P&L, it scales with the data. */
export function bookReturn(table: Float64Array, offset: number, width: number, exposures: Book): number {
  let sum = 0;
  if (exposures) {
    for (let asset = 0; asset < width; asset++) sum += exposures[asset] * table[offset + asset];
    return sum;
  }
  for (let asset = 0; asset < width; asset++) sum += table[offset + asset];
  return sum / width;
}

function bookReturns(table: Float64Array, width: number, exposures: Book): Float64Array {
  if (width === 1 && !exposures) return table;
  const book = new Float64Array(table.length / width);
  for (let row = 0; row < book.length; row++) book[row] = bookReturn(table, row * width, width, exposures);
  return book;
}

function nextRowOf({
  fitted,
  given = {},
}: Member): Pick<Part, 'returns' | 'probabilities' | 'exact'> & { days?: number } {
  const today = Object.fromEntries(Object.entries(given).map(([name, levels]) => [name, [levels].flat()[0]]));
  const law = fitted.nextStep(today);
  if (law?.kind === 'finite') return { ...law, exact: true };
  // The seed changes each day, so that the sampling error is not mistaken for a lasting error of the model.
  const seed = deriveSeed(0, fitted.dataRange.rows);
  const { returns, probabilities } = fitted.simulate({ horizon: 1, paths: DRAWS, seed, given: today });
  return { returns, probabilities, exact: false };
}
