// The results of the jobs that test forecasts against what happened.
import * as v from 'valibot';
import { PROJECTION, riskLevels, stressScenarios } from './forecasts.js';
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

const RUN = {
  model: text,
  options: byName(optionValue),
  ...each(number, 'fits', 'failures', 'unconverged'),
  failureDetails: list(
    object({ row: number, date, stage: oneOf('fit', 'update', 'forecast'), code: text, message: text }),
  ),
};
export const modelRun = object(RUN);
const excluded = list(object({ ...RUN, reason: text }));

const factor = object({
  kind: factorKind,
  curve: v.optional(object({ name: text, quote: oneOf('par', 'zero'), tenor: number })),
  tenor: v.optional(number),
});
const data = object({
  assets: texts,
  factors: v.optional(list(factor)),
  conditions: texts,
  rows: number,
  frequency,
  ...SPAN,
});
const pitTest = object({ statistic: number, pValue: number, degrees: v.optional(number) });

const COMPARISON = {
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
    'The best comes first.',
  ),
  excluded,
  recommendation: object({ model: text, passesCoverage: flag, sentence: text }),
  verdict: texts,
  ...WARNED,
};
export const compareResult = object(COMPARISON);

export const demoResult = object({
  ...COMPARISON,
  risk: riskLevels,
  book: object({ value: number, base: v.optional(text), risk: riskLevels, stress: stressScenarios }),
  projection: object(PROJECTION),
  files: object(each(text, 'report', 'forecasts', 'scenarios')),
});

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
