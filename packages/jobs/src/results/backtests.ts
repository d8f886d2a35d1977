// The results of the jobs that test forecasts against what happened.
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

const light = object({
  zone: oneOf('green', 'yellow', 'red'),
  ...each(number, 'observations', 'exceedances', 'cumulativeProbability'),
});
const LIGHTS = { trafficLight: light, recentTrafficLight: light };

const test = object({
  ...each(numberOrNull, 'statistic', 'pValue', 'asymptoticP'),
  method: orNull(oneOf('asymptotic', 'exact', 'simulated')),
  note: orNull(text),
  shape: v.optional(numberOrNull),
});

export const levelTests = object({
  ...each(number, 'level', 'exceedances', 'expectedExceedances', 'pinball'),
  ...each(numberOrNull, 'kupiecLr', 'kupiecP', 'christoffersenLr', 'christoffersenP', 'fz0'),
  ...LIGHTS,
  tests: byName(test),
});

export const backtestResult = object({
  ...each(number, 'observations', 'horizon'),
  ...SPAN,
  levels: list(levelTests),
  leftOut: v.optional(
    orNull(
      object({
        ...each(number, 'withoutForecast', 'withoutPnl'),
        levels: list(object({ level: number, ...LIGHTS })),
      }),
    ),
  ),
  verdict: texts,
  ...WARNED,
});

export const RUN = {
  model: text,
  options: byName(optionValue),
  ...each(number, 'fits', 'failures', 'unconverged'),
  failureDetails: list(
    object({ row: number, date, stage: oneOf('fit', 'update', 'forecast'), code: text, message: text }),
  ),
};
export const modelRun = object(RUN);
export const excluded = list(object({ ...RUN, reason: text }));

const factor = object({
  kind: factorKind,
  role: v.optional(oneOf(...ROLES)),
  pair: v.optional(object({ unit: text, quote: text })),
  curve: v.optional(
    object({ name: text, quote: oneOf('par', 'zero'), tenor: number, isReal: v.optional(v.literal(true)) }),
  ),
  surface: v.optional(object({ underlying: text, tenor: number, strike: number })),
  tenor: v.optional(number),
});
export const data = object({
  assets: texts,
  factors: v.optional(list(factor)),
  conditions: texts,
  rows: number,
  frequency,
  ...SPAN,
});
const pitTest = object({ statistic: number, pValue: number, degrees: v.optional(number) });

export const COMPARISON = {
  forecasts: described(number, 'The number of days that were forecast.'),
  ...SPAN,
  data,
  settings: object({
    levels: list(number),
    portfolio: described<unknown>(
      v.looseObject({}),
      'The weights, holdings or positions, as the library takes them.',
    ),
    window: numberOrNull,
    ...each(number, 'startRow', 'refitEvery', 'horizon', 'paths', 'seed'),
  }),
  ranking: object({ score: oneOf('fz0', 'pinball', 'crps'), description: text, confidence: number }),
  models: described(
    list(
      object({
        ...RUN,
        ...each(number, 'rank', 'score', 'crps', 'confidenceSetP'),
        inConfidenceSet: flag,
        dieboldMarianoP: numberOrNull,
        pitTests: orNull(
          object({
            observations: number,
            ...each(pitTest, 'uniformity', 'variance', 'autocorrelation', 'berkowitz'),
          }),
        ),
        levels: list(levelTests),
      }),
    ),
    'The models in order of rank, with the best first.',
  ),
  excluded,
  recommendation: object({ model: text, passesCoverage: flag, sentence: text }),
  verdict: texts,
  ...WARNED,
};
const { data: _data, settings: _settings, ...OF_A_GROUP } = COMPARISON;
export const compareResult = object({
  ...COMPARISON,
  statedTotal: v.optional(number),
  groups: v.optional(list(object({ ...each(text, 'by', 'name'), ...OF_A_GROUP }))),
});
