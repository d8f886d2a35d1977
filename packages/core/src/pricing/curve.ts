// Yield curves. Both kinds end as continuously compounded zero rates, linear between nodes and flat outside.
import type { Curve } from '../data/curves.js';
import { fastLog } from './fast-math.js';
import { INSTANT } from './schedule.js';

/** A simulated par curve can be so steep that no positive discount factor fits it. The payment is then worthless. */
export const LEAST_DISCOUNT = 1e-12;

/** The part of a curve that discounts payments up to `years` from now. */
export function curveUpTo(curve: Curve, years: number): Curve {
  const reach = curve.quote === 'par' ? (parNodes(curve, Math.min(years, 1000)).at(-1) ?? years) : years;
  const count = curve.tenors.findIndex((tenor) => tenor >= reach - INSTANT) + 1 || curve.tenors.length;
  return { ...curve, tenors: curve.tenors.slice(0, count), factors: curve.factors.slice(0, count) };
}

/** The bills' tenors and then every half year, as far as the first node that reaches `years`. */
function parNodes({ tenors }: Curve, years: number): number[] {
  const halfYears = Array.from(
    { length: Math.max(1, Math.ceil(2 * years - INSTANT)) },
    (_, k) => (k + 1) / 2,
  );
  const nodes = [...tenors.filter((tenor) => tenor > 0 && tenor < 0.5 - INSTANT), ...halfYears];
  return nodes.slice(0, nodes.findIndex((node) => node >= years - INSTANT) + 1);
}

/** Where `time` lies: the weight of node `upper`, with the rest on node `lower`. */
export function locate(
  nodes: readonly number[],
  time: number,
): { lower: number; upper: number; weight: number } {
  let upper = 0;
  while (upper < nodes.length - 1 && nodes[upper] < time) upper++;
  if (upper === 0 || time >= nodes[upper]) return { lower: upper, upper, weight: 0 };
  return { lower: upper - 1, upper, weight: (time - nodes[upper - 1]) / (nodes[upper] - nodes[upper - 1]) };
}

/** A curve's zero rates up to some time, worked out anew for each set of levels. */
export class ZeroCurve {
  readonly nodes: readonly number[];
  readonly rates: Float64Array;
  private readonly times: Float64Array;
  private readonly isPar: boolean;
  private readonly lower: Int32Array;
  private readonly upper: Int32Array;
  private readonly weights: Float64Array;

  constructor(whole: Curve, years: number) {
    const curve = curveUpTo(whole, years);
    this.isPar = curve.quote === 'par';
    this.nodes = this.isPar ? parNodes(curve, years) : curve.tenors;
    this.times = Float64Array.from(this.nodes);
    this.rates = new Float64Array(this.nodes.length);
    const places = this.nodes.map((node) => locate(curve.tenors, node));
    this.lower = Int32Array.from(places, ({ lower }) => curve.factors[lower]);
    this.upper = Int32Array.from(places, ({ upper }) => curve.factors[upper]);
    this.weights = Float64Array.from(places, ({ weight }) => weight);
  }

  /** `levels` has one entry a factor. Each node of a par curve is a bond that is worth its face amount. */
  update(levels: Float64Array): void {
    const { times, rates, lower, upper, weights, isPar } = this;
    let annuity = 0;
    for (let node = 0; node < times.length; node++) {
      const below = levels[lower[node]];
      const quoted = below + weights[node] * (levels[upper[node]] - below);
      const time = times[node];
      if (!isPar) rates[node] = quoted;
      else if (time < 0.5) rates[node] = fastLog(1 + quoted * time) / time;
      else {
        const coupon = quoted / 2;
        let discount = (1 - coupon * annuity) * (1 / (1 + coupon));
        if (discount < LEAST_DISCOUNT) discount = LEAST_DISCOUNT;
        annuity += discount;
        rates[node] = -fastLog(discount) / time;
      }
    }
  }

  discount(time: number): number {
    const { lower, upper, weight } = locate(this.nodes, time);
    return Math.exp(-time * ((1 - weight) * this.rates[lower] + weight * this.rates[upper]));
  }
}
