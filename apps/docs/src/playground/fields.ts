// The pages' names for the keys of a request. The forms and the messages both take them from here.
import { asFlag, type OptionNamer, plainValue } from '@esg/jobs/internal';

export const LABELS = {
  assets: 'Assets',
  condition: 'Conditions',
  rates: 'Yields and spreads',
  ratesIn: 'Unit of the rates',
  inflation: 'Price index',
  role: 'Roles, as NAME=ROLE',
  from: 'First date',
  to: 'Last date',
  input: 'The numbers are',
  frequency: 'Length of a step',
  missing: 'Missing values',
  mend: 'Suspect rows to mend',
  dateOrder: 'Order of a date',
  decimal: 'Decimal mark',
  field: 'Column of the price',
  sheet: 'Sheet',
  percent: 'Returns are in percent',
  dropNonPositive: 'Drop prices at or below zero',
  positions: 'Choose positions',
  base: 'Base currency',
  model: 'More models, with options',
  weights: 'Weights',
  horizon: 'Horizon, in rows',
  start: 'First day forecast',
  objective: 'Objective',
  maxWeight: 'Largest weight',
  constraint: 'Limits on sums',
  cost: 'Cost of a trade',
  allocation: 'Allocation, in percent',
  initial: 'Wealth today',
  years: 'Years in all',
  withdraw: 'Withdrawal',
  contribute: 'Contribution',
  retireAfter: 'Retire after, years',
  fee: 'Fees, % a year',
  drift: 'What you expect, in percent a year',
  fixedInflation: 'Long-run inflation',
} as const;

const CURVES: Readonly<Record<string, string>> = {
  parCurve: 'par yields',
  zeroCurve: 'zero rates',
  realCurve: 'real yields',
};

export const asField: OptionNamer = (key, written) => {
  const value = written && plainValue(written);
  if (Object.hasOwn(CURVES, key))
    return `“Add a curve” with ${value?.replace(/=?FILE$/, ' ').trimStart() ?? ''}${CURVES[key]}`;
  if (Object.hasOwn(LABELS, key))
    return `“${LABELS[key as keyof typeof LABELS]}”${value ? ` (${value})` : ''}`;
  return `the command's ${asFlag(key, written)}`;
};
