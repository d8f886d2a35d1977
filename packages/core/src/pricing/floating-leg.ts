// The floating payments of floaters and swaps. One curve projects the rates and discounts them.
import type { Curve } from '../data/curves.js';
import { warning } from '../warnings.js';
import type { CashFlows } from './cash-flows.js';
import type { FixedLeg, Periods } from './coupons.js';
import { curveUpTo, ZeroCurve } from './curve.js';
import { type Field, type Horizon, isNumber, type Pricer, type Scenario } from './instrument.js';
import { INSTANT } from './schedule.js';
import type { Settlement } from './settlement.js';

export const FIXING: Field = {
  isValid: isNumber,
  wanted: 'the floating rate of the current period, in percent a year',
  cell: 'percent',
  headings: 'current_fixing last_fixing',
  usual: [0.1, 50],
};

/**
 * Each period pays the simple rate at its start, plus a margin. The last period also repays the face amount
 * of 1.
 */
export interface FloatingLeg extends Pick<CashFlows, 'curve' | 'times' | 'spread' | 'spreadFactor'> {
  /**
   * The interest of the current period, which is already fixed. `margin` is the margin of each later period.
   */
  readonly first: number;
  readonly margin: number;
}

/**
 * Builds the floating leg, with today's forward rates as its payments. Without a `fixing`, the current period
 * earns today's rate to its end. A leg that `startsToday` earns nothing for the past part of that period.
 */
export function floatingLeg(
  settlement: Settlement,
  periods: Periods,
  marginAYear: number,
  startsToday = false,
): FloatingLeg & FixedLeg {
  const { curve, times, discounts, frequency, firstShare } = periods;
  const { fixing } = settlement.position;
  const margin = marginAYear / frequency;
  const rate = fixing === undefined ? (1 / discounts[0] - 1) / firstShare : fixing / 100 / frequency;
  const first = (rate + margin) * (startsToday ? firstShare : 1);
  const payments = discounts.map(
    (discount, i) =>
      (i === 0 ? first : discounts[i - 1] / discount - 1 + margin) + Number(i === times.length - 1),
  );
  const message =
    'One curve both projects and discounts the floating rates. The gap between their own index and that curve is left out, and so is the risk that it changes.';
  settlement.warnings.push(warning('ONE_CURVE_ASSUMED', message, 'info'));
  return {
    curve,
    times,
    discounts,
    payments,
    first,
    margin,
    accrued: startsToday ? 0 : first * (1 - firstShare),
  };
}

/** The rates that are fixed inside the horizon, each from the curve of its own step. */
class Fixings {
  /** The interest of each fixing on a notional of 1, in the current scenario. Index 0 always holds 0. */
  readonly interest: number[] = [0];
  private readonly wanted: { zeros: ZeroCurve; factors: readonly number[]; step: number; length: number }[] =
    [];
  private readonly places = new Map<string, number>();
  private readonly levels: Float64Array;

  constructor(private readonly horizon: Horizon) {
    this.levels = new Float64Array(horizon.market.assets.length);
  }

  place(curve: Curve, start: number, length: number): number {
    const { horizon, places, wanted } = this;
    const step = Math.max(1, Math.round(start * (horizon.market.stepsAYear ?? 1)));
    horizon.needsPath ||= step < horizon.steps;
    const key = `${step} ${length.toFixed(9)} ${curve.name}`;
    const place =
      places.get(key) ??
      wanted.push({
        zeros: new ZeroCurve(curve, length),
        factors: curveUpTo(curve, length).factors,
        step,
        length,
      });
    places.set(key, place);
    return place;
  }

  update(scenario: Scenario): void {
    const { wanted, levels, interest } = this;
    for (let i = 0; i < wanted.length; i++) {
      const { zeros, factors, step, length } = wanted[i];
      for (const factor of factors) levels[factor] = scenario.levelAt(factor, step);
      zeros.update(levels);
      interest[i + 1] = 1 / zeros.discount(length) - 1;
    }
  }
}

/** A payment that has been made by the horizon is kept, without interest. */
export function priceFloatingLegs(legs: readonly FloatingLeg[], horizon: Horizon): Pricer {
  const count = legs.reduce((sum, { times }) => sum + times.length, 0);
  // Four indices per period: the discount slots of its start, its end and its payment, and the index of its
  // fixing.
  const indices = new Int32Array(4 * count);
  // For each period: the known part of its payment, and the discount for a constant spread.
  const amounts = new Float64Array(2 * count);
  const fixings = new Fixings(horizon);
  let filled = 0;
  const ends = Int32Array.from(legs, ({ curve, times, first, margin, spread = 0, spreadFactor = -1 }) => {
    for (let i = 0; i < times.length; i++, filled++) {
      const left = times[i] - horizon.years;
      const untilStart = i > 0 ? times[i - 1] - horizon.years : 0;
      if (untilStart > INSTANT)
        indices.set(
          [horizon.discounts.slot(curve, -1, untilStart), horizon.discounts.slot(curve, -1, left)],
          4 * filled,
        );
      else if (i > 0) indices[4 * filled + 3] = fixings.place(curve, times[i - 1], times[i] - times[i - 1]);
      if (left > INSTANT) indices[4 * filled + 2] = horizon.discounts.slot(curve, spreadFactor, left);
      amounts[2 * filled] = (i === 0 ? first : margin) + Number(i === times.length - 1);
      amounts[2 * filled + 1] = left > INSTANT ? Math.exp(-spread * left) : 1;
    }
    return filled;
  });
  return (scenario, prices) => {
    fixings.update(scenario);
    const [{ discounts }, { interest }] = [scenario, fixings];
    for (let i = 0, period = 0; i < ends.length; i++) {
      let price = 0;
      for (const end = ends[i]; period < end; period++) {
        const at = 4 * period;
        const rate = discounts[indices[at]] / discounts[indices[at + 1]] - 1 + interest[indices[at + 3]];
        price += (rate + amounts[2 * period]) * amounts[2 * period + 1] * discounts[indices[at + 2]];
      }
      prices[i] = price;
    }
  };
}
