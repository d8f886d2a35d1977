// What an instrument can look up about a position. `Wiring` finds the factors that it depends on.
// `Settlement` adds their levels today, from which the instrument resolves ("settles") the position's terms.
import type { Curve } from '../data/curves.js';
import { type CurrencyPair, kindOf, namesOfKind } from '../data/factors.js';
import type { MarketState } from '../data/market-state.js';
import type { Position } from '../data/portfolio.js';
import { roleOf } from '../data/roles.js';
import { EsgError, quote, quoteList } from '../errors.js';
import { type Severity, type Warning, warning } from '../warnings.js';
import { describePosition, invalidPortfolio } from './portfolio.js';
import { INSTANT, yearsTo } from './schedule.js';
import type { Surface } from './surface.js';

const LONGEST_MATURITY = 200;

/** An instrument may have fields that `Position` does not list. */
export type OpenPosition = Position & Readonly<Record<string, unknown>>;

/** Finds the factors of a position from their names and kinds, without their levels. */
export interface Wiring {
  readonly position: OpenPosition;
  /** Null in a book that names no currency. */
  readonly currency: string | null;
  /** The factor that a field names; -1 where it names none, or the data lack it. */
  column(field: string): number;
  /** The curve of its own currency or of another, up to its maturity; null if the data have none. */
  curve(currency?: string): Curve | null;
  /** The same for the real yields of its own currency. */
  realCurve(): Curve | null;
  /**
   * The index of the consumer price factor. It belongs to the base currency, so the result is -1 for another
   * currency, or if there is none.
   */
  priceIndex(): number;
  /** The currencies of its factor, if that is an exchange rate. */
  pair(): CurrencyPair | null;
  /** The implied volatility surface of its factor, up to its maturity. */
  surface(): Surface | null;
}

/**
 * A position in the market of one day. If the market lacks something, a method throws an error that names the
 * position.
 */
export class Settlement {
  readonly position: OpenPosition;

  constructor(
    readonly wiring: Wiring,
    private readonly index: number,
    readonly market: MarketState,
    readonly warnings: Warning[],
    /** The market that it will be valued in. It differs from `market` only in the levels that a what-if has changed. */
    readonly valued: MarketState,
  ) {
    this.position = wiring.position;
  }

  /** Creates an error about the position. Here and in `warn`, `text` follows the position's name. */
  fault(text: string): EsgError {
    return invalidPortfolio(`${describePosition(this.position, this.index)} ${text}`);
  }

  warn(code: string, text: string, severity?: Severity): void {
    this.warnings.push(warning(code, `${describePosition(this.position, this.index)} ${text}`, severity));
  }

  levelOf(factor: number): number {
    const { levels, assets, asOf } = this.market;
    if (!levels)
      throw this.fault(
        `needs the level of ${quote(assets[factor])}, and only its changes are known. Give prices, or for a share its value.`,
      );
    if (!Number.isNaN(levels[factor])) return levels[factor];
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `${describePosition(this.position, this.index)} needs ${quote(assets[factor])}, which has no value ${asOf ? `on ${asOf}` : 'yet'}. Start later.`,
    );
  }

  /**
   * The factor that a field names. If there is none, the error lists the factors of `kind`, and includes
   * `advice`.
   */
  column(field: string, kind: 'price' | 'rate', advice = ''): number {
    const factor = this.wiring.column(field);
    if (factor >= 0) return factor;
    const choices = namesOfKind(this.market, kind);
    throw this.fault(
      `has the ${field} ${quote(this.position[field])}, which is not among the factors. Add its column to the data` +
        `${advice}${choices.length > 0 ? `, or choose from ${quoteList(choices)}` : ''}.`,
    );
  }

  /** The factor of the underlying price. Only an instrument with a linear payoff accepts a signed price. */
  underlying({ maySwitchSign = false } = {}): number {
    const factor = this.column('factor', 'price');
    const isSigned = roleOf(this.market, factor) === 'signed-price';
    if (kindOf(this.market, factor) === 'price' || (isSigned && maySwitchSign)) return factor;
    if (isSigned)
      throw this.fault(
        `is on ${quote(this.market.assets[factor])}, a price that may go below zero, for which esg has no formula of a ${this.position.type}. Leave out that role, and use the dates on which the price is above zero.`,
      );
    throw this.fault(
      `is on ${quote(this.market.assets[factor])}, a rate, which has no price. Give a position of type bond, with a maturity and a coupon.`,
    );
  }

  /**
   * The currency pair of the underlying. A contract on EURUSD pays dollars, so a position in any other
   * currency is refused.
   */
  pair(): CurrencyPair | null {
    const pair = this.wiring.pair();
    if (!pair || pair.quote === this.wiring.currency) return pair;
    throw this.fault(
      `is on an exchange rate in ${pair.quote}, but has the currency ${quote(this.position.currency)}. Give ${pair.quote} or no currency; its quantity counts ${pair.unit}.`,
    );
  }

  yearsLeft(): number {
    const { maturity = '' } = this.position;
    const { asOf } = this.market;
    const years = yearsTo(maturity, asOf);
    if (years === null)
      throw this.fault(
        `matures on ${maturity}, but the data have no dates. Give a time such as 30D or 8.5Y.`,
      );
    if (years <= INSTANT)
      throw this.fault(
        `has the maturity ${maturity}, which is not after the as-of date${asOf ? ` ${asOf}` : ''}. Remove it, or end the data earlier (\`to\`).`,
      );
    if (years > LONGEST_MATURITY)
      throw this.fault(
        `has the maturity ${maturity}, over ${LONGEST_MATURITY} years away. For a perpetual bond give 100Y.`,
      );
    return years;
  }

  curve(years: number, currency?: string): Curve | null {
    return this.checked(this.wiring.curve(currency), years);
  }

  /** The same curve, with a warning if a payment in `years` lies far outside its tenors. */
  checked(curve: Curve | null, years: number): Curve | null {
    if (!curve) return null;
    for (const factor of curve.factors) this.levelOf(factor);
    const [first, last] = [curve.tenors[0], curve.tenors[curve.tenors.length - 1]];
    // Leap days put a 30-year bond a week beyond the 30-year tenor.
    if (years > 1.01 * last)
      this.warn(
        'BEYOND_CURVE',
        `matures in ${Number(years.toFixed(1))} years, beyond its curve's last tenor of ${Number(last.toFixed(2))}. The curve is taken to be flat from there.`,
      );
    else if (first > 1 && years < first / 2)
      this.warn(
        'BEYOND_CURVE',
        `matures long before its curve's first tenor of ${first} years. The curve is taken to be flat up to there.`,
      );
    return curve;
  }

  requireCurve(years: number, currency: string | null = this.wiring.currency): Curve {
    const curve = this.curve(years, currency ?? undefined);
    if (curve) return curve;
    const option = currency === null ? 'curves' : `curves: [{ currency: ${quote(currency)} }]`;
    throw this.fault(
      `is of type ${this.position.type}, and the data have no yield curve${currency === null ? '' : ` for ${quote(currency)}`}. Give one with \`${option}\`.`,
    );
  }
}
