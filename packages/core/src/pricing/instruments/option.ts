// European calls and puts, by Black and Scholes (1973) with Merton's (1973) dividend yield.
import type { Curve } from '../../data/curves.js';
import { kindOf } from '../../data/factors.js';
import { quote } from '../../errors.js';
import { warning } from '../../warnings.js';
import { fastNormalCdf } from '../fast-math.js';
import {
  type Contract,
  FACTOR,
  type Field,
  type Horizon,
  type Instrument,
  isNumber,
  isPositive,
  isText,
  MATURITY,
  type Pricer,
  type Scenario,
} from '../instrument.js';
import { INSTANT } from '../schedule.js';
import type { Settlement } from '../settlement.js';

const STRIKE: Field = {
  isValid: (value) => isPositive(value) || (isText(value) && isPositive(shareOfSpot(value))),
  wanted: 'a price above zero, or a share of the spot such as 95%',
  cell: 'level',
  headings: 'strike_price exercise_price basispreis',
  words: [['100%', 'atm']],
};

const VOLATILITY: Field = {
  isValid: (value) => isPositive(value) || isText(value),
  wanted: 'a number in percent above zero, or the name of a column such as VIX',
  cell: 'percent',
  headings: 'implied_volatility implied_vol vol iv volatilität volatilité',
  orColumn: true,
  usual: [1, 500],
};

const DIVIDEND: Field = {
  isValid: isNumber,
  wanted: 'a yield in percent',
  cell: 'percent',
  headings: 'dividend_yield div_yield dividende',
  usual: [0.1, 30],
  ignored: {
    code: 'DIVIDEND_IGNORED',
    why: () => "has a dividend, which only options use. For a share's income, give adjusted prices.",
  },
};

interface Option extends Contract {
  readonly underlying: number;
  /** 1 for a call and -1 for a put. */
  readonly sign: number;
  readonly curve: Curve | null;
  readonly expiry: number;
  readonly strike: number;
  /** The volatility is `fixed`, plus `scale` times the level of the factor `column` unless that is -1. */
  readonly fixed: number;
  readonly scale: number;
  readonly column: number;
  readonly dividend: number;
}

export const call = option('call', 1, 'calls c call_option european_call');
export const put = option('put', -1, 'puts p put_option european_put');

function option(type: string, sign: number, spellings: string): Instrument<Option> {
  return {
    type,
    spellings: `${spellings} option options opt equity_option index_option equity_and_index_options`,
    fields: {
      factor: FACTOR,
      maturity: MATURITY,
      strike: STRIKE,
      volatility: VOLATILITY,
      dividend: DIVIDEND,
    },
    required: ['factor', 'maturity', 'strike', 'volatility'],
    overlooks: ['frequency'],
    label: ({ strike }) => strike,
    needs: (wiring) => [
      wiring.column('factor'),
      wiring.column('volatility'),
      ...(wiring.curve()?.factors ?? []),
    ],
    settle: (settlement) => settle(settlement, sign),
    pricer,
  };
}

/** `95%` as 0.95; NaN for other text. */
function shareOfSpot(strike: string): number {
  return Number(/^([^%]+)%$/.exec(strike.trim())?.[1]) / 100;
}

