// The results of the jobs that generate paths and follow a plan along them.
import * as v from 'valibot';
import { assumptions, WHAT_IF } from './forecasts.js';
import {
  byName,
  byYear,
  date,
  described,
  each,
  flag,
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

const STATED = { realReturn: v.optional(byName(number)), premium: v.optional(byName(number)) };

export const simulateResult = object({
  ...each(text, 'model', 'out', 'output', 'format'),
  asOf: date,
  ...each(number, 'paths', 'horizon', 'seed'),
  assets: texts,
  assumptions,
  realGrowth: v.optional(described(byName(number), 'The median annual compound return after inflation.')),
  byYear,
  ...STATED,
  representative: v.optional(object({ of: number, indices: list(number), largestGap: number })),
  ...WHAT_IF,
  ...WARNED,
});

const YEARLY = { ...each(number, 'mean', 'volatility'), growth: v.optional(number) };
const percentiles = object(PERCENTILES);
const maybe = v.optional(number);
const flows = v.optional(
  list(object({ name: text, amount: number, from: maybe, to: maybe, indexed: v.optional(flag) })),
);
const ALTERNATIVE = {
  allocation: byName(number),
  ...each(number, 'ruinProbability', 'safeWithdrawal'),
  difference: described(number, "This allocation's chance of ruin minus that of the plan."),
  differenceError: numberOrNull,
  ruinWhileAlive: maybe,
  ...each(percentiles, 'wealth', 'spending'),
  fundingRatio: v.optional(percentiles),
};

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
    withdrawShare: maybe,
    guardrailWidth: maybe,
    guardrailStep: maybe,
    discountRate: maybe,
    defaultLoss: maybe,
    spending: v.optional(oneOf('fixed', 'percent', 'guardrails')),
    flows,
    liabilities: flows,
    ages: v.optional(list(number)),
    lifeTables: v.optional(list(object({ name: text, firstAge: number, deathRates: list(number) }))),
  }),
  source: oneOf('model', 'scenarios', 'replay'),
  model: orNull(text),
  asOf: date,
  ...each(number, 'stepsAYear', 'paths', 'ruinProbability'),
  ruinProbabilityError: numberOrNull,
  safeWithdrawal: object({ chance: number, amount: number, error: numberOrNull }),
  years: list(object({ year: number, ruinProbability: number, real: percentiles, nominal: percentiles })),
  holdings: list(
    object({
      name: text,
      ...YEARLY,
      realGrowth: v.optional(described(number, 'The median annual compound return after inflation.')),
    }),
  ),
  inflation: object({ index: orNull(text), ...YEARLY }),
  curve: orNull(object({ quote: oneOf('par', 'zero'), factors: texts, tenors: list(number) })),
  economy: byYear,
  flows: v.optional(
    list(object({ name: text, ...each(number, 'amount', 'from', 'to', 'total'), indexed: flag })),
  ),
  spending: v.optional(list(object({ year: number, ...PERCENTILES, cutProbability: number }))),
  spendingCuts: v.optional(object({ ...each(number, 'probability', 'years'), deepest: percentiles })),
  ruinWhileAlive: maybe,
  ruinWhileAliveError: v.optional(numberOrNull),
  aliveAtEnd: maybe,
  liabilities: v.optional(object(each(number, 'presentValue', 'fundingRatio', 'duration'))),
  fundingRatio: v.optional(list(object({ year: number, ...PERCENTILES, deficitProbability: number }))),
  versus: v.optional(list(object(ALTERNATIVE))),
  search: v.optional(
    object({
      holding: text,
      criterion: oneOf('ruin', 'spending', 'fundingRatio', 'wealth'),
      best: number,
      shares: list(object({ share: number, ...ALTERNATIVE })),
    }),
  ),
  startEffect: v.optional(
    described(
      object(each(number, 'paths', 'ruinProbability', 'difference', 'differenceError', 'withdrawalChange')),
      "The plan's result if yields and inflation started at their long-run levels, and the difference that today's levels make.",
    ),
  ),
  ...WARNED,
};

export const projectResult = object({
  ...PROJECTION,
  seed: v.optional(number),
  parameters: v.optional(byName(number)),
  ...STATED,
  ...WHAT_IF,
});
