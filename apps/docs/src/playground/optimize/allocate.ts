import { JOBS, type Jobs, type PerformedBy, percent, perform } from '@esg/jobs/internal';
import { allocationCharts } from '@esg/report';
import { type Context, inFields, seriousWarnings } from '../serve.js';
import type { AllocationRequest, AllocationResult } from './messages.js';

type Optimized = PerformedBy<Jobs['optimize']>['details'];
type Summary = Pick<AllocationResult, 'title' | 'figures' | 'remarks' | 'table'>;

export async function allocate(
  { settings, width }: AllocationRequest,
  { data, host, written }: Context,
): Promise<AllocationResult> {
  const { warningDetails, details, write } = await perform(
    JOBS.optimize,
    { ...data, ...settings, report: 'report.html' },
    host,
  );
  if (details.kind === 'hedge') throw new Error('This page does not ask for a hedge.');
  await write();
  return {
    ...(details.kind === 'backtest' ? backtestSummary(details) : weightSummary(details)),
    warnings: seriousWarnings({ warningDetails }),
    charts: allocationCharts(details.kind === 'backtest' ? details.test : details.result, { width }),
    report: written('report.html'),
  };
}

function weightSummary({ result }: Extract<Optimized, { kind: 'weights' }>): Summary {
  const { weights, trades, measure, risk, holdout, cost, heldRisk, equalRisk, means, expectedReturns } =
    result;
  const changes = new Map(trades.map(({ name, change }) => [name, change]));
  const risks = {
    [measure === 'drawdown' ? 'Mean drawdown' : 'Expected shortfall']: risk,
    'On unseen scenarios': holdout === null ? null : holdout - cost,
    'Weights held now': heldRisk,
    'Equal weights': equalRisk,
  };
  return {
    title: 'What to hold',
    figures: Object.entries(risks).flatMap(([label, value]) =>
      value === null ? [] : [{ label, value: percent(value) }],
    ),
    remarks: [means, expectedReturns?.origin ?? []].flat().map(inFields),
    table: {
      head: ['Asset', 'Weight', ...(heldRisk === null ? [] : ['Trade'])],
      rows: Object.entries(weights)
        .filter(([name, weight]) => weight !== 0 || changes.has(name))
        .sort(([, a], [, b]) => b - a)
        .map(([name, weight]) => [
          name,
          percent(weight),
          ...(heldRisk === null ? [] : [percent(changes.get(name))]),
        ]),
    },
  };
}

function backtestSummary({ result }: Extract<Optimized, { kind: 'backtest' }>): Summary {
  return {
    title: 'How it would have done',
    figures: [],
    remarks: [result.verdict, 'The ES is of one step, and the volatility and the turnover are for a year.'],
    table: {
      head: ['Portfolio', 'ES', 'Volatility', 'Mean drawdown', 'Deepest', 'Turnover'],
      rows: result.backtest.map(({ name, es, volatility, ivar, maxDrawdown, turnover }) => [
        name,
        percent(es),
        ...[volatility, ivar, maxDrawdown].map((value) => percent(value, 1)),
        percent(turnover, 0),
      ]),
    },
  };
}
