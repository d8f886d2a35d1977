// Finds the factors that each position depends on. This needs only their names and kinds, not their levels.

import { type Curve, curvesOf } from '../data/curves.js';
import type { FactorList } from '../data/factors.js';
import type { Position } from '../data/portfolio.js';
import { quote, quoteList } from '../errors.js';
import { priceIndexOf } from '../paths/price-index.js';
import { type Warning, warning } from '../warnings.js';
import { checkPositions, instrumentOf } from './check-position.js';
import { currencyPairOf, exchangeRatesOf, findRoute, type Leg, readCurrency } from './currencies.js';
import { curveUpTo } from './curve.js';
import type { Instrument } from './instrument.js';
import { describePosition, invalidPortfolio } from './portfolio.js';
import { yearsTo } from './schedule.js';
import type { Wiring } from './settlement.js';
import { surfacesOf, surfaceUpTo } from './surface.js';

interface WiredPosition {
  readonly instrument: Instrument;
  readonly wiring: Wiring;
  /** The factors that its price depends on, if the data have them. */
  readonly factors: readonly number[];
  /** The conversions into the base currency; null if the data lack the exchange rates. */
  readonly route: readonly Leg[] | null;
  /** The conversions into the currency of its `value`; null if the data lack the exchange rates. */
  readonly valueRoute: readonly Leg[] | null;
}

export interface WiredBook {
  readonly base: string | null;
  readonly wired: readonly WiredPosition[];
  readonly warnings: readonly Warning[];
}

/**
 * The index of `name`, or -1. If there is no exact match, case and the separator before a share class are
 * ignored. @internal
 */
export function findFactor(names: readonly string[], name: string): number {
  const exact = names.indexOf(name);
  if (exact >= 0) return exact;
  const wanted = name.trim().toUpperCase();
  // Vendors write a class of shares as BRK.B, BRK-B, BRK/B or BRK B.
  const plain = (text: string): string => text.toUpperCase().replace(/[-./ ](?=[A-Z]$)/, '.');
  const inCapitals = names.filter((other) => other.toUpperCase() === wanted);
  const alike = inCapitals.length > 0 ? inCapitals : names.filter((other) => plain(other) === plain(wanted));
  if (alike.length > 1)
    throw invalidPortfolio(`${quote(name)} could mean any of ${quoteList(alike)}. Spell it as the data do.`);
  return names.indexOf(alike[0]);
}

export function wireBook(
  positions: readonly Position[],
  givenBase: string | undefined,
  list: FactorList & { readonly asOf?: string | null },
): WiredBook {
  checkPositions(positions);
  const rates = exchangeRatesOf(list);
  const [nominal, real] = [new Map<string, Curve>(), new Map<string, Curve>()];
  for (const [name, curve] of curvesOf(list)) {
    if (curve.isReal) real.set(name.replace(/ ?REAL$/, '') || 'CURVE', curve);
    else nominal.set(name, curve);
  }
  const surfaces = surfacesOf(list);
  const currencies = positions.map((position, index) => ownCurrency(position, index, list));
  const inBase = positions.findIndex(({ valueCurrency }) => valueCurrency === 'base');
  if (inBase >= 0 && givenBase === undefined)
    throw invalidPortfolio(
      `${describePosition(positions[inBase], inBase)} has its value in the base currency. Say which that is (\`base\`).`,
    );
  const isTraded = (code: string): boolean =>
    rates.some(({ unit, quote }) => unit === code || quote === code);
  const { base, warnings } = settleBase(givenBase, currencies, isTraded);
  const find = (name: unknown): number => (typeof name === 'string' ? findFactor(list.assets, name) : -1);

  function curveFor(currency: string | null, index: number, curves = nominal): Curve | null {
    const unnamed = currency === base ? curves.get('CURVE') : undefined;
    if (currency !== null) return curves.get(currency) ?? unnamed ?? null;
    if (unnamed || curves.size < 2) return unnamed ?? [...curves.values()][0] ?? null;
    throw invalidPortfolio(
      `${describePosition(positions[index], index)} has no currency, and the data have the curves ${quoteList([...curves.keys()])}. ` +
        'Give its currency, or the base currency (`base`).',
    );
  }

  const wired = positions.map((position, index): WiredPosition => {
    const currency = currencies[index] ?? base;
    const years = yearsTo(position.maturity ?? '', list.asOf ?? null) ?? Infinity;
    const upToMaturity = (whole: Curve | null): Curve | null => whole && curveUpTo(whole, years);
    let own: Curve | null = null;
    const wiring: Wiring = {
      position,
      currency,
      column: (field) => find(position[field]),
      curve(other) {
        if (other && other !== currency) return upToMaturity(curveFor(other, index));
        own ??= upToMaturity(curveFor(currency, index));
        return own;
      },
      realCurve: () => upToMaturity(curveFor(currency, index, real)),
      priceIndex: () => (currency === base ? priceIndexOf(list) : -1),
      pair: () => currencyPairOf(list, find(position.factor)),
      surface() {
        const whole = surfaces.get(list.assets[find(position.factor)]?.toUpperCase());
        return whole ? surfaceUpTo(whole, years) : null;
      },
    };
    const instrument = instrumentOf(position, index);
    const route = currency === null || base === null ? [] : findRoute(rates, currency, base);
    const { valueCurrency } = position;
    const valuedIn = valueCurrency === 'base' ? base : valueCurrency && readCurrency(valueCurrency).code;
    const valueRoute = valuedIn && currency ? findRoute(rates, currency, valuedIn) : [];
    const factors = [...instrument.needs(wiring), ...(valueRoute ?? []).map(({ factor }) => factor)];
    return { instrument, wiring, factors: factors.filter((factor) => factor >= 0), route, valueRoute };
  });
  return { base, wired, warnings };
}

/** A position in EURUSD is priced in dollars, whatever the base. */
function ownCurrency(position: Position, index: number, list: FactorList): string | null {
  const { currency, factor } = position;
  if (currency !== undefined) return readCurrency(currency).code;
  if (!factor || !instrumentOf(position, index).fields.factor) return null;
  return currencyPairOf(list, findFactor(list.assets, factor))?.quote ?? null;
}

function settleBase(
  given: string | undefined,
  currencies: readonly (string | null)[],
  isTraded: (code: string) => boolean,
): Pick<WiredBook, 'base' | 'warnings'> {
  if (given !== undefined) {
    if (typeof given === 'string' && /^[a-z]{3}$/i.test(given) && readCurrency(given).scale === 1)
      return { base: given.toUpperCase(), warnings: [] };
    throw invalidPortfolio(`The base currency is a code such as USD or GBP; got ${quote(given)}.`);
  }
  const named = [...new Set(currencies)].filter((code) => code !== null);
  if (named.length > 1)
    throw invalidPortfolio(
      `The positions are in ${quoteList(named)}. Say which currency the P&L is in (\`base\`).`,
    );
  const [base = null] = named;
  if (base === null || !currencies.includes(null)) return { base, warnings: [] };
  if (isTraded(base)) {
    throw invalidPortfolio(
      `Some positions are in ${quote(base)} and the others name no currency, so they are in the base currency. Say which that is (\`base\`).`,
    );
  }
  const message = `Positions that name no currency are taken to be in ${quote(base)}, like the others. Set \`base\` to state the currency.`;
  return { base, warnings: [warning('BASE_ASSUMED', message)] };
}
