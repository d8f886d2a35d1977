import { requireInteger, requireKnownKeys } from '../arguments.js';
import { EsgError, quote } from '../errors.js';
import { checkFlows, type Flow, LARGEST_AMOUNT, MOST_YEARS } from '../paths/flows.js';
import { checkLives, type LifeTable } from './mortality.js';

/**
 * Shares of wealth that sum to 1, by holding: a priced asset, `cash`, or a fund of par bonds such as `bond:10Y`. A
 * corporate fund adds its spread, as in `bond:7Y+BAA`, and a foreign one its currency, as in `bond:EUR:10Y`.
 */
export type Allocation = Readonly<Record<string, number>>;

/**
 * A savings or withdrawal plan. Amounts are annual and in today's money, and are paid in equal parts at the
 * start of each step.
 */
export interface Plan {
  readonly allocation: Allocation;
  readonly initial: number;
  readonly years: number;
  readonly contribute?: number;
  readonly withdraw?: number;
  /** In place of `withdraw`, under flexible spending: the first withdrawal as a share of the wealth at that time. */
  readonly withdrawShare?: number;
  /**
   * How the withdrawal responds to the market, once a year. `percent` keeps the initial withdrawal rate (the
   * withdrawal divided by the wealth). `guardrails` changes the withdrawal by a step when that rate has moved
   * too far. Default `fixed`.
   */
  readonly spending?: 'fixed' | 'percent' | 'guardrails';
  /**
   * The relative change of the withdrawal rate that triggers an adjustment. Default 0.2. `guardrailStep` is
   * the fraction by which the withdrawal is then cut or raised. Default 0.1.
   */
  readonly guardrailWidth?: number;
  readonly guardrailStep?: number;
  /** Other amounts that are paid in or out. */
  readonly flows?: readonly Flow[];
  /**
   * Amounts that are owed. They are paid when due, and the funding ratio compares the wealth with those that
   * remain.
   */
  readonly liabilities?: readonly Flow[];
  /** A yearly rate that discounts the liabilities, in place of each path's curve. */
  readonly discountRate?: number;
  /** The current ages of the one or two people that the plan supports. */
  readonly ages?: readonly number[];
  /** One life table for each of `ages`. Default: Gompertz's law. */
  readonly lifeTables?: readonly LifeTable[];
  /** The share of its spread that a corporate fund loses to defaults and downgrades. Default 0.35. */
  readonly defaultLoss?: number;
  /** Contributions stop and withdrawals start after this many years. Without it, both run throughout. */
  readonly retireAfter?: number;
  /** The share of wealth that fees take in a year. */
  readonly fee?: number;
  /** When the weights are restored. Default `step`. Payments keep the weights as they are. */
  readonly rebalance?: 'step' | 'yearly' | 'never';
  /** The allocation moves to this one in a straight line, over `glideYears`. */
  readonly glideTo?: Allocation;
  /** Default: `retireAfter`, or else all the years. */
  readonly glideYears?: number;
  /** Holdings that earn a fixed nominal return a year. */
  readonly fixedReturns?: Readonly<Record<string, number>>;
  /** Inflation a year, where the paths have no price index. */
  readonly fixedInflation?: number;
}

const KEYS = [
  'allocation',
  'initial',
  'years',
  'contribute',
  'withdraw',
  ...['withdrawShare', 'spending', 'guardrailWidth', 'guardrailStep', 'flows', 'liabilities', 'discountRate'],
  ...['ages', 'lifeTables', 'defaultLoss'],
  'retireAfter',
  'fee',
  'rebalance',
  'glideTo',
  'glideYears',
  'fixedReturns',
  'fixedInflation',
];
/** The tolerance on the sum of an allocation, which allows thirds to be written as 0.333. */
const ROUNDING = 0.0011;

function refuse(message: string): never {
  throw new EsgError('INVALID_OPTION', message);
}

export function checkPlan(plan: Plan): void {
  requireKnownKeys('The plan', plan, KEYS);
  const {
    initial,
    contribute = 0,
    withdraw = 0,
    fee = 0,
    rebalance = 'step',
    retireAfter,
    glideTo,
    glideYears,
  } = plan;
  const years = requireInteger('years', plan.years, 1);
  if (years > MOST_YEARS) refuse(`A plan runs for at most ${MOST_YEARS} years; got ${years}.`);
  for (const [name, amount] of Object.entries({ initial, contribute, withdraw }))
    if (!(typeof amount === 'number' && amount >= 0 && amount <= LARGEST_AMOUNT))
      refuse(`${name} is an amount from 0 to 1e18; got ${quote(amount)}.`);
  checkFlows('flows', plan.flows ?? []);
  if (initial === 0 && contribute === 0 && !plan.flows?.some(({ amount }) => amount > 0))
    refuse('The plan has no money. Give an initial amount, or a contribution.');
  if (!(fee >= 0 && fee < 0.1))
    refuse(`The fee is ${quote(fee)}. Write 0.5% a year as 0.005, from 0 to under 0.1.`);
  for (const [name, rate] of [
    ...Object.entries(plan.fixedReturns ?? {}),
    ['inflation', plan.fixedInflation ?? 0] as const,
    ['discounting', plan.discountRate ?? 0] as const,
  ])
    if (!(rate > -1 && rate < 1))
      refuse(`The fixed rate of ${quote(name)} is ${quote(rate)}. Write 2% a year as 0.02.`);
  if (!['step', 'yearly', 'never'].includes(rebalance))
    refuse(`rebalance is step, yearly or never; got ${quote(rebalance)}.`);
  if (retireAfter !== undefined && requireInteger('retireAfter', retireAfter, 1) >= years)
    refuse(
      `Retiring after ${retireAfter} years leaves none of the plan's ${years} for withdrawals. Count the years of both phases.`,
    );
  if (glideYears !== undefined && !glideTo)
    refuse('The years of a glide have no effect without an allocation to glide to.');
  if (glideYears !== undefined) requireInteger('glideYears', glideYears, 1);
  if (glideTo && rebalance === 'never')
    refuse('An allocation cannot glide without rebalancing. Rebalance each step, or yearly.');
  checkSpending(plan);
  checkLiabilities(plan);
  checkLives(plan.ages, plan.lifeTables);
  checkAllocation(plan.allocation);
  if (glideTo) checkAllocation(glideTo);
}

