// The terms that forwards and options share: the strike, and the cost of carry from the spot to the forward
// price.
import type { Curve } from '../data/curves.js';
import { quote } from '../errors.js';
import { warning } from '../warnings.js';
import { ZeroCurve } from './curve.js';
import { type Expiry, expiryOf } from './expiry.js';
import { type Contract, type Field, isNumber, isPositive, isText } from './instrument.js';
import type { Settlement, Wiring } from './settlement.js';

export const STRIKE: Field = {
  isValid: (value) => isPositive(value) || (isText(value) && isPositive(shareOfSpot(value))),
  wanted: 'a price above zero, or a share of the spot such as 95%',
  cell: 'level',
  headings: 'strike_price exercise_price forward_price forward_rate basispreis',
  words: [['100%', 'atm']],
};

export const DIVIDEND: Field = {
  isValid: isNumber,
  wanted: 'a yield in percent',
  cell: 'percent',
  headings: 'dividend_yield div_yield dividende',
  usual: [0.1, 30],
  ignored: {
    code: 'DIVIDEND_IGNORED',
    why: () =>
      "has a dividend, which only options and forwards use. For a share's income, give adjusted prices.",
  },
};

export interface Carry extends Contract {
  readonly underlying: number;
  readonly expiry: Expiry;
  readonly strike: number;
  /** The curve of the currency that the strike is paid in. Null means an interest rate of zero. */
  readonly curve: Curve | null;
  /**
   * The curve of the underlying, if it is a currency. Otherwise the underlying earns the constant yield
   * `dividend`.
   */
  readonly foreignCurve: Curve | null;
  readonly dividend: number;
}

/** Today's spot, and the domestic and foreign (or dividend) discount factors to the expiry. */
export interface CarryToday {
  readonly spot: number;
  readonly discount: number;
  readonly foreignDiscount: number;
}

export function carryNeeds(wiring: Wiring): number[] {
  const pair = wiring.pair();
  return [
    wiring.column('factor'),
    ...(wiring.curve()?.factors ?? []),
    ...((pair && wiring.curve(pair.unit)?.factors) ?? []),
  ];
}

/** Converts `95%` to 0.95. Other text gives NaN. */
function shareOfSpot(strike: string): number {
  return Number(/^([^%]+)%$/.exec(strike.trim())?.[1]) / 100;
}

/**
 * Resolves the terms of an option or forward. The default strike is today's forward price. `what` names the
 * type of contract in warnings.
 */
export function settleCarry(
  settlement: Settlement,
  underlying: number,
  what: 'options' | 'forwards',
): Carry & { readonly today: CarryToday } {
  const { position, wiring, market, warnings } = settlement;
  const spot = settlement.levelOf(underlying);
  const expiry = expiryOf(settlement);
  const pair = settlement.pair();
  const curve = settlement.curve(expiry.years);
  const foreignCurve = pair && settlement.curve(expiry.years, pair.unit);
  const lacking = [
    ...(curve ? [] : [wiring.currency]),
    ...(pair && !foreignCurve && !position.dividend ? [pair.unit] : []),
  ];
  for (const currency of lacking) {
    const [name, option] =
      currency === null
        ? ['', 'curves']
        : [` for ${quote(currency)}`, `curves: [{ currency: ${quote(currency)} }]`];
    const message = `The data have no yield curve${name}, so ${what} are valued at an interest rate of zero${currency === null ? '' : ' in that currency'}. \`${option}\` gives one.`;
    warnings.push(warning(what === 'options' ? 'OPTION_RATE_ZERO' : 'FORWARD_RATE_ZERO', message));
  }
  if (foreignCurve && position.dividend)
    settlement.warn(
      'DIVIDEND_IGNORED',
      `has a dividend, but the curve ${quote(foreignCurve.name)} says what its currency earns. The curve is used.`,
    );
  if (curve && foreignCurve) {
    const message =
      "Forward exchange rates follow from the two currencies' curves. The cross-currency basis is left out.";
    warnings.push(warning('PARITY_ASSUMED', message, 'info'));
  }
  const dividend = foreignCurve ? 0 : (position.dividend ?? 0) / 100;
  function discountOn(own: Curve | null): number {
    if (!own) return 1;
    const zeros = new ZeroCurve(own, expiry.years);
    zeros.update(market.levels as Float64Array);
    return zeros.discount(expiry.years);
  }
  const today = {
    spot,
    discount: discountOn(curve),
    foreignDiscount: discountOn(foreignCurve) * Math.exp(-dividend * expiry.years),
  };
  const { strike: given = (spot * today.foreignDiscount) / today.discount } = position;
  const strike = isText(given) ? shareOfSpot(given) * spot : given;
  if (Math.abs(Math.log10(strike / spot)) > 1)
    settlement.warn(
      'STRIKE_FAR_FROM_SPOT',
      `has the strike ${position.strike} on a spot of ${Number(spot.toPrecision(6))}. Check its unit; a share of the spot is written 95%.`,
    );
  const frozen = isNumber(position.strike) && spot > 0 ? { strike: `${(100 * strike) / spot}%` } : undefined;
  return { underlying, expiry, strike, curve, foreignCurve, dividend, frozen, today };
}
