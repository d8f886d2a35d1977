// This is the only place in core, or in any model, that infers a role from a column's name. Programs, saved
// models and scenario files of earlier releases declare no roles, and must keep their results. A declared
// role always takes precedence.
import type { CurrencyPair, Role } from './factors.js';

/** The role that a name suggests. `isCertain` is true if the name has no other common meaning. @internal */
export interface NamedRole {
  readonly role: Extract<Role, 'exchange-rate' | 'volatility'>;
  readonly isCertain: boolean;
}

const INDEX_TICKER =
  /^(vix(cls|\d+[dmy]|current)?|vvix|vx[ndo](cls)?|rvx|ovx|gvz|vstoxx|v2x|v2tx|vdax|vftse|vsmi|vhsi)$/;
/** A fund that holds index futures has the index in its name, but its role is `price`. */
const FUND_WORD = /^(etf|etn|fund|futures?|low|min|minimum)$/;
const VOLATILITY_WORD = /^(i|imp|implied)?vol(atility)?$/;
const MAIN_CURRENCIES = ['USD', 'EUR', 'GBP', 'JPY', 'CHF'];

/** The offshore yuan and the precious metals trade as currencies, but `Intl` does not list them. */
const EXTRA_CURRENCIES = ['CNH', 'XAU', 'XAG', 'XPT', 'XPD'];

let currencies: ReadonlySet<string> | undefined;

/** Whether both sides of the pair are ISO 4217 currencies. BTC, for example, is not. @internal */
export function isOfCurrencies({ unit, quote }: CurrencyPair): boolean {
  currencies ??= new Set([...Intl.supportedValuesOf('currency'), ...EXTRA_CURRENCIES]);
  return currencies.has(unit) && currencies.has(quote);
}

/**
 * Reads `EURUSD`, `EUR/USD`, `EURUSD=X` and `EURUSD Curncy`. Any six letters match, so the name may also be a
 * ticker. @internal
 */
export function readPair(name: string): CurrencyPair | null {
  const match = /^([A-Z]{3})[/_. -]?([A-Z]{3})(?:=X| CURNCY)?$/.exec(name.toUpperCase());
  return match && match[1] !== match[2] ? { unit: match[1], quote: match[2] } : null;
}

/** The role that a price's name suggests, if any. @internal */
export function roleNamedBy(name: string): NamedRole | null {
  const words: string[] = name.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
  const has = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  if ((has(INDEX_TICKER) || has(VOLATILITY_WORD)) && !has(FUND_WORD))
    return { role: 'volatility', isCertain: has(INDEX_TICKER) };
  const pair = readPair(name);
  if (!pair) return null;
  if (isOfCurrencies(pair)) return { role: 'exchange-rate', isCertain: true };
  const hasMain = MAIN_CURRENCIES.includes(pair.quote) || pair.unit === 'USD';
  return hasMain && name.startsWith(pair.unit) ? { role: 'exchange-rate', isCertain: false } : null;
}

const UNITS_A_YEAR: Readonly<Record<string, number>> = { d: 365, w: 52, m: 12, y: 1 };

/**
 * The tenor in years that a volatility's name indicates, as in `VIX3M` or `IV_1Y`. The usual indices have one
 * month. @internal
 */
export function volatilityTenorNamedBy(name: string): number | null {
  const [, count, unit] = /(\d+) ?([dwmy])(?![a-z])/.exec(name.toLowerCase()) ?? [];
  if (Number(count) > 0) return Number(count) / UNITS_A_YEAR[unit];
  return roleNamedBy(name)?.isCertain && !readPair(name) ? 1 / 12 : null;
}

/**
 * Whether a name looks like that of a volatility index, such as `VIX`, `^VXN`, `V2X` or `implied_vol`. It
 * also matches some other names, such as the fund VXUS.
 * @deprecated Declare a role, and read it with `roleOf` or `volatilityConditions`.
 */
export function isVolatilityIndex(name: string): boolean {
  return /vix|vol(?!ume)|^\^?(vx[a-z]|rvx|ovx|gvz|v2x|v2tx|vstoxx|vdax|vftse|move)/i.test(name);
}
