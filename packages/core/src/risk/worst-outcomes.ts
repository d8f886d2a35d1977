// Each position's P&L in the book's worst outcomes, so that splitting the ES need not simulate them again.
import { sortedCopy } from '../numerics/sort.js';

/** 2 MB of doubles, and 32 MB. */
const [FEWEST_CELLS, MOST_CELLS] = [2 ** 18, 2 ** 22];

export interface WorstOutcomes {
  /** Outcomes come in order. `byPosition` is at `outcome * positions + position`. */
  add(pnls: Float64Array, byPosition: Float64Array): void;
  /** Each position's P&L in an outcome, or undefined if that outcome was not kept. */
  partsOf(outcome: number): Float64Array | undefined;
}

/** `tail` is how many outcomes are likely to be asked for. */
export function createWorstOutcomes(positions: number, tail: number): WorstOutcomes {
  const cells = Math.min(MOST_CELLS, Math.max(FEWEST_CELLS, 3 * tail * positions));
  const capacity = Math.max(2, Math.floor(cells / positions));
  const [outcomes, totals] = [new Float64Array(capacity), new Float64Array(capacity)];
  const parts = new Float64Array(capacity * positions);
  let [seen, count, ceiling] = [0, 0, Infinity];

  function dropBetterHalf(): void {
    ceiling = sortedCopy(totals)[capacity >> 1];
    count = 0;
    for (let slot = 0; slot < capacity; slot++) {
      if (totals[slot] >= ceiling) continue;
      parts.copyWithin(count * positions, slot * positions, (slot + 1) * positions);
      outcomes[count] = outcomes[slot];
      totals[count++] = totals[slot];
    }
  }

  return {
    add(pnls, byPosition) {
      for (let at = 0; at < pnls.length; at++, seen++) {
        if (!(pnls[at] < ceiling)) continue;
        parts.set(byPosition.subarray(at * positions, (at + 1) * positions), count * positions);
        outcomes[count] = seen;
        totals[count++] = pnls[at];
        if (count === capacity) dropBetterHalf();
      }
    },
    partsOf(outcome) {
      let [low, high] = [0, count];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (outcomes[middle] < outcome) low = middle + 1;
        else high = middle;
      }
      const isKept = low < count && outcomes[low] === outcome;
      return isKept ? parts.subarray(low * positions, (low + 1) * positions) : undefined;
    },
  };
}
