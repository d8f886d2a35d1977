import { requireInteger, requireKnownKeys } from '../arguments.js';
import { EsgError, quote } from '../errors.js';

/** Shares of wealth that sum to 1, by holding: a priced asset, `cash`, or a fund of par bonds such as `bond:10Y`. */
export type Allocation = Readonly<Record<string, number>>;

/** Amounts are a year's, in today's money, and are paid in equal parts at the start of each step. */
export interface Plan {
  readonly allocation: Allocation;
  readonly initial: number;
  readonly years: number;
  readonly contribute?: number;
  readonly withdraw?: number;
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
  'retireAfter',
  'fee',
  'rebalance',
  'glideTo',
  'glideYears',
  'fixedReturns',
  'fixedInflation',
];
const MOST_YEARS = 200;
/** Room for thirds written as 0.333. */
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
    if (!(typeof amount === 'number' && amount >= 0 && amount <= 1e18))
      refuse(`${name} is an amount from 0 to 1e18; got ${quote(amount)}.`);
  if (initial === 0 && contribute === 0)
    refuse('The plan has no money. Give an initial amount, or a contribution.');
  if (!(fee >= 0 && fee < 0.1))
    refuse(`The fee is ${quote(fee)}. Write 0.5% a year as 0.005, from 0 to under 0.1.`);
  for (const [name, rate] of [
    ...Object.entries(plan.fixedReturns ?? {}),
    ['inflation', plan.fixedInflation ?? 0] as const,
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
  checkAllocation(plan.allocation);
  if (glideTo) checkAllocation(glideTo);
}

function checkAllocation(allocation: Allocation | undefined): void {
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
export function targetWeights(plan: Plan, stepsAYear: number): Float64Array {
  const { allocation, years, glideTo = allocation, glideYears = plan.retireAfter ?? years } = plan;
  const names = holdingNames(plan);
  const [from, to] = [allocation, glideTo].map((shares) => {
    const total = Object.values(shares).reduce((sum, share) => sum + share, 0);
    return names.map((name) => (Object.hasOwn(shares, name) ? shares[name] / total : 0));
  });
  return new Float64Array(years * stepsAYear * names.length).map((_, at) => {
    const done = Math.min(1, Math.floor(at / names.length) / (glideYears * stepsAYear));
    return from[at % names.length] * (1 - done) + to[at % names.length] * done;
  });
}
