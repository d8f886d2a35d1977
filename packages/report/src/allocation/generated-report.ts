import type { CourseFigures, GeneratedBacktest, GeneratedRule } from '@esg/backtest';
import { requireKnownKeys } from '@esg/core/internal';
import { describeHorizon } from '../book/risk-report.js';
import { COLORS } from '../charts/draw.js';
import { type Bins, histogram } from '../charts/histogram.js';
import {
  figureGrid,
  modelText,
  type Panel,
  severeCaution,
  table,
  verdict,
  warningList,
  wideFigure,
} from '../page/blocks.js';
import { formatFixed, formatPercent, formatShare } from '../page/format.js';
import { describeAssets, type RunInfo, renderPage } from '../page/page.js';
import { drawdownChart } from './figures.js';

export interface GeneratedReportOptions {
  /** The sentences to open with. */
  readonly verdict?: string;
  /** The label of the model that generated the histories. */
  readonly model?: string | null;
  readonly run?: RunInfo;
}

type Figure = keyof CourseFigures;

const TITLES: Record<Figure, string> = {
  return: 'Annual return',
  ivar: 'Mean drawdown (iVaR)',
  maxDrawdown: 'Maximum drawdown',
  turnover: 'Annual turnover',
};
const BIN_COUNT = 30;

/**
 * A report on rules that ran on generated histories. It shows the distribution of each figure, and where the
 * real history lies in it.
 */
export function generatedReport(backtest: GeneratedBacktest, options: GeneratedReportOptions = {}): string {
  requireKnownKeys('generatedReport', options, ['verdict', 'model', 'run']);
  const { run, model } = options;
  const { assets, rules, horizon, stepsAYear, realDates, cost } = backtest;
  const [headline, ...others] = options.verdict?.split(/(?<=\.) /) ?? [];
  const figures = Object.keys(TITLES) as Figure[];
  const rows = figures.flatMap((figure) =>
    rules.map((rule) => ({ figure, name: rule.name, ...rule[figure] })),
  );
  // Buy-and-hold goes last, so that it has the same colour here as in the histograms.
  const real = [...rules.slice(1), rules[0]].flatMap(({ name, realDrawdowns: values }) =>
    values ? [{ name, values }] : [],
  );
  return renderPage({
    kind: 'Strategy on generated histories',
    title: `Trading ${describeAssets(assets)}`,
    subtitle: `${formatFixed(rules[0].paths.length, 0)} histories of ${describeHorizon(horizon, stepsAYear)}`,
    opening: [
      headline && verdict('neutral', headline, [others.join(' '), severeCaution(backtest, run)]),
      table(rows, [
        { heading: 'Figure', cell: ({ figure }) => TITLES[figure] },
        { heading: 'Rule', cell: ({ name }) => name, text: true },
        { heading: '5th percentile', cell: ({ p5 }) => formatPercent(p5, 1) },
        { heading: 'Median', cell: ({ p50 }) => formatPercent(p50, 1) },
        { heading: '95th percentile', cell: ({ p95 }) => formatPercent(p95, 1) },
        { heading: 'Real history', cell: ({ history }) => formatPercent(history, 1) },
        {
          heading: 'Its percentile',
          cell: ({ p5, p95, historyRank }) => formatPercent(p5 === p95 ? null : historyRank, 0),
        },
      ]),
      warningList(backtest, run),
    ],
    sections: [
      ...rules.slice(1).map((rule) => ({
        title: `The results of ${rule.name}`,
        content: figureGrid(
          figures.slice(0, 3).map((figure) => spreadPanel(backtest, rule, figure)),
          3,
        ),
      })),
      real.length > 0 && {
        title: 'The real history',
        content: wideFigure('Drawdowns', drawdownChart(real, realDates)),
      },
    ],
    settings: [
      ['Model', model && modelText(model)],
      ['Real history', realDates && `${realDates[0]} to ${realDates.at(-1)}`],
      ['Cost', `${formatShare(cost)} of the value traded`],
    ],
    run,
  });
}

function spreadPanel(
  { rules: [held], probabilities }: GeneratedBacktest,
  rule: GeneratedRule,
  figure: Figure,
): Panel {
  const all = [...rule.paths, ...held.paths].map((path) => path[figure]);
  const from = all.reduce((least, value) => Math.min(least, value));
  const bins: Bins = {
    from,
    to: all.reduce((most, value) => Math.max(most, value), from + 1e-4),
    count: BIN_COUNT,
  };
  const sharesOf = ({ paths }: GeneratedRule): number[] => {
    const shares = new Array<number>(BIN_COUNT).fill(0);
    for (const [at, path] of paths.entries())
      shares[Math.min(BIN_COUNT - 1, Math.floor((BIN_COUNT * (path[figure] - from)) / (bins.to - from)))] +=
        probabilities?.[at] ?? 1 / paths.length;
    return shares;
  };
  const { history, historyRank } = rule[figure];
  return {
    title: TITLES[figure],
    chart: histogram(sharesOf(rule), {
      bins,
      label: TITLES[figure],
      tickFormat: formatShare,
      outline: sharesOf(held),
      legend: [
        { label: rule.name, color: COLORS.blue, shape: 'area' },
        { label: held.name, color: COLORS.orange, shape: 'line' },
      ],
    }),
    remark:
      history !== null &&
      `The real history had ${formatPercent(history, 1)}, which is above ${formatPercent(historyRank, 0)} of the generated ones.`,
  };
}
