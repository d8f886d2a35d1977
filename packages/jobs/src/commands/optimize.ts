import type { RulesBacktest } from '@esg/backtest';
import { EsgError } from '@esg/core';
import { requireLevel } from '@esg/core/internal';
import { encodeTable } from '@esg/io/browser';
import { defineJob } from '../job.js';
import {
  type AllocationBacktestResult,
  type HedgeResult,
  optimizeResult,
  type WeightsResult,
} from '../results/allocations.js';
import type { Session } from '../session.js';
import { backtestOptimizer } from './optimize-backtest.js';
import { checkCost, refuseUnused } from './optimize-constraints.js';
import { OPTIMIZE_FIELDS, type OptimizeSettings } from './optimize-fields.js';
import { optimizeHedge } from './optimize-hedge.js';
import { optimizeWeights } from './optimize-weights.js';

/** The outcome of the job, which is a set of weights, a hedge or a backtest. */
export type Optimized =
  | { readonly kind: 'weights'; readonly result: WeightsResult }
  | { readonly kind: 'hedge'; readonly result: HedgeResult }
  | { readonly kind: 'backtest'; readonly result: AllocationBacktestResult; readonly test: RulesBacktest };

const WEIGHTS_ONLY_KEYS = ['weights', 'minReturn', 'frontier'];

export const optimize = defineJob({
  name: 'optimize',
  description:
    "Finds the weights with the lowest risk on a model's scenarios, or the best hedge of a book. It can also backtest such weights.",
  fields: OPTIMIZE_FIELDS,
  result: optimizeResult,
  async run(settings, session) {
    const details = await runOptimizer(settings, session);
    async function write(): Promise<void> {
      if (details.kind === 'backtest' && settings.returns !== undefined) {
        await session.files.write(settings.returns, returnTable(details.test));
        session.notice(`Wrote the returns to ${settings.returns}`);
      }
      await session.report((reports, info) => {
        const run = { ...info, seed: settings.seed };
        if (details.kind === 'backtest')
          return reports.rulesReport(details.test, { verdict: details.result.verdict, run });
        return details.kind === 'hedge'
          ? reports.hedgeReport(details.result, { run })
          : reports.allocationReport(details.result, { run });
      });
    }
    return { result: details.result, details, write };
  },
});

async function runOptimizer(settings: OptimizeSettings, session: Session): Promise<Optimized> {
  requireLevel(settings.level);
  checkCost(settings.cost, session);
  if (settings.frontier && settings.objective === 'risk-parity')
    throw new EsgError(
      'INVALID_OPTION',
      'Equal contributions give one portfolio, so they have no `frontier`. Choose the `objective` es or drawdown.',
    );
  if (settings.objective === 'drawdown' && !settings.backtest)
    refuseUnused(session, ['level'], 'on the mean drawdown');
  const library = await import('@esg/optimize');
  if (settings.backtest) {
    refuseUnused(
      session,
      [
        ...WEIGHTS_ONLY_KEYS,
        'positions',
        'base',
        'proxy',
        'hedge',
        'scenarios',
        'fitted',
        'means',
        'drift',
        'view',
      ],
      'with `backtest`',
    );
    return { kind: 'backtest', ...(await backtestOptimizer(library, settings, session)) };
  }
  refuseUnused(session, ['start', 'refitEvery', 'window', 'returns'], 'without `backtest`');
  if (settings.hedge === undefined)
    return { kind: 'weights', result: await optimizeWeights(library, settings, session) };
  refuseUnused(
    session,
    [...WEIGHTS_ONLY_KEYS, 'constraint', 'maxTurnover', 'rebalanceEvery'],
    'with `hedge`',
  );
  return { kind: 'hedge', result: await optimizeHedge(library, settings.hedge, settings, session) };
}

/** Without dates, a row has the number of its return. */
function returnTable({ rules, dates, startRow }: RulesBacktest): Iterable<string> {
  return encodeTable(
    ['date', ...rules.map(({ name }) => name)],
    Array.from(rules[0].returns, (_, step) => [
      dates?.[step] ?? startRow + step + 1,
      ...rules.map(({ returns }) => returns[step]),
    ]),
  );
}
