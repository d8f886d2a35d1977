import { requireKnownKeys } from '@esg/core/internal';
import { describeHorizon } from '../book/risk-report.js';
import {
  type Column,
  type Fact,
  figureGrid,
  modelText,
  note,
  severeCaution,
  table,
  tiles,
  verdict,
  warningList,
} from '../page/blocks.js';
import { countOf, formatNumber, formatPercent, formatShare, MISSING } from '../page/format.js';
import type { Content } from '../page/html.js';
import { describeAssets, type RunInfo, renderPage } from '../page/page.js';
import { frontierCharts } from './figures.js';
import type { AllocationRecord, FrontierPoint, HedgeRecord, OptimumSource } from './records.js';

export interface OptimumReportOptions {
  readonly run?: RunInfo;
}

const HEADLINES = {
  es: 'These weights have the lowest expected shortfall within the limits.',
  drawdown: 'These weights have the lowest mean drawdown within the limits.',
  'risk-parity': 'These weights share the expected shortfall as evenly as the limits allow.',
};

export function riskNameOf({ measure, level }: Pick<OptimumSource, 'measure' | 'level'>): string {
  return measure === 'drawdown' ? 'Mean drawdown' : `ES at ${formatShare(level)}`;
}

/** A page on an optimum: its weights and trades, its risk on unseen scenarios, and the frontier if it has one. */
export function allocationReport(optimum: AllocationRecord, options: OptimumReportOptions = {}): string {
  requireKnownKeys('allocationReport', options, ['run']);
  const { run } = options;
  const { weights, frontier, expectedReturns } = optimum;
  const reworded = (sentence = ''): string => run?.reword?.(sentence) ?? sentence;
  return renderPage({
    kind: 'Optimal weights',
    title: `Weights for ${describeAssets(Object.keys(weights))}`,
    subtitle: subtitleOf(optimum),
    opening: [
      verdict('neutral', HEADLINES[optimum.measure], [
        reworded(optimum.means),
        reworded(expectedReturns?.origin),
        severeCaution(run),
      ]),
      riskTiles(optimum),
      warningList(run),
    ],
    sections: [
      { title: 'Weights', content: weightTable(optimum) },
      frontier && {
        title: 'Frontier',
        content: [figureGrid(frontierCharts(frontier, riskNameOf(optimum))), frontierTable(frontier)],
      },
    ],
    settings: sourceFacts(optimum),
    run,
  });
}

export function riskTiles(optimum: AllocationRecord): Content {
  const { risk, holdout, cost, heldRisk, equalRisk, turnover, measure } = optimum;
  const isBeaten = measure !== 'risk-parity' && equalRisk < risk * (1 - 1e-4);
  const short = measure === 'drawdown' ? 'Drawdown' : 'ES';
  const figures: [string, number | null][] = [
    [riskNameOf(optimum), risk],
    [`${short} on unseen scenarios`, holdout === null ? null : holdout - cost],
    [`${short} of the weights held now`, heldRisk],
    [`${short} of equal weights`, equalRisk],
    ['Turnover', turnover],
    ['Cost of the trades', cost || null],
  ];
  return [
    tiles(
      figures.flatMap(([label, value]): Fact[] => (value === null ? [] : [[label, formatPercent(value)]])),
    ),
    isBeaten && note('Equal weights have less risk, but they break a limit or need more expensive trades.'),
  ];
}

export function weightTable({
  weights,
  trades,
  contributions,
  risk,
  expectedReturns,
}: AllocationRecord): ReturnType<typeof table>[] {
  const changes = new Map(trades.map(({ name, change }) => [name, change]));
  const all = Object.keys(weights);
  const shown = all
    .filter((name) => weights[name] !== 0 || changes.has(name))
    .sort((a, b) => weights[b] - weights[a]);
  const columns: (Column<string> | null | false)[] = [
    { heading: 'Asset', cell: (name) => name },
    { heading: 'Weight', cell: (name) => formatPercent(weights[name]) },
    trades.length > 0 && { heading: 'Trade', cell: (name) => formatPercent(changes.get(name)) },
    contributions && {
      heading: 'Share of the ES',
      cell: (name) => formatPercent(contributions[name] / risk, 1),
    },
    expectedReturns && {
      heading: 'Expected return',
      cell: (name) => formatPercent(expectedReturns.byName[name], 3),
    },
  ];
  const left = all.length - shown.length;
  return [
    table(
      shown,
      columns.filter((column) => !!column),
    ),
    ...(left > 0 ? [note(`No weight goes to ${countOf(left, 'other asset')}.`)] : []),
  ];
}

function frontierTable(points: readonly FrontierPoint[]): ReturnType<typeof table> {
  return table(points, [
    { heading: 'Portfolio', cell: (point) => String(points.indexOf(point) + 1) },
    { heading: 'Expected return', cell: ({ expectedReturn }) => formatPercent(expectedReturn, 3) },
    { heading: 'Risk and costs', cell: ({ objective }) => formatPercent(objective) },
    ...(points[0].holdout === null
      ? []
      : [{ heading: 'On fresh scenarios', cell: ({ holdout }: FrontierPoint) => formatPercent(holdout) }]),
  ]);
}

/** A page on the hedge of a book: what to trade, what it costs, and the ES before and after. */
export function hedgeReport(found: HedgeRecord, options: OptimumReportOptions = {}): string {
  requireKnownKeys('hedgeReport', options, ['run']);
  const { run } = options;
  const { hedge, before, after, holdout, outlay, carry, cost, base, means } = found;
  const money = (value: number | null): string => (value === null ? MISSING : formatNumber(value, 5));
  return renderPage({
    kind: 'Hedge',
    title: `A hedge from ${countOf(hedge.length, 'candidate')}`,
    subtitle: `${subtitleOf(found)}, in ${base ?? 'money'}`,
    opening: [
      verdict(
        'neutral',
        `The hedge takes the ${riskNameOf(found)} from ${money(before)} to ${money(after)}.`,
        [run?.reword?.(means) ?? means, severeCaution(run)],
      ),
      tiles([
        ['ES on unseen scenarios', money(holdout)],
        ['Paid today', money(outlay)],
        ['Cost of trading', money(cost)],
        ['Expected P&L of the hedge', money(carry)],
      ]),
      warningList(run),
    ],
    sections: [
      {
        title: 'Trades',
        content: [
          table(hedge, [
            { heading: 'Candidate', cell: ({ name }) => name },
            { heading: 'Quantity', cell: ({ quantity }) => money(quantity) },
            { heading: 'Value', cell: ({ value }) => money(value) },
            { heading: 'Cost of trading', cell: (row) => money(row.cost) },
          ]),
          note('A negative quantity is a sale. Quantities are not rounded to whole contracts.'),
        ],
      },
    ],
    settings: sourceFacts(found),
    run,
  });
}

function subtitleOf({ horizon, stepsAYear = null, asOf }: OptimumSource): string {
  return `Risk over ${describeHorizon(horizon, stepsAYear)} after ${asOf ?? 'the last row'}`;
}

function sourceFacts({ model, paths, holdoutMethod }: OptimumSource): Fact[] {
  const methods = {
    'fresh-paths': 'The same number of fresh paths from the same model',
    'cross-validation': 'Five-fold cross-validation',
  };
  return [
    ['Model', model && modelText(model)],
    ['Scenarios', formatNumber(paths, 1)],
    ['Unseen scenarios', holdoutMethod && methods[holdoutMethod]],
  ];
}
