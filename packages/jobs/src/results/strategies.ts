// The result of the job that tries a trading rule.
import * as v from 'valibot';
import { optional } from './allocations.js';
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

const spread = object({
  ...each(number, 'p5', 'p50', 'p95', 'mean'),
  history: described(numberOrNull, 'The figure on the real history.'),
  historyRank: described(numberOrNull, 'The share of the generated histories with a lower figure.'),
});

const ON_PERIODS = {
  rule: orNull(object({ name: text, description: text })),
  periods: number,
  starts: list<string | number>(v.union([text, number])),
  data,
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
};

const ON_GENERATED = {
  model: orNull(text),
  scenarios: text,
  ...each(number, 'horizon', 'paths'),
  history: orNull(object(each(text, 'start', 'end'))),
  generated: described(
    list(
      object({
        name: text,
        ...each(spread, 'return', 'ivar', 'maxDrawdown', 'turnover', 'excessReturn'),
        ...each(number, 'earnsMore', 'fallsLess'),
      }),
    ),
    'Buy-and-hold, and then the rule. The return is compound. The return and the turnover are annualised.',
  ),
};

/**
 * A run on generated histories has the keys of `ON_GENERATED`, and any other run has those of `ON_PERIODS`.
 */
export const strategyResult = object({
  verdict: text,
  settings: described(byName<unknown>(v.unknown()), "The request's settings of the run and of the rule."),
  ...optional({ ...ON_PERIODS, ...ON_GENERATED }),
  ...WARNED,
});
