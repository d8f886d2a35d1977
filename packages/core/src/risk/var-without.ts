// The VaR of the book less each position, from one pass over the outcomes and in memory for the tails alone.
import { quantileIndex, ROUNDING, type SortedOutcomes } from './discrete-pnl.js';
import { selectTail } from './select-tail.js';

const SMALLEST_BUFFER = 256;

export interface VarWithout {
  /** Takes the outcomes from number `first` on. `byPosition` is at `outcome * positions + position`. */
  add(first: number, pnls: Float64Array, byPosition: Float64Array): void;
  /** One a position. */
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
    at: (level) => tails.map((tail) => 0 - tail.quantile(1 - level)),
  };
}

/** The lowest values seen, as many as hold just over `share` of all probability. */
class LowerTail {
  private values: Float64Array;
  private probabilities: Float64Array | null;
  private count = 0;
  private ceiling = Infinity;

  constructor(
    private readonly share: number,
    private readonly outcomes: number,
    isWeighted: boolean,
  ) {
    const room = Math.max(SMALLEST_BUFFER, Math.ceil(2 * share * outcomes));
    this.values = new Float64Array(room);
    this.probabilities = isWeighted ? new Float64Array(room) : null;
  }

  /** Returns the value from which on none is wanted. */
  add(value: number, probability: number): number {
    this.values[this.count] = value;
    if (this.probabilities) this.probabilities[this.count] = probability;
    if (++this.count === this.values.length) this.trim();
    return this.ceiling;
  }

  quantile(share: number): number {
    const { selected, last } = this.select(share);
    return selected.values[last];
  }

  private select(share: number): { selected: SortedOutcomes; last: number } {
    const { count } = this;
    const probabilities = this.probabilities?.subarray(0, count) ?? null;
    // Without probabilities, a share counts among the values that are held.
    const held = probabilities ? share : (Math.floor((share + ROUNDING) * this.outcomes) + 0.5) / count;
    const selected = selectTail(this.values.subarray(0, count), probabilities, held);
    return { selected, last: quantileIndex(selected, held) };
  }

  private trim(): void {
    const { selected, last } = this.select(this.share);
    if (last < this.count - 1) this.ceiling = selected.values[last];
    this.count = last + 1;
    const kept = (values: Float64Array, room: Float64Array): Float64Array => {
      const buffer = 1.5 * this.count > room.length ? new Float64Array(2 * this.count) : room;
      buffer.set(values.subarray(0, this.count));
      return buffer;
    };
    this.values = kept(selected.values, this.values);
    if (this.probabilities && selected.probabilities)
      this.probabilities = kept(selected.probabilities, this.probabilities);
  }
}
