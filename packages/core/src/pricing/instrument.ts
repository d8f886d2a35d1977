// A position as the market of one day settles it: strikes as prices, coupons as cash flows, percent as decimals.

import type { Curve } from '../data/curves.js';
import { kindOf, namesOfKind } from '../data/factors.js';
import type { MarketState } from '../data/market-state.js';
import type { Position } from '../data/portfolio.js';
import { EsgError, quote, quoteList } from '../errors.js';
import { type Warning, warning } from '../warnings.js';
import { describePosition, shareOfSpot } from './check-position.js';
import { type Leg, readCurrency } from './currencies.js';
import { curveUpTo, LEAST_DISCOUNT, ZeroCurve } from './curve.js';
import { invalidPortfolio } from './portfolio.js';
import { couponSchedule, INSTANT, yearsTo } from './schedule.js';
import type { Wiring } from './wiring.js';

const LONGEST_MATURITY = 200;

/** A figure in decimals: `fixed`, plus `scale` times the level of `factor` unless that is -1. */
interface Quoted {
  readonly fixed: number;
  readonly factor: number;
  readonly scale: number;
}

export interface SpotTerms {
  readonly type: 'spot';
  /** -1 for cash. */
  readonly factor: number;
}

export interface BondTerms {
  readonly type: 'bond';
  readonly curve: Curve;
  readonly spread: Quoted;
  readonly times: readonly number[];
  /** For a face amount of 1. */
  readonly payments: readonly number[];
}

export interface OptionTerms {
  readonly type: 'option';
  /** 1 for a call and -1 for a put. */
  readonly sign: number;
  readonly factor: number;
  readonly curve: Curve | null;
  readonly expiry: number;
  readonly strike: number;
  readonly volatility: Quoted;
  readonly dividend: number;
}

export type Terms = SpotTerms | BondTerms | OptionTerms;

export interface Instrument {
  readonly terms: Terms;
  /** How many units are held, with the multiplier. */
  readonly units: number;
  readonly currency: string | null;
  readonly route: readonly Leg[];
}

/** The factors that an instrument's value depends on. */
export function factorsRead({ terms, route }: Instrument): number[] {
  const own =
    terms.type === 'spot'
      ? [terms.factor]
      : terms.type === 'bond'
        ? [terms.spread.factor, ...terms.curve.factors]
        : [terms.factor, terms.volatility.factor, ...(terms.curve?.factors ?? [])];
  return [...own.filter((factor) => factor >= 0), ...route.map(({ factor }) => factor)];
}

/** One position with all that is needed to settle it, and to complain about it. */
interface Context {
  readonly position: Position;
  readonly wiring: Wiring;
  readonly market: MarketState;
  readonly who: string;
  readonly warnings: Warning[];
}

/** One contract of the position. What had to be assumed is added to `warnings`. */
export function settleInstrument(
  position: Position,
  index: number,
  book: { readonly wiring: Wiring; readonly base: string | null; readonly market: MarketState },
  warnings: Warning[],
): Instrument {
  const { wiring, base, market } = book;
  const context = { position, wiring, market, who: describePosition(position, index), warnings };
  const { currency, route } = wiring;
  if (!route) {
    throw fault(
      context,
      `is in ${quote(currency)}, and the data have no exchange rate from there to ${base}. Add a column named like ` +
        `${quote(`${currency}${base}`)} or ${quote(`${base}${currency}`)}, or rates of both against a third currency.`,
    );
  }
  for (const { factor } of route) levelOf(context, factor);
  const { type = 'spot', multiplier = 1 } = position;
  const terms: Terms =
    type === 'bond'
      ? bondTerms(context)
      : type === 'call' || type === 'put'
        ? optionTerms(context)
        : { type: 'spot', factor: type === 'cash' ? -1 : underlying(context) };
  if (type === 'spot' && (market.levels || position.quantity !== undefined)) levelOf(context, wiring.factor);
  return { terms, units: multiplier * readCurrency(position.currency ?? '').scale, currency, route };
}

function fault({ who }: Context, text: string): EsgError {
  return invalidPortfolio(`${who} ${text}`);
}

function levelOf(context: Context, factor: number): number {
  const { levels, assets, asOf } = context.market;
  if (!levels)
    throw fault(
      context,
      `needs the level of ${quote(assets[factor])}, and only its changes are known. Give prices, or for a share its value.`,
    );
  if (!Number.isNaN(levels[factor])) return levels[factor];
  throw new EsgError(
    'INSUFFICIENT_DATA',
    `${context.who} needs ${quote(assets[factor])}, which has no value ${asOf ? `on ${asOf}` : 'yet'}. Start later.`,
  );
}

function requireColumn(context: Context, field: 'factor' | 'volatility' | 'spread'): number {
  const { position, wiring, market } = context;
  if (wiring[field] >= 0) return wiring[field];
  const choices = namesOfKind(market, field === 'spread' ? 'rate' : 'price');
  throw fault(
    context,
    `has the ${field} ${quote(position[field])}, which is not among the factors. Add its column to the data` +
      `${field === 'volatility' ? ', and not as a condition' : ''}${choices.length > 0 ? `, or choose from ${quoteList(choices)}` : ''}.`,
  );
}

function underlying(context: Context): number {
  const factor = requireColumn(context, 'factor');
  if (kindOf(context.market, factor) === 'price') return factor;
  throw fault(
    context,
    `is on ${quote(context.market.assets[factor])}, a rate, which has no price. Give a position of type bond, with a maturity and a coupon.`,
  );
}

