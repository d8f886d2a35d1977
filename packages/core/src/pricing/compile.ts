// Positions become instruments of known size, and those a valuer.
import type { MarketState } from '../data/market-state.js';
import type { Position } from '../data/portfolio.js';
import { type Warning, warned, warning } from '../warnings.js';
import { describePosition, doubtsAbout } from './check-position.js';
import { readCurrency } from './currencies.js';
import { type Instrument, settleInstrument } from './instrument.js';
import { invalidPortfolio } from './portfolio.js';
import { Revaluation, valuesToday } from './revaluation.js';
import type { Valuer } from './valuer.js';
import { wireBook } from './wiring.js';

/** A stated value this many times off the computed one is more than a stale price. */
const WIDE_VALUE_RATIO = 1.5;
/** Of warnings with one code. A long book would otherwise repeat one mistake for every row. */
const MOST_ALIKE = 3;

export interface CompiledBook {
  readonly base: string | null;
  readonly names: readonly string[];
  readonly instruments: readonly Instrument[];
  /** As given, or as the positions' values imply. */
  readonly quantities: readonly number[];
  readonly warnings: readonly Warning[];
}

export function compileBook(
  positions: readonly Position[],
  givenBase: string | undefined,
  market: MarketState,
): CompiledBook {
  const { base, wirings, warnings: assumed } = wireBook(positions, givenBase, market);
  const warnings = [...assumed, ...positions.flatMap(doubtsAbout)];
  const contracts = positions.map((position, i) =>
    settleInstrument(position, i, { wiring: wirings[i], base, market }, warnings),
  );
  const prices = positions.some(({ value }) => value !== undefined)
    ? valuesToday(
        contracts.map((contract) => ({ ...contract, route: [] })),
        market,
      )
    : [];
  const quantities = positions.map((position, i) => quantityOf(position, i, prices[i], warnings));
  return {
    base,
    names: namesOf(
      positions,
      wirings.map(({ factor }) => market.assets[factor]),
    ),
    instruments: contracts.map((contract, i) => ({ ...contract, units: contract.units * quantities[i] })),
    quantities,
    warnings,
  };
}

function quantityOf(position: Position, index: number, price: number, warnings: Warning[]): number {
  const { quantity, value, currency = '' } = position;
  if (value === undefined) return quantity as number;
  const implied = (value * readCurrency(currency).scale) / price;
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

/** A position without a label goes by its factor, and by its terms too where that does not tell it from another. */
function namesOf(positions: readonly Position[], factors: readonly (string | undefined)[]): string[] {
  const plain = positions.map(({ name, factor }, i) => name || (factors[i] ?? factor));
  const counts = new Map<string | undefined, number>();
  for (const name of plain) counts.set(name, (counts.get(name) ?? 0) + 1);
  return positions.map(({ name, type = 'spot', currency, strike, coupon, maturity }, i) => {
    if (plain[i] && (name || type === 'spot' || counts.get(plain[i]) === 1)) return plain[i];
    const rate = typeof coupon === 'number' ? `${coupon}%` : coupon;
    return [plain[i] ?? currency, type, strike, rate, maturity].filter(Boolean).join(' ');
  });
}

export function positionsValuer(book: CompiledBook, market: MarketState, horizon: number): Valuer {
  const { base, names, instruments } = book;
  if (horizon > 0 && market.stepsAYear === null && instruments.some(({ terms }) => terms.type !== 'spot')) {
    throw invalidPortfolio(
      'Bonds and options age over the horizon, and the scenarios do not say how long a step is. Give stepsAYear, such as 252.',
    );
  }
  const values = valuesToday(instruments, market);
  const later = new Revaluation(instruments, market, horizon);
  const moved = new Float64Array(values.length);
  return {
    names,
    values,
    ...(base !== null && { base }),
    needed: later.needed,
    steps: later.steps,
    spot: null,
    warningDetails: fewOfEach([
      ...book.warnings,
      ...ageingWarnings(book, market, horizon),
      ...fixedTermWarnings(book),
    ]),
    pnl(changes, byPosition) {
      const pnls = new Float64Array(changes.length / (later.steps * market.assets.length));
      for (let outcome = 0; outcome < pnls.length; outcome++) {
        later.value(changes, outcome, moved);
        let total = 0;
        for (let i = 0; i < values.length; i++) {
          const pnl = moved[i] - values[i];
          if (byPosition) byPosition[outcome * values.length + i] = pnl;
          total += pnl;
        }
        pnls[outcome] = total;
      }
      return pnls;
    },
  };
}

function ageingWarnings(
  { instruments }: CompiledBook,
  { stepsAYear }: MarketState,
  horizon: number,
): Warning[] {
  const isBrief = ({ terms }: Instrument): boolean =>
    terms.type === 'option' && terms.expiry * (stepsAYear ?? 1) < 0.6;
  if (horizon === 0 || !instruments.some(isBrief)) return [];
  const message =
    'An option expires well inside the first step, and pays on the spot at its end, which overstates its risk. Use data with shorter steps.';
  return [warning('EXPIRY_WITHIN_STEP', message)];
}

function fixedTermWarnings({ instruments }: CompiledBook): Warning[] {
  const warnings: Warning[] = [];
  if (instruments.some(({ terms }) => terms.type === 'option' && terms.volatility.factor < 0)) {
    const message =
      'A volatility given as a number never moves, so the risk that it changes is left out. Name a column such as VIX to have it move.';
    warnings.push(warning('VOLATILITY_FIXED', message));
  }
  if (instruments.some(({ terms }) => terms.type === 'bond' && terms.spread.fixed !== 0)) {
    const message =
      'A spread given as a number never moves, so the risk that it widens is left out. Name a column of `rates` to have it move.';
    warnings.push(warning('SPREAD_FIXED', message));
  }
  return warnings;
}

function fewOfEach(all: readonly Warning[]): Warning[] {
  const distinct = warned(all).warningDetails;
  return [...new Set(distinct.map(({ code }) => code))].flatMap((code) => {
    const alike = distinct.filter((one) => one.code === code);
    if (alike.length <= MOST_ALIKE) return alike;
    const last = alike[MOST_ALIKE - 1];
    const message = `${last.message} The like holds for ${alike.length - MOST_ALIKE} more.`;
    return [...alike.slice(0, MOST_ALIKE - 1), { ...last, message }];
  });
}
