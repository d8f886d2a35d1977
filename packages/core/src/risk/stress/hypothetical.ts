// Hypothetical scenarios: moves that the user names, and the most likely moves that lose a given amount.
import { isSignedPrice, kindOf } from '../../data/factors.js';
import { stepName } from '../../data/steps.js';
import { EsgError, quote, quoteList } from '../../errors.js';
import { warning } from '../../warnings.js';
import { changesOfMoves } from './moves.js';
import type { StressOutcome } from './result.js';
import { likeliestLoss } from './reverse.js';
import type { StressedBook } from './stressed-book.js';

/** Two results differ materially if their difference exceeds this fraction of the larger one. */
const MATERIAL_GAP = 0.25;
/**
 * A factor is closely related to the named ones if its implied move, in standard deviations, exceeds this
 * fraction of their Mahalanobis distance.
 */
const CLOSE_RELATION = 0.8;
/**
 * Named moves contradict history if their joint Mahalanobis distance exceeds this multiple of the largest
 * single one.
 */
const CONTRADICTION = 3;
/** Over this many days, different closing times of markets no longer distort their correlation. */
const SYNCHRONISING_DAYS = 5;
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
    warnOfUnmovedFactors(book, name, named, changes);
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
  const constant = named
    .filter((factor) => joint.deviation(factor) === 0)
    .map((factor) => market.assets[factor]);
  if (constant.length > 0)
    book.warnings.push(
      warning(
        'MOVE_WITHOUT_FOLLOWERS',
        `${quoteList(constant)} never moved in the data, so no other factor follows its move.`,
      ),
    );
  const weekly =
    length === 1 && book.data.frequency === 'daily' && book.jointMovesIfKnown(named, SYNCHRONISING_DAYS);
  if (weekly) {
    const [slower] = valuer.pnl(weekly.given(named, changes).changes);
    if (differ(slower, outcome.pnl)) {
      const message = `In ${quote(name)}, the other factors follow by their same-day correlations. With weekly correlations, the P&L is ${rounded(slower)}. The likely cause is markets that close at different hours: give \`horizon: ${SYNCHRONISING_DAYS}\`.`;
      book.warnings.push(warning('FOLLOWERS_LAG', message));
    }
  }
  return outcome;
}

/**
 * Warns of closely related factors that the scenario leaves unchanged. For example, moving an index but not
 * the fund that tracks it understates the loss.
 */
function warnOfUnmovedFactors(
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
  const related = others.filter(
    (factor) =>
      Math.abs(followed.changes[factor]) > CLOSE_RELATION * followed.distance * joint.deviation(factor),
  );
  const [[stated], [pnl]] = [changes, followed.changes].map((moves) => book.valuer.pnl(moves));
  if (related.length === 0 || !differ(stated, pnl)) return;
  const names = quoteList(related.map((factor) => book.market.assets[factor]));
  const message = `In ${quote(name)}, nothing moves ${names}, though it has been closely correlated with the named factors. With \`follow\`, the P&L is ${rounded(pnl)}.`;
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
  const message = `The moves of ${quote(name)} lie ${ray.distance.toFixed(1)} standard deviations of ${span} away. They are the most likely moves under a normal distribution with the historical covariance. Real tails are fatter, and correlations change in a crisis.`;
  book.warnings.push(warning('REVERSE_ASSUMED', message, 'info'));
  return { ...outcomeOf(book, name, ray.changes), distance: ray.distance, followed: true };
}

function outcomeOf(book: StressedBook, name: string, changes: Float64Array): StressOutcome {
  return { name, kind: 'moves', start: null, end: null, ...book.revalue(name, changes), backfilled: [] };
}

const differ = (a: number, b: number): boolean =>
  Math.abs(a - b) > MATERIAL_GAP * Math.max(Math.abs(a), Math.abs(b));
const rounded = (amount: number): number => Number(amount.toPrecision(3));
