// An option's implied volatility: its level today, and how a surface or a column moves it in a scenario.
import { kindOf } from '../data/factors.js';
import { volatilityTenorNamedBy } from '../data/undeclared-roles.js';
import { quote } from '../errors.js';
import { warning } from '../warnings.js';
import type { Carry } from './carry.js';
import { fastExp } from './fast-math.js';
import {
  type Contract,
  type Field,
  type Horizon,
  isNumber,
  isPositive,
  isText,
  type Scenario,
} from './instrument.js';
import { lengthOfTime } from './schedule.js';
import type { Settlement, Wiring } from './settlement.js';
import { type Surface, smileAt } from './surface.js';

/**
 * A shock to volatility decays at this annual rate, except for a permanent share. With these values, the
 * volatilities of three and six months move 0.60 and 0.39 times as much as that of one month. From 2009 to
 * 2026, Cboe's indices moved 0.60 and 0.41 times as much. The permanent share was chosen on the S&P 500's
 * surface from 2006 to 2009.
 */
const DECAY_RATE = 11;
const PERMANENT_SHARE = 0.16;
const ONE_MONTH = 1 / 12;

export const VOLATILITY: Field = {
  isValid: (value) => isPositive(value) || isText(value),
  wanted: 'a number in percent above zero, or the name of a column such as VIX',
  cell: 'percent',
  headings: 'implied_volatility implied_vol vol iv volatilität volatilité',
  orColumn: true,
  usual: [1, 500],
};

export const VOLATILITY_TENOR: Field = {
  isValid: (value) => value === 'own' || (isText(value) && isPositive(lengthOfTime(value))),
  wanted:
    'the maturity that its volatility column is for, such as 1M, or "own" if the column is the option\'s own',
  cell: 'text',
  headings: 'vol_tenor',
  words: [['own', 'own']],
};

/**
 * In a scenario the volatility is `level` times a multiplier, plus `added`. The multiplier is the surface's
 * volatility, or the column's relative move, or else 1.
 */
export interface Volatility {
  readonly level: number;
  readonly added: number;
  readonly surface?: Surface;
  readonly column?: {
    readonly factor: number;
    /** The column's level at which the volatility is `level`. */
    readonly anchor: number;
    /** The column's tenor in years. It is null for a column that is the option's own volatility. */
    readonly tenor: number | null;
  };
}

export function volatilityNeeds(wiring: Wiring): number[] {
  return wiring.surface()?.flatMap(({ factors }) => factors) ?? [wiring.column('volatility')];
}

/** The elasticity of the volatility at maturity `years` with respect to the volatility at `tenor`. */
function sensitivity(years: number, tenor: number | null): number {
  const mean = (time: number): number => -Math.expm1(-DECAY_RATE * time) / time;
  const ofMonth = (time: number): number =>
    PERMANENT_SHARE + ((1 - PERMANENT_SHARE) * mean(time)) / mean(ONE_MONTH);
  return tenor === null ? 1 : ofMonth(years) / ofMonth(tenor);
}

interface ResolvedVolatility extends Pick<Contract, 'frozen'> {
  readonly volatility: Volatility;
}

/** Resolves an option's volatility. `implied` is the volatility that its price implies, if it has a price. */
export function settleVolatility(
  settlement: Settlement,
  carry: Carry,
  implied: number | undefined,
): ResolvedVolatility {
  const { volatility: given } = settlement.position;
  if (implied === undefined && isNumber(given)) checkUnit(settlement, given / 100);
  const own = implied ?? (isNumber(given) ? given / 100 : undefined);
  const surface = settlement.wiring.surface();
  if (surface) return onSurface(settlement, surface, carry, own);
  if (isText(given)) return onColumn(settlement, carry, implied);
  if (own === undefined)
    throw settlement.fault(
      `has no volatility. Give ${VOLATILITY.wanted}, or its price, or a surface (\`surface\`).`,
    );
  const message = `A volatility ${implied === undefined ? 'given as a number' : "that an option's price implies"} never moves, so the risk that it changes is left out. Name a column such as VIX as its volatility to have it move.`;
  settlement.warnings.push(warning('VOLATILITY_FIXED', message));
  return {
    volatility: { level: own, added: 0 },
    frozen: implied === undefined ? {} : { volatility: 100 * implied },
  };
}

