import { type Allocation, EsgError, type Flow, type LifeTable, type Plan } from '@esg/core';
import { quote, quoteList, warning } from '@esg/core/authoring';
import { parseFlows, parseLifeTables } from '@esg/io/browser';
import * as v from 'valibot';
import { field, grouped, type Kind, type Settings } from '../request/field.js';
import {
  choice,
  fraction,
  listed,
  money,
  names,
  type OneOrMany,
  oneOrMany,
  path,
  type Scalar,
  shares,
  single,
  whole,
} from '../request/kinds.js';
import { badValue, decimal, list } from '../request/text.js';
import type { Session } from '../session.js';
import { type DataSettings, fileOptionsOf } from './data.js';
import { spelledAs } from './spelling.js';

const SUFFIXES: Readonly<Record<string, number>> = { k: 1e3, m: 1e6, mn: 1e6, bn: 1e9 };

/**
 * An amount that may be given only once. A second one was probably meant as a further payment, so it is
 * refused.
 */
function once<Output>(read: (typed: string) => Output): Kind<OneOrMany<Scalar>, Output> {
  return {
    schema: oneOrMany<Scalar>(v.union([v.number(), v.string()])),
    expected: money.expected,
    repeat: 'list',
    read(value) {
      const [first, ...more] = listed(value);
      if (more.length > 0)
        throw badValue(
          'A plan takes this amount only once. For several payments, or one that changes, list them in a file for `flows`.',
        );
      return read(String(first));
    },
  };
}

function amountOf(typed: string): number {
  const [, digits, suffix] = /^\s*(\d+(?:\.\d+)?) ?(k|mn?|bn)\s*$/i.exec(typed) ?? [];
  if (digits)
    throw badValue(
      `Write the amount in full, as ${Number((Number(digits) * SUFFIXES[suffix.toLowerCase()]).toPrecision(12))}.`,
    );
  if (!v.is(money.schema, typed) || typed.includes('%')) throw badValue(`Give ${money.expected}.`);
  return money.read(typed);
}

const amount = once(amountOf);
const amountOrShare = once(
  (typed): Pick<Plan, 'withdraw' | 'withdrawShare'> =>
    typed.includes('%') ? { withdrawShare: fraction.read(typed) } : { withdraw: amountOf(typed) },
);

const ages: Kind<OneOrMany<Scalar>, number[]> = {
  schema: names.schema,
  expected: 'one age or two, such as 65 or "65,63"',
  repeat: 'join',
  read: (value) => listed(value).map(String).flatMap(list).map(decimal),
};

/** Each text, or each object, is one allocation. */
const allocations: Kind<OneOrMany<string | Allocation>, Allocation[]> = {
  schema: oneOrMany<string | Allocation>(v.union([v.string(), v.record(v.string(), v.number())])),
  expected: 'an allocation such as {"A": 0.4, "cash": 0.6} or "A=0.4,cash=0.6", or a list of them',
  repeat: 'list',
  read: (value) => listed(value).map((one) => shares.read(one)),
};

export const PLAN_FIELDS = {
  ...grouped("The plan (payments are per year, in today's money):", {
    allocation: field(shares, '<A=0.6,bond:10Y=0.4>', 'shares of assets, cash and bond funds, summing to 1', {
      required: true,
    }),
    initial: field(amount, '<amount>', 'wealth today', { required: true }),
    years: field(whole(1), '<n>', 'years that the plan runs', { required: true }),
    contribute: field(
      amount,
      '<amount>',
      'the amount paid in each year, in equal parts at the start of each step',
    ),
    withdraw: field(
      amountOrShare,
      '<amount>',
      'the amount taken out each year, in the same way; with flexible spending it may be a share of wealth, such as 4%',
    ),
    retireAfter: field(whole(1), '<years>', 'contribute for these years, and withdraw only after them'),
    flows: field(
      path('input'),
      '<file>',
      'dated amounts, with the columns name,amount,from,to,indexed; positive ones are paid in',
    ),
    spending: field(
      choice('fixed', 'percent', 'guardrails'),
      '<rule>',
      'how the withdrawal is adjusted to the wealth each year (default: fixed)',
    ),
    guardrailWidth: field(
      fraction,
      '<share>',
      "how far the withdrawal's share of wealth may move from the first year's (default: 0.2)",
    ),
    guardrailStep: field(
      fraction,
      '<share>',
      'the fraction by which the withdrawal is cut or raised at a guardrail (default: 0.1)',
    ),
    age: field(ages, '<65,63>', 'ages of one or two people, for the chance of ruin while one is alive'),
    lifeTable: field(path('input'), '<file>', "yearly chances of death by age (default: Gompertz's law)"),
    lifeColumn: field(names, '<A,B>', "each person's column of that table"),
    liabilities: field(
      path('input'),
      '<file>',
      'amounts that are owed, in the same columns as the flows; the result then includes the funding ratio',
    ),
    discountRate: field(
      fraction,
      '<rate>',
      "discount the liabilities at this rate, in place of each path's curve",
    ),
    fee: field(fraction, '<share>', 'share of wealth that fees take in a year, such as 0.005'),
    rebalance: field(
      choice('step', 'yearly', 'never'),
      '<when>',
      'when the weights are restored (default: step)',
    ),
    glideTo: field(shares, '<A=0.3,cash=0.7>', 'move to this allocation in a straight line'),
    glideYears: field(
      whole(1),
      '<n>',
      'years that the move takes (default: until retirement, or else the whole plan)',
    ),
    fixedReturn: field(shares, '<A=0.03>', 'holdings that earn this nominal return a year, without risk'),
    fixedInflation: field(fraction, '<rate>', 'annual inflation, for data without a price index'),
    defaultLoss: field(
      fraction,
      '<share>',
      'the share of its spread that a corporate bond fund, such as bond:7Y+BAA, loses to defaults (default: 0.35)',
    ),
  }),
  ...grouped('Other allocations, on the same paths:', {
    versus: field(allocations, '<A=0.4,bond:10Y=0.6>', 'compare the plan with this allocation (repeatable)'),
    search: field(single, '<A>', 'find the share of this holding that suits the plan best'),
  }),
};

