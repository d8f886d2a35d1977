import { warning } from '../../warnings.js';
import { type Carry, type CarryToday, carryNeeds, DIVIDEND, STRIKE, settleCarry } from '../carry.js';
import { remainingAt } from '../expiry.js';
import {
  FACTOR,
  type Field,
  type Horizon,
  type Instrument,
  MATURITY,
  PRICE,
  PRICE_ADJUSTMENT,
  type Pricer,
} from '../instrument.js';
import {
  impliedDeviation,
  LARGEST_DEVIATION,
  type OptionKind,
  type OptionMarket,
  optionValue,
} from '../option-value.js';
import type { Settlement } from '../settlement.js';
import {
  settleVolatility,
  VOLATILITY,
  VOLATILITY_TENOR,
  type Volatility,
  volatilityAt,
  volatilityNeeds,
} from '../volatility.js';

/** Where the search for an implied volatility starts. */
const INITIAL_VOLATILITY = 0.25;
/** An implied volatility outside these more often comes from a stale price or a wrong unit than from the market. */
const PLAUSIBLE_VOLATILITY = [0.01, 3];

const STYLE: Field = {
  isValid: (value) => value === 'european' || value === 'american',
  wanted: '"european" or "american"',
  cell: 'text',
  headings: 'exercise exercise_style exercise_type option_style',
  words: [
    ['european', 'european e eu euro europäisch'],
    ['american', 'american a am us amerikanisch'],
  ],
  ignored: true,
  isReported: true,
};

interface Option extends Carry, OptionKind {
  readonly volatility: Volatility;
}

export const call = option('call', 1, 'calls c call_option european_call');
export const put = option('put', -1, 'puts p put_option european_put');

/** A European or American option on one unit of a price or of an exchange rate. */
function option(type: string, sign: number, spellings: string): Instrument<Option> {
  return {
    type,
    spellings: `${spellings} option options opt equity_option index_option equity_and_index_options`,
    fields: {
      ...{ factor: FACTOR, maturity: MATURITY, strike: STRIKE, style: STYLE, dividend: DIVIDEND },
      ...{
        volatility: VOLATILITY,
        volatilityTenor: VOLATILITY_TENOR,
        price: PRICE,
        priceAdjustment: PRICE_ADJUSTMENT,
      },
    },
    required: ['factor', 'maturity', 'strike'],
    overlooks: ['frequency'],
    label: ({ strike }) => strike,
    needs: (wiring) => [...carryNeeds(wiring), ...volatilityNeeds(wiring)],
    settle: (settlement) => settle(settlement, sign),
    pricer,
  };
}

function settle(settlement: Settlement, sign: number): Option {
  const { style, price } = settlement.position;
  const carry = settleCarry(settlement, settlement.underlying(), 'options');
  const kind = { sign, isAmerican: style === 'american', strike: carry.strike };
  if (kind.isAmerican && sign > 0 && !settlement.pair()) {
    const message =
      'An American call is priced with a constant dividend yield, which is zero unless the column dividend gives one. That undervalues it before a large dividend.';
    settlement.warnings.push(warning('DIVIDEND_YIELD_ASSUMED', message, 'info'));
  }
  const implied =
    price === undefined
      ? undefined
      : impliedVolatility(settlement, kind, carry.today, carry.expiry.years, price);
  const { volatility, frozen } = settleVolatility(settlement, carry, implied);
  const contract = {
    ...carry,
    ...kind,
    volatility,
    frozen: { ...carry.frozen, ...frozen, price: undefined },
  };
  const raised = (added: number): Option => ({ ...contract, volatility: { ...volatility, added } });
  return { ...contract, quoted: { kind: 'vega', name: settlement.market.assets[carry.underlying], raised } };
}

