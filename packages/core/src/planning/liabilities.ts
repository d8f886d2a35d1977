// The value of the payments that are still owed, on each path's curve at the end of each year.
import { yieldCurveOf } from '../data/curves.js';
import type { MarketState } from '../data/market-state.js';
import { EsgError } from '../errors.js';
import { type Percentiles, percentilesOf, QuantileRecord } from '../numerics/quantile-record.js';
import { type Schedule, scheduleOf } from '../paths/flows.js';
import { MovingCurve } from '../pricing/funds.js';
import type { Plan } from './plan.js';
import { Tally } from './tally.js';

/**
 * Percentiles of the funding ratio at the end of a year: wealth divided by the present value of the remaining
 * liabilities.
 */
export interface FundingYear extends Percentiles {
  readonly year: number;
  /** The probability that the funding ratio is below 1. */
  readonly deficitProbability: number;
}

/** The liabilities today. For a replay, these are means over its starts. */
export interface LiabilitiesToday {
  readonly presentValue: number;
  readonly fundingRatio: number;
  /** The mean time to the payments in years, weighted by their present values. */
  readonly duration: number;
}

/**
 * Expected inflation is an EWMA of a path's inflation, with this memory in years. It adjusts about as slowly
 * as long yields revert.
 */
const MEMORY_OF_INFLATION = 10;

export class Liabilities {
  /**
   * The value of the liabilities on the latest path: today, and at the end of each year after which payments
   * remain.
   */
  readonly values: Float64Array;
  private readonly owed: Schedule;
  private readonly curve: MovingCurve | null;
  /** The discount factors of whole years from now, and their slots on the curve. */
  private readonly factors: Float64Array;
  private readonly slots: Int32Array;
  private readonly ratios: { readonly record: QuantileRecord; readonly deficit: Tally }[];
  private readonly today = { value: new Tally(), duration: new Tally() };
  private duration = 0;

  /** `usualInflation` is the yearly log change of prices that is expected at the start. */
  constructor(
    private readonly plan: Plan,
    private readonly market: MarketState & { readonly stepsAYear: number },
    private readonly usualInflation: number,
  ) {
    const { liabilities = [], years, discountRate } = plan;
    const last = liabilities.reduce(
      (most, { amount, to = years }) => (amount > 0 ? Math.max(most, to) : most),
      0,
    );
    const curve = market.levels && yieldCurveOf(market);
    if (!curve && discountRate === undefined)
      throw new EsgError(
        'INVALID_OPTION',
        'Liabilities are discounted on a yield curve, and there is none. Add a curve, or `rates` with tenors; or give `discountRate`.',
      );
    this.owed = scheduleOf(liabilities, market.stepsAYear, Math.ceil(last), years);
    this.curve = curve && discountRate === undefined ? new MovingCurve(curve) : null;
    this.factors = new Float64Array(Math.ceil(last) + 1).map((_, year) => (1 + (discountRate ?? 0)) ** -year);
    this.slots = Int32Array.from(this.factors, (_, year) => this.curve?.slot(year) ?? 0);
    this.values = new Float64Array(Math.min(years + 1, Math.ceil(last)));
    this.ratios = Array.from(this.values.subarray(1), () => ({
      record: new QuantileRecord(),
      deficit: new Tally(),
    }));
  }

  /**
   * Values the liabilities along a path. The last entry of each step in `growth` is that of the price level.
   */
  follow(changes: Float64Array, start: Float64Array | null, growth: Float64Array): void {
    const { values, curve } = this;
    const { stepsAYear, assets } = this.market;
    const stride = growth.length / (this.plan.years * stepsAYear);
    let [priceLevel, expected] = [1, this.usualInflation];
    if (start) curve?.start(start);
    for (let year = 0; ; year++) {
      values[year] = this.valueAt(year, priceLevel, expected);
      if (year + 1 === values.length) return;
      const before = priceLevel;
      for (let step = year * stepsAYear; step < (year + 1) * stepsAYear; step++) {
        curve?.move(changes, step * assets.length);
        priceLevel *= growth[(step + 1) * stride - 1];
      }
      expected += (Math.log(priceLevel / before) - expected) / MEMORY_OF_INFLATION;
    }
  }

  /** The present value at the end of `year`. The forward rate is constant within each later year. */
  private valueAt(year: number, priceLevel: number, inflation: number): number {
    const { factors, slots, owed } = this;
    const { stepsAYear } = this.market;
    const discounted = this.curve?.discount();
    if (discounted) for (let k = 0; k < factors.length; k++) factors[k] = discounted[slots[k]];
    const rise = Math.exp(inflation / stepsAYear);
    let [value, timeWeighted, level] = [0, 0, priceLevel];
    for (let ahead = 0, step = year * stepsAYear; step < owed.indexed.length; ahead++) {
      const stepDiscount = (factors[ahead + 1] / factors[ahead]) ** (1 / stepsAYear);
      for (let part = 0, factor = factors[ahead]; part < stepsAYear; part++, step++) {
        const worth = factor * (owed.nominal[step] + level * owed.indexed[step]);
        value += worth;
        timeWeighted += worth * step;
        factor *= stepDiscount;
        level *= rise;
      }
    }
    if (year === 0) this.duration = timeWeighted / value / stepsAYear;
    return value;
  }

  /** Records the latest path, given the plan's nominal wealth at the end of each year. */
  add(wealth: Float64Array, probability = 1): void {
    const { values, today } = this;
    today.value.add(values[0], probability);
    today.duration.add(this.duration, probability);
    this.ratios.forEach(({ record, deficit }, at) => {
      const ratio = wealth[at] / values[at + 1];
      record.add(ratio, probability);
      deficit.add(Number(ratio < 1), probability);
    });
  }

  result(): { liabilities: LiabilitiesToday; fundingRatio: FundingYear[] } {
    const presentValue = this.today.value.mean;
    return {
      liabilities: {
        presentValue,
        fundingRatio: this.plan.initial / presentValue,
        duration: this.today.duration.mean,
      },
      fundingRatio: this.ratios.map(({ record, deficit }, at) => ({
        year: at + 1,
        ...percentilesOf(record),
        deficitProbability: deficit.mean,
      })),
    };
  }
}
