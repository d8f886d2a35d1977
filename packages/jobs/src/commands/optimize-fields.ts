import * as v from 'valibot';
import { BOOK_FIELDS } from '../inputs/book.js';
import { startField } from '../inputs/contenders.js';
import { MODEL_FIELDS } from '../inputs/current-model.js';
import { DATA_FIELDS, scenarioInput } from '../inputs/data.js';
import { WHAT_IF_FIELDS } from '../inputs/what-if.js';
import { horizonField, maxHorizon, maxPaths, PRINTING, report, seed } from '../request/common.js';
import { ignoredThreads } from '../request/execution.js';
import { field, grouped, type Kind, type Settings } from '../request/field.js';
import {
  choice,
  fraction,
  listed,
  type OneOrMany,
  oneOrMany,
  path,
  type Scalar,
  shares,
  toggle,
  whole,
} from '../request/kinds.js';
import * as parse from '../request/text.js';

/** A limit on a sum of weights, as it was typed. The sum can be parsed only when the assets are known. */
export interface TypedLimit {
  readonly sum: string;
  readonly min?: number;
  readonly max?: number;
}

const limits: Kind<OneOrMany<string>, readonly TypedLimit[]> = {
  schema: oneOrMany(v.string()),
  expected: 'a sum of weights and its limit, such as "TECH+OIL<=0.4" or "GOLD>=5%"',
  repeat: 'list',
  read: (value) =>
    listed(value).map((typed) => {
      const [, sum, sign, number] =
        /^(.*?[^<>=\s])\s*(<=?|>=?|==?|≤|≥)\s*([-+.\d][^<>=]*)$/s.exec(typed.trim()) ?? [];
      if (!sum || /[<>]/.test(sum))
        throw parse.badValue(`Give ${limits.expected}. For two limits, repeat the option.`);
      const limit = parse.fraction(number);
      return { sum, min: /[<≤]/.test(sign) ? undefined : limit, max: /[>≥]/.test(sign) ? undefined : limit };
    }),
};

const bound: Kind<Scalar | Parameters<typeof shares.read>[0], number | parse.Named> = {
  schema: v.union([v.number(), shares.schema]),
  expected: 'one number for all, such as 0.25, or a number for each name, such as "A=0.6,B=0.4"',
  repeat: 'list',
  read(value) {
    const isPlain = (one: unknown): boolean =>
      typeof one === 'number' || (typeof one === 'string' && !one.includes('='));
    if (isPlain(value)) return parse.fraction(String(value));
    if (Array.isArray(value) && value.some(isPlain))
      throw parse.badValue(
        'Give one number for all, or numbers by name. For both, add a `constraint` such as "A<=0.1".',
      );
    return shares.read(value as Parameters<typeof shares.read>[0]);
  },
};

const minimumReturn: Kind<Scalar, { readonly value: number; readonly isYearly: boolean }> = {
  schema: v.union([v.number(), v.string()]),
  expected: 'a return over the horizon, such as 0.004, or a return a year, such as 5%/y',
  read(value) {
    const [, number, year] = /^(.*?)(\s*\/\s*y(?:ear|r)?)?$/is.exec(String(value).trim()) as RegExpExecArray;
    return { value: parse.fraction(number), isYearly: year !== undefined };
  },
};

/** The fields that `strategy` also takes, for its rule `optimize`. */
export const ALLOCATION_FIELDS = {
  objective: field(
    choice('es', 'drawdown', 'risk-parity'),
    '<name>',
    'es minimises the expected shortfall, drawdown minimises the mean drawdown (iVaR), and risk-parity equalises the contributions to the ES',
    { default: 'es' },
  ),
  ...grouped('Constraints:', {
    minWeight: field(
      bound,
      '<fraction>',
      'the minimum weight, for all assets or by name (A=0.1); a negative one allows short sales (default: 0)',
    ),
    maxWeight: field(bound, '<fraction>', 'the maximum weight, for all assets or by name (A=0.3)'),
    constraint: field(limits, '<limit>', 'limit on a sum of weights, such as "TECH+OIL<=0.4"; repeatable'),
    maxTurnover: field(
      fraction,
      '<fraction>',
      "the maximum of purchases plus sales, as a fraction of the book's value",
    ),
  }),
};

export const OPTIMIZE_FIELDS = {
  ...DATA_FIELDS,
  ...ALLOCATION_FIELDS,
  ...grouped('Constraints:', {
    minReturn: field(
      minimumReturn,
      '<return>',
      'the minimum expected return over the horizon, or per year if written like 5%/y',
    ),
    cost: field(
      fraction,
      '<fraction>',
      'cost of each purchase and sale, added to the risk; 0.001 is 10 basis points',
      { default: 0 },
    ),
  }),
  ...grouped('Portfolio:', {
    weights: field(shares, '<A=0.6,B=0.4>', 'the weights held now, from which trades are counted'),
    positions: {
      ...BOOK_FIELDS.positions,
      help: 'the book held now, whose positions get new weights or are hedged',
      conflicts: ['weights'],
    },
    base: BOOK_FIELDS.base,
    proxy: { ...BOOK_FIELDS.proxy, conflicts: ['weights'] },
    hedge: field(
      path('input'),
      '<file>',
      'positions that may be added to the book, in any quantity, to reduce its ES',
    ),
  }),
  ...MODEL_FIELDS,
  scenarios: field(
    path('input'),
    '<file>',
    'optimise on these paths, from any software, in place of a model',
    {
      conflicts: ['model', 'fitted', 'drift', 'paths'],
    },
  ),
  scenarioInput,
  level: field(fraction, '<level>', 'level of the expected shortfall', { default: 0.95 }),
  horizon: horizonField('steps over which risk is measured (default: 1; for the drawdown, 3 months)'),
  paths: field(
    whole(1),
    '<n>',
    'paths to simulate if the distribution is not known exactly (default: 10000; for the drawdown, 1000)',
  ),
  frontier: field(
    whole(2),
    '<n>',
    'also find this many portfolios on the efficient frontier, from the lowest risk to the highest expected return',
  ),
  ...grouped('Expected returns:', {
    means: field(
      choice('zero', 'keep'),
      '<how>',
      "set the scenarios' mean returns to zero before risk is measured, or keep them (default: zero for a model, keep for a file)",
    ),
    drift: WHAT_IF_FIELDS.drift,
    view: WHAT_IF_FIELDS.view,
  }),
  ...grouped('Backtest:', {
    backtest: field(
      toggle,
      '',
      'backtest the optimiser against equal weights, historical minimum ES and minimum variance',
    ),
    start: startField('first day of the backtest (default: after 750 returns, or half the data)'),
    rebalanceEvery: field(
      whole(1),
      '<steps>',
      'steps for which the weights are held (default: a month in a backtest)',
    ),
    refitEvery: field(whole(1), '<steps>', 'steps between fits of the model (default: a year)'),
    window: field(
      whole(2),
      '<rows>',
      'past rows used by the historical minimum-ES and minimum-variance portfolios',
      { default: 750 },
    ),
    returns: field(
      path('output'),
      '<returns.csv>',
      "write each portfolio's simple returns, in one column per portfolio",
    ),
  }),
  ...{ seed, threads: ignoredThreads, report, maxHorizon, maxPaths },
  ...PRINTING,
};

export type OptimizeSettings = Settings<typeof OPTIMIZE_FIELDS>;
