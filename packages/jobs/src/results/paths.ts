// The results of the jobs that generate paths and follow a plan along them.
import * as v from 'valibot';
import { assumptions, WHAT_IF } from './forecasts.js';
import {
  byName,
  byYear,
  date,
  each,
  list,
  number,
  numberOrNull,
  object,
  oneOf,
  orNull,
  PERCENTILES,
  text,
  texts,
  WARNED,
} from './parts.js';

export const simulateResult = object({
  ...each(text, 'model', 'out', 'output', 'format'),
  asOf: date,
  ...each(number, 'paths', 'horizon', 'seed'),
  assets: texts,
  assumptions,
  byYear,
  representative: v.optional(object({ of: number, indices: list(number), largestGap: number })),
  ...WHAT_IF,
  ...WARNED,
});

const YEARLY = each(number, 'mean', 'volatility');
const percentiles = object(PERCENTILES);

export const PROJECTION = {
  plan: object({
    allocation: byName(number),
    ...each(number, 'initial', 'years'),
    contribute: v.optional(number),
    withdraw: v.optional(number),
    retireAfter: v.optional(number),
    fee: v.optional(number),
    rebalance: v.optional(oneOf('step', 'yearly', 'never')),
    glideTo: v.optional(byName(number)),
    glideYears: v.optional(number),
    fixedReturns: v.optional(byName(number)),
    fixedInflation: v.optional(number),
  }),
  source: oneOf('model', 'scenarios', 'replay'),
  model: orNull(text),
  asOf: date,
  ...each(number, 'stepsAYear', 'paths', 'ruinProbability'),
  ruinProbabilityError: numberOrNull,
  safeWithdrawal: object({ chance: number, amount: number, error: numberOrNull }),
  years: list(object({ year: number, ruinProbability: number, real: percentiles, nominal: percentiles })),
  holdings: list(object({ name: text, ...YEARLY })),
  inflation: object({ index: orNull(text), ...YEARLY }),
  curve: orNull(object({ quote: oneOf('par', 'zero'), factors: texts, tenors: list(number) })),
  economy: byYear,
  ...WARNED,
};

export const projectResult = object({
  ...PROJECTION,
  seed: v.optional(number),
  parameters: v.optional(byName(number)),
  ...WHAT_IF,
});
