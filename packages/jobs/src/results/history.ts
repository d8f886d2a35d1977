// The results of the jobs that describe a history, or a model of it.
import { ROLES } from '@esg/core/internal';
import * as v from 'valibot';
import {
  byName,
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
  optionValue,
  orNull,
  SPAN,
  text,
  texts,
  WARNED,
} from './parts.js';

const role = oneOf(...ROLES);

export const inspectResult = object({
  observations: described(number, 'The number of returns.'),
  ...SPAN,
  frequency,
  assets: list(
    object({
      name: text,
      kind: factorKind,
      role,
      observations: described(number, "Fewer than the data's rows where the asset starts late."),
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
