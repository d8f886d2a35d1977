// The VaR of the book without each position in turn. It takes one pass over the outcomes, and stores only the
// tails.
import { LowerTail } from './lower-tail.js';

export interface VarWithout {
  /** Takes the outcomes from number `first` on. `byPosition` is at `outcome * positions + position`. */
  add(first: number, pnls: Float64Array, byPosition: Float64Array): void;
  /** For each position, the VaR of the book without it. */
  at(level: number): number[];
}

/**
 * `share` is the largest tail probability that will be asked for. `probabilities` is null where all `outcomes` are
 * equally likely.
 */
export function createVarWithout(
  positions: number,
  share: number,
  outcomes: number,
  probabilities: Float64Array | null,
): VarWithout {
  const tails = Array.from(
    { length: positions },
    () => new LowerTail(share, outcomes, probabilities !== null),
  );
  const ceilings = new Float64Array(positions).fill(Infinity);
  return {
    add(first, pnls, byPosition) {
      for (let outcome = 0, at = 0; outcome < pnls.length; outcome++) {
        const probability = probabilities ? probabilities[first + outcome] : 0;
        for (let position = 0; position < positions; position++) {
          const value = pnls[outcome] - byPosition[at++];
          if (value < ceilings[position]) ceilings[position] = tails[position].add(value, probability);
        }
      }
    },
    at: (level) => tails.map((tail) => tail.risk(level).var),
  };
}
