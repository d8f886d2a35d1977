// The result of the job that tries a trading rule.
import * as v from 'valibot';
import { data, excluded, RUN } from './backtests.js';
import {
  byName,
  described,
  each,
  list,
  number,
  numberOrNull,
  object,
  orNull,
  text,
  WARNED,
} from './parts.js';

const FIGURES = ['mean', 'sd', 'sharpe', 'maxDrawdown', 'meanDrawdown', 'worstDrawdown'] as const;
const interval = orNull(list(number));
const estimate = object({ value: numberOrNull, interval });
const PERFORMANCE = {
  ...each(numberOrNull, ...FIGURES),
  ...each(number, 'turnover', 'exposure'),
  intervals: object(each(interval, ...FIGURES)),
  pnl: list(number),
};
export const performance = object(PERFORMANCE);

export const strategyResult = object({
  verdict: text,
  rule: orNull(object({ name: text, description: text })),
  periods: number,
  starts: list<string | number>(v.union([text, number])),
  data,
  settings: described(byName<unknown>(v.unknown()), "The request's settings of the periods and of the rule."),
  buyAndHold: performance,
  models: list(
    object({
      ...RUN,
      ...PERFORMANCE,
      excessMean: estimate,
      weeksHeld: list(number),
      exposures: list(list(number)),
      sameExposure: object({ ...PERFORMANCE, excessMean: estimate, excessDrawdown: estimate }),
    }),
  ),
  excluded,
  ...WARNED,
});
