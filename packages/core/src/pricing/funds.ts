// Cash and bond funds. They are valued on each step's curve with the same discounter as the bonds of a book.
import type { Curve } from '../data/curves.js';
import { slopeInterpolationWeight } from '../paths/curve-shape.js';
import { locate } from './curve.js';
import { Discounter, DiscountRequests } from './discounting.js';
import { couponSchedule, INSTANT } from './schedule.js';

/**
 * A gap between tenors that exceeds both limits, in years and as a ratio, is too wide for linear
 * interpolation.
 */
const WIDE_GAP = { years: 4, ratio: 4 };

/** A tenor that is interpolated between two tenors of the data. */
interface Filler {
  readonly lower: number;
  readonly upper: number;
  readonly weight: number;
}

/**
 * Fills wide gaps with tenors interpolated on the slope loading of Nelson and Siegel (1987). A straight line
 * from 3 months to 10 years is too steep at its long end, and would overstate a fund's roll-down by about
 * half a point a year.
 */
function fillGaps(curve: Curve): { filled: Curve; fillers: Filler[] } {
  const fillers: Filler[] = [];
  const points = curve.tenors.flatMap((tenor, upper) => {
    const before = curve.tenors[upper - 1] ?? tenor;
    const between: [tenor: number, place: number][] = [];
    const isWide = tenor - before > WIDE_GAP.years && tenor > WIDE_GAP.ratio * before;
    for (let year = Math.floor(before) + 1; isWide && year < tenor; year++) {
      const weight = slopeInterpolationWeight(year, before, tenor);
      between.push([year, curve.tenors.length + fillers.push({ lower: upper - 1, upper, weight }) - 1]);
    }
    return [...between, [tenor, upper]];
  });
  return {
    filled: { ...curve, tenors: points.map(([tenor]) => tenor), factors: points.map(([, place]) => place) },
    fillers,
  };
}

/**
 * A curve that moves along a path, and provides the requested discount factors. The factor `spread` is added
 * to all its yields.
 */
export class MovingCurve {
  private readonly filled: Curve;
  private readonly fillers: readonly Filler[];
  private readonly requests = new DiscountRequests();
  private readonly columns: readonly number[];
  private readonly yields: Float64Array;
  private discounter: Discounter | undefined;

  constructor(
    curve: Curve,
    private readonly spread = -1,
  ) {
    const { filled, fillers } = fillGaps(curve);
    this.filled = filled;
    this.fillers = fillers;
    this.columns = curve.factors;
    this.yields = new Float64Array(curve.factors.length + fillers.length);
  }

  /**
   * The index at which `discount` will store the factor for `time`. All slots must be requested before the
   * first path.
   */
  slot(time: number): number {
    return time > INSTANT ? this.requests.slot(this.filled, -1, time) : 0;
  }

  /**
   * Returns a function that reads the par yield at `tenor`, if the curve quotes it. That saves half of a
   * fund's discount factors.
   */
  parYield(tenor: number): (() => number) | null {
    const { yields, filled } = this;
    if (filled.quote !== 'par' || !Number.isInteger(2 * tenor)) return null;
    const { lower, upper, weight } = locate(filled.tenors, tenor);
    const [below, above] = [filled.factors[lower], filled.factors[upper]];
    return () => yields[below] + weight * (yields[above] - yields[below]);
  }

  start(levels: Float64Array): void {
    this.yields.fill(0);
    this.move(levels, 0);
  }

  /** Moves by the row of `changes` that begins at `at`. */
  move(changes: Float64Array, at: number): void {
    const { yields, columns, spread } = this;
    const widening = spread < 0 ? 0 : changes[at + spread];
    for (let i = 0; i < columns.length; i++) yields[i] += changes[at + columns[i]] + widening;
  }

  /** The discount factors by slot. The next call overwrites the array. */
  discount(): Float64Array {
    const { yields, fillers, columns } = this;
    for (let i = 0; i < fillers.length; i++) {
      const { lower, upper, weight } = fillers[i];
      yields[columns.length + i] = yields[lower] + weight * (yields[upper] - yields[lower]);
    }
    this.discounter ??= new Discounter(this.requests);
    this.discounter.update(yields);
    return this.discounter.factors;
  }
}

/** The discount slots of a fund's payments, at the time when it buys and at the time when it sells. */
interface Fund {
  readonly bought: Int32Array;
  /** Where this is set, it takes the place of `bought`. */
  readonly parYield: (() => number) | null;
  readonly sold: Int32Array;
  /** The accrual period of each payment, in years. */
  readonly accruals: Float64Array;
  coupon: number;
}

/**
 * Constant-maturity funds. At each step a fund buys a new par bond of its tenor, and sells it one step later.
 * Cash has a tenor of one step.
 */
export class Funds {
  /** Each fund's growth factor over the last step. */
  readonly growth: Float64Array;
  private readonly funds: readonly Fund[];

  constructor(
    private readonly curve: MovingCurve,
    tenors: readonly number[],
    stepYears: number,
  ) {
    const slot = (time: number): number => curve.slot(time);
    this.funds = tenors.map((tenor) => {
      const times =
        tenor <= stepYears + INSTANT ? [tenor] : couponSchedule(`${tenor.toFixed(12)}Y`, null, 2).times;
      // A bill of one step pays its interest once, whatever the step.
      const parYield = tenor > stepYears + INSTANT ? curve.parYield(tenor) : null;
      return {
        bought: Int32Array.from(parYield ? [] : times, slot),
        parYield,
        sold: Int32Array.from(times, (time) => slot(time - stepYears)),
        accruals: Float64Array.from(times, (time, k) => time - (times[k - 1] ?? 0)),
        coupon: 0,
      };
    });
    this.growth = new Float64Array(tenors.length);
  }

  /** Buys on the curve that a path starts from. */
  start(levels: Float64Array): void {
    this.curve.start(levels);
    this.trade();
  }

  /** Moves the curve by the row of `changes` that begins at `at`, sells, and buys again. */
  step(changes: Float64Array, at: number): void {
    this.curve.move(changes, at);
    this.trade();
  }

  private trade(): void {
    const { funds } = this;
    const factors = this.curve.discount();
    for (let i = 0; i < funds.length; i++) {
      const fund = funds[i];
      const { bought, parYield, sold, accruals } = fund;
      const last = sold.length - 1;
      this.growth[i] = factors[sold[last]] + fund.coupon * annuity(accruals, sold, factors);
      fund.coupon = parYield ? parYield() : (1 - factors[bought[last]]) / annuity(accruals, bought, factors);
    }
  }
}

function annuity(accruals: Float64Array, slots: Int32Array, factors: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < slots.length; k++) sum += accruals[k] * factors[slots[k]];
  return sum;
}
