// Streaming quantiles of any number of values, in bounded memory.
import { sortedOrder } from './sort.js';

/** Up to this many values the quantiles are exact. */
const MAX_EXACT_VALUES = 20_480;
/**
 * Beyond that, every tenth stored value becomes a histogram edge. A quantile is then accurate to 0.05% in
 * probability.
 */
const THINNING = 10;

export class QuantileRecord {
  private values: number[] = [];
  private weights: number[] = [];
  private edges: Float64Array | null = null;
  /** The weight in each bin (previous edge, this edge]. The last entry is the weight above all edges. */
  private masses = new Float64Array();
  private lowest = Infinity;
  private highest = -Infinity;

  add(value: number, weight = 1): void {
    if (value < this.lowest) this.lowest = value;
    if (value > this.highest) this.highest = value;
    const { edges } = this;
    if (!edges) {
      this.weights.push(weight);
      if (this.values.push(value) > MAX_EXACT_VALUES) this.startCounting();
      return;
    }
    let low = 0;
    for (let high = edges.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (edges[middle] < value) low = middle + 1;
      else high = middle;
    }
    this.masses[low] += weight;
  }

  /**
   * Equally likely values are interpolated, as in R and NumPy. For weighted values, the quantile is the first
   * value whose cumulative weight reaches the share.
   */
  quantiles(shares: readonly number[]): number[] {
    const { edges, masses, weights, lowest, highest } = this;
    if (edges) {
      return shares.map((share) => {
        const [bin, part] = locateShare(masses, share);
        // Many values may equal the lowest, as the wealth of ruined paths does.
        if (bin === 0 && edges[0] === lowest) return lowest;
        const from = edges[bin - 1] ?? lowest;
        return from + part * ((edges[bin] ?? highest) - from);
      });
    }
    const order = sortedOrder(Float64Array.from(this.values));
    const sorted = (rank: number): number => this.values[order[rank]];
    if (weights.some((weight) => weight !== weights[0])) {
      const ordered = Float64Array.from(order, (index) => weights[index]);
      return shares.map((share) => sorted(locateShare(ordered, share)[0]));
    }
    return shares.map((share) => {
      const rank = share * (order.length - 1);
      const below = sorted(Math.floor(rank));
      return below + (rank % 1) * (sorted(Math.ceil(rank)) - below);
    });
  }

  private startCounting(): void {
    const { values, weights } = this;
    this.edges = Float64Array.from(values)
      .sort()
      .filter((_, rank) => rank % THINNING === 0);
    this.masses = new Float64Array(this.edges.length + 1);
    [this.values, this.weights] = [[], []];
    for (const [i, value] of values.entries()) this.add(value, weights[i]);
  }
}

/**
 * The index at which the cumulative mass reaches `share` of the total, and the fraction of that entry that is
 * needed.
 */
function locateShare(masses: Float64Array, share: number): [number, number] {
  let rest = share * masses.reduce((sum, mass) => sum + mass, 0);
  let at = 0;
  for (; at < masses.length - 1 && rest > masses[at]; at++) rest -= masses[at];
  return [at, masses[at] > 0 ? Math.min(1, rest / masses[at]) : 0];
}

export interface Percentiles {
  readonly p5: number;
  readonly p25: number;
  readonly p50: number;
  readonly p75: number;
  readonly p95: number;
}

export function percentilesOf(record: QuantileRecord): Percentiles {
  const [p5, p25, p50, p75, p95] = record.quantiles([0.05, 0.25, 0.5, 0.75, 0.95]);
  return { p5, p25, p50, p75, p95 };
}