function yearsLeft(context: Context): number {
  const { maturity = '' } = context.position;
  const { asOf } = context.market;
  const years = yearsTo(maturity, asOf);
  if (years === null)
    throw fault(
      context,
      `matures on ${maturity}, but the data have no dates. Give a time such as 30D or 8.5Y.`,
    );
  if (years <= INSTANT)
    throw fault(
      context,
      `has the maturity ${maturity}, which is not after the as-of date${asOf ? ` ${asOf}` : ''}. Remove it, or end the data earlier (\`to\`).`,
    );
  if (years > LONGEST_MATURITY)
    throw fault(
      context,
      `has the maturity ${maturity}, over ${LONGEST_MATURITY} years away. For a perpetual bond give 100Y.`,
    );
  return years;
}

function curveFor(context: Context, whole: Curve, years: number): Curve {
  const curve = curveUpTo(whole, years);
  for (const factor of curve.factors) levelOf(context, factor);
  const [first, last] = [curve.tenors[0], curve.tenors[curve.tenors.length - 1]];
  // Leap days put a 30-year bond a week beyond the 30-year tenor.
  if (years > 1.01 * last) {
    const message = `${context.who} matures in ${Number(years.toFixed(1))} years, beyond its curve's last tenor of ${Number(last.toFixed(2))}. The curve is taken to be flat from there.`;
    context.warnings.push(warning('BEYOND_CURVE', message));
  } else if (first > 1 && years < first / 2) {
    const message = `${context.who} matures long before its curve's first tenor of ${first} years. The curve is taken to be flat up to there.`;
    context.warnings.push(warning('BEYOND_CURVE', message));
  }
  return curve;
}

function bondTerms(context: Context): BondTerms {
  const { position, wiring, market } = context;
  const years = yearsLeft(context);
  if (!wiring.curve) {
    const option = wiring.currency === null ? 'curves' : `curves: [{ currency: ${quote(wiring.currency)} }]`;
    throw fault(
      context,
      `is a bond, and the data have no yield curve${wiring.currency === null ? '' : ` for ${quote(wiring.currency)}`}. Give one with \`${option}\`.`,
    );
  }
  const curve = curveFor(context, wiring.curve, years);
  const isColumn = typeof position.spread === 'string';
  const factor = isColumn ? requireColumn(context, 'spread') : -1;
  if (isColumn && kindOf(market, factor) !== 'rate')
    throw fault(
      context,
      `has the spread ${quote(position.spread)}, which was read as a price. Name it as a rate (\`rates\`).`,
    );
  const spread = { fixed: isColumn ? 0 : Number(position.spread ?? 0) / 100, factor, scale: 1 };
  const spreadToday = isColumn ? levelOf(context, factor) : spread.fixed;

  const zeros = new ZeroCurve(curve, years);
  zeros.update(market.levels as Float64Array);
  if (curve.quote === 'par' && !(zeros.discount(years) > 2 * LEAST_DISCOUNT))
    throw fault(
      context,
      `cannot be valued: no discount factors fit the par yields of ${quote(curve.name)}. Check their unit (\`ratesIn\`).`,
    );
  const frequency = position.frequency || 2;
  const schedule = couponSchedule(position.maturity ?? '', market.asOf, frequency);
  const times = position.coupon === 0 ? [years] : schedule.times;
  let coupons = times.map(() => Number(position.coupon) / 100 / frequency);
  if (position.coupon === 'par') {
    // It is issued today, so a first period that is short pays a part of a coupon.
    const shares = times.map((_, i) => (i === 0 ? schedule.firstShare : 1));
    const discounts = times.map((time) => zeros.discount(time) * Math.exp(-spreadToday * time));
    const annuity = discounts.reduce((sum, discount, i) => sum + shares[i] * discount, 0);
    coupons = shares.map((share) => (share * (1 - discounts[times.length - 1])) / annuity);
  }
  const payments = coupons.map((coupon, i) => coupon + Number(i === times.length - 1));
  return { type: 'bond', curve, spread, times, payments };
}

function optionTerms(context: Context): OptionTerms {
  const { position, wiring, market, who, warnings } = context;
  const factor = underlying(context);
  const spot = levelOf(context, factor);
  const expiry = yearsLeft(context);
  const strike =
    typeof position.strike === 'string' ? shareOfSpot(position.strike) * spot : Number(position.strike);
  if (Math.abs(Math.log10(strike / spot)) > 1) {
    const message = `${who} has the strike ${position.strike} on a spot of ${Number(spot.toPrecision(6))}. Check its unit; a share of the spot is written 95%.`;
    warnings.push(warning('STRIKE_FAR_FROM_SPOT', message));
  }
  const column = typeof position.volatility === 'string' ? requireColumn(context, 'volatility') : -1;
  // A column that was read as a rate is in decimals already.
  const scale = column >= 0 && kindOf(market, column) === 'rate' ? 1 : 0.01;
  const fixed = column < 0 ? Number(position.volatility) / 100 : 0;
  const today = column < 0 ? fixed : scale * levelOf(context, column);
  if (today <= 0.01 || today > 5) {
    const message = `${who} has a volatility of ${Number((100 * today).toPrecision(4))}% a year. Volatilities are in percent: write 20 for 20%.`;
    warnings.push(warning('VOLATILITY_UNIT', message, 'severe'));
  }
  if (!wiring.curve) {
    const message = `The data have no yield curve${wiring.currency === null ? '' : ` for ${quote(wiring.currency)}`}, so options are valued at an interest rate of zero. \`curves\` gives one.`;
    warnings.push(warning('OPTION_RATE_ZERO', message));
  }
  return {
    type: 'option',
    sign: position.type === 'call' ? 1 : -1,
    factor,
    curve: wiring.curve && curveFor(context, wiring.curve, expiry),
    expiry,
    strike,
    volatility: { fixed, factor: column, scale },
    dividend: (position.dividend ?? 0) / 100,
  };
}
