import { isoDate } from '../cells/dates.js';
import type { Panel } from '../market/panel.js';
import { type Context, judge, type Verdict } from './judge.js';
import { isByDifferences, type Movement, type Moves, movesOf, surprisesOf, usualMove } from './moves.js';
import type { Located } from './suspect.js';

/** A move is examined only if it is at least this many times the size of recent moves. */
const MIN_SURPRISE = 3.5;

/**
 * A bill's yield can jump by up to this much, and revert, when the quoted bill changes, even in a calm
 * market.
 */
const BILL_NOISE = 0.005;

/**
 * For each row, the sum of the surprises of all series that have a move on it, and the number of those
 * series.
 */
interface CrossSection {
  readonly surprise: Float64Array;
  readonly series: Int32Array;
}

/** The suspect moves of a panel with gaps. A move is judged by the rows on both sides of it. */
export function findSuspects(panel: Panel, movements: readonly Movement[]): Located[] {
  const crossSection = {
    surprise: new Float64Array(panel.days.length),
    series: new Int32Array(panel.days.length),
  };
  // The moves are computed twice, because storing them all would double the memory of a wide panel.
  movements.forEach((movement, column) => {
    const { rows, changes } = movesOf(panel.columns[column], movement);
    const surprises = surprisesOf(changes);
    for (let move = 0; move < rows.length; move++) {
      crossSection.surprise[rows[move]] += surprises[move];
      crossSection.series[rows[move]]++;
    }
  });
  return movements.flatMap((movement, column) => suspectsOf(panel, column, movement, crossSection));
}

function suspectsOf(panel: Panel, column: number, movement: Movement, crossSection: CrossSection): Located[] {
  const moves = movesOf(panel.columns[column], movement);
  const { rows, changes } = moves;
  const surprises = surprisesOf(changes);
  const context: Context = {
    canSplit: movement === 'price' || movement === 'return',
    isRelative: !isByDifferences(movement),
    allowance(move) {
      const row = rows[move];
      // The mean is shrunk toward 1 by two imaginary ordinary series, so that one or two real series cannot
      // dominate it.
      const others = (crossSection.surprise[row] - surprises[move] + 2) / (crossSection.series[row] + 1);
      const span = movement === 'return' ? 1 : row - (rows[move - 1] ?? moves.start);
      return Math.max(1, others) * Math.sqrt(span);
    },
    movesAbove(size) {
      let count = -1;
      for (let i = 0; i < changes.length; i++) if (Math.abs(changes[i]) >= size) count++;
      return count;
    },
  };
  const found: Located[] = [];
  for (let at = 0; at < changes.length; at++) {
    if (surprises[at] < MIN_SURPRISE || (movement === 'bill' && Math.abs(changes[at]) < BILL_NOISE)) continue;
    const verdict = judge(changes, at, context);
    if (!verdict) continue;
    found.push(locate(panel, column, movement, moves, at, verdict));
    // Later moves are judged as if this fault were mended.
    changes[at] -= verdict.fault;
    if (verdict.kind !== 'spike') continue;
    at += verdict.length;
    changes[at] += verdict.fault;
  }
  return found;
}

function locate(
  { names, days, isDated, columns }: Panel,
  column: number,
  movement: Movement,
  moves: Moves,
  at: number,
  { kind, length, fault }: Verdict,
): Located {
  const rows = [...moves.rows.subarray(at, at + length)];
  const end = moves.rows[kind === 'spike' ? at + length : at];
  const shown = new Set([moves.rows[at - 1] ?? moves.start, ...rows, end]);
  return {
    asset: names[column],
    kind,
    date: isDated ? isoDate(days[rows[0]]) : null,
    row: isDated ? null : days[rows[0]] + 1,
    ratio: isByDifferences(movement) ? null : Number(Math.exp(fault).toPrecision(14)),
    values: movement === 'return' ? [] : [...shown].map((row) => columns[column][row]),
    column,
    rows,
    end,
    size: Math.abs(fault) / usualMove(moves.changes, at, kind === 'spike' ? at + length : -1),
  };
}
