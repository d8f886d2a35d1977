// Converts moves, as users state them, into one change per factor.

import { curvesOf } from '../../data/curves.js';
import { changeOf, isSignedPrice, kindOf } from '../../data/factors.js';
import type { MarketState } from '../../data/market-state.js';
import { roleOf } from '../../data/roles.js';
import { unitOfMoves } from '../../data/signed-price.js';
import { readPair } from '../../data/undeclared-roles.js';
import { EsgError, quote, quoteList } from '../../errors.js';
import { type ExchangeRate, exchangeRatesOf, findRoute } from '../../pricing/currencies.js';
import type { Valuer } from '../../pricing/valuer.js';
import { findFactor } from '../../pricing/wiring.js';
import { type Warning, warning } from '../../warnings.js';

/**
 * A move of this size or more is probably in the wrong unit. The limits are 1,000 basis points and a rise of
 * 500%.
 */
const IMPLAUSIBLE = { rate: 0.1, price: 5 };
/**
 * A move was probably meant as a level if its log differs from the log of the factor's level by less than
 * this.
 */
const NEAR_LEVEL = { price: 0.7, volatility: 1.4 };

interface Move {
  readonly name: string;
  readonly change: number;
  /** The factors that it moves, each with the sign of its change. */
  readonly targets: readonly (readonly [factor: number, sign: number])[];
  /**
   * A column's own move overrides that of its curve or surface. A cross rate is applied last, and adds
   * whatever the other moves leave missing.
   */
  readonly scope: 'curve' | 'column' | 'cross';
  /** For a cross rate, the factors whose signed changes add up to its own. */
  readonly route?: readonly { readonly factor: number; readonly sign: number }[];
}

export function changesOfMoves(
  given: Readonly<Record<string, number>>,
  market: MarketState,
  { base, needed }: Valuer,
  othersFollow: boolean,
): { changes: Float64Array; named: number[]; warnings: Warning[] } {
  const warnings: Warning[] = [];
  const moves = Object.entries(given).map(([name, size]): Move => {
    const move = locateMove(name, market, base);
    const [[first]] = move.targets;
    const isSigned = isSignedPrice(market, first);
    const kind = isSigned ? 'price' : kindOf(market, first);
    if (!Number.isFinite(size) || (kind !== 'rate' && !isSigned && size < -1))
      throw invalid(`${quote(name)} cannot move by ${quote(size)}. Write a fall of a fifth as -0.2 or -20%.`);
    const isImplausible = Math.abs(size) >= IMPLAUSIBLE[kind === 'rate' ? 'rate' : 'price'];
    const mistake =
      (kind !== 'rate' && !isSigned && likelyMistake(size, market, first)) ||
      (isImplausible && wrongUnit(size, kind === 'rate'));
    if (mistake)
      warnings.push(warning('MOVE_UNIT', `${quote(name)} ${mistake}`, isImplausible ? 'severe' : 'warning'));
    if (!othersFollow && !move.targets.some(([factor]) => needed.includes(factor)))
      warnings.push(
        warning(
          'MOVE_WITHOUT_EFFECT',
          `The book does not depend on ${quote(name)}, and no other factor follows it, so its move has no effect. With \`follow\`, the others move with it.`,
        ),
      );
    const change = isSigned ? size * unitOfMoves(market, first, market.levels) : changeOf(kind, size);
    return { ...move, name, change };
  });
  if (moves.length === 0) throw invalid('A scenario of moves needs at least one, such as SPX=-0.2.');

  const changes = new Float64Array(market.assets.length);
  const achieved = ({ route = [] }: Move): number =>
    route.reduce((sum, { factor, sign }) => sum + sign * changes[factor], 0);
  for (const scope of ['curve', 'column', 'cross']) {
    for (const move of moves.filter((one) => one.scope === scope)) {
      const lacking = move.change - achieved(move);
      for (const [factor, sign] of move.targets)
        changes[factor] = (scope === 'cross' ? changes[factor] : 0) + sign * lacking;
    }
  }
  for (const move of moves) {
    const [[factor, sign]] = move.targets;
    const result = move.scope === 'cross' ? achieved(move) : sign * changes[factor];
    if (move.scope !== 'curve' && Math.abs(result - move.change) > 1e-12)
      throw invalid(
        `The move of ${quote(move.name)} contradicts another of the same scenario. Leave one out.`,
      );
  }
  const named = moves.flatMap(({ targets, route = [] }) => [
    ...targets.map(([factor]) => factor),
    ...route.map(({ factor }) => factor),
  ]);
  return { changes, named: [...new Set(named)], warnings };
}

