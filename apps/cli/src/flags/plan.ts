import type { Plan } from '@esg/core';
import { type Command, Option } from 'commander';
import { spelledAs } from './spelling.js';
import { fraction, moneyAmount, namedNumbers, wholeNumber } from './values.js';

export interface PlanFlags extends Omit<Plan, 'fixedReturns'> {
  readonly fixedReturn?: Plan['fixedReturns'];
}

export function addPlanFlags(command: Command): Command {
  return command
    .optionsGroup("The plan (amounts are a year's, in today's money):")
    .requiredOption(
      '--allocation <A=0.6,bond:10Y=0.4>',
      'shares of assets, cash and bond funds, summing to 1',
      namedNumbers,
    )
    .requiredOption('--initial <amount>', 'wealth today', moneyAmount)
    .requiredOption('--years <n>', 'years that the plan runs', wholeNumber(1))
    .option('--contribute <amount>', 'paid in, in equal parts at the start of each step', moneyAmount)
    .option('--withdraw <amount>', 'taken out, in the same way', moneyAmount)
    .option(
      '--retire-after <years>',
      'contribute for these years, and withdraw only after them',
      wholeNumber(1),
    )
    .option('--fee <share>', 'share of wealth that fees take in a year, such as 0.005', fraction)
    .addOption(
      new Option('--rebalance <when>', 'when the weights are restored (default: step)').choices([
        'step',
        'yearly',
        'never',
      ]),
    )
    .option('--glide-to <A=0.3,cash=0.7>', 'move to this allocation in a straight line', namedNumbers)
    .option(
      '--glide-years <n>',
      'years that the move takes (default: --retire-after, else all)',
      wholeNumber(1),
    )
    .option(
      '--fixed-return <A=0.03>',
      'holdings that earn this nominal return a year, without risk',
      namedNumbers,
    )
    .option('--fixed-inflation <rate>', 'inflation a year, for data without a price index', fraction)
    .optionsGroup('Options:');
}

/** The plan, with its holdings spelled as `names` are. */
export function planOf(flags: PlanFlags, names: readonly string[] = []): Plan {
  const { initial, years, contribute, withdraw, retireAfter, fee, rebalance, glideYears, fixedInflation } =
    flags;
  const spelled = (shares: Plan['allocation']): Plan['allocation'] => {
    const sums = new Map<string, number>();
    for (const [typed, share] of Object.entries(shares)) {
      const name = spelledAs(names, typed);
      sums.set(name, (sums.get(name) ?? 0) + share);
    }
    return Object.fromEntries(sums);
  };
  return {
    allocation: spelled(flags.allocation),
    ...{ initial, years, contribute, withdraw, retireAfter, fee, rebalance, glideYears, fixedInflation },
    glideTo: flags.glideTo && spelled(flags.glideTo),
    fixedReturns: flags.fixedReturn && spelled(flags.fixedReturn),
  };
}
