// Models differ in cost a thousandfold, so a count of forecasts says nothing of time. Each is timed by itself.
import type { Piece } from '@esg/backtest';

const RECENT_PIECES = 3;
/** The cost of a row may or may not grow with the history. While that matters more than this, nothing is known. */
const WIDEST_DOUBT = 2.5;
/** A piece that has outlasted its estimate is taken to need this share of it yet. */
const OVERDUE_SHARE = 0.1;

export interface TimeLeft {
  begin(index: number): void;
  /** A piece that was not said to begin, as one that was resumed, teaches nothing. */
  finish(index: number): void;
  /** Seconds until all pieces are done, if `lanes` run at once. Null until every model has been timed. */
  seconds(lanes: number): number | null;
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
  // A model's first piece also pays for compiling its code, so it is not counted.
  const firsts = new Map<string, number>();

  /** Milliseconds for a piece if all rows cost the same, and if they cost in step with their history. */
  function bounds(index: number): [flat: number, growing: number] | null {
    const recent = timings.get(models[index])?.slice(-RECENT_PIECES) ?? [];
    if (recent.length === 0) return null;
    const spent = sum(recent.map(({ milliseconds }) => milliseconds));
    const scaled = (size: (piece: Piece) => number): number =>
      (spent * size(pieces[index])) / sum(recent.map(({ piece }) => size(piece)));
    return [scaled(rowsOf), scaled((piece) => rowsOf(piece) * historyOf(piece))];
  }

  return {
    begin(index) {
      starts.set(index, now());
      if (!firsts.has(models[index])) firsts.set(models[index], index);
    },
    finish(index) {
      unfinished.delete(index);
      const start = starts.get(index);
      if (start !== undefined && firsts.get(models[index]) !== index)
        timings.get(models[index])?.push({ piece: pieces[index], milliseconds: now() - start });
    },
    seconds(lanes) {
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
      return growing > WIDEST_DOUBT * flat ? null : Math.max(left / lanes, longest) / 1000;
    },
  };
}

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
const rowsOf = ({ forecastRows }: Piece): number => forecastRows.length;
const historyOf = ({ window, forecastRows }: Piece): number =>
  window ?? forecastRows[forecastRows.length >> 1];
