import { EsgError, quote } from '../errors.js';
import type { ForecastContext } from '../model/definition.js';
import { describeRow, type MarketData } from './market-data.js';

/** The levels of the data's only condition, a volatility index. It throws if a level is not above zero. */
export function positiveLevels({ conditionValues, conditions, dates }: MarketData): Float64Array {
  const row = conditionValues.findIndex((level) => level <= 0);
  if (row < 0) return conditionValues;
  throw new EsgError(
    'INVALID_DATA',
    `${quote(conditions[0])} is ${conditionValues[row]} ${describeRow(dates, row)}, and a volatility index is above zero. Correct or remove that row.`,
  );
}

/** The what-if levels of a model's volatility index, if it was given any. */
export function givenLevels({
  given,
  conditions: [name],
}: ForecastContext<unknown>): Float64Array | undefined {
  const levels = given.get(name);
  if (levels?.some((level) => level <= 0))
    throw new EsgError('INVALID_OPTION', `The what-if level of ${quote(name)} must be above zero.`);
  return levels;
}
