// The weights of least risk, or a backtest of that method, as `esg optimize` gives them.
import { JOBS, type Jobs, levelLabel, type PerformedBy, percent, perform } from '@esg/jobs/internal';
import { allocationCharts } from '@esg/report';
import { asPercent } from '../form/kinds.js';
import type { Block } from '../messages.js';
import {
  figures,
  heading,
  hint,
  inputs,
  lead,
  money,
  periodText,
  sharesText,
  withNotes,
} from '../worker/blocks.js';
import type { Context } from '../worker/serve.js';
import { type AllocationRequest, FIELDS } from './page.js';

type Optimized = PerformedBy<Jobs['optimize']>['details'];
type ResultOf<Kind> = Extract<Optimized, { kind: Kind }>['result'];

export async function allocate({ step, ...request }: AllocationRequest, context: Context): Promise<Block[]> {
  const { data, book, host, task } = context;
  const { positions } = book;
  const outcome = await perform(
    JOBS.optimize,
    { ...data, ...book, ...request, report: 'weights.html' },
    host,
  );
  const { details } = outcome;
  if (details.kind === 'hedge') throw new Error('This page does not ask for a hedge.');
  await outcome.write();
  const isBacktest = details.kind === 'backtest';
  const answer = isBacktest
    ? backtestBlocks(details.result, step, context)
    : weightBlocks(details.result, step, context);
  const charts = allocationCharts(isBacktest ? details.test : details.result, { width: task.width });
  const share = (value?: number): string | false => value !== undefined && asPercent(value);
  return [
    heading(isBacktest ? 'How the method would have done' : 'What to hold'),
    ...withNotes(context.notesOf(outcome), answer),
    inputs(context, [
      [FIELDS.objective.label, FIELDS.objective.kind.choices?.[request.objective]],
      ['Held now', positions ? `The positions in ${positions}` : sharesText(request.weights)],
      [FIELDS.minWeight.label, share(request.minWeight)],
      [FIELDS.maxWeight.label, share(request.maxWeight)],
      [FIELDS.constraint.label, request.constraint?.join('; ')],
      [FIELDS.cost.label, share(request.cost)],
      [FIELDS.drift.label, sharesText(request.drift)],
    ]),
    ...charts.map((chart): Block => ({ kind: 'chart', ...chart })),
    context.download('Save the full report', 'weights.html'),
  ];
}

function weightBlocks(result: ResultOf<'weights'>, step: string, { book, inPageTerms }: Context): Block[] {
  const { weights, trades, measure, level, horizon, asOf, risk, holdout, cost, heldRisk, equalRisk } = result;
  const { contributions, means, expectedReturns } = result;
  const tradeOf = new Map(trades.map((trade) => [trade.name, trade]));
  const measured = measure === 'drawdown' ? 'mean drawdown' : `${levelLabel(level)} expected shortfall`;
  const columns: [heading: string, isShown: boolean, cell: (name: string) => string][] = [
    ['Weight', true, (name) => percent(weights[name])],
    ['Trade', heldRisk !== null, (name) => percent(tradeOf.get(name)?.change ?? 0)],
    ['Trade in money', Boolean(book.positions), (name) => money(tradeOf.get(name)?.amount ?? 0)],
    [
      'Share of the ES',
      contributions !== null && risk > 0,
      (name) => percent((contributions?.[name] ?? 0) / risk, 1),
    ],
  ];
  const shown = columns.filter(([, isShown]) => isShown);
  return [
    figures([
      ['Risk of the new weights', percent(risk)],
      ['The same, out of sample', holdout !== null && percent(holdout - cost)],
      ['Risk of the weights held now', heldRisk !== null && percent(heldRisk)],
      ['Risk of equal weights', percent(equalRisk)],
    ]),
    hint(
      [
        `Each figure is the ${measured} over ${periodText(horizon, step, asOf)}, as a share of the value. Equal weights take no account of the limits.`,
        ...[means, expectedReturns?.origin ?? []].flat().map(inPageTerms),
      ].join(' '),
    ),
    {
      kind: 'table',
      caption: 'The weights',
      head: ['Asset', ...shown.map(([title]) => title)],
      rows: Object.keys(weights)
        .filter((name) => weights[name] !== 0 || tradeOf.has(name))
        .sort((a, b) => weights[b] - weights[a])
        .map((name) => [name, ...shown.map(([, , cell]) => cell(name))]),
    },
  ];
}

function backtestBlocks(
  { verdict, backtest, level }: ResultOf<'backtest'>,
  step: string,
  { inPageTerms }: Context,
): Block[] {
  return [
    lead(inPageTerms(verdict)),
    {
      kind: 'table',
      caption: 'The portfolios',
      head: [
        'Portfolio',
        `${levelLabel(level)} ES`,
        'Volatility',
        'Mean drawdown',
        'Maximum drawdown',
        'Turnover',
      ],
      rows: backtest.map(({ name, es, volatility, ivar, maxDrawdown, turnover }) => [
        name,
        percent(es),
        ...[volatility, ivar, maxDrawdown].map((value) => percent(value, 1)),
        percent(turnover, 0),
      ]),
    },
    hint(
      `The portfolio "model" follows this page's method. Its rivals hold equal weights, the weights of least historical ES, and those of minimum variance. The ES is that of one ${step}. The volatility and the turnover are annualised.`,
    ),
  ];
}