/**
 * Describes a move that is possible, but is more likely a percentage without its % sign, or a target level.
 */
function likelyMistake(size: number, market: MarketState, factor: number): string | null {
  const level = market.levels?.[factor] ?? Number.NaN;
  const isVolatility = roleOf(market, factor) === 'volatility';
  const rise = `rises by ${Math.round(100 * size)}%.`;
  if (size === -1) return 'falls to zero. If a fall of 1% was meant, write -0.01 or -1%.';
  if (
    size > (isVolatility ? IMPLAUSIBLE.price : 0.5) &&
    Math.abs(Math.log(size / level)) < NEAR_LEVEL[isVolatility ? 'volatility' : 'price']
  )
    return `${rise} Moves are relative: to take it from ${Number(level.toPrecision(5))} to ${size}, write ${Number((100 * (size / level - 1)).toPrecision(3))}%.`;
  if (size >= 1 && size < IMPLAUSIBLE.price && Number.isInteger(size) && !isVolatility)
    return `${rise} If a rise of ${size}% was meant, write ${size / 100} or +${size}%.`;
  return null;
}

function wrongUnit(size: number, isRate: boolean): string {
  return isRate
    ? `is a rate, and moves by ${Math.round(1e4 * size)} basis points. Write one point as +100bp or 0.01; to move a currency, name a pair such as EURUSD.`
    : `${size > 0 ? 'rises' : 'falls'} by ${Math.round(100 * Math.abs(size))}%. Moves are relative: write a rise of a fifth as 0.2 or +20%.`;
}

function locateMove(
  name: string,
  market: MarketState,
  base: string | undefined,
): Omit<Move, 'name' | 'change'> {
  const rates = exchangeRatesOf(market);
  const pair = readPair(name);
  const signOf = (rate: ExchangeRate, currency: string): [number, number] => [
    rate.factor,
    rate.unit === currency ? 1 : -1,
  ];
  const holding = (currency: string): ExchangeRate[] =>
    rates.filter(({ unit, quote }) => unit === currency || quote === currency);
  if (pair) {
    const direct = holding(pair.unit).filter((rate) => holding(pair.quote).includes(rate));
    if (direct.length > 0) return { scope: 'column', targets: direct.map((rate) => signOf(rate, pair.unit)) };
  }
  const column = findFactor(market.assets, name);
  if (column >= 0) return { scope: 'column', targets: [[column, 1]] };
  const curves = curvesOf(market);
  const curve =
    curves.get(name.toUpperCase()) ?? (name.toUpperCase() === base ? curves.get('CURVE') : undefined);
  if (curve) return { scope: 'curve', targets: curve.factors.map((factor) => [factor, 1]) };
  const surfaces = market.assets.map((_, factor) => market.factors?.[factor].surface?.underlying);
  const points = surfaces.flatMap((underlying, factor) =>
    underlying && `${underlying} IV`.toUpperCase() === name.toUpperCase() ? [[factor, 1] as const] : [],
  );
  if (points.length > 0) return { scope: 'curve', targets: points };
  const route = pair && findRoute(rates, pair.unit, pair.quote);
  if (pair && route) {
    // The currency that is not the base moves against all others.
    const [mover, direction] = pair.unit === base ? [pair.quote, -1] : [pair.unit, 1];
    const targets = holding(mover).map((rate) => signOf(rate, mover));
    return { scope: 'cross', route, targets: targets.map(([factor, sign]) => [factor, sign * direction]) };
  }
  const wholes = [...new Set(surfaces)].flatMap((underlying) => (underlying ? `${underlying} IV` : []));
  const choices = [...[...curves.values()].map((one) => one.name), ...wholes, ...market.assets];
  throw new EsgError(
    'UNKNOWN_COLUMN',
    `${quote(name)} is not a factor, curve or currency pair of the data. Move any of ${quoteList(choices)}.`,
  );
}

function invalid(message: string): EsgError {
  return new EsgError('INVALID_OPTION', message);
}
