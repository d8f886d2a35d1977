// Yield curves. Par and zero curves both become continuously compounded zero rates, which are linear between
// nodes and flat outside them.
import type { Curve } from '../data/curves.js';
import { fastLog } from './fast-math.js';
import { INSTANT } from './schedule.js';

/** A simulated par curve can be so steep that no positive discount factor fits it. The payment is then worthless. */
export const LEAST_DISCOUNT = 1e-12;

/** The part of a curve that discounts payments up to `years` from now. */
export function curveUpTo(curve: Curve, years: number): Curve {
  const lastNode = curve.quote === 'par' ? (parNodes(curve, Math.min(years, 1000)).at(-1) ?? years) : years;
  const count = curve.tenors.findIndex((tenor) => tenor >= lastNode - INSTANT) + 1 || curve.tenors.length;
  return { ...curve, tenors: curve.tenors.slice(0, count), factors: curve.factors.slice(0, count) };
}

/**
 * The nodes of the bootstrap: the bills' tenors, and then every half year up to the first node that reaches
 * `years`.
 */
function parNodes({ tenors }: Curve, years: number): number[] {
  const nodes: number[] = [];
  const isShort = (): boolean => nodes.length === 0 || nodes[nodes.length - 1] < years - INSTANT;
  for (const tenor of tenors) if (tenor > 0 && tenor < 0.5 - INSTANT && isShort()) nodes.push(tenor);
  for (let node = 0.5; isShort(); node += 0.5) nodes.push(node);
  return nodes;
}

/** The two nodes around `time`, and the linear interpolation weight of `upper`. */
export function locate(
  nodes: readonly number[],
  time: number,
): { lower: number; upper: number; weight: number } {
  let upper = 0;
  for (let last = nodes.length - 1; upper < last; ) {
    const middle = (upper + last) >> 1;
    if (nodes[middle] < time) upper = middle + 1;
    else last = middle;
  }
  if (upper === 0 || time >= nodes[upper]) return { lower: upper, upper, weight: 0 };
  return { lower: upper - 1, upper, weight: (time - nodes[upper - 1]) / (nodes[upper] - nodes[upper - 1]) };
}

/** A curve's zero rates up to a given time, which are recomputed for each set of levels. */
export class ZeroCurve {
  readonly nodes: readonly number[];
  readonly rates: Float64Array;
  private readonly isPar: boolean;
  private readonly lower: number[] = [];
  private readonly upper: number[] = [];
  private readonly weights: number[] = [];

  constructor(whole: Curve, years: number) {
    const curve = curveUpTo(whole, years);
    this.isPar = curve.quote === 'par';
    this.nodes = this.isPar ? parNodes(curve, years) : curve.tenors;
    this.rates = new Float64Array(this.nodes.length);
    // A large book makes a curve for each bond, and plain arrays are several times quicker to make than typed ones.
    for (const node of this.nodes) {
      const { lower, upper, weight } = locate(curve.tenors, node);
      this.lower.push(curve.factors[lower]);
      this.upper.push(curve.factors[upper]);
      this.weights.push(weight);
    }
  }

  /**
   * Bootstraps the zero rates from `levels`, which has one entry per factor. Each node of a par curve is a
   * bond priced at par.
   */
  update(levels: Float64Array): void {
    const { nodes: times, rates, lower, upper, weights, isPar } = this;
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
