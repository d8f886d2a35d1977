import { backtestStrategy } from '@esg/backtest';
import { warningsOf } from '@esg/core/internal';
import * as v from 'valibot';
import { BOOK_FIELDS, readBook } from '../inputs/book.js';
import { contenders, modelsToRun, startField } from '../inputs/contenders.js';
import { DATA_FIELDS, readData } from '../inputs/data.js';
import { respelledBook } from '../inputs/spelling.js';
import { defineJob } from '../job.js';
import { maxPaths, PRINTING, report, seed } from '../request/common.js';
import { LARGE_RUN_FIELDS } from '../request/execution.js';
import { field, type Kind } from '../request/field.js';
import { fraction, listed, type OneOrMany, oneOrMany, toggle, whole } from '../request/kinds.js';
import { badValue, list } from '../request/text.js';
import { performanceJson, runJson } from '../results/records.js';
import { strategyResult } from '../results/strategies.js';
import { RULE_FIELDS, ruleOf } from './strategy-rules.js';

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

export const strategy = defineJob({
  name: 'strategy',
  description: "Trades a rule on each model's weekly forecasts, against buy-and-hold.",
  fields: {
    ...DATA_FIELDS,
    ...LARGE_RUN_FIELDS,
    ...RULE_FIELDS,
    model: contenders,
    weights: BOOK_FIELDS.weights,
    start: startField('earliest start of a period (default: after 750 returns, or half the data)'),
    periods: field(whole(1), '<n>', 'start dates to draw', { default: 200 }),
    weeks: field(whole(1), '<n>', 'length of a period', { default: 13 }),
    focus: field(datePair, '<from,to>', 'dates that get half of the starts (default: 2007-01-01,2009-12-31)'),
    noFocus: field(toggle, '', 'draw the starts evenly'),
    cost: field(fraction, '<fraction>', 'cost of each purchase and sale; 0.001 is 10 basis points', {
      default: 0,
    }),
    paths: field(whole(1), '<n>', "paths behind each week's forecast", { default: 500 }),
    ...{ seed, report, maxPaths },
    ...PRINTING,
  },
  result: strategyResult,
  async run(settings, session) {
    const { start, periods, weeks, level, cost, paths, seed } = settings;
    const { rule, options } = ruleOf(settings, session.given);
    const book = await readBook(settings, session);
    const data = await readData(settings, session);
    const { weights } = respelledBook(data.assets, book);
    const models = await modelsToRun(settings, data, session);
    // Of the two, the one that was given last holds, so that a flag overrules a config file.
    const isEven = settings.noFocus && session.given.indexOf('noFocus') > session.given.indexOf('focus');
    const test = await session.runLarge(settings, (executor, signal) =>
      backtestStrategy(data, {
        ...{ start, periods, weeks, weights, cost, paths, seed, models, executor, signal, rule, level },
        focus: isEven ? null : settings.focus,
        onProgress: session.stage('Backtesting'),
      }),
    );
    warningsOf(test).forEach(session.warn);
    return {
      result: {
        verdict: test.verdict,
        rule: test.rule,
        periods: test.rows.length,
        starts: test.dates ?? test.rows.map((row) => row + 1),
        data: test.data,
        settings: { ...test.settings, ...options },
        buyAndHold: performanceJson(test.buyAndHold),
        models: test.models.map((model) => {
          const { excessMean, weeksHeld, exposures, sameExposure: same } = model;
          const sameExposure = {
            ...performanceJson(same),
            excessMean: same.excessMean,
            excessDrawdown: same.excessDrawdown,
          };
          return {
            ...runJson(model),
            ...performanceJson(model),
            excessMean,
            weeksHeld,
            exposures,
            sameExposure,
          };
        }),
        excluded: test.excluded.map((model) => ({ ...runJson(model), reason: model.reason })),
      },
      details: { test },
      write: () =>
        session.report(({ strategyReport }, run) => strategyReport(test, { run: { ...run, options } })),
    };
  },
});
