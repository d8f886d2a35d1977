// The only place in core, or in any model, that takes meaning from a column's name. Programs, saved models and
// scenario files from before roles declare none, and must keep their numbers. A declared role always comes first.
import type { CurrencyPair, Role } from './factors.js';

/** What a name suggests. It is certain if nothing else is called so. @internal */
export interface NamedRole {
  readonly role: Extract<Role, 'exchange-rate' | 'volatility'>;
  readonly isCertain: boolean;
}

const INDEX_TICKER =
  /^(vix(cls|\d+[dmy]|current)?|vvix|vx[ndo](cls)?|rvx|ovx|gvz|vstoxx|v2x|v2tx|vdax|vftse|vsmi|vhsi)$/;
/** A fund of index futures has the index in its name, but is a price. */
const FUND_WORD = /^(etf|etn|fund|futures?|low|min|minimum)$/;
const VOLATILITY_WORD = /^(i|imp|implied)?vol(atility)?$/;
const MAIN_CURRENCIES = ['USD', 'EUR', 'GBP', 'JPY', 'CHF'];

/** The offshore yuan and the precious metals are dealt as currencies, and the runtime's list lacks them. */
const ALSO_DEALT = ['CNH', 'XAU', 'XAG', 'XPT', 'XPD'];

let currencies: ReadonlySet<string> | undefined;

/** Whether both are currencies of ISO 4217, as BTC is not. @internal */
export function isOfCurrencies({ unit, quote }: CurrencyPair): boolean {
  currencies ??= new Set([...Intl.supportedValuesOf('currency'), ...ALSO_DEALT]);
  return currencies.has(unit) && currencies.has(quote);
}

/** Reads `EURUSD`, `EUR/USD`, `EURUSD=X` and `EURUSD Curncy`. Any six letters pass, so it may be a ticker. @internal */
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

/** The years that a volatility's name says it is for, as in `VIX3M` or `IV_1Y`. The usual indices are for one month. @internal */
export function volatilityTenorNamedBy(name: string): number | null {
  const [, count, unit] = /(\d+) ?([dwmy])(?![a-z])/.exec(name.toLowerCase()) ?? [];
  if (Number(count) > 0) return Number(count) / UNITS_A_YEAR[unit];
  return roleNamedBy(name)?.isCertain && !readPair(name) ? 1 / 12 : null;
}

/**
 * Whether a condition is named as volatility indices are: `VIX`, `^VXN`, `V2X`, `implied_vol`. So is the fund VXUS.
 * @deprecated Declare a role, and read it with `roleOf` or `volatilityConditions`.
 */
export function isVolatilityIndex(name: string): boolean {
  return /vix|vol(?!ume)|^\^?(vx[a-z]|rvx|ovx|gvz|v2x|v2tx|vstoxx|vdax|vftse|move)/i.test(name);
}
