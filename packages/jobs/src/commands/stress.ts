import { type StressScenario, stepsAYear, stressTest } from '@esg/core';
import * as v from 'valibot';
import { BOOK_FIELDS, readBookAndData } from '../inputs/book.js';
import { DATA_FIELDS } from '../inputs/data.js';
import { defineJob } from '../job.js';
import { horizonField, horizonOf, level, maxHorizon, PRINTING, report } from '../request/common.js';
import { field, type Kind } from '../request/field.js';
import { listed, type OneOrMany, oneOrMany, textsOf, whole } from '../request/kinds.js';
import { badValue, decimal, list, type Named } from '../request/text.js';
import { stressResult } from '../results/forecasts.js';

const periods: Kind<OneOrMany<string>, StressScenario[]> = {
  schema: oneOrMany(v.string()),
  expected: 'a first and a last day in one text, such as "2008-09-15,2008-11-20", for each period',
  repeat: 'list',
  read: (value) => listed(value).map(periodOf),
};

const moves: Kind<OneOrMany<string | Named>, StressScenario[]> = {
  schema: oneOrMany<string | Named>(v.union([v.string(), v.record(v.string(), v.number())])),
  expected: 'the moves of each scenario, such as "SPX=-20%,USD=+100bp" or {"SPX": -0.2}',
  repeat: 'list',
  read: (value) =>
    listed(value).map((one) => {
      const scenario = movesOf(textsOf(one).join());
      return typeof one === 'string'
        ? scenario
        : {
            ...scenario,
            name: Object.entries(one)
              .map((pair) => pair.join('='))
              .join(),
          };
    }),
};

const sequence: Kind<readonly ('period' | 'move')[], readonly ('period' | 'move')[]> = {
  schema: v.array(v.picklist(['period', 'move'])),
  expected: 'a list of the words "period" and "move"',
  repeat: 'list',
  read: (value) => value,
};

const ASKED = { conflicts: ['worst', 'horizon', 'level'] };

export const stress = defineJob({
  name: 'stress',
  description:
    "The P&L of today's book if past days came again, or under given moves. With neither: its worst periods, the known crises, and VaR and ES from its worst 250 days.",
  fields: {
    ...DATA_FIELDS,
    ...BOOK_FIELDS,
    period: field(
      periods,
      '<from,to>',
      'replay the returns of these days, both included (repeatable)',
      ASKED,
    ),
    move: field(
      moves,
      '<SPX=-20%,USD=+100bp>',
      'move factors, whole curves or currency pairs together (repeatable)',
      ASKED,
    ),
    order: field(
      sequence,
      '',
      'how the periods and the moves take turns in the result (default: as their keys stand)',
      { hasFlag: false },
    ),
    worst: field(whole(0), '<n>', 'worst periods to find (default: 5)'),
    horizon: horizonField('rows in each of them (default: 10 days, or one slower step)'),
    ...{ level, report, maxHorizon },
    ...PRINTING,
  },
  result: stressResult,
  async run(settings, session) {
    const waiting = { period: [...(settings.period ?? [])], move: [...(settings.move ?? [])] };
    const scenarios = [
      ...(settings.order ?? []).flatMap((key) => waiting[key].splice(0, 1)),
      ...session.given.flatMap((key) => (key === 'period' || key === 'move' ? waiting[key] : [])),
    ];
    const moved = scenarios.flatMap((scenario) => Object.keys(scenario.moves ?? {}));
    const { data, portfolio } = await readBookAndData(settings, session, moved);
    const horizon =
      settings.horizon === undefined
        ? undefined
        : horizonOf({ ...settings, horizon: settings.horizon }, stepsAYear(data));
    const asked =
      scenarios.length > 0 ? { scenarios } : { worst: settings.worst, horizon, levels: settings.level };
    const test = stressTest(data, { portfolio, ...asked });
    test.warningDetails.forEach(session.warn);
    return {
      result: test,
      details: { test },
      write: () => session.report(({ stressReport }, run) => stressReport(test, { run })),
    };
  },
});

function periodOf(text: string): StressScenario {
  const dates = list(text);
  if (dates.length <= 2) return { period: [dates[0], dates[dates.length - 1]] };
  throw badValue(
    'Give a first and a last day, such as 2008-09-15,2008-11-20, and each further period by itself.',
  );
}

function movesOf(text: string): StressScenario {
  const pairs = list(text).map((item): [string, number] => {
    // Tickers such as CL=F hold an equals sign of their own.
    const [, name, size, unit = ''] = /^(.+)=([^=]+?)\s*(%|bps?)?$/i.exec(item) ?? [];
    if (name === undefined)
      throw badValue(`Write ${JSON.stringify(item)} like SPX=-0.2, SPX=-20% or USD=+100bp.`);
    return [name.trim(), decimal(size) / (unit === '' ? 1 : unit === '%' ? 100 : 10_000)];
  });
  if (new Set(pairs.map(([name]) => name)).size < pairs.length)
    throw badValue('A name is moved twice. Give another scenario by itself.');
  return { name: text, moves: Object.fromEntries(pairs) };
}