export type PlanSettings = Settings<typeof PLAN_FIELDS>;

/** The parts of a plan that come from files. */
export type PlanFiles = Pick<Plan, 'flows' | 'liabilities' | 'lifeTables'>;

export async function readPlanFiles(
  settings: PlanSettings & DataSettings,
  session: Session,
): Promise<PlanFiles> {
  const { decimal, maxFileMb, maxColumns } = fileOptionsOf(settings);
  const options = { decimal, maxFileMb, maxColumns, onWarningDetail: session.warn };
  const flowsIn = async (file?: string): Promise<Flow[] | undefined> =>
    file === undefined ? undefined : parseFlows(await session.read(file), options);
  const { lifeTable, lifeColumn } = settings;
  if (lifeColumn && lifeTable === undefined)
    throw badValue('`lifeColumn` has no effect without `lifeTable`.');
  const owed = await flowsIn(settings.liabilities);
  // In a file of flows, what is paid out is negative, and such a file may serve here too.
  const sign = owed?.every(({ amount }) => amount <= 0) ? -1 : 1;
  return {
    flows: await flowsIn(settings.flows),
    liabilities: owed?.map((one) => ({ ...one, amount: sign * one.amount })),
    lifeTables:
      lifeTable === undefined
        ? undefined
        : tablesFor(await parseLifeTables(await session.read(lifeTable), options), settings, session),
  };
}

/**
 * One life table for each person. If no columns are named, the people take the columns in order when their
 * numbers match, and otherwise the mean of the columns.
 */
function tablesFor(
  tables: readonly LifeTable[],
  { age = [0], lifeColumn }: PlanSettings,
  session: Session,
): LifeTable[] {
  const headings = tables.map(({ name }) => name);
  if (lifeColumn)
    return lifeColumn.map((typed) => {
      const found = tables.find(({ name }) => name === spelledAs(headings, typed));
      if (found) return found;
      throw new EsgError(
        'UNKNOWN_COLUMN',
        `The life table has no column ${quote(typed)}. Choose from ${quoteList(headings)}.`,
      );
    });
  if (tables.length === 1) return age.map(() => tables[0]);
  const assumed = (what: string): void =>
    session.warn(
      warning('LIFE_COLUMN_ASSUMED', `${what} Name each person's column with \`lifeColumn\`.`, 'info'),
    );
  if (tables.length === age.length) {
    assumed(`The ages follow ${quoteList(headings)} of the life table, in that order.`);
    return [...tables];
  }
  assumed(`The chances of death are the mean of ${quoteList(headings)}.`);
  const deathRates = tables[0].deathRates.map(
    (_, at) => tables.reduce((sum, table) => sum + table.deathRates[at], 0) / tables.length,
  );
  return age.map(() => ({ ...tables[0], name: 'mean', deathRates }));
}

function spelledShares(names: readonly string[], shares: Allocation): Allocation {
  const sums = new Map<string, number>();
  for (const [typed, share] of Object.entries(shares)) {
    const name = spelledAs(names, typed);
    sums.set(name, (sums.get(name) ?? 0) + share);
  }
  return Object.fromEntries(sums);
}

/** The plan, with its holdings spelled as `names` are. */
export function planOf(settings: PlanSettings, files: PlanFiles, names: readonly string[]): Plan {
  const { initial, years, contribute, retireAfter, fee, rebalance, glideYears, fixedInflation } = settings;
  const { spending, guardrailWidth, guardrailStep, discountRate, defaultLoss, age: ages } = settings;
  return {
    allocation: spelledShares(names, settings.allocation),
    ...{
      initial,
      years,
      contribute,
      ...settings.withdraw,
      retireAfter,
      fee,
      rebalance,
      glideYears,
      fixedInflation,
    },
    ...{ spending, guardrailWidth, guardrailStep, discountRate, defaultLoss, ages, ...files },
    glideTo: settings.glideTo && spelledShares(names, settings.glideTo),
    fixedReturns: settings.fixedReturn && spelledShares(names, settings.fixedReturn),
  };
}

/** The other allocations that are asked for, spelled in the same way. */
export function alternativesOf(
  { versus, search, allocation }: PlanSettings,
  names: readonly string[],
): { versus?: Allocation[]; search?: string } {
  return {
    versus: versus?.map((one) => spelledShares(names, one)),
    search: search && spelledAs(Object.keys(spelledShares(names, allocation)), search),
  };
}

/** Every holding that the request names, as it was typed. */
export function typedHoldings({ allocation, glideTo, versus = [] }: PlanSettings): string[] {
  return [...new Set([allocation, glideTo ?? {}, ...versus].flatMap(Object.keys))];
}
