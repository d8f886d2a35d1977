// A large move is weighed as a real one against each kind of fault, by the likelihood of the moves around it.
// A real move is a draw from a heavy tail, and lifts the volatility of the next days. A fault does not, and once it
// is taken out an ordinary move is left.
import { usualMove } from './moves.js';
import type { SuspectKind } from './suspect.js';

export interface Verdict {
  readonly kind: SuspectKind;
  /** How many values are suspect. */
  readonly length: number;
  /** The part of the move that is the fault. */
  readonly fault: number;
  readonly logOdds: number;
}

export interface Context {
  readonly canSplit: boolean;
  /** The moves are log changes, not differences in some unit. */
  readonly isRelative: boolean;
  /** How many times its usual size a move may be, given the other series that day and any gap before it. */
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

/** Log prior odds of each fault. They are set so that a calm share's 15% tick or 5-for-4 split is rarely missed. */
const PRIOR: Readonly<Record<SuspectKind, number>> = { spike: -4, split: -4.5, jump: -8, unconfirmed: -5 };

/** The share of a real move that is added to the usual size of each of the next moves. */
const AFTERSHOCKS = [0.16, 0.12, 0.1, 0.09, 0.08, 0.07, 0.07, 0.06];

const LONGEST_SPIKE = 3;
const USUAL_TICK = 0.15;
/** No move under this many usual ones is suspect. */
const LEAST_SIZE = 5;
/** A move by a factor of 1.86. */
const LEAST_JUMP = 0.62;

/** The log density of Student's t with 3 degrees of freedom, scaled to a mean absolute value of `usual`. */
function logDensity(move: number, usual: number): number {
  const scale = (Math.PI / 2) * usual;
  return Math.log(2 / (Math.PI * scale)) - 2 * Math.log1p((move / scale) ** 2);
}

/** The likeliest fault behind move `at`, or null if it is likelier to be real. */
export function judge(changes: Float64Array, at: number, context: Context): Verdict | null {
  const verdicts = [lasting(changes, at, context)];
  for (let length = 1; length <= LONGEST_SPIKE && at + length < changes.length; length++)
    verdicts.push(spike(changes, at, length, context));
  return verdicts.reduce((best, one) => (one && one.logOdds > (best?.logOdds ?? 0) ? one : best), null);
}

/** How much likelier the next moves are if nothing happened than after a real shock, as a log. */
function calmAfter(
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
    const shaken = Math.hypot(calm, AFTERSHOCKS[i - at - 1] * changes[at]);
    evidence += logDensity(changes[i], calm) - logDensity(changes[i], shaken);
  }
  return evidence;
}

/** The log density of the move as a real one. Such moves are commoner in a series that has had others like it. */
function asReal(move: number, usual: number, context: Context): number {
  return logDensity(move, usual) + Math.log1p(context.movesAbove(0.6 * Math.abs(move)));
}

function spike(changes: Float64Array, at: number, length: number, context: Context): Verdict | null {
  const [move, back] = [changes[at], changes[at + length]];
  if (Math.abs(move + back) > 0.5 * Math.max(Math.abs(move), Math.abs(back))) return null;
  const usual = usualMove(changes, at, at + length);
  if (usual === 0 || Math.abs(move) < LEAST_SIZE * usual) return null;
  // In a crash the day before is wild too, and a rebound is usual.
  const stirred = Math.hypot(usual, 2 * AFTERSHOCKS[0] * (changes[at - 1] ?? 0));
  const [first, last] = [stirred * context.allowance(at), stirred * context.allowance(at + length)];
  // A wrong value rarely lasts. It is as likely to be off by any order of magnitude, though not by ever less.
  const size = Math.max(Math.abs(move), context.isRelative ? USUAL_TICK : 0);
  const asFault =
    PRIOR.spike - (length - 1) - Math.log(size) + logDensity(move + back, Math.hypot(first, last));
  const real =
    asReal(move, first, context) + logDensity(back, Math.hypot(last, AFTERSHOCKS[length - 1] * move));
  const logOdds = asFault - real + calmAfter(changes, at, at + length, usual, context);
  return { kind: 'spike', length, fault: move, logOdds };
}

/**
 * Up to 3-for-2, a split is the size of a move on earnings. So it is less likely, as a log, in a share that often
 * leaps, and far less as a reverse split, which is seldom so small.
 */
function doubtOfSplit(changes: Float64Array, at: number, ratio: number, context: Context): number {
  if (ratio > Math.log(1.6)) return 0;
  const leapsInTwoYears = (500 * context.movesAbove(0.4 * Math.abs(changes[at]))) / changes.length;
  return 2 * Math.log1p(leapsInTwoYears) + (changes[at] > 0 ? 3 : 0);
}

function lasting(changes: Float64Array, at: number, context: Context): Verdict | null {
  const move = changes[at];
  const size = Math.abs(move);
  const isLast = at === changes.length - 1;
  if (!isLast && !(context.canSplit && size > 0.15)) return null;
  const usual = usualMove(changes, at, -1);
  if (usual === 0 || size < LEAST_SIZE * usual) return null;
  const today = usual * context.allowance(at);
  const evidence = calmAfter(changes, at, -1, usual, context) - asReal(move, today, context);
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
      logDensity(size - ratio, today) - doubtOfSplit(changes, at, ratio, context),
    );
  return size > LEAST_JUMP ? verdict('jump', move, -Math.log(size)) : null;
}
