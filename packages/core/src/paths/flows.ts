// Dated cash flows, and their amounts in each step.
import { requireKnownKeys } from '../arguments.js';
import { EsgError, quote } from '../errors.js';

/**
 * An annual amount over a span of time, such as a pension. It is paid in equal parts at the start of each
 * step.
 */
export interface Flow {
  readonly name: string;
  /**
   * The amount per year. In a plan's `flows`, a positive amount is paid in. In its `liabilities`, it is owed.
   */
  readonly amount: number;
  /** The start, in years from now. Default 0. */
  readonly from?: number;
  /** The end, in years from now, which is not included. Default: the end of the plan. */
  readonly to?: number;
  /** Whether the amount is in today's money, and rises with inflation. Default true. */
  readonly indexed?: boolean;
}

/** What is paid at the start of each step. */
export interface Schedule {
  /** In today's money. */
  readonly indexed: Float64Array;
  readonly nominal: Float64Array;
}

export const MOST_YEARS = 200;
export const LARGEST_AMOUNT = 1e18;

export function checkFlows(key: string, flows: readonly Flow[]): void {
  if (!Array.isArray(flows))
    throw new EsgError('INVALID_OPTION', `${key} is a list of { name, amount, from, to, indexed }.`);
  for (const flow of flows) {
    requireKnownKeys(`An entry of ${key}`, flow, ['name', 'amount', 'from', 'to', 'indexed']);
    const fault = describeInvalidFlow(flow);
    if (fault) throw new EsgError('INVALID_OPTION', `${quote(flow.name)} in ${key}: ${fault}`);
  }
}

/**
 * Describes what is wrong with a flow and how to correct it, or returns null if the flow is valid. @internal
 */
export function describeInvalidFlow({ amount, from = 0, to, indexed = true }: Flow): string | null {
  if (!(typeof amount === 'number' && Math.abs(amount) <= LARGEST_AMOUNT))
    return `the amount is ${quote(amount)}. Give a number, such as 20000 or -5000.`;
  for (const [key, years] of Object.entries({ from, to: to ?? 0 }))
    if (!(typeof years === 'number' && years >= 0 && years <= MOST_YEARS))
      return `"${key}" is ${quote(years)}. Count it in years from now, from 0 to ${MOST_YEARS}. It is not a date or an age.`;
  if (to !== undefined && to <= from)
    return `it runs from ${from} to ${to}, so nothing is paid, since "to" is not included. For one year's payment, write ${from} and ${from + 1}.`;
  return typeof indexed === 'boolean' ? null : `"indexed" is ${quote(indexed)}. Give true or false.`;
}

/**
 * The payments of the first `years`. A flow without an end stops at `end`. A partly covered step is paid pro
 * rata.
 */
export function scheduleOf(flows: readonly Flow[], stepsAYear: number, years: number, end = years): Schedule {
  const steps = Math.ceil(years * stepsAYear);
  const schedule = { indexed: new Float64Array(steps), nominal: new Float64Array(steps) };
  for (const { amount, from = 0, to = end, indexed = true } of flows) {
    const [first, last] = [from * stepsAYear, Math.min(steps, to * stepsAYear)];
    const payments = indexed ? schedule.indexed : schedule.nominal;
    for (let step = Math.floor(first); step < last && first < last; step++)
      payments[step] += (amount * (Math.min(last, step + 1) - Math.max(first, step))) / stepsAYear;
  }
  return schedule;
}
