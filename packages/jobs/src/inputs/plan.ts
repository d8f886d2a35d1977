import type { Plan } from '@esg/core';
import { field, grouped, type Settings } from '../request/field.js';
import { choice, fraction, money, shares, whole } from '../request/kinds.js';
import { spelledAs } from './spelling.js';

export const PLAN_FIELDS = grouped("The plan (amounts are a year's, in today's money):", {
  allocation: field(shares, '<A=0.6,bond:10Y=0.4>', 'shares of assets, cash and bond funds, summing to 1', {
    required: true,
  }),
  initial: field(money, '<amount>', 'wealth today', { required: true }),
  years: field(whole(1), '<n>', 'years that the plan runs', { required: true }),
  contribute: field(money, '<amount>', 'paid in, in equal parts at the start of each step'),
  withdraw: field(money, '<amount>', 'taken out, in the same way'),
  retireAfter: field(whole(1), '<years>', 'contribute for these years, and withdraw only after them'),
  fee: field(fraction, '<share>', 'share of wealth that fees take in a year, such as 0.005'),
  rebalance: field(
    choice('step', 'yearly', 'never'),
    '<when>',
    'when the weights are restored (default: step)',
  ),
  glideTo: field(shares, '<A=0.3,cash=0.7>', 'move to this allocation in a straight line'),
  glideYears: field(whole(1), '<n>', 'years that the move takes (default: those until retirement, else all)'),
  fixedReturn: field(shares, '<A=0.03>', 'holdings that earn this nominal return a year, without risk'),
  fixedInflation: field(fraction, '<rate>', 'inflation a year, for data without a price index'),
});

/** The plan, with its holdings spelled as `names` are. */
export function planOf(settings: Settings<typeof PLAN_FIELDS>, names: readonly string[] = []): Plan {
  const { initial, years, contribute, withdraw, retireAfter, fee, rebalance, glideYears, fixedInflation } =
    settings;
  const spelled = (shares: Plan['allocation']): Plan['allocation'] => {
    const sums = new Map<string, number>();
    for (const [typed, share] of Object.entries(shares)) {
      const name = spelledAs(names, typed);
      sums.set(name, (sums.get(name) ?? 0) + share);
    }
    return Object.fromEntries(sums);
  };
  return {
    allocation: spelled(settings.allocation),
    ...{ initial, years, contribute, withdraw, retireAfter, fee, rebalance, glideYears, fixedInflation },
    glideTo: settings.glideTo && spelled(settings.glideTo),
    fixedReturns: settings.fixedReturn && spelled(settings.fixedReturn),
  };
}
