import {
  createValuer,
  type MarketData,
  marketOf,
  type Portfolio,
  type StressScenario,
  stepsAYear,
  stressTest,
} from '@esg/core';
import { netValueOf, unitOf } from '@esg/core/internal';
import * as v from 'valibot';
import { BOOK_FIELDS, readBookAndData } from '../inputs/book.js';
import { DATA_FIELDS } from '../inputs/data.js';
import { defineJob } from '../job.js';
import { horizonField, horizonOf, level, maxHorizon, PRINTING, report } from '../request/common.js';
import { field, type Kind } from '../request/field.js';
import { listed, type OneOrMany, oneOrMany, type Scalar, textsOf, toggle, whole } from '../request/kinds.js';
import { badValue, decimal, fraction, list, moneyAmount, type Named } from '../request/text.js';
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

/** A loss as it was typed: a share of the book's value, or an amount in the book's unit. */
interface Loss {
  readonly text: string;
  readonly amount: number;
  readonly isShare: boolean;
}

const losses: Kind<OneOrMany<Scalar>, Loss[]> = {
  schema: oneOrMany<Scalar>(v.union([v.string(), v.number()])),
  expected: 'a loss, such as 250000 or "10%"',
  repeat: 'list',
  read: (value) =>
    listed(value).map((one) => {
      const text = String(one).trim();
      const isShare = text.endsWith('%');
      return { text, isShare, amount: isShare ? fraction(text) : moneyAmount(text) };
    }),
};

const sequence: Kind<readonly ('period' | 'move')[], readonly ('period' | 'move')[]> = {
  schema: v.array(v.picklist(['period', 'move'])),
  expected: 'a list of the words "period" and "move"',
  repeat: 'list',
  read: (value) => value,
};

const EXPLICIT_SCENARIO = { conflicts: ['worst', 'level'] };

export const stress = defineJob({
  name: 'stress',
  description:
    "Gives the P&L of today's book in a past period, or under market moves that you set. By default it shows the book's worst periods, known crises, and the stressed VaR and ES from its worst 250 days.",
  fields: {
    ...DATA_FIELDS,
    ...BOOK_FIELDS,
    period: field(
      periods,
      '<from,to>',
      'replay the returns from the first date to the second, both included (repeatable)',
      EXPLICIT_SCENARIO,
    ),
    move: field(
      moves,
      '<SPX=-20%,USD=+100bp>',
      'move factors, whole curves or currency pairs together (repeatable)',
      EXPLICIT_SCENARIO,
    ),
    follow: field(
      toggle,
      '',
      'also move the factors that a move does not name, by their historical relation to those that it names',
    ),
    reverse: field(
      losses,
      '<loss>',
      "find the most likely moves that lose this amount, or this share of the book's value (repeatable)",
      EXPLICIT_SCENARIO,
    ),
    order: field(
      sequence,
      '',
      'the order of the periods and the moves in the result (default: the order of their keys)',
      { hasFlag: false },
    ),
    worst: field(whole(0), '<n>', 'the number of worst periods to find (default: 5)'),
    horizon: horizonField(
      'the length in steps of each worst period (default: 10 days, or one step of slower data); it is also the horizon of the stressed VaR, and of the covariances that "follow" and "reverse" use (default: 1)',
    ),
    ...{ level, report, maxHorizon },
    ...PRINTING,
  },
  result: stressResult,
  async run(settings, session) {
    const waiting = { period: [...(settings.period ?? [])], move: [...(settings.move ?? [])] };
    const given = [
      ...(settings.order ?? []).flatMap((key) => waiting[key].splice(0, 1)),
      ...session.given.flatMap((key) => (key === 'period' || key === 'move' ? waiting[key] : [])),
    ];
    if (settings.follow && !settings.move)
      throw badValue('`follow` has no effect without `move`. Give a move, or leave it out.');
    const moved = given.flatMap((scenario) => Object.keys(scenario.moves ?? {}));
    const { data, portfolio, totals } = await readBookAndData(settings, session, moved);
    const scenarios = [
      ...given.map((one) => (one.moves && settings.follow ? { ...one, follow: true } : one)),
      ...(settings.reverse ?? []).map((loss) => reverseOf(loss, portfolio, data)),
    ];
    const horizon =
      settings.horizon === undefined
        ? undefined
        : horizonOf({ ...settings, horizon: settings.horizon }, stepsAYear(data));
    const asked =
      scenarios.length > 0
        ? { scenarios, horizon }
        : { worst: settings.worst, horizon, levels: settings.level };
    const test = stressTest(data, { portfolio, ...asked });
    test.warningDetails.forEach(session.warn);
    return {
      result: { ...test, statedTotal: totals?.stated },
      details: { test },
      write: () => session.report(({ stressReport }, run) => stressReport(test, { run })),
    };
  },
});

function reverseOf({ text, amount, isShare }: Loss, portfolio: Portfolio, data: MarketData): StressScenario {
  const name = `A loss of ${text}`;
  if (unitOf(portfolio) === 'fraction') {
    if (isShare || amount <= 1) return { name, loss: amount };
    throw badValue(`Weights have no size, so \`reverse\` is a share of their value. Write it like 10%.`);
  }
  if (!isShare && amount > 0 && amount < 1)
    throw badValue(
      `\`reverse\` would be an amount of money, and less than 1. For a share of the value, write it like 10%.`,
    );
  const value = isShare ? netValueOf([...createValuer(portfolio, marketOf(data), 0).values]) : 1;
  if (value !== null) return { name, loss: amount * value };
  throw badValue(
    'The net value of the book is too small, compared with its positions, for a loss in percent. Give `reverse` as an amount of money.',
  );
}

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
