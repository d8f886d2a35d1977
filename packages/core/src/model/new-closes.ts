// Converts the new closes that `update` accepts into rows of market data.
import { requireKnownKeys } from '../arguments.js';
import { createMarketData, type MarketData } from '../data/market-data.js';
import { EsgError, quoteList } from '../errors.js';
import type { FittedModel, NewCloses } from './contract.js';

export function rowsOfCloses(fitted: FittedModel, closes: NewCloses): MarketData {
  requireKnownKeys('update', closes, ['prices', 'conditions', 'date', 'dates']);
  const { assets, conditions, factors, lastPrices, dataRange } = fitted;
  if (!lastPrices)
    throw invalid(
      'The model was fitted to returns, so it has no last close. Give it createMarketData({ returns }).',
    );
  const dates = closes.dates ?? (closes.date === undefined ? undefined : [closes.date]);
  if (dataRange.end !== null && !dates)
    throw invalid(
      `The model has seen rows up to ${dataRange.end}. Give the new close its date, as in { prices, date }.`,
    );
  if (dataRange.end === null && dates)
    throw invalid('The model was fitted to rows without dates. Leave out the date.');
  if (dates && dataRange.end !== null && dates[0] <= dataRange.end)
    throw invalid(
      `The model has seen rows up to ${dataRange.end}, and the new ones start on ${dates[0]}. Give it only later closes.`,
    );

  function series(
    names: readonly string[],
    given: NewCloses['prices'] = {},
    last: (at: number, first: number) => number,
  ): Map<string, number[]> {
    const lacking = names.filter((name) => !Object.hasOwn(given, name));
    if (lacking.length > 0)
      throw invalid(`The new closes lack ${quoteList(lacking)}. Give one for every series of the model.`);
    return new Map(
      names.map((name, at) => {
        const own = given[name];
        const values = typeof own === 'object' && own !== null ? Array.from(own) : [own];
        return [name, [last(at, values[0]), ...values]];
      }),
    );
  }
  return createMarketData({
    prices: series(assets, closes.prices, (at) => lastPrices[at]),
    // A condition's level at the earlier close is not read.
    conditions: series(conditions, closes.conditions, (_, first) => first),
    factors: new Map(factors?.map((factor, at) => [assets[at], factor])),
    dates: dates && [dataRange.end as string, ...dates],
    frequency: dataRange.frequency,
  });
}

function invalid(message: string): EsgError {
  return new EsgError('INVALID_DATA', message);
}
