// The tails of parts of a book, from the same pass over the outcomes as the book's own.
import type { Group } from './groups.js';
import { LowerTail } from './lower-tail.js';
import type { OutcomeSource, PnlBlock } from './outcome-source.js';
import type { TailRisk } from './pnl-distribution.js';
import { createVarWithout } from './var-without.js';

export interface PartTails {
  add(block: PnlBlock): void;
  /** For each position, the VaR of the book without it. */
  varWithout(level: number): number[];
  /** The stand-alone VaR and ES of each group. */
  ofGroups(level: number): TailRisk[];
}

/** `share` is the largest tail probability that will be asked for. */
export function createPartTails(
  positions: number,
  groups: readonly Group[],
  share: number,
  source: OutcomeSource,
): PartTails {
  const { probabilities } = source;
  const outcomes = source.countPaths();
  const without = createVarWithout(positions, share, outcomes, probabilities);
  const tails = groups.map(() => new LowerTail(share, outcomes, probabilities !== null));
  const members = groups.map((group) => Int32Array.from(group.members));
  const ceilings = new Float64Array(groups.length).fill(Infinity);
  return {
    add({ first, totals, byPosition }) {
      without.add(first, totals, byPosition);
      for (let row = 0; row < totals.length; row++) {
        for (let group = 0; group < members.length; group++) {
          const own = members[group];
          let pnl = 0;
          for (let at = 0; at < own.length; at++) pnl += byPosition[row * positions + own[at]];
          if (pnl < ceilings[group])
            ceilings[group] = tails[group].add(pnl, probabilities?.[first + row] ?? 0);
        }
      }
    },
    varWithout: without.at,
    ofGroups: (level) => tails.map((tail) => tail.risk(level)),
  };
}
