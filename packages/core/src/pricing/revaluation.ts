// Full revaluation, which is the hot loop. Everything that does not depend on the scenario is computed once,
// in the constructor.
import { kindOf } from '../data/factors.js';
import type { MarketState } from '../data/market-state.js';
import type { Warning } from '../warnings.js';
import type { Leg } from './currencies.js';
import { Discounter, DiscountRequests } from './discounting.js';
import { fastExp } from './fast-math.js';
import type { Contract, Horizon, Instrument, Pricer, Scenario } from './instrument.js';

/** A position with its terms resolved and its size known. */
export interface Line {
  readonly instrument: Instrument;
  readonly contract: Contract;
  /** How many units are held, with the multiplier. */
  readonly units: number;
  /** The factors that its price in its own currency depends on. */
  readonly factors: readonly number[];
  readonly currency: string | null;
  /** The conversions into the base currency. */
  readonly route: readonly Leg[];
  /** Weights and holdings have a line for every factor. This marks one that they leave out. */
  readonly isAbsent?: boolean;
}

/** The factors that the lines' values depend on, ascending. */
export function factorsRead(lines: readonly Pick<Line, 'factors' | 'route'>[]): number[] {
  const read = new Set<number>();
  for (const { factors, route } of lines) {
    for (const factor of factors) read.add(factor);
    for (const { factor } of route) read.add(factor);
  }
  return [...read].sort((a, b) => a - b);
}

/**
 * Values lines in the base currency after `steps` steps. What they paid on the way is kept in their own currency,
 * without interest, and counts in the value.
 */
export class Revaluation implements Scenario {
  readonly needed: number[];
  /** The number of rows of changes that each outcome must have. */
  readonly steps: number;
  readonly warnings: Warning[] = [];
  readonly levels: Float64Array;
  readonly changes: Float64Array;
  readonly discounts: Float64Array;
  readonly logDiscounts: Float64Array;
  private readonly width: number;
  private readonly start: Float64Array;
  private readonly isRate: Uint8Array;
  private readonly routes: (readonly Leg[])[] = [];
  private readonly exchangeRates: Float64Array;
  private readonly routeOf: Int32Array;
  private readonly units: Float64Array;
  /**
   * The unit price of each line in its own currency, grouped by instrument. `places` holds each line's index
   * in it.
   */
  private readonly prices: Float64Array;
  private readonly places: Int32Array;
  private readonly batches: { readonly price: Pricer; readonly prices: Float64Array }[];
  private readonly discounter: Discounter;
  /** The outcomes that are being valued. `first` is the offset of the current one. */
  private outcomes: Float64Array;
  private first = 0;

  constructor(lines: readonly Line[], market: MarketState, steps: number) {
    this.width = market.assets.length;
    this.needed = factorsRead(lines);
    // If the market has no levels, every position was given by its value, so any starting level gives the
    // same result.
    this.start = market.levels ?? new Float64Array(this.width).fill(1);
    this.isRate = Uint8Array.from(market.assets, (_, factor) => Number(kindOf(market, factor) === 'rate'));
    this.changes = new Float64Array(this.width);
    this.outcomes = this.changes;
    this.levels = new Float64Array(this.width);
    this.units = Float64Array.from(lines, ({ units }) => units);
    const routeIndices = new Map<string, number>();
    this.routeOf = Int32Array.from(lines, ({ route }) => {
      const key = route.map(({ factor, sign }) => sign * (factor + 1)).join();
      if (!routeIndices.has(key)) routeIndices.set(key, this.routes.push(route) - 1);
      return routeIndices.get(key) as number;
    });
    this.exchangeRates = new Float64Array(this.routes.length);

    const [years, discounts] = [steps / (market.stepsAYear ?? 1), new DiscountRequests()];
    const horizon: Horizon = { market, steps, years, discounts, warnings: this.warnings, needsPath: false };
    this.prices = new Float64Array(lines.length);
    this.places = new Int32Array(lines.length);
    let placed = 0;
    this.batches = [...new Set(lines.map(({ instrument }) => instrument))].map((instrument) => {
      const own = [...lines.keys()].filter((i) => lines[i].instrument === instrument);
      for (const i of own) this.places[i] = placed++;
      const contracts = own.map((i) => lines[i].contract);
      return {
        price: instrument.pricer(contracts, horizon),
        prices: this.prices.subarray(placed - own.length, placed),
      };
    });
    this.discounter = new Discounter(discounts);
    this.discounts = this.discounter.factors;
    this.logDiscounts = this.discounter.logs;
    this.steps = horizon.needsPath ? steps : 1;
  }

  /** Writes each line's value in one outcome of `outcomes`, which is laid out as for the valuer. */
  value(outcomes: Float64Array, outcome: number, values: Float64Array): void {
    const { batches, prices, places, units, routeOf, exchangeRates } = this;
    this.outcomes = outcomes;
    this.first = outcome * this.steps * this.width;
    this.moveMarket();
    this.discounter.update(this.levels);
    for (let i = 0; i < batches.length; i++) batches[i].price(this, batches[i].prices);
    for (let i = 0; i < prices.length; i++)
      values[i] = units[i] * prices[places[i]] * exchangeRates[routeOf[i]];
  }

  levelAt(factor: number, step: number): number {
    const { outcomes, first, steps, width, start } = this;
    let total = 0;
    for (let row = 0; row < Math.min(step, steps); row++) total += outcomes[first + row * width + factor];
    return this.isRate[factor] ? start[factor] + total : start[factor] * fastExp(total);
  }

  private moveMarket(): void {
    const { outcomes, first, needed, steps, width, start, isRate, changes, levels, routes, exchangeRates } =
      this;
    for (let i = 0; i < needed.length; i++) {
      const factor = needed[i];
      let total = 0;
      for (let step = 0; step < steps; step++) total += outcomes[first + step * width + factor];
      changes[factor] = total;
      levels[factor] = isRate[factor] ? start[factor] + total : start[factor] * fastExp(total);
    }
    for (let i = 0; i < routes.length; i++) {
      const route = routes[i];
      let rate = 1;
      for (let leg = 0; leg < route.length; leg++)
        rate = route[leg].sign > 0 ? rate * levels[route[leg].factor] : rate / levels[route[leg].factor];
      exchangeRates[i] = rate;
    }
  }
}

/** Each line's value in the given market, with no change and no passage of time. */
export function valuesToday(lines: readonly Line[], market: MarketState): Float64Array {
  const values = new Float64Array(lines.length);
  new Revaluation(lines, market, 0).value(new Float64Array(market.assets.length), 0, values);
  return values;
}
