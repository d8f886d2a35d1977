import { holdableNames } from '../data/factors.js';
import type { MarketData } from '../data/market-data.js';
import type { Portfolio, Position } from '../data/portfolio.js';
import { roleOf } from '../data/roles.js';
import { selectColumns } from '../data/select.js';
import { isConstant } from '../data/varying.js';
import { quoteList } from '../errors.js';
import { type Warned, warned, warning } from '../warnings.js';
import { neededFactors } from './book.js';
import { instrumentOf } from './check-position.js';
import type { Instrument } from './instrument.js';

export interface WithoutCash extends Warned {
  readonly data: MarketData;
  readonly portfolio: Portfolio;
}

/**
 * Takes the constant prices out of the data, since no model can be fitted to them, and holds them as cash. Data in
 * which nothing moves stay as they are.
 */
export function separateCash(data: MarketData, portfolio: Portfolio): WithoutCash {
  const { assets, prices } = data;
  const constant = assets.filter((_, asset) => roleOf(data, asset) === 'price' && isConstant(data, asset));
  if (constant.length === 0 || constant.length === assets.length) return { data, portfolio, ...warned([]) };
  const priceOf = (name: string): number => prices?.at(assets.indexOf(name) - assets.length) ?? 1;
  const isNamed = Boolean(portfolio.weights ?? portfolio.holdings ?? portfolio.positions);
  const priced = holdableNames(data);
  const held: Portfolio = portfolio.positions
    ? {
        ...portfolio,
        positions: portfolio.positions.map((position, i) =>
          asCash(position, instrumentOf(position, i), constant, priceOf),
        ),
      }
    : {
        ...portfolio,
        ...(!isNamed && { weights: Object.fromEntries(priced.map((name) => [name, 1 / priced.length])) }),
        cash: { ...portfolio.cash, ...Object.fromEntries(constant.map((name) => [name, priceOf(name)])) },
      };
  // An option may still need a constant price. It then stays in the data, and the fit refuses it with an
  // explanation.
  const stillNeeded = portfolio.positions ? neededFactors(held, data) : [];
  const cash = constant.filter((name) => !stillNeeded.includes(name));
  const message = `The price of ${quoteList(cash)} is constant, so it is held as cash: no risk, no return, and no part in the model.`;
  return {
    data: selectColumns(data, { assets: assets.filter((name) => !cash.includes(name)) }),
    portfolio: held,
    ...warned(cash.length > 0 ? [warning('CONSTANT_IS_CASH', message, isNamed ? 'info' : 'warning')] : []),
  };
}

function asCash(
  position: Position,
  { isLinear, fields }: Instrument,
  constant: readonly string[],
  priceOf: (name: string) => number,
): Position {
  const { factor, name = factor, quantity, value, multiplier = 1, currency, row, tags } = position;
  const column = constant.find((one) => one.toLowerCase() === factor?.toLowerCase());
  if (!isLinear || !fields.factor || column === undefined) return position;
  if (quantity === undefined && position.valueCurrency)
    return {
      name,
      type: 'cash',
      value,
      valueCurrency: position.valueCurrency,
      currency,
      row,
      ...(tags && { tags }),
    };
  const amount = quantity === undefined ? value : quantity * multiplier * priceOf(column);
  return { name, type: 'cash', quantity: amount, currency, row, ...(tags && { tags }) };
}
