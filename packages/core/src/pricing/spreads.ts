// A bond's spread over its curve: given as a number, read from a column, or implied by the market's price.
import { roleOf } from '../data/roles.js';
import { quote } from '../errors.js';
import { warning } from '../warnings.js';
import type { CashFlows } from './cash-flows.js';
import type { FixedLeg } from './coupons.js';
import {
  type Contract,
  type Field,
  type Instrument,
  isNumber,
  isText,
  PRICE,
  PRICE_ADJUSTMENT,
} from './instrument.js';
import type { Settlement } from './settlement.js';

/**
 * A price above this multiple of the value on the curve is in the wrong unit, or belongs to another bond.
 * Even convertibles stay below it.
 */
const MAX_PRICE_RATIO = 5;
/** Bonds in default trade above this share of their value on the curve, and a price per 1 of face lies below it. */
const LOW_PRICE_RATIO = 0.02;
/** A bond is seldom worth this many times its value on a curve of government yields. */
const HIGH_PRICE_RATIO = 1.15;
/**
 * Government bonds trade within this spread of their own curve, so a smaller spread is not treated as credit
 * risk.
 */
const NEGLIGIBLE_SPREAD = 0.002;

const SPREAD: Field = {
  isValid: (value) => isNumber(value) || isText(value),
  wanted: 'a number in percent, or the name of a rate',
  cell: 'percent',
  headings: 'credit_spread z_spread',
  orColumn: true,
  usual: [0.05, 30],
};

/** A bond's price is a percent of its face amount, and some brokers write it with that sign. */
export const SPREAD_FIELDS: Instrument['fields'] = {
  spread: SPREAD,
  price: { ...PRICE, cell: 'percent' },
  priceAdjustment: PRICE_ADJUSTMENT,
};

type Spread = Pick<CashFlows, 'spread' | 'spreadFactor'>;

/**
 * Adds the spread to a contract. `legAt` returns its payments at today's total spread, which affects only a
 * `par` coupon. If the position has a price, the constant part of the spread is solved so that the payments
 * are worth that price.
 */
export function withSpread<Terms extends object>(
  settlement: Settlement,
  legAt: (spread: number) => FixedLeg & Terms,
): FixedLeg & Terms & Spread & Contract {
  const { price, spread: given, priceAdjustment = 0 } = settlement.position;
  const spreadFactor = isText(given) ? spreadColumn(settlement) : undefined;
  const moving = spreadFactor === undefined ? 0 : settlement.levelOf(spreadFactor);
  let spread =
    priceAdjustment / 100 + (price === undefined && isNumber(given) ? statedSpread(settlement, given) : 0);
  const leg = legAt(moving + spread);
  let frozen: Contract['frozen'];
  if (price !== undefined) {
    spread = impliedSpread(settlement, leg, price) - moving;
    frozen = {
      price: undefined,
      priceAdjustment: 100 * spread,
      ...(isNumber(given) && { spread: undefined }),
    };
  }
  if (
    spreadFactor === undefined &&
    (price ?? settlement.position.priceAdjustment) !== undefined &&
    spread > NEGLIGIBLE_SPREAD
  ) {
    const message =
      "The spread that a bond's price implies never moves, so the risk that it widens is left out. To have it move, name a column of `rates` as the bond's spread.";
    settlement.warnings.push(warning('SPREAD_FIXED', message));
  }
  const contract = { ...leg, spread, spreadFactor, frozen };
  if (spread === 0 || spreadFactor !== undefined) return contract;
  return {
    ...contract,
    quoted: { kind: 'spread', name: 'fixed spreads', raised: (by) => ({ ...contract, spread: spread + by }) },
  };
}

function spreadColumn(settlement: Settlement): number {
  const factor = settlement.column('spread', 'rate');
  if (['rate', 'spread'].includes(roleOf(settlement.market, factor))) return factor;
  throw settlement.fault(
    `has the spread ${quote(settlement.position.spread)}, which was read as a price. Name it as a rate (\`rates\`).`,
  );
}

function statedSpread(settlement: Settlement, percent: number): number {
  if (percent === 0) return 0;
  if (Math.abs(percent) > 25 || Math.abs(percent) < 0.05)
    settlement.warn(
      'SPREAD_UNIT',
      `has a spread of ${percent}%. Spreads are in percent: write 1.5 for 150 basis points.`,
    );
  const message =
    'A spread given as a number never moves, so the risk that it widens is left out. Name a column of `rates` to have it move.';
  settlement.warnings.push(warning('SPREAD_FIXED', message));
  return percent / 100;
}

/** The price is clean and per 100. The log of the value is convex in the spread, so Newton's method converges from 0. */
function impliedSpread(
  settlement: Settlement,
  { times, discounts, payments, accrued }: FixedLeg,
  price: number,
): number {
  const dirty = price / 100 + accrued;
  const onCurve = payments.reduce((sum, payment, i) => sum + payment * discounts[i], 0);
  const clean = (value: number): number => Number((100 * (value - accrued)).toPrecision(6));
  if (!(dirty > 0 && dirty < MAX_PRICE_RATIO * onCurve))
    throw settlement.fault(
      `has the price ${price}, which is not between ${Math.max(0, clean(0))} and ${clean(MAX_PRICE_RATIO * onCurve)}; on its curve it is worth ${clean(onCurve)}. Give its clean price per 100.`,
    );
  let spread = 0;
  for (let round = 0, step = 1; round < 100 && Math.abs(step) > 1e-14; round++) {
    let [value, slope] = [0, 0];
    for (let i = 0; i < times.length; i++) {
      const present = payments[i] * discounts[i] * Math.exp(-spread * times[i]);
      value += present;
      slope += present * times[i];
    }
    step = (Math.log(value / dirty) * value) / slope;
    spread += step;
  }
  if (price / 100 < LOW_PRICE_RATIO * onCurve || dirty > HIGH_PRICE_RATIO * onCurve)
    settlement.warn(
      'PRICE_FAR_FROM_CURVE',
      `has the price ${price}, and on its curve it is worth ${clean(onCurve)}. Check its type, currency and terms, and that the price is per 100.`,
      'severe',
    );
  return spread;
}
