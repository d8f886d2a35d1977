// This file decides whether a large move is real or an error, by comparing the likelihoods of the moves
// around it. A real move is drawn from a heavy tail, and raises the volatility of the next days. An error
// does not, and an ordinary move remains when it is removed.
import { usualMove } from './moves.js';
import type { SuspectKind } from './suspect.js';

export interface Verdict {
  readonly kind: SuspectKind;
  /** How many values are suspect. */
  readonly length: number;
  /** The part of the move that is the error. */
  readonly fault: number;
  readonly logOdds: number;
}

export interface Context {
  readonly canSplit: boolean;
  /** The moves are log changes, not differences in some unit. */
  readonly isRelative: boolean;
  /**
   * The factor by which the usual size of a move is scaled, given the other series on that day and any gap
   * before it.
   */
  allowance(move: number): number;
  /** How many other moves of the series are at least this large. */
  movesAbove(size: number): number;
}

const SPLIT_RATIOS = [
  5 / 4,
  4 / 3,
  3 / 2,
  2,
  5 / 2,
  3,
  4,
  5,
  6,
  7,
  8,
  10,
  12,
  15,
  20,
  25,
  30,
  40,
  50,
  100,
  1000,
].map(Math.log);

/**
 * The log prior odds of each kind of error. They are set so that a bad tick of 15% or a 5-for-4 split is
 * rarely missed in a share of low volatility.
 */
const PRIOR: Readonly<Record<SuspectKind, number>> = { spike: -4, split: -4.5, jump: -8, unconfirmed: -5 };

/**
 * For each of the next days, the fraction of a real move that is added in quadrature to the usual size of a
 * move.
 */
const AFTERSHOCKS = [0.16, 0.12, 0.1, 0.09, 0.08, 0.07, 0.07, 0.06];

const LONGEST_SPIKE = 3;
const USUAL_TICK = 0.15;
/** A move is suspect only if it is at least this many times the usual size. */
const MIN_RELATIVE_SIZE = 5;
/** The smallest log change that counts as a jump. It is a factor of 1.86. */
const MIN_JUMP = 0.62;

/** The log density of Student's t with 3 degrees of freedom, scaled to a mean absolute value of `usual`. */
function logDensity(move: number, usual: number): number {
  const scale = (Math.PI / 2) * usual;
  return Math.log(2 / (Math.PI * scale)) - 2 * Math.log1p((move / scale) ** 2);
}

/** The most likely error behind move `at`, or null if the move is more likely to be real. */
export function judge(changes: Float64Array, at: number, context: Context): Verdict | null {
  const verdicts = [lasting(changes, at, context)];
  for (let length = 1; length <= LONGEST_SPIKE && at + length < changes.length; length++)
    verdicts.push(spike(changes, at, length, context));
  return verdicts.reduce((best, one) => (one && one.logOdds > (best?.logOdds ?? 0) ? one : best), null);
}

/** The log likelihood ratio of the following moves, under no shock against a real shock. */
function logRatioOfLaterMoves(
  changes: Float64Array,
  at: number,
  skipped: number,
  usual: number,
  context: Context,
): number {
  let evidence = 0;
  for (let i = at + 1; i <= at + AFTERSHOCKS.length && i < changes.length; i++) {
    if (i === skipped) continue;
    const calm = usual * context.allowance(i);
    const afterShock = Math.hypot(calm, AFTERSHOCKS[i - at - 1] * changes[at]);
    evidence += logDensity(changes[i], calm) - logDensity(changes[i], afterShock);
  }
  return evidence;
}

/**
 * The log density of the move if it is real. Such moves are more common in a series that has had others like
 * it.
 */
function logDensityIfReal(move: number, usual: number, context: Context): number {
  return logDensity(move, usual) + Math.log1p(context.movesAbove(0.6 * Math.abs(move)));
}

function spike(changes: Float64Array, at: number, length: number, context: Context): Verdict | null {
  const [move, back] = [changes[at], changes[at + length]];
  if (Math.abs(move + back) > 0.5 * Math.max(Math.abs(move), Math.abs(back))) return null;
  const usual = usualMove(changes, at, at + length);
  if (usual === 0 || Math.abs(move) < MIN_RELATIVE_SIZE * usual) return null;
  // In a crash, the previous day is volatile too, and a rebound is common.
  const raisedScale = Math.hypot(usual, 2 * AFTERSHOCKS[0] * (changes[at - 1] ?? 0));
  const [first, last] = [raisedScale * context.allowance(at), raisedScale * context.allowance(at + length)];
  // A wrong value rarely lasts. Its size has a log-uniform prior, which is flat below the size of a usual bad
  // tick.
  const size = Math.max(Math.abs(move), context.isRelative ? USUAL_TICK : 0);
  const asFault =
    PRIOR.spike - (length - 1) - Math.log(size) + logDensity(move + back, Math.hypot(first, last));
  const real =
    logDensityIfReal(move, first, context) +
    logDensity(back, Math.hypot(last, AFTERSHOCKS[length - 1] * move));
  const logOdds = asFault - real + logRatioOfLaterMoves(changes, at, at + length, usual, context);
  return { kind: 'spike', length, fault: move, logOdds };
}

/**
 * The penalty on the log odds of a small split. Up to 3-for-2, a split is as large as a move on earnings. It
 * is therefore less likely in a share that often jumps, and much less likely as a reverse split, which is
 * seldom so small.
 */
function smallSplitPenalty(changes: Float64Array, at: number, ratio: number, context: Context): number {
  if (ratio > Math.log(1.6)) return 0;
  const jumpsInTwoYears = (500 * context.movesAbove(0.4 * Math.abs(changes[at]))) / changes.length;
  return 2 * Math.log1p(jumpsInTwoYears) + (changes[at] > 0 ? 3 : 0);
}

function lasting(changes: Float64Array, at: number, context: Context): Verdict | null {
  const move = changes[at];
  const size = Math.abs(move);
  const isLast = at === changes.length - 1;
  if (!isLast && !(context.canSplit && size > 0.15)) return null;
  const usual = usualMove(changes, at, -1);
  if (usual === 0 || size < MIN_RELATIVE_SIZE * usual) return null;
  const today = usual * context.allowance(at);
  const evidence =
    logRatioOfLaterMoves(changes, at, -1, usual, context) - logDensityIfReal(move, today, context);
  const verdict = (kind: SuspectKind, fault: number, density: number): Verdict => ({
    kind,
    length: 1,
    fault,
    logOdds: PRIOR[kind] + density + evidence,
  });
  if (isLast) return verdict('unconfirmed', move, -Math.log(size));
  const ratio = SPLIT_RATIOS.reduce((a, b) => (Math.abs(b - size) < Math.abs(a - size) ? b : a));
  if (Math.abs(size - ratio) < 5 * today)
    return verdict(
      'split',
      Math.sign(move) * ratio,
      logDensity(size - ratio, today) - smallSplitPenalty(changes, at, ratio, context),
    );
  return size > MIN_JUMP ? verdict('jump', move, -Math.log(size)) : null;
}
