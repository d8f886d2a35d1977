// The hot loop. All that does not depend on the scenario is worked out once, when the book is compiled.
import { kindOf } from '../data/factors.js';
import type { MarketState } from '../data/market-state.js';
import type { Leg } from './currencies.js';
import { Discounter, DiscountRequests } from './discounting.js';
import { fastExp, fastNormalCdf } from './fast-math.js';
import { type BondTerms, factorsRead, type Instrument, type OptionTerms } from './instrument.js';
import { INSTANT } from './schedule.js';

interface Spot {
  readonly position: number;
  readonly factor: number;
}

interface Bond {
  readonly position: number;
  /** Its payments in `slots` and `amounts` end here, and begin where those of the bond before it end. */
  readonly end: number;
}

interface LiveOption {
  readonly position: number;
  readonly factor: number;
  readonly sign: number;
  readonly strike: number;
  readonly slot: number;
  /** What dividends leave of the spot by the expiry. */
  readonly carry: number;
  /** The log of today's spot times `carry`, over the strike. */
  readonly moneyness: number;
  /** The standard deviation up to the expiry is `deviation`, plus `scale` times the level of `volatility`. */
  readonly deviation: number;
  readonly scale: number;
  readonly volatility: number;
}

interface ExpiredOption extends Pick<OptionTerms, 'factor' | 'sign' | 'strike'> {
  readonly position: number;
  /** The step whose spot it pays on, from 1. */
  readonly step: number;
}

/**
 * Values instruments in the base currency after `horizon` steps. What they paid on the way is kept in their own
 * currency, without interest, and counts in the value.
 */
export class Revaluation {
  /** The factors that are read, ascending. */
  readonly needed: number[];
  /** Rows of changes that an outcome must have. */
  readonly steps: number;
  private readonly width: number;
  private readonly start: Float64Array;
  private readonly isRate: Uint8Array;
  private readonly totals: Float64Array;
  private readonly levels: Float64Array;
  private readonly routes: (readonly Leg[])[] = [];
  private readonly exchangeRates: Float64Array;
  private readonly routeOf: Int32Array;
  private readonly units: Float64Array;
  /** The value of one unit of each instrument in its own currency. Cash keeps its 1. */
  private readonly prices: Float64Array;
  private readonly spots: Spot[] = [];
  private readonly bonds: Bond[] = [];
  private readonly live: LiveOption[] = [];
  private readonly expired: ExpiredOption[] = [];
  private readonly slots: Int32Array;
  private readonly amounts: Float64Array;
  private readonly discounter: Discounter;

  constructor(instruments: readonly Instrument[], market: MarketState, horizon: number) {
    const stepsAYear = market.stepsAYear ?? 1;
    const elapsed = horizon / stepsAYear;
    this.width = market.assets.length;
    this.needed = [...new Set(instruments.flatMap(factorsRead))].sort((a, b) => a - b);
    // Without prices only shares given by their value get here, and any level serves them.
    this.start = market.levels ?? new Float64Array(this.width).fill(1);
    this.isRate = Uint8Array.from(market.assets, (_, factor) => Number(kindOf(market, factor) === 'rate'));
    this.totals = new Float64Array(this.width);
    this.levels = new Float64Array(this.width);
    this.units = Float64Array.from(instruments, ({ units }) => units);
    this.prices = new Float64Array(instruments.length).fill(1);
    const routeIndices = new Map<string, number>();
    this.routeOf = Int32Array.from(instruments, ({ route }) => {
      const key = route.map(({ factor, sign }) => sign * (factor + 1)).join();
      if (!routeIndices.has(key)) routeIndices.set(key, this.routes.push(route) - 1);
      return routeIndices.get(key) as number;
    });
    this.exchangeRates = new Float64Array(this.routes.length);

    const requests = new DiscountRequests();
    const payments: Payment[] = [];
    instruments.forEach(({ terms }, position) => {
      if (terms.type === 'spot') {
        if (terms.factor >= 0) this.spots.push({ position, factor: terms.factor });
      } else if (terms.type === 'bond') {
        this.bonds.push({ position, end: payments.push(...agedPayments(terms, elapsed, requests)) });
      } else if (terms.expiry > elapsed + INSTANT) {
        this.live.push(liveOption(position, terms, terms.expiry - elapsed, this.start, requests));
      } else {
        const { factor, sign, strike } = terms;
        this.expired.push({
          position,
          factor,
          sign,
          strike,
          step: Math.max(1, Math.round(terms.expiry * stepsAYear)),
        });
      }
    });
    this.slots = Int32Array.from(payments, ({ slot }) => slot);
    this.amounts = Float64Array.from(payments, ({ amount }) => amount);
    this.discounter = new Discounter(requests);
    this.steps = this.expired.some(({ step }) => step < horizon) ? horizon : 1;
  }

