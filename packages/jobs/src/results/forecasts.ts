// The results of the jobs that look ahead from today.
import * as v from 'valibot';
import {
  byName,
  byYear,
  date,
  described,
  each,
  factorKind,
  flag,
  frequency,
  list,
  number,
  numberOrNull,
  object,
  oneOf,
  orNull,
  PERCENTILES,
  SPAN,
  text,
  texts,
  unit,
  WARNED,
} from './parts.js';

const TAIL = {
  level: number,
  var: described(number, 'A positive loss.'),
  es: described(number, 'A positive loss.'),
};

export const riskLevels = list(
  object({
    ...TAIL,
    ...each(number, 'horizon', 'varError', 'esError'),
    exact: described(flag, 'False where the figures come from a sample of paths.'),
    tailScenarios: numberOrNull,
    contributions: list(object({ asset: text, es: number, share: numberOrNull })),
    ...WARNED,
  }),
);

const assumptions = described(
  list(
    object({
      name: text,
      kind: factorKind,
      ...each(number, 'expectedReturn', 'expectedReturnError', 'volatility'),
    }),
  ),
  'What the forecast assumed of each factor, annualised.',
);

const WHAT_IF = {
  whatIf: orNull(
    object({
      given: v.optional(byName<number | number[]>(v.union([number, list(number)]))),
      shock: v.optional(byName(number)),
      drift: v.optional(byName(number)),
      views: v.optional(
        list(
          object({
            on: oneOf('mean', 'volatility', 'tail'),
            asset: text,
            value: number,
            below: v.optional(number),
          }),
        ),
      ),
    }),
  ),
  effectiveScenarios: v.optional(number),
  viewMethod: v.optional(text),
  largestWeight: v.optional(number),
};

export const riskResult = object({
  model: orNull(text),
  scenarios: v.optional(text),
  asOf: date,
  unit,
  base: v.optional(text),
  value: number,
  risk: riskLevels,
  positions: list(
    object({
      name: text,
      value: number,
      risk: list(object({ ...each(number, 'level', 'es', 'varWithout'), share: numberOrNull })),
    }),
  ),
  exposures: list(
    object({ kind: oneOf('delta', 'vega', 'rate', 'spread', 'currency'), name: text, amount: number }),
  ),
  assumptions,
  ...WHAT_IF,
  riskWithoutViews: v.optional(riskLevels),
  riskWithoutSuspects: v.optional(riskLevels),
  ...WARNED,
});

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

export const stressScenarios = list(
  object({
    name: text,
    kind: oneOf('period', 'moves', 'worst', 'crisis'),
    ...SPAN,
    pnl: number,
    positions: list(object({ name: text, pnl: number })),
    moves: list(object({ factor: text, kind: factorKind, move: number })),
    backfilled: texts,
  }),
);

export const stressResult = object({
  asOf: date,
  unit,
  base: orNull(text),
  value: number,
  positions: list(object({ name: text, value: number })),
  data: object({ rows: number, frequency, ...SPAN }),
  scenarios: stressScenarios,
  stressedRisk: orNull(object({ ...SPAN, observations: number, risk: list(object(TAIL)) })),
  crisesNotCovered: texts,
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