function onSurface(
  settlement: Settlement,
  surface: Surface,
  { underlying, strike, expiry }: Carry,
  own?: number,
): ResolvedVolatility {
  for (const { factors } of surface) for (const factor of factors) settlement.levelOf(factor);
  const share = strike / settlement.levelOf(underlying);
  const { tenor, strikes } = surface[surface.length - 1];
  // The margins allow for leap days and rounding, which put a contract slightly beyond the edge of the
  // surface.
  const isOutside =
    share < 0.99 * strikes[0] ||
    share > 1.01 * strikes[strikes.length - 1] ||
    expiry.years > 1.01 * tenor ||
    expiry.years < surface[0].tenor / 2;
  if (isOutside)
    settlement.warn(
      'BEYOND_SURFACE',
      'has a strike or a maturity outside its surface. It takes the volatility of the nearest edge, and the moves of that edge.',
    );
  const surfaceVolatility = smileAt(surface, expiry.years)(settlement.market.levels as Float64Array, share);
  const level = own === undefined ? (settlement.position.priceAdjustment ?? 1) : own / surfaceVolatility;
  return {
    volatility: { level, added: 0, surface },
    frozen: own === undefined ? {} : { volatility: undefined, priceAdjustment: level },
  };
}

function onColumn(settlement: Settlement, { expiry }: Carry, implied?: number): ResolvedVolatility {
  const { market, position, valued } = settlement;
  const factor = settlement.column('volatility', 'price', ', and not as a condition');
  const name = market.assets[factor];
  const { volatilityTenor: stated, priceAdjustment } = position;
  const tenor = stated === undefined ? volatilityTenorNamedBy(name) : lengthOfTime(stated);
  // A column that was read as a rate is in decimals already.
  const scale = kindOf(market, factor) === 'rate' ? 1 : 0.01;
  const currentLevel = settlement.levelOf(factor);
  const hasOwnLevel = implied !== undefined || priceAdjustment !== undefined;
  // Without a price, the column's level is the volatility itself, even if a what-if has set that level.
  const anchor = hasOwnLevel ? currentLevel : (valued.levels?.[factor] ?? currentLevel);
  checkUnit(settlement, scale * anchor);
  const scaled = (scale * anchor) ** sensitivity(expiry.years, tenor);
  const level = implied ?? (priceAdjustment === undefined ? scale * anchor : priceAdjustment * scaled);
  if (tenor !== null) {
    const message =
      `${quote(name)} is read as the implied volatility of ${Math.round(365 * tenor)}-day options. That of a one-year option is assumed to move ${sensitivity(1, tenor).toFixed(2)} times as much, and all strikes move alike. ` +
      'Set another tenor in the column volatilityTenor of the positions, or give observed moves with `surface`.';
    settlement.warnings.push(warning('VOLATILITY_MOVE_ASSUMED', message, 'info'));
    if (!hasOwnLevel)
      settlement.warnings.push(
        warning(
          'VOLATILITY_LEVEL_ASSUMED',
          `Options without a price use the level of ${quote(name)} as their volatility, whatever their strike and maturity.`,
          'info',
        ),
      );
  }
  return {
    volatility: { level, added: 0, column: { factor, anchor, tenor } },
    frozen: implied === undefined ? {} : { priceAdjustment: implied / scaled },
  };
}

function checkUnit(settlement: Settlement, volatility: number): void {
  if (volatility > 0.01 && volatility <= 5) return;
  const text = `has a volatility of ${Number((100 * volatility).toPrecision(4))}% a year. Volatilities are in percent: write 20 for 20%.`;
  settlement.warn('VOLATILITY_UNIT', text, 'severe');
}

/** Gives the volatility of an option with `left` years to run, in a scenario at the horizon. */
export function volatilityAt(
  { level, added, surface, column }: Volatility,
  { underlying, strike }: Carry,
  left: number,
  { market }: Horizon,
): (scenario: Scenario) => number {
  if (surface) {
    const smile = smileAt(surface, left);
    return ({ levels }) => added + level * smile(levels, strike / levels[underlying]);
  }
  if (!column) return () => added + level;
  const { factor, anchor, tenor } = column;
  const power = sensitivity(left, tenor);
  // A rate can fall below zero, where a fractional power is undefined, so the response is linearised.
  if (kindOf(market, factor) === 'rate')
    return ({ levels }) => added + level * (1 + power * (levels[factor] / anchor - 1));
  const start = level * ((market.levels as Float64Array)[factor] / anchor) ** power;
  return ({ changes }) => added + start * fastExp(power * changes[factor]);
}
