// The VaR of the book less each position, from one pass over the outcomes and in memory for the tails alone.
import { quantileIndex } from './discrete-pnl.js';
import { selectTail } from './select-tail.js';

const SMALLEST_BUFFER = 256;

export interface VarWithout {
  /** `byPosition` is at `outcome * positions + position`. */
  add(pnls: Float64Array, byPosition: Float64Array, probabilityOf: (outcome: number) => number): void;
  /** One a position. */
  at(level: number): number[];
}

/** `share` is the largest tail probability that will be asked for. */
export function createVarWithout(positions: number, share: number): VarWithout {
  const tails = Array.from({ length: positions }, () => new LowerTail(share));
  return {
    add(pnls, byPosition, probabilityOf) {
      for (let outcome = 0, at = 0; outcome < pnls.length; outcome++) {
        const probability = probabilityOf(outcome);
        for (let position = 0; position < positions; position++)
          tails[position].add(pnls[outcome] - byPosition[at++], probability);
      }
    },
    at: (level) => tails.map((tail) => 0 - tail.quantile(1 - level)),
  };
}

/** The lowest values seen, as many as hold just over `share` of all probability. */
class LowerTail {
  private values = new Float64Array(SMALLEST_BUFFER);
  private probabilities = new Float64Array(SMALLEST_BUFFER);
  private count = 0;
  private ceiling = Infinity;

  constructor(private readonly share: number) {}

  add(value: number, probability: number): void {
    if (value >= this.ceiling) return;
    if (this.count === this.values.length) this.trim();
    this.values[this.count] = value;
    this.probabilities[this.count++] = probability;
  }

  quantile(share: number): number {
    const selected = selectTail(...this.held(), share);
    return selected.values[quantileIndex(selected, share)];
  }

  private held(): [values: Float64Array, probabilities: Float64Array] {
    return [this.values.subarray(0, this.count), this.probabilities.subarray(0, this.count)];
  }

  private trim(): void {
    const selected = selectTail(...this.held(), this.share);
    const last = quantileIndex(selected, this.share);
    if (last < this.count - 1) this.ceiling = selected.values[last];
    this.count = last + 1;
    if (1.5 * this.count > this.values.length) {
      this.values = new Float64Array(2 * this.count);
      this.probabilities = new Float64Array(2 * this.count);
    }
    this.values.set(selected.values.subarray(0, this.count));
    this.probabilities.set((selected.probabilities as Float64Array).subarray(0, this.count));
  }
}
