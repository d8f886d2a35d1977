import * as v from 'valibot';
import { BOOK_FIELDS } from '../inputs/book.js';
import { contenders, startField } from '../inputs/contenders.js';
import { DATA_FIELDS, scenarioInput } from '../inputs/data.js';
import { WHAT_IF_FIELDS } from '../inputs/what-if.js';
import { horizonField, maxHorizon, maxPaths, PRINTING, report, seed } from '../request/common.js';
import { LARGE_RUN_FIELDS } from '../request/execution.js';
import { field, grouped, type Kind, type Settings } from '../request/field.js';
import { fraction, listed, model, type OneOrMany, oneOrMany, path, toggle, whole } from '../request/kinds.js';
import { badValue, list } from '../request/text.js';
import { RULE_FIELDS } from './strategy-rules.js';

const datePair: Kind<OneOrMany<string>, readonly [string, string]> = {
  schema: oneOrMany(v.string()),
  expected: 'a first and a last date, such as 2007-01-01,2009-12-31',
  repeat: 'list',
  read(value) {
    const pairs = listed(value).map(list);
    const dates = pairs.every((pair) => pair.length === 2) ? pairs[pairs.length - 1] : pairs.flat();
    if (dates.length === 2) return [dates[0], dates[1]];
    throw badValue(`Give ${datePair.expected}.`);
  },
};

export const STRATEGY_FIELDS = {
  ...DATA_FIELDS,
  ...LARGE_RUN_FIELDS,
  ...RULE_FIELDS,
  model: contenders,
  weights: BOOK_FIELDS.weights,
  start: startField('earliest start of a period (default: after 750 returns, or half the data)'),
  periods: field(whole(1), '<n>', 'the number of periods, whose start dates are drawn at random', {
    default: 200,
  }),
  weeks: field(whole(1), '<n>', 'the length of each period, in weeks', { default: 13 }),
  focus: field(
    datePair,
    '<from,to>',
    'half of the periods start between these dates (default: 2007-01-01,2009-12-31)',
  ),
  noFocus: field(toggle, '', 'draw all start dates uniformly from the whole history'),
  cost: field(fraction, '<fraction>', 'cost of each purchase and sale; 0.001 is 10 basis points', {
    default: 0,
  }),
  paths: field(
    whole(1),
    '<n>',
    "the number of paths in each week's forecast (default: 500), or the number of generated histories (default: 1000; 100 for a slow rule)",
  ),
  ...grouped('Generated histories:', {
    generated: field(
      toggle,
      '',
      "run the rule on the model's paths, and compare the result with that on the real history",
    ),
    scenarios: field(path('input'), '<file>', 'run the rule on these paths, from any software', {
      conflicts: ['model', 'drift', 'paths'],
    }),
    scenarioInput,
    horizon: horizonField('length of each history (default: 5y)'),
    drift: WHAT_IF_FIELDS.drift,
    forecastModel: field(
      model,
      '<model>',
      "the model that makes the rule's forecasts along each history; this is slow (default: the rule uses recent returns)",
    ),
  }),
  ...{ seed, report, maxHorizon, maxPaths },
  ...PRINTING,
};

export type StrategySettings = Settings<typeof STRATEGY_FIELDS>;
