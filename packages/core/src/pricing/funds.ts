// Cash and bond funds, valued on each step's curve by the discounter that values a book's bonds.
import type { Curve } from '../data/curves.js';
import { Discounter, DiscountRequests } from './discounting.js';
import { couponSchedule, INSTANT } from './schedule.js';

/** In years. It makes the curve bend about as the Treasury's has on average. */
const BEND = 3;
/** Tenors this far apart, in years and as a ratio, leave the shape between them open. */
const WIDE_GAP = { years: 4, ratio: 4 };

/** A tenor that is put between two of the data. */
interface Filler {
  readonly lower: number;
  readonly upper: number;
  readonly weight: number;
}

/**
 * A straight line from 3 months to 10 years is too steep at its end, and a fund that rolls down it would earn about
 * half a point a year too much. So wide gaps get tenors on the slope of Nelson and Siegel (1987).
 */
function fillGaps(curve: Curve): { filled: Curve; fillers: Filler[] } {
  const loading = (tenor: number): number => -Math.expm1(-tenor / BEND) / tenor;
  const fillers: Filler[] = [];
  const points = curve.tenors.flatMap((tenor, upper) => {
    const before = curve.tenors[upper - 1] ?? tenor;
    const between: [tenor: number, place: number][] = [];
    const isWide = tenor - before > WIDE_GAP.years && tenor > WIDE_GAP.ratio * before;
    for (let year = Math.floor(before) + 1; isWide && year < tenor; year++) {
      const weight = (loading(year) - loading(before)) / (loading(tenor) - loading(before));
      between.push([year, curve.tenors.length + fillers.push({ lower: upper - 1, upper, weight }) - 1]);
    }
    return [...between, [tenor, upper]];
  });
  return {
    filled: { ...curve, tenors: points.map(([tenor]) => tenor), factors: points.map(([, place]) => place) },
    fillers,
  };
}

/** Where a fund's payments are among the discount factors, when it buys and when it sells. */
interface Fund {
  readonly bought: Int32Array;
  readonly sold: Int32Array;
  /** The years of interest that each payment carries. */
  readonly accruals: Float64Array;
  coupon: number;
}

/** Each step a fund buys a new bond of its tenor at par, and sells it a step older. Cash has the tenor of a step. */
export class Funds {
  /** One a fund: what 1 has become in the last step. */
  readonly growth: Float64Array;
  private readonly funds: readonly Fund[];
  private readonly fillers: readonly Filler[];
  private readonly discounter: Discounter;
  private readonly columns: readonly number[];
  private readonly yields: Float64Array;

  constructor(curve: Curve, tenors: readonly number[], stepYears: number) {
    const { filled, fillers } = fillGaps(curve);
    const requests = new DiscountRequests();
    const slot = (time: number): number => (time > INSTANT ? requests.slot(filled, -1, time) : 0);
    this.funds = tenors.map((tenor) => {
      const times =
        tenor <= stepYears + INSTANT ? [tenor] : couponSchedule(`${tenor.toFixed(12)}Y`, null, 2).times;
      return {
        bought: Int32Array.from(times, slot),
        sold: Int32Array.from(times, (time) => slot(time - stepYears)),
        accruals: Float64Array.from(times, (time, k) => time - (times[k - 1] ?? 0)),
        coupon: 0,
      };
    });
    this.fillers = fillers;
    this.discounter = new Discounter(requests);
    this.columns = curve.factors;
    this.yields = new Float64Array(curve.factors.length + fillers.length);
    this.growth = new Float64Array(tenors.length);
  }

  /** Buys on the curve that a path starts from. */
  start(levels: Float64Array): void {
    for (let i = 0; i < this.columns.length; i++) this.yields[i] = levels[this.columns[i]];
    this.trade();
  }

  /** Moves the curve by the row of `changes` that begins at `at`, sells, and buys again. */
  step(changes: Float64Array, at: number): void {
    for (let i = 0; i < this.columns.length; i++) this.yields[i] += changes[at + this.columns[i]];
    this.trade();
  }

  private trade(): void {
    const { yields, fillers, funds, discounter } = this;
    for (let i = 0; i < fillers.length; i++) {
      const { lower, upper, weight } = fillers[i];
      yields[this.columns.length + i] = yields[lower] + weight * (yields[upper] - yields[lower]);
    }
    discounter.update(yields);
    const { factors } = discounter;
    for (let i = 0; i < funds.length; i++) {
      const { bought, sold, accruals, coupon } = funds[i];
      const last = bought.length - 1;
      let oldAnnuity = 0;
      let newAnnuity = 0;
      for (let k = 0; k <= last; k++) {
        oldAnnuity += accruals[k] * factors[sold[k]];
        newAnnuity += accruals[k] * factors[bought[k]];
      }
      this.growth[i] = factors[sold[last]] + coupon * oldAnnuity;
      funds[i].coupon = (1 - factors[bought[last]]) / newAnnuity;
    }
  }
}
