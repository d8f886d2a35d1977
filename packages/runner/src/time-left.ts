// Estimates the time that a backtest has left. Models differ in cost by a factor of a thousand, so the number
// of remaining forecasts is no guide, and each model is timed separately.
import type { Piece } from '@esg/backtest';

/**
 * A model's first piece on each thread is not timed, because it includes compiling the code. At most this
 * many pieces of a model are skipped for that reason.
 */
const MOST_COLD_PIECES = 4;
/**
 * Pieces that start within this time are not timed either, because short pieces then take up to three times
 * as long as later.
 */
const COLD_MILLISECONDS = 5000;
const RECENT_PIECES = 3;
/**
 * The cost of a row may be constant, or may grow with the history. No estimate is given while those two
 * assumptions differ by more than this factor.
 */
const MOST_ESTIMATE_RATIO = 2.5;
/** A piece that has run longer than its estimate is assumed to need this fraction of the estimate more. */
const OVERDUE_SHARE = 0.1;

export interface TimeLeft {
  begin(index: number, concurrency: number): void;
  /** Records the end of a piece. It is timed only if `begin` was called for it, so a resumed piece is not. */
  finish(index: number): void;
  /**
   * The seconds until all pieces are done, if `concurrency` pieces run at once. It is null until every model has
   * been timed.
   */
  seconds(concurrency: number): number | null;
}

interface Timing {
  readonly piece: Piece;
  readonly milliseconds: number;
}

export function createTimeLeft(pieces: readonly Piece[], now = () => performance.now()): TimeLeft {
  const models = pieces.map(({ model }) => JSON.stringify(model));
  const timings = new Map(models.map((model): [string, Timing[]] => [model, []]));
  const unfinished = new Set(pieces.keys());
  const starts = new Map<number, number>();
  const cold = new Set<number>();
  const begun = new Map<string, number>();
  let phase: { concurrency: number; since: number } | undefined;

  /**
   * Two estimates of a piece's milliseconds. In the first, all rows cost the same. In the second, a row's
   * cost is proportional to the length of its history.
   */
  function bounds(index: number): [flat: number, growing: number] | null {
    const recent = timings.get(models[index])?.slice(-RECENT_PIECES) ?? [];
    if (recent.length === 0) return null;
    const spent = sum(recent.map(({ milliseconds }) => milliseconds));
    const scaled = (size: (piece: Piece) => number): number =>
      (spent * size(pieces[index])) / sum(recent.map(({ piece }) => size(piece)));
    return [scaled(rowsOf), scaled((piece) => rowsOf(piece) * historyOf(piece))];
  }

  return {
    begin(index, concurrency) {
      starts.set(index, now());
      // New threads compile the code again, so the warm-up restarts when a job moves to them.
      if (phase?.concurrency !== concurrency) {
        phase = { concurrency, since: now() };
        begun.clear();
      }
      const earlier = begun.get(models[index]) ?? 0;
      begun.set(models[index], earlier + 1);
      if (earlier < Math.min(MOST_COLD_PIECES, concurrency) || now() - phase.since < COLD_MILLISECONDS)
        cold.add(index);
    },
    finish(index) {
      unfinished.delete(index);
      const start = starts.get(index);
      if (start !== undefined && !cold.has(index))
        timings.get(models[index])?.push({ piece: pieces[index], milliseconds: now() - start });
    },
    seconds(concurrency) {
      let [flat, growing, left, longest] = [0, 0, 0, 0];
      for (const index of unfinished) {
        const range = bounds(index);
        if (!range) return null;
        flat += range[0];
        growing += range[1];
        const whole = Math.sqrt(range[0] * range[1]);
        const start = starts.get(index);
        const rest = start === undefined ? whole : Math.max(OVERDUE_SHARE * whole, whole - (now() - start));
        left += rest;
        longest = Math.max(longest, rest);
      }
      return growing > MOST_ESTIMATE_RATIO * flat ? null : Math.max(left / concurrency, longest) / 1000;
    },
  };
}

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
const rowsOf = ({ forecastRows }: Piece): number => forecastRows.length;
const historyOf = ({ window, forecastRows }: Piece): number =>
  window ?? forecastRows[forecastRows.length >> 1];
