// An option's volatility: where it stands today, and how a surface or a column moves it.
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
 * A shock to volatility fades at this rate a year, except for a share that lasts. With these, volatilities of three and
 * six months move 0.60 and 0.39 times as much as that of one month; from 2009 to 2026 Cboe's indices moved 0.60 and 0.41
 * times as much. The lasting share was chosen on the S&P 500's surface from 2006 to 2009.
 */
const FADING = 11;
const LASTING = 0.16;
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

/** In a scenario it is `level`, times what the surface or the column has made of 1, plus `added`. */
export interface Volatility {
  readonly level: number;
  readonly added: number;
  readonly surface?: Surface;
  readonly column?: {
    readonly factor: number;
    /** The column's level at which the volatility is `level`. */
    readonly anchor: number;
    /** In years. Null for a column that is the option's own volatility. */
    readonly tenor: number | null;
  };
}

export function volatilityNeeds(wiring: Wiring): number[] {
  return wiring.surface()?.flatMap(({ factors }) => factors) ?? [wiring.column('volatility')];
}

/** How much the log of a volatility of `years` moves when that of `tenor` moves by 1. */
function sensitivity(years: number, tenor: number | null): number {
  const mean = (time: number): number => -Math.expm1(-FADING * time) / time;
  const ofMonth = (time: number): number => LASTING + ((1 - LASTING) * mean(time)) / mean(ONE_MONTH);
  return tenor === null ? 1 : ofMonth(years) / ofMonth(tenor);
}

interface Settled extends Pick<Contract, 'frozen'> {
  readonly volatility: Volatility;
}

/** `implied` is the volatility at which the option is worth its price, if it has one. */
export function settleVolatility(settlement: Settlement, carry: Carry, implied: number | undefined): Settled {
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
): Settled {
  for (const { factors } of surface) for (const factor of factors) settlement.levelOf(factor);
  const share = strike / settlement.levelOf(underlying);
  const { tenor, strikes } = surface[surface.length - 1];
  // Leap days and rounding put a contract a little beyond the point that it stands for.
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
  const there = smileAt(surface, expiry.years)(settlement.market.levels as Float64Array, share);
  const level = own === undefined ? (settlement.position.priceAdjustment ?? 1) : own / there;
  return {
    volatility: { level, added: 0, surface },
    frozen: own === undefined ? {} : { volatility: undefined, priceAdjustment: level },
  };
}

function onColumn(settlement: Settlement, { expiry }: Carry, implied?: number): Settled {
  const { market, position, valued } = settlement;
  const factor = settlement.column('volatility', 'price', ', and not as a condition');
  const name = market.assets[factor];
  const { volatilityTenor: stated, priceAdjustment } = position;
  const tenor = stated === undefined ? volatilityTenorNamedBy(name) : lengthOfTime(stated);
  // A column that was read as a rate is in decimals already.
  const scale = kindOf(market, factor) === 'rate' ? 1 : 0.01;
  const settled = settlement.levelOf(factor);
  const hasOwnLevel = implied !== undefined || priceAdjustment !== undefined;
  // Without a price the column is the volatility itself, also where a what-if has set its level.
  const anchor = hasOwnLevel ? settled : (valued.levels?.[factor] ?? settled);
  checkUnit(settlement, scale * anchor);
  const scaled = (scale * anchor) ** sensitivity(expiry.years, tenor);
  const level = implied ?? (priceAdjustment === undefined ? scale * anchor : priceAdjustment * scaled);
  if (tenor !== null) {
    const message =
      `${quote(name)} is taken to be a volatility for ${Math.round(365 * tenor)} days. Longer options move less with it, such as ${sensitivity(1, tenor).toFixed(2)} times as much at one year, and none has a smile. ` +
      `The positions' column volatilityTenor can overrule that, and \`surface\` gives real moves.`;
    settlement.warnings.push(warning('VOLATILITY_MOVE_ASSUMED', message, 'info'));
    if (!hasOwnLevel)
      settlement.warnings.push(
        warning(
          'VOLATILITY_LEVEL_ASSUMED',
          `Options without a price are valued at the level of ${quote(name)}, whatever their strike and maturity.`,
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
  // A rate can fall below zero, where it has no power.
  if (kindOf(market, factor) === 'rate')
    return ({ levels }) => added + level * (1 + power * (levels[factor] / anchor - 1));
  const start = level * ((market.levels as Float64Array)[factor] / anchor) ** power;
  return ({ changes }) => added + start * fastExp(power * changes[factor]);
}