function checkSpending(plan: Plan): void {
  const { spending = 'fixed', withdraw, withdrawShare, guardrailWidth, guardrailStep, initial } = plan;
  if (!['fixed', 'percent', 'guardrails'].includes(spending))
    refuse(`spending is fixed, percent or guardrails; got ${quote(spending)}.`);
  for (const [name, share] of Object.entries({ withdrawShare, guardrailWidth, guardrailStep }))
    if (share !== undefined && !(share > 0 && share < 1))
      refuse(`${name} is a share above 0 and under 1, such as 0.1; got ${quote(share)}.`);
  if (withdrawShare !== undefined && withdraw !== undefined)
    refuse('The withdrawal is given both as an amount and as a share. Keep one.');
  if (withdrawShare !== undefined && spending === 'fixed')
    refuse(
      `A withdrawal of ${Number((100 * withdrawShare).toPrecision(6))}% can mean two things. For a fixed amount that rises with inflation, give the amount${initial > 0 ? `: \`withdraw: ${Number((withdrawShare * initial).toPrecision(12))}\`` : ''}. For that share of each year's wealth, add \`spending: "percent"\`.`,
    );
  if (spending !== 'fixed' && !withdraw && !withdrawShare)
    refuse(
      `Spending by ${spending} changes the withdrawal, and the plan has none. Give the first year's withdrawal with \`withdraw\`.`,
    );
  if (spending !== 'guardrails' && (guardrailWidth ?? guardrailStep) !== undefined)
    refuse('The width and the step of guardrails have no effect without `spending: "guardrails"`.');
}

function checkLiabilities({ liabilities, discountRate, years }: Plan): void {
  if (liabilities === undefined) {
    if (discountRate !== undefined) refuse('`discountRate` has no effect without `liabilities`.');
    return;
  }
  checkFlows('liabilities', liabilities);
  const negative = liabilities.find(({ amount }) => amount < 0);
  if (negative)
    refuse(
      `The liability ${quote(negative.name)} is ${negative.amount}. Give what is owed as positive amounts, and what comes in with \`flows\`.`,
    );
  if (!liabilities.some(({ amount, from = 0, to = years }) => amount > 0 && to > from))
    refuse(
      'The liabilities hold no payment. Give an amount above 0, and an end to one that starts after the plan.',
    );
}

/** Whether the plan ever takes money out, so that it can run out. */
export function paysOut({ withdraw, withdrawShare, flows = [], liabilities }: Plan): boolean {
  return Boolean(withdraw || withdrawShare || liabilities) || flows.some(({ amount }) => amount < 0);
}

/** Whether the withdrawal changes with the wealth. @internal */
export function hasFlexibleSpending({ spending = 'fixed' }: Plan): boolean {
  return spending !== 'fixed';
}

export function checkAllocation(allocation: Allocation | undefined): void {
  const shares = Object.entries(allocation ?? {});
  for (const [name, share] of shares)
    if (!(share >= 0))
      refuse(
        `The allocation gives ${quote(name)} ${quote(share)}. A plan neither borrows nor sells short: give a share from 0 to 1.`,
      );
  const total = shares.reduce((sum, [, share]) => sum + share, 0);
  if (!(Math.abs(total - 1) <= ROUNDING))
    refuse(
      `The allocation sums to ${Number(total.toPrecision(6))}. Give shares that sum to 1, such as 0.6 and 0.4.`,
    );
}

export function holdingNames({ allocation, glideTo }: Plan): string[] {
  return [...new Set([...Object.keys(allocation), ...Object.keys(glideTo ?? {})])];
}

/** The weights that each step aims at, at `step * holdings + holding`. */
export function targetWeights(plan: Plan, names: readonly string[], stepsAYear: number): Float64Array {
  const { allocation, years, glideTo = allocation, glideYears = plan.retireAfter ?? years } = plan;
  const [from, to] = [allocation, glideTo].map((shares) => {
    const total = Object.values(shares).reduce((sum, share) => sum + share, 0);
    return names.map((name) => (Object.hasOwn(shares, name) ? shares[name] / total : 0));
  });
  return new Float64Array(years * stepsAYear * names.length).map((_, at) => {
    const done = Math.min(1, Math.floor(at / names.length) / (glideYears * stepsAYear));
    return from[at % names.length] * (1 - done) + to[at % names.length] * done;
  });
}
