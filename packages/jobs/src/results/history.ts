// The results of the jobs that describe a history, or a model of it.
import { ROLES } from '@esg/core/internal';
import * as v from 'valibot';
import {
  byName,
  date,
  described,
  each,
  FACTOR_UNIT,
  factorKind,
  flag,
  frequency,
  list,
  number,
  numberOrNull,
  object,
  oneOf,
  optionValue,
  orNull,
  SPAN,
  text,
  texts,
  WARNED,
} from './parts.js';

const role = oneOf(...ROLES);

const positionRead = object({
  name: text,
  type: text,
  factor: orNull(text),
  quantity: described(numberOrNull, 'Null for a position that is given by its value.'),
  statedValue: numberOrNull,
  row: number,
  currency: v.optional(text),
  multiplier: v.optional(number),
  maturity: v.optional(text),
  coupon: v.optional(optionValue),
  strike: v.optional(optionValue),
  proxy: v.optional(text),
  beta: v.optional(number),
  tags: v.optional(byName(text)),
});

export const inspectResult = object({
  observations: described(number, 'The number of returns. It is 0 where only positions are inspected.'),
  ...SPAN,
  frequency,
  assets: list(
    object({
      name: text,
      kind: factorKind,
      role,
      observations: described(
        number,
        "The number of returns. It is less than the data's rows if the asset starts late.",
      ),
      ...each(
        described(numberOrNull, 'A level, with rates in decimals. It is null for a file of returns.'),
        'first',
        'last',
      ),
      mean: number,
      ...each(
        described(numberOrNull, 'Null where the series is constant or too short.'),
        'sd',
        'skewness',
        'excessKurtosis',
        'archLm',
        'archP',
      ),
    }),
  ),
  conditions: texts,
  conditionRoles: list(role),
  decisions: texts,
  suspects: list(
    object({ asset: text, kind: text, date, row: numberOrNull, ratio: numberOrNull, values: list(number) }),
  ),
  positions: v.optional(list(positionRead)),
  statedTotal: v.optional(
    described(
      numberOrNull,
      "The file's own total, or the sum of its values. Null if it has none in one currency.",
    ),
  ),
  computedTotal: v.optional(
    described(number, "With market data: esg's value of the same rows, in the base currency."),
  ),
  needs: v.optional(
    described(texts, 'The histories that the positions need: columns, exchange rates and curves.'),
  ),
  needShares: v.optional(
    described(
      list(numberOrNull),
      "For each entry of needs, the share of the book's gross value that depends on it.",
    ),
  ),
  ...WARNED,
});

export const fitResult = object({
  model: text,
  options: byName(optionValue),
  assets: texts,
  dataRange: object({
    ...SPAN,
    frequency,
    ...each(number, 'rows', 'fitRows'),
    fitEnd: date,
    stepsAYear: v.optional(number),
    backfilled: v.optional(list(object({ asset: text, rows: number }))),
  }),
  converged: flag,
  ...each(numberOrNull, 'logLikelihood', 'aic', 'bic'),
  parameters: orNull(byName(number)),
  ...each(orNull(byName(numberOrNull)), 'standardErrors', 'robustStandardErrors'),
  activeBounds: texts,
  details: byName(optionValue),
  ...WARNED,
});

export const modelsResult = list(
  object({
    name: text,
    summary: text,
    options: byName<{ type: string; default: string | number | boolean; help: string }>(
      v.looseObject({ type: text, default: optionValue, help: text }),
    ),
  }),
);

export const sampleResult = object({ files: texts, ...WARNED });

const SIDES = ['sample', 'generated'] as const;
const sides = object(each(number, ...SIDES));
const FACTS = each(byName(number), ...SIDES);
const test = object(each(number, 'statistic', 'pValue'));

const longRun = object({
  ...each(number, 'paths', 'years'),
  academy: list(
    object({
      name: text,
      met: number,
      points: list(object({ ...each(number, 'years', 'share', 'limit', 'value'), isMet: flag })),
    }),
  ),
  levels: list(
    object({
      name: text,
      ...each(
        object({ ...each(number, 'lowest', 'p5', 'p50', 'p95', 'highest'), persistence: numberOrNull }),
        ...SIDES,
      ),
      isFar: flag,
      lastYear: object(each(number, 'low', 'median', 'high')),
    }),
  ),
  inversion: orNull(object({ ...each(text, 'short', 'long'), ...each(number, ...SIDES) })),
  ...WARNED,
});

export const evaluateResult = object({
  model: orNull(text),
  sample: object({ observations: number, ...SPAN }),
  scenarios: object({ ...each(number, 'paths', 'horizon', 'series'), joined: flag }),
  window: number,
  correlation: object({
    ...each(orNull(object(each(number, 'min', 'mean', 'max'))), ...SIDES),
    meanGap: numberOrNull,
  }),
  correlationTest: v.optional(
    orNull(
      object({
        ...each(number, 'statistic', 'pValue', 'pairs', 'rejectedPairs'),
        mean: sides,
        worstPair: object({ assets: texts, ...each(number, ...SIDES) }),
      }),
    ),
  ),
  stylizedFacts: object({ ...FACTS, meanGap: number }),
  signature: object({ passRate: number }),
  drawdown: object(each(number, 'minKs', 'medianKs', 'maxKs', 'passRate')),
  memorisation: orNull(
    object({
      memorised: flag,
      baseline: oneOf('held-out', 'leave-one-out'),
      ...each(sides, 'windows', 'medianDistance'),
      ...each(number, 'copiedShare', 'pValue'),
    }),
  ),
  longRun: v.optional(orNull(longRun)),
  assets: list(
    object({
      name: text,
      ...FACTOR_UNIT,
      kind: v.optional(factorKind),
      statistics: byName(object({ sample: number, generated: object({ mean: number, sd: numberOrNull }) })),
      ...each(number, 'ks', 'wasserstein'),
      stylizedFacts: object(FACTS),
      ...each(test, 'signature', 'drawdown'),
      ivar: sides,
    }),
  ),
  outcome: v.optional(text),
  verdict: v.optional(texts),
  ...WARNED,
});
