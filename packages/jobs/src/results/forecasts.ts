// The results of the jobs that measure the risk of a book today.
import * as v from 'valibot';
import {
  byName,
  date,
  described,
  each,
  FACTOR_UNIT,
  flag,
  frequency,
  list,
  number,
  numberOrNull,
  object,
  oneOf,
  orNull,
  SPAN,
  text,
  texts,
  unit,
  WARNED,
} from './parts.js';

const TAIL = {
  level: number,
  var: described(number, 'The value at risk. A loss is positive.'),
  es: described(number, 'The expected shortfall. A loss is positive.'),
};

/** VaR and ES as shares of `nav`, where the book is in money and has such a value. */
const SHARES = { varShare: v.optional(number), esShare: v.optional(number) };

export const riskLevels = list(
  object({
    ...TAIL,
    ...SHARES,
    ...each(number, 'horizon', 'varError', 'esError'),
    exact: described(flag, 'False where the figures come from a sample of paths.'),
    tailScenarios: numberOrNull,
    contributions: list(object({ asset: text, es: number, share: numberOrNull })),
    ...WARNED,
  }),
);

export const assumptions = described(
  list(
    object({
      name: text,
      ...FACTOR_UNIT,
      ...each(number, 'expectedReturn', 'expectedReturnError', 'volatility'),
    }),
  ),
  'What the forecast assumed of each factor, annualised.',
);

export const WHAT_IF = {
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

const groups = list(
  object({
    ...each(text, 'by', 'name'),
    value: number,
    risk: list(
      object({
        ...TAIL,
        ...SHARES,
        contribution: described(number, "The group's contribution to the book's ES."),
      }),
    ),
  }),
);

const SPLIT = each(number, 'before', 'after', 'trades', 'market', 'model');
const twoDays = object(each(number, 'before', 'after'));

const DAY = {
  nav: described(numberOrNull, 'The net asset value. varShare and esShare are fractions of it.'),
  risk: riskLevels,
  groups: v.optional(groups),
  relative: v.optional(
    object({
      trackingError: described(numberOrNull, 'The annualised tracking error, as a fraction.'),
      risk: list(object({ ...TAIL, ...SHARES, benchmarkVar: number, varRatio: numberOrNull })),
    }),
  ),
  afterTrade: v.optional(object({ value: number, risk: riskLevels, groups: v.optional(groups) })),
  change: v.optional(
    object({
      since: text,
      level: number,
      ...each(object(SPLIT), 'var', 'es'),
      positions: described(
        list(object({ name: text, ...SPLIT })),
        "The change in each position's contribution to the ES.",
      ),
      factors: list(
        object({
          name: text,
          ...FACTOR_UNIT,
          level: orNull(twoDays),
          volatility: twoDays,
          ...each(number, 'market', 'model'),
        }),
      ),
    }),
  ),
  backtest: v.optional(
    described(
      object({
        forecasts: number,
        ...SPAN,
        levels: list(object({ ...each(number, 'level', 'overshootings', 'expected'), dates: texts })),
      }),
      'A backtest of the one-step VaR on the last rows.',
    ),
  ),
  limits: v.optional(
    list(
      object({
        name: text,
        unit: oneOf('money', 'fraction', 'number'),
        ...each(number, 'limit', 'value'),
        breached: flag,
      }),
    ),
  ),
};
export const dayResult = object(DAY);

export const riskResult = object({
  model: orNull(text),
  scenarios: v.optional(text),
  asOf: date,
  unit,
  base: v.optional(text),
  value: number,
  statedTotal: v.optional(number),
  ...DAY,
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
  whatIfEffect: v.optional(
    described(
      object(each(number, 'valueBefore', 'pnl')),
      'What a shock or a given level does to the book before the forecast starts.',
    ),
  ),
  riskWithoutViews: v.optional(riskLevels),
  riskWithoutSuspects: v.optional(riskLevels),
  ...WARNED,
});

export const stressScenarios = list(
  object({
    name: text,
    kind: oneOf('period', 'moves', 'worst', 'crisis'),
    ...SPAN,
    pnl: number,
    positions: list(object({ name: text, pnl: number })),
    moves: list(object({ factor: text, ...FACTOR_UNIT, move: number })),
    backfilled: texts,
    followed: v.optional(flag),
    distance: v.optional(described(number, 'The Mahalanobis distance of the moves.')),
  }),
);

export const stressResult = object({
  asOf: date,
  unit,
  base: orNull(text),
  value: number,
  statedTotal: v.optional(number),
  positions: list(object({ name: text, value: number })),
  data: object({ rows: number, frequency, ...SPAN }),
  scenarios: stressScenarios,
  stressedRisk: orNull(
    object({ ...SPAN, observations: number, horizon: v.optional(number), risk: list(object(TAIL)) }),
  ),
  crisesNotCovered: texts,
  ...WARNED,
});
