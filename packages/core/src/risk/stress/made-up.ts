// Scenarios that never happened: moves that the user names, and the likeliest moves that lose a given amount.
import { isSignedPrice, kindOf } from '../../data/factors.js';
import { stepName } from '../../data/steps.js';
import { EsgError, quote, quoteList } from '../../errors.js';
import { warning } from '../../warnings.js';
import { changesOfMoves } from './moves.js';
import type { StressOutcome } from './result.js';
import { likeliestLoss } from './reverse.js';
import type { StressedBook } from './stressed-book.js';

/** Two results differ enough to be told of when they are this share of the larger apart. */
const MATERIAL_GAP = 0.25;
/** A factor is closely tied to the named ones if it would move by this share of their distance, in its own deviations. */
const CLOSE_TIE = 0.8;
/** Named moves contradict history if together they are this many times as unlikely as the largest alone. */
const CONTRADICTION = 3;
/** Markets that close at different hours have caught up with each other within a week. */
const CATCHING_UP = 5;
/** The search ends where a price has fallen to a fiftieth or risen fiftyfold, or a rate has moved by 50 points. */
const LARGEST_CHANGE = { price: 4, rate: 0.5 };
/** A price that may go below zero has no such scale, so its limit is in standard deviations. */
const LARGEST_SIGNED_CHANGE = 200;

/** `length` is the number of rows over which the factors' joint moves are measured. */
export function namedMoves(
  book: StressedBook,
  name: string,
  moves: Readonly<Record<string, number>>,
  { follow = false, length }: { readonly follow?: boolean; readonly length: number },
): StressOutcome {
  const { market, valuer } = book;
  const { changes, named, warnings } = changesOfMoves(moves, market, valuer, follow);
  book.warnings.push(...warnings);
  const stated = outcomeOf(book, name, changes);
  if (!follow) {
    warnOfLeftBehind(book, name, named, changes);
    return stated;
  }
  const joint = book.jointMoves(named, length);
  const followed = joint.given(named, changes);
  const outcome = { ...outcomeOf(book, name, followed.changes), distance: followed.distance, followed: true };
  const largest = Math.max(
    ...named.map((factor) => Math.abs(changes[factor]) / joint.deviation(factor) || 0),
  );
  if (followed.distance > CONTRADICTION * largest) {
    const message = `In ${quote(name)}, the named moves go against how those factors have moved together, so the moves that follow from them are a far extrapolation. Check them, or name fewer factors.`;
    book.warnings.push(warning('MOVES_CONTRADICT_HISTORY', message));
  }
  const still = named
    .filter((factor) => joint.deviation(factor) === 0)
    .map((factor) => market.assets[factor]);
  if (still.length > 0)
    book.warnings.push(
      warning('MOVE_WITHOUT_FOLLOWERS', `${quoteList(still)} never moved in the data, so nothing follows.`),
    );
  const weekly =
    length === 1 && book.data.frequency === 'daily' && book.jointMovesIfKnown(named, CATCHING_UP);
  if (weekly) {
    const [slower] = valuer.pnl(weekly.given(named, changes).changes);
    if (differ(slower, outcome.pnl)) {
      const message = `In ${quote(name)}, the other factors follow as they have on the same day. As they have within a week, the P&L is ${rounded(slower)}. Markets that close at different hours do this: give \`horizon: ${CATCHING_UP}\`.`;
      book.warnings.push(warning('FOLLOWERS_LAG', message));
    }
  }
  return outcome;
}

/** A move of an index that leaves its own fund where it is understates the loss, and is seldom meant. */
function warnOfLeftBehind(
  book: StressedBook,
  name: string,
  named: readonly number[],
  changes: Float64Array,
): void {
  const others = book.valuer.needed.filter((factor) => !named.includes(factor));
  if (others.length === 0) return;
  const joint = book.jointMovesIfKnown(named);
  if (!joint) return;
  const followed = joint.given(named, changes);
  const tied = others.filter(
    (factor) => Math.abs(followed.changes[factor]) > CLOSE_TIE * followed.distance * joint.deviation(factor),
  );
  const [[stated], [pnl]] = [changes, followed.changes].map((moves) => book.valuer.pnl(moves));
  if (tied.length === 0 || !differ(stated, pnl)) return;
  const names = quoteList(tied.map((factor) => book.market.assets[factor]));
  const message = `In ${quote(name)}, nothing moves ${names}, though history ties that closely to the named moves. With \`follow\`, the P&L is ${rounded(pnl)}.`;
  book.warnings.push(warning('RELATED_FACTORS_STAY', message));
}

/** `loss` is in the book's unit. */
export function reverseMoves(book: StressedBook, name: string, loss: number, length: number): StressOutcome {
  const { market, valuer, data } = book;
  if (!(loss > 0 && loss < Infinity))
    throw new EsgError(
      'INVALID_OPTION',
      `The loss to reach is ${quote(loss)}. Give it as a positive amount.`,
    );
  const joint = book.jointMoves([], length);
  const limits = market.assets.map((_, factor) => {
    if (isSignedPrice(market, factor)) return LARGEST_SIGNED_CHANGE * joint.deviation(factor);
    return LARGEST_CHANGE[kindOf(market, factor) === 'rate' ? 'rate' : 'price'];
  });
  const ray = likeliestLoss(valuer, joint, loss, limits);
  if (!ray)
    throw new EsgError(
      'INVALID_OPTION',
      `No moves were found that lose ${rounded(loss)}, even with prices at a fiftieth or fifty times their level. The book is worth ${rounded(valuer.values.reduce((sum, value) => sum + value, 0))}. Give a smaller loss.`,
    );
  const span = `${length === 1 ? 'one' : length} ${stepName(data.frequency)}${length === 1 ? '' : 's'}`;
  const message = `The moves of ${quote(name)} lie ${ray.distance.toFixed(1)} standard deviations of ${span} away. They are the likeliest under a normal law with the history's covariance. Real tails are fatter, and ties change in a crisis.`;
  book.warnings.push(warning('REVERSE_ASSUMED', message, 'info'));
  return { ...outcomeOf(book, name, ray.changes), distance: ray.distance, followed: true };
}

function outcomeOf(book: StressedBook, name: string, changes: Float64Array): StressOutcome {
  return { name, kind: 'moves', start: null, end: null, ...book.revalue(name, changes), backfilled: [] };
}

const differ = (a: number, b: number): boolean =>
  Math.abs(a - b) > MATERIAL_GAP * Math.max(Math.abs(a), Math.abs(b));
const rounded = (amount: number): number => Number(amount.toPrecision(3));