function impliedVolatility(
  settlement: Settlement,
  kind: OptionKind,
  today: CarryToday,
  years: number,
  price: number,
): number {
  const market: OptionMarket = {
    ...today,
    logMoneyness: Math.log(today.spot / kind.strike),
    logDiscount: Math.log(today.discount),
    logForeignDiscount: Math.log(today.foreignDiscount),
  };
  const [least, most] = [0, LARGEST_DEVIATION].map((deviation) => optionValue(kind, market, deviation));
  const rounded = (value: number): number => Number(value.toPrecision(7));
  const spot = `on a spot of ${rounded(today.spot)}`;
  // A price that equals the intrinsic value may fall below the bound by a rounding error.
  if (price < least - 1e-12 * today.spot)
    throw settlement.fault(
      `has the price ${price}, below its lower bound of ${rounded(least)}, which is its value ${spot} at a volatility of zero. Check the price's date, the dividend and the style, or give a volatility in place of the price.`,
    );
  if (price >= most)
    throw settlement.fault(
      `has the price ${price}, above its upper bound of ${rounded(most)} ${spot}. Give the price of one unit, without the multiplier.`,
    );
  const root = Math.sqrt(years);
  const implied = impliedDeviation(kind, market, Math.max(price, least), INITIAL_VOLATILITY * root) / root;
  if (implied < PLAUSIBLE_VOLATILITY[0] || implied > PLAUSIBLE_VOLATILITY[1])
    settlement.warn(
      'IMPLIED_VOLATILITY_UNUSUAL',
      `has the price ${price}, which ${spot} implies a volatility of ${Number((100 * implied).toPrecision(3))}% a year. Check the price's date, and that it is the price of one unit.`,
    );
  return implied;
}

function pricer(contracts: readonly Option[], horizon: Horizon): Pricer {
  const stepsAYear = horizon.market.stepsAYear ?? 1;
  const start = horizon.market.levels as Float64Array;
  if (horizon.steps > 0 && contracts.some(({ expiry }) => expiry.years * stepsAYear < 0.6)) {
    const message =
      'An option expires well inside the first step, and pays on the spot at its end, which overstates its risk. Use data with shorter steps.';
    horizon.warnings.push(warning('EXPIRY_WITHIN_STEP', message));
  }
  const options = contracts.map((contract) => {
    const { sign, isAmerican, strike, underlying, curve, foreignCurve, dividend } = contract;
    const { left, paidAt } = remainingAt(contract.expiry, horizon);
    const [slot, foreignSlot] = [curve, foreignCurve].map((own) =>
      paidAt > 0 ? 0 : horizon.discounts.slot(own, -1, left),
    );
    return {
      sign,
      isAmerican,
      strike,
      underlying,
      paidAt,
      slot,
      foreignSlot,
      root: Math.sqrt(left),
      logMoneyness: Math.log(start[underlying] / strike),
      logDividendDiscount: -dividend * left,
      dividendDiscount: Math.exp(-dividend * left),
      volatility: paidAt > 0 ? () => 0 : volatilityAt(contract.volatility, contract, left, horizon),
    };
  });
  const market: OptionMarket = {
    spot: 0,
    logMoneyness: 0,
    discount: 0,
    foreignDiscount: 0,
    logDiscount: 0,
    logForeignDiscount: 0,
  };
  return (scenario, prices) => {
    const { levels, changes, discounts, logDiscounts } = scenario;
    for (let i = 0; i < options.length; i++) {
      const option = options[i];
      const { underlying, slot, foreignSlot, paidAt } = option;
      if (paidAt > 0) {
        prices[i] = Math.max(0, option.sign * (scenario.levelAt(underlying, paidAt) - option.strike));
        continue;
      }
      market.spot = levels[underlying];
      market.logMoneyness = option.logMoneyness + changes[underlying];
      market.discount = discounts[slot];
      market.logDiscount = logDiscounts[slot];
      market.foreignDiscount = option.dividendDiscount * discounts[foreignSlot];
      market.logForeignDiscount = option.logDividendDiscount + logDiscounts[foreignSlot];
      prices[i] = optionValue(option, market, option.root * option.volatility(scenario));
    }
  };
}
