// Calls and puts by Black and Scholes (1973), with a yield as in Merton (1973) and in Garman and Kohlhagen (1983).
import { americanPut } from './early-exercise.js';
import { fastNormalCdf } from './fast-math.js';

export interface OptionKind {
  /** 1 for a call and -1 for a put. */
  readonly sign: number;
  readonly isAmerican: boolean;
  readonly strike: number;
}

/** The inputs of an option's value. A pricer reuses one such object for all options, to avoid allocations. */
export interface OptionMarket {
  spot: number;
  /** The log of the spot over the strike. */
  logMoneyness: number;
  /** The discount factors to the expiry at the interest rate and at the underlying's yield, and their logs. */
  discount: number;
  foreignDiscount: number;
  logDiscount: number;
  logForeignDiscount: number;
}

/**
 * A deviation of 10 is a volatility of 1,000% over a year, at which an option is worth almost its upper
 * bound.
 */
export const LARGEST_DEVIATION = 10;
const LEAST_DEVIATION = 1e-7;

/**
 * The value of one option. `deviation` is σ√T. A European option is worth s (S D_q Φ(s d₁) - K D_r Φ(s (d₁ -
 * σ√T))), where s is `sign`, D_r and D_q are the two discount factors, and d₁ = ln(S D_q / (K D_r)) / σ√T +
 * σ√T / 2.
 */
export function optionValue(
  { sign, isAmerican, strike }: OptionKind,
  market: OptionMarket,
  deviation: number,
): number {
  const { spot, logMoneyness, logDiscount, logForeignDiscount } = market;
  const [received, paid] = [spot * market.foreignDiscount, strike * market.discount];
  const d1 = (logMoneyness + logForeignDiscount - logDiscount) / deviation + deviation / 2;
  // A volatility that is modelled as a rate can fall to zero or below. The option is then worth its
  // discounted forward payoff.
  const european =
    deviation > 0
      ? sign * (received * fastNormalCdf(sign * d1) - paid * fastNormalCdf(sign * (d1 - deviation)))
      : Math.max(0, sign * (received - paid));
  if (!isAmerican) return european;
  // By put-call symmetry, a call is a put with spot and strike swapped, and the two rates swapped (McDonald
  // and Schroder 1998).
  const american =
    sign < 0
      ? strike * americanPut(european / strike, logMoneyness, deviation, -logDiscount, -logForeignDiscount)
      : spot * americanPut(european / spot, -logMoneyness, deviation, -logForeignDiscount, -logDiscount);
  // Rounding must not take it below either of its bounds.
  return Math.max(american, european, sign * (spot - strike));
}

/**
 * The largest deviation at which the option is worth `price`, which must lie between its values at 0 and at
 * {@link LARGEST_DEVIATION}. It is found by bisection, since an American option's value may be flat in it.
 */
export function impliedDeviation(
  kind: OptionKind,
  market: OptionMarket,
  price: number,
  guess: number,
): number {
  const isTooHigh = (deviation: number): boolean => optionValue(kind, market, deviation) > price;
  let [low, high] = [guess, guess];
  while (low > LEAST_DEVIATION && isTooHigh(low)) [low, high] = [low / 1.5, low];
  while (high < LARGEST_DEVIATION && !isTooHigh(high))
    [low, high] = [high, Math.min(1.5 * high, LARGEST_DEVIATION)];
  while (high - low > 1e-13 * high) {
    const middle = (low + high) / 2;
    if (isTooHigh(middle)) high = middle;
    else low = middle;
  }
  return low;
}
