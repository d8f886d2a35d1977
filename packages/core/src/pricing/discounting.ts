import type { Curve } from '../data/curves.js';
import { locate, ZeroCurve } from './curve.js';
import { fastExp } from './fast-math.js';

/** A time at which something is paid, on one curve and over one spread. */
interface Payment {
  readonly curve: Curve;
  /** The factor of the spread, or -1. */
  readonly spread: number;
  readonly time: number;
}

/** Collects the discount factors that a book needs, each once however many positions share it. */
export class DiscountRequests {
  readonly payments: Payment[] = [];
  private readonly slots = new Map<string, Map<number, number>[]>();

  /** The index that the discount factor will have in {@link Discounter.factors}. Slot 0 always holds 1. */
  slot(curve: Curve | null, spread: number, time: number): number {
    if (!curve) return 0;
    const bySpread = this.slots.get(curve.name) ?? [];
    if (bySpread.length === 0) this.slots.set(curve.name, bySpread);
    bySpread[spread + 1] ??= new Map();
    const slots = bySpread[spread + 1];
    const slot = slots.get(time) ?? this.payments.push({ curve, spread, time });
    slots.set(time, slot);
    return slot;
  }
}

/** Computes all discount factors of a scenario, with one bootstrap per curve. */
export class Discounter {
  readonly factors: Float64Array;
  readonly logs: Float64Array;
  private readonly curves: ZeroCurve[];
  /** Where each curve's zero rates begin in `rates`. */
  private readonly offsets: number[] = [];
  private readonly rates: Float64Array;
  /**
   * Three entries per slot: its two nodes and the factor of its spread. `times` holds the time that
   * multiplies each.
   */
  private readonly indices: Int32Array;
  private readonly times: Float64Array;

  constructor({ payments }: DiscountRequests) {
    const longest = new Map<string, Payment>();
    for (const payment of payments)
      if (payment.time > (longest.get(payment.curve.name)?.time ?? 0))
        longest.set(payment.curve.name, payment);
    const names = [...longest.keys()];
    this.curves = [...longest.values()].map(({ curve, time }) => new ZeroCurve(curve, time));
    let nodes = 0;
    for (const curve of this.curves) {
      this.offsets.push(nodes);
      nodes += curve.nodes.length;
    }
    this.rates = new Float64Array(nodes);
    this.factors = new Float64Array(payments.length + 1).fill(1);
    this.logs = new Float64Array(this.factors.length);
    this.indices = new Int32Array(3 * this.factors.length);
    this.times = new Float64Array(3 * this.factors.length);
    payments.forEach(({ curve, spread, time }, i) => {
      const own = names.indexOf(curve.name);
      const { lower, upper, weight } = locate(this.curves[own].nodes, time);
      const at = 3 * (i + 1);
      this.indices[at] = this.offsets[own] + lower;
      this.indices[at + 1] = this.offsets[own] + upper;
      this.indices[at + 2] = spread;
      this.times[at] = (1 - weight) * time;
      this.times[at + 1] = weight * time;
      this.times[at + 2] = time;
    });
  }

  update(levels: Float64Array): void {
    const { curves, offsets, rates, factors, logs, indices, times } = this;
    for (let i = 0; i < curves.length; i++) {
      curves[i].update(levels);
      const own = curves[i].rates;
      for (let node = 0; node < own.length; node++) rates[offsets[i] + node] = own[node];
    }
    for (let slot = 1, at = 3; slot < factors.length; slot++, at += 3) {
      let log = -rates[indices[at]] * times[at] - rates[indices[at + 1]] * times[at + 1];
      if (indices[at + 2] >= 0) log -= levels[indices[at + 2]] * times[at + 2];
      logs[slot] = log;
      factors[slot] = fastExp(log);
    }
  }
}