  /** Writes each instrument's value in one outcome of `changes`, which is laid out as for the valuer. */
  value(changes: Float64Array, outcome: number, values: Float64Array): void {
    const { spots, prices, levels, units, routeOf, exchangeRates } = this;
    const first = outcome * this.steps * this.width;
    this.moveMarket(changes, first);
    this.discounter.update(levels);
    for (let i = 0; i < spots.length; i++) prices[spots[i].position] = levels[spots[i].factor];
    this.priceBonds();
    this.priceLiveOptions();
    if (this.expired.length > 0) this.priceExpiredOptions(changes, first);
    for (let i = 0; i < prices.length; i++) values[i] = units[i] * prices[i] * exchangeRates[routeOf[i]];
  }

  private moveMarket(changes: Float64Array, first: number): void {
    const { needed, steps, width, start, isRate, totals, levels, routes, exchangeRates } = this;
    for (let i = 0; i < needed.length; i++) {
      const factor = needed[i];
      let total = 0;
      for (let step = 0; step < steps; step++) total += changes[first + step * width + factor];
      totals[factor] = total;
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

  private priceBonds(): void {
    const { bonds, slots, amounts, prices } = this;
    const discounts = this.discounter.factors;
    for (let i = 0, payment = 0; i < bonds.length; i++) {
      const { position, end } = bonds[i];
      let price = 0;
      for (; payment < end; payment++) price += amounts[payment] * discounts[slots[payment]];
      prices[position] = price;
    }
  }

  /** Black and Scholes (1973), with Merton's (1973) dividend yield. */
  private priceLiveOptions(): void {
    const { live, prices, levels, totals } = this;
    const { factors, logs } = this.discounter;
    for (let i = 0; i < live.length; i++) {
      const option = live[i];
      const { sign, factor, slot } = option;
      const spot = levels[factor] * option.carry;
      const strike = option.strike * factors[slot];
      const deviation =
        option.deviation + (option.volatility < 0 ? 0 : option.scale * levels[option.volatility]);
      // A volatility that moves as a rate can fall below zero, which leaves the forward's payoff.
      if (deviation <= 0) {
        prices[option.position] = Math.max(0, sign * (spot - strike));
        continue;
      }
      const d1 = (option.moneyness + totals[factor] - logs[slot]) / deviation + deviation / 2;
      prices[option.position] =
        sign * (spot * fastNormalCdf(sign * d1) - strike * fastNormalCdf(sign * (d1 - deviation)));
    }
  }

  private priceExpiredOptions(changes: Float64Array, first: number): void {
    const { expired, prices, start, steps, width } = this;
    for (const { position, factor, sign, strike, step } of expired) {
      let total = 0;
      for (let row = 0; row < Math.min(step, steps); row++) total += changes[first + row * width + factor];
      prices[position] = Math.max(0, sign * (start[factor] * fastExp(total) - strike));
    }
  }
}

interface Payment {
  readonly slot: number;
  readonly amount: number;
}

/** A fixed spread goes into the amounts, so that bonds with different ones share their discount factors. */
function agedPayments(
  { curve, spread, times, payments }: BondTerms,
  elapsed: number,
  requests: DiscountRequests,
): Payment[] {
  return times.map((time, i) => {
    const left = time - elapsed;
    if (left <= INSTANT) return { slot: 0, amount: payments[i] };
    return {
      slot: requests.slot(curve, spread.factor, left),
      amount: payments[i] * Math.exp(-spread.fixed * left),
    };
  });
}

function liveOption(
  position: number,
  terms: OptionTerms,
  left: number,
  levels: Float64Array,
  requests: DiscountRequests,
): LiveOption {
  const { factor, sign, strike, curve, dividend, volatility } = terms;
  return {
    position,
    factor,
    sign,
    strike,
    slot: requests.slot(curve, -1, left),
    carry: Math.exp(-dividend * left),
    moneyness: Math.log(levels[factor] / strike) - dividend * left,
    deviation: volatility.fixed * Math.sqrt(left),
    scale: volatility.scale * Math.sqrt(left),
    volatility: volatility.factor,
  };
}

/** Each instrument's value in the market as it stands. */
export function valuesToday(instruments: readonly Instrument[], market: MarketState): Float64Array {
  const values = new Float64Array(instruments.length);
  new Revaluation(instruments, market, 0).value(new Float64Array(market.assets.length), 0, values);
  return values;
}
