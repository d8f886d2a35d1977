// Converts weights, holdings and positions to a common list of lines, so that the valuation code handles only
// one form.
import type { MarketState } from '../data/market-state.js';
import type { Portfolio, Position } from '../data/portfolio.js';
import { quote } from '../errors.js';
import { type Warning, warning } from '../warnings.js';
import { ignoredFieldWarnings } from './check-position.js';
import { type Leg, readCurrency } from './currencies.js';
import { requireOneDay } from './dated-books.js';
import { checkPortfolio, describePosition, invalidPortfolio } from './portfolio.js';
import { type Line, valuesToday } from './revaluation.js';
import { type OpenPosition, Settlement } from './settlement.js';
import { weightLines } from './weights.js';
import { wireBook } from './wiring.js';

/**
 * A stated value that differs from the computed one by more than this factor is not explained by a stale
 * price.
 */
const WIDE_VALUE_RATIO = 1.5;

export interface CompiledBook {
  /** The market that the lines' units are counted in. */
  readonly market: MarketState;
  readonly base: string | null;
  readonly names: readonly string[];
  readonly lines: readonly Line[];
  /** The quantity of each position, as given or as its value implies. */
  readonly quantities: readonly number[];
  /** Whether the log return is used in place of the simple return. */
  readonly linear: boolean;
  /** Whether any position has a maturity, which shortens over the horizon. */
  readonly ages: boolean;
  readonly warnings: readonly Warning[];
}

export function compileBook(portfolio: Portfolio, market: MarketState): CompiledBook {
  checkPortfolio(portfolio);
  const positions = portfolio.positions as readonly OpenPosition[] | undefined;
  const linear = portfolio.revaluation === 'linear';
  if (!positions) {
    const { names, lines, levels } = weightLines(portfolio, market);
    return {
      market: { ...market, levels },
      base: null,
      names,
      lines,
      quantities: [],
      linear,
      ages: false,
      warnings: [],
    };
  }
  requireOneDay(positions);
  const [termsMarket, valued] = [portfolio.termsAt, portfolio.valuedAt].map((levels) =>
    withLevels(market, levels),
  );
  const { base, wired, warnings: assumed } = wireBook(positions, portfolio.base, market);
  const warnings = [...assumed, ...positions.flatMap(ignoredFieldWarnings)];
  const single = wired.map(({ instrument, wiring, factors, route, valueRoute }, i): Line => {
    const settlement = new Settlement(wiring, i, termsMarket, warnings, valued);
    const { currency, position } = wiring;
    if (!route) {
      throw settlement.fault(
        `is in ${quote(currency)}, and the data have no exchange rate from there to ${base}. Add a column named like ` +
          `${quote(`${currency}${base}`)} or ${quote(`${base}${currency}`)}, or rates of both against a third currency.`,
      );
    }
    if (!valueRoute)
      throw settlement.fault(
        `is in ${quote(currency)} and has its value in ${quote(position.valueCurrency)}, and the data have no exchange rate between them. Add one, or give its quantity.`,
      );
    for (const { factor } of [...route, ...valueRoute]) settlement.levelOf(factor);
    const contract = instrument.settle(settlement);
    const units =
      (position.multiplier ?? 1) * (contract.size ?? 1) * readCurrency(position.currency ?? '').scale;
    return { instrument, contract, units, factors, currency, route };
  });
  const isByValue = positions.some(({ value }) => value !== undefined);
  const prices = isByValue
    ? valuesToday(
        single.map((line, i) => ({ ...line, route: wired[i].valueRoute ?? [] })),
        termsMarket,
      )
    : [];
  const quantities = positions.map((position, i) => {
    const { contract, units } = single[i];
    if (contract.notional === undefined) return quantityOf(position, i, prices[i], warnings);
    // For such a contract, a statement's value may be the notional, the gain or zero, so a given quantity is
    // not checked against it.
    return (
      position.quantity ??
      quantityOf(
        position,
        i,
        contract.notional * units * rateOf(wired[i].valueRoute ?? [], termsMarket),
        warnings,
      )
    );
  });
  const lines = single.map((line, i) => ({ ...line, units: line.units * quantities[i] }));
  const ages = positions.some(
    ({ maturity }, i) => maturity !== undefined && lines[i].instrument.fields.maturity,
  );
  return {
    market: valued,
    base,
    names: namesOf(positions, lines, market),
    lines,
    quantities,
    linear,
    ages,
    warnings,
  };
}

function rateOf(route: readonly Leg[], { levels }: MarketState): number {
  return route.reduce((rate, { factor, sign }) => rate * (levels?.[factor] ?? 1) ** sign, 1);
}

function withLevels(market: MarketState, levels: Portfolio['termsAt']): MarketState {
  if (!(levels && market.levels)) return market;
  const { assets } = market;
  return {
    ...market,
    levels: market.levels.map((level, at) =>
      Object.hasOwn(levels, assets[at]) ? levels[assets[at]] : level,
    ),
  };
}

function quantityOf(position: Position, index: number, price: number, warnings: Warning[]): number {
  const { quantity, value, currency = '', valueCurrency = currency } = position;
  if (value === undefined) return quantity as number;
  const implied = (value * readCurrency(valueCurrency).scale) / price;
  if (quantity === undefined) {
    if (price > 1e-12) return implied;
    throw invalidPortfolio(
      `${describePosition(position, index)} is worth nothing today, so its value does not say how much is held. Give its quantity.`,
    );
  }
  if (value !== 0 && !(Math.abs(Math.log(implied / quantity)) < Math.log(WIDE_VALUE_RATIO))) {
    const message =
      `${describePosition(position, index)} has the value ${value}, but its quantity is worth ${Number(((value * quantity) / implied).toPrecision(6))}. ` +
      'The quantity is used: check it, the multiplier and the currency.';
    warnings.push(warning('VALUE_DIFFERS', message));
  }
  return quantity;
}

/**
 * The display names of the positions. One without a label is named after its factor, with its terms added if
 * that name is ambiguous.
 */
function namesOf(
  positions: readonly OpenPosition[],
  lines: readonly Line[],
  { assets }: MarketState,
): string[] {
  // A holding on a proxy keeps its own ticker, so that nobody takes it for a position in the proxy.
  const plain = positions.map(
    ({ name, factor, proxy }, i) =>
      name || (proxy && factor) || (assets[lines[i].contract.underlying ?? -1] ?? factor),
  );
  const counts = new Map<string | undefined, number>();
  for (const name of plain) counts.set(name, (counts.get(name) ?? 0) + 1);
  return positions.map((position, i) => {
    const { instrument } = lines[i];
    if (plain[i] && (position.name || instrument.isLinear || counts.get(plain[i]) === 1)) return plain[i];
    const { currency, maturity } = position;
    return [plain[i] ?? currency, instrument.type, instrument.label?.(position), maturity]
      .filter(Boolean)
      .join(' ');
  });
}
