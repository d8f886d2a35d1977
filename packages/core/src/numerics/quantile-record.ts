// Quantiles of any number of values in flat memory.
import { sortedOrder } from './sort.js';

/** Up to this many values the quantiles are exact. */
const MOST_KEPT = 20_480;
/** Later values are counted between every tenth of those, which places a quantile within 0.05% of probability. */
const THINNING = 10;

export class QuantileRecord {
  private values: number[] = [];
  private weights: number[] = [];
  private edges: Float64Array | null = null;
  /** The weight above the edge before, and up to this one. The last is of all above the edges. */
  private masses = new Float64Array();
  private lowest = Infinity;
  private highest = -Infinity;

  add(value: number, weight = 1): void {
    if (value < this.lowest) this.lowest = value;
    if (value > this.highest) this.highest = value;
    const { edges } = this;
    if (!edges) {
      this.weights.push(weight);
      if (this.values.push(value) > MOST_KEPT) this.startCounting();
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

  /** Equally likely values are interpolated, as in R and NumPy. Weighted ones give the first that reaches the share. */
  quantiles(shares: readonly number[]): number[] {
    const { edges, masses, weights, lowest, highest } = this;
    if (edges) {
      return shares.map((share) => {
        const [bin, part] = reach(masses, share);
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
      return shares.map((share) => sorted(reach(ordered, share)[0]));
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

/** The place at which the running sum reaches `share` of the total, and how far into that place's mass. */
function reach(masses: Float64Array, share: number): [number, number] {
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
