import { quantileIndex, ROUNDING, type SortedOutcomes } from './discrete-pnl.js';
import type { TailRisk } from './pnl-distribution.js';
import { selectTail } from './select-tail.js';

const SMALLEST_BUFFER = 256;

/** Keeps the lowest values of a stream: just enough of them to cover more than `share` of the probability. */
export class LowerTail {
  private values: Float64Array;
  private probabilities: Float64Array | null;
  private count = 0;
  private ceiling = Infinity;

  constructor(
    private readonly share: number,
    private readonly outcomes: number,
    isWeighted: boolean,
  ) {
    const capacity = Math.max(SMALLEST_BUFFER, Math.ceil(2 * share * outcomes));
    this.values = new Float64Array(capacity);
    this.probabilities = isWeighted ? new Float64Array(capacity) : null;
  }

  /** Adds a value, and returns the threshold at or above which later values need not be added. */
  add(value: number, probability: number): number {
    this.values[this.count] = value;
    if (this.probabilities) this.probabilities[this.count] = probability;
    if (++this.count === this.values.length) this.trim();
    return this.ceiling;
  }

  risk(level: number): TailRisk {
    const { selected, last } = this.select(1 - level);
    const { values, probabilities } = selected;
    let excess = 0;
    for (let i = 0; i < last; i++)
      excess += (values[last] - values[i]) * (probabilities?.[i] ?? 1 / this.outcomes);
    return { var: 0 - values[last], es: excess / (1 - level) - values[last] };
  }

  private select(share: number): { selected: SortedOutcomes; last: number } {
    const { count } = this;
    const probabilities = this.probabilities?.subarray(0, count) ?? null;
    // With equal probabilities, the share of all outcomes is converted to a share of the values that are
    // kept.
    const held = probabilities ? share : (Math.floor((share + ROUNDING) * this.outcomes) + 0.5) / count;
    const selected = selectTail(this.values.subarray(0, count), probabilities, held);
    return { selected, last: quantileIndex(selected, held) };
  }

  private trim(): void {
    const { selected, last } = this.select(this.share);
    if (last < this.count - 1) this.ceiling = selected.values[last];
    this.count = last + 1;
    const kept = (values: Float64Array, current: Float64Array): Float64Array => {
      const buffer = 1.5 * this.count > current.length ? new Float64Array(2 * this.count) : current;
      buffer.set(values.subarray(0, this.count));
      return buffer;
    };
    this.values = kept(selected.values, this.values);
    if (this.probabilities && selected.probabilities)
      this.probabilities = kept(selected.probabilities, this.probabilities);
  }
}