function settle(settlement: Settlement, sign: number): Option {
  const { position, wiring, market, warnings } = settlement;
  const underlying = settlement.underlying();
  const spot = settlement.levelOf(underlying);
  const expiry = settlement.yearsLeft();
  const strike = isText(position.strike) ? shareOfSpot(position.strike) * spot : Number(position.strike);
  if (Math.abs(Math.log10(strike / spot)) > 1)
    settlement.warn(
      'STRIKE_FAR_FROM_SPOT',
      `has the strike ${position.strike} on a spot of ${Number(spot.toPrecision(6))}. Check its unit; a share of the spot is written 95%.`,
    );
  const column = isText(position.volatility)
    ? settlement.column('volatility', 'price', ', and not as a condition')
    : -1;
  // A column that was read as a rate is in decimals already.
  const scale = column >= 0 && kindOf(market, column) === 'rate' ? 1 : 0.01;
  const fixed = column < 0 ? Number(position.volatility) / 100 : 0;
  const today = column < 0 ? fixed : scale * settlement.levelOf(column);
  if (today <= 0.01 || today > 5) {
    const text = `has a volatility of ${Number((100 * today).toPrecision(4))}% a year. Volatilities are in percent: write 20 for 20%.`;
    settlement.warn('VOLATILITY_UNIT', text, 'severe');
  }
  const curve = settlement.curve(expiry);
  if (!curve) {
    const message = `The data have no yield curve${wiring.currency === null ? '' : ` for ${quote(wiring.currency)}`}, so options are valued at an interest rate of zero. \`curves\` gives one.`;
    warnings.push(warning('OPTION_RATE_ZERO', message));
  }
  if (column < 0) {
    const message =
      'A volatility given as a number never moves, so the risk that it changes is left out. Name a column such as VIX to have it move.';
    warnings.push(warning('VOLATILITY_FIXED', message));
  }
  const dividend = (position.dividend ?? 0) / 100;
  const raised = (by: number): Option => ({ ...contract, fixed: fixed + by });
  const quoted = { kind: 'vega', name: market.assets[underlying], raised } as const;
  const frozen = isText(position.strike) ? undefined : { strike: `${(100 * strike) / spot}%` };
  const contract: Option = {
    underlying,
    sign,
    curve,
    expiry,
    strike,
    fixed,
    scale,
    column,
    dividend,
    quoted,
    frozen,
  };
  return contract;
}

/** An option at the horizon, with all that does not depend on the scenario. */
interface Aged extends Pick<Option, 'underlying' | 'sign' | 'strike' | 'column'> {
  /** For one that has expired, the step whose spot it pays on, from 1. Otherwise 0. */
  readonly paidAt: number;
  readonly slot: number;
  /** What dividends leave of the spot by the expiry. */
  readonly carry: number;
  /** The log of today's spot times `carry`, over the strike. */
  readonly moneyness: number;
  /** The standard deviation up to the expiry is `deviation`, plus `scale` times the level of `column`. */
  readonly deviation: number;
  readonly scale: number;
}

function pricer(contracts: readonly Option[], horizon: Horizon): Pricer {
  const stepsAYear = horizon.market.stepsAYear ?? 1;
  const levels = horizon.market.levels as Float64Array;
  if (horizon.steps > 0 && contracts.some(({ expiry }) => expiry * stepsAYear < 0.6)) {
    const message =
      'An option expires well inside the first step, and pays on the spot at its end, which overstates its risk. Use data with shorter steps.';
    horizon.warnings.push(warning('EXPIRY_WITHIN_STEP', message));
  }
  const options = contracts.map(
    ({ underlying, sign, strike, column, curve, expiry, dividend, fixed, scale }): Aged => {
      const left = Math.max(0, expiry - horizon.years);
      const paidAt = expiry > horizon.years + INSTANT ? 0 : Math.max(1, Math.round(expiry * stepsAYear));
      horizon.needsPath ||= paidAt > 0 && paidAt < horizon.steps;
      return {
        underlying,
        sign,
        strike,
        column,
        paidAt,
        slot: paidAt > 0 ? 0 : horizon.discounts.slot(curve, -1, left),
        carry: Math.exp(-dividend * left),
        moneyness: Math.log(levels[underlying] / strike) - dividend * left,
        deviation: fixed * Math.sqrt(left),
        scale: scale * Math.sqrt(left),
      };
    },
  );
  return (scenario, prices) => priceOptions(options, scenario, prices);
}

function priceOptions(options: readonly Aged[], scenario: Scenario, prices: Float64Array): void {
  const { levels, changes, discounts, logDiscounts } = scenario;
  for (let i = 0; i < options.length; i++) {
    const option = options[i];
    const { sign, underlying, slot, column, paidAt } = option;
    if (paidAt > 0) {
      prices[i] = Math.max(0, sign * (scenario.levelAt(underlying, paidAt) - option.strike));
      continue;
    }
    const spot = levels[underlying] * option.carry;
    const strike = option.strike * discounts[slot];
    const deviation = option.deviation + (column < 0 ? 0 : option.scale * levels[column]);
    // A volatility that moves as a rate can fall below zero, which leaves the forward's payoff.
    if (deviation <= 0) {
      prices[i] = Math.max(0, sign * (spot - strike));
      continue;
    }
    const d1 = (option.moneyness + changes[underlying] - logDiscounts[slot]) / deviation + deviation / 2;
    prices[i] = sign * (spot * fastNormalCdf(sign * d1) - strike * fastNormalCdf(sign * (d1 - deviation)));
  }
}
