import type { Estimate, ModelStrategy, Performance, StrategyBacktest } from '@esg/backtest';
import { mean } from '@esg/core/authoring';
import { requireKnownKeys } from '@esg/core/internal';
import { COLORS } from '../charts/draw.js';
import { type Bins, binShares, histogram } from '../charts/histogram.js';
import { figureGrid, modelName, modelText, note, table, verdict, warningList } from '../page/blocks.js';
import { countOf, formatFixed, formatPercent, formatShare, listNames, MISSING } from '../page/format.js';
import { type Content, html } from '../page/html.js';
import { dataFacts, describeAssets, portfolioFact, type RunInfo, renderPage } from '../page/page.js';
import { fitRecord } from './model-runs.js';

export interface StrategyReportOptions {
  readonly run?: RunInfo;
}

const BENCHMARK = 'Buy and hold';
const BIN_COUNT = 30;

/** A page on a strategy backtest: each model against buy-and-hold, with intervals and P&L histograms. */
export function strategyReport(backtest: StrategyBacktest, options: StrategyReportOptions = {}): string {
  requireKnownKeys('strategyReport', options, ['run']);
  const { run } = options;
  const { data, settings, rows, dates, models, excluded } = backtest;
  const starts = dates ? `, starting from ${dates[0]} to ${dates.at(-1)}` : '';
  const periods = `${countOf(rows.length, 'period')} of ${countOf(settings.weeks, 'week')}${starts}`;
  return renderPage({
    kind: 'Strategy backtest',
    title: `Trading ${describeAssets(data.assets)} on the forecasts`,
    subtitle: periods,
    opening: [strategyVerdict(backtest), performanceTable(backtest), warningList(backtest, run)],
    sections: [
      // A result that an earlier release stored has no such figures.
      ...(backtest.verdict ? [{ title: 'At the same exposure', content: exposureTables(backtest) }] : []),
      { title: 'P&L of the periods', content: pnlHistograms(backtest) },
      { title: 'Fits and failures', content: fitRecord(models, excluded) },
    ],
    settings: [
      ...dataFacts(data),
      portfolioFact(settings.weights ? { weights: settings.weights } : {}),
      ['Rule', backtest.rule?.description],
      ['Level of the VaR', backtest.rule?.name === 'var-limit' ? formatShare(settings.level) : undefined],
      ['Periods', periods],
      ['Half of the starts drawn from', settings.focus?.join(' to ')],
      ['Cost', `${formatShare(settings.cost)} of the value traded`],
      ['Paths', formatFixed(settings.paths, 0)],
    ],
    run: { seed: settings.seed, ...run },
  });
}

function strategyVerdict({ models, buyAndHold, verdict: matched }: StrategyBacktest): Content {
  const names = (chosen: readonly ModelStrategy[]): string =>
    listNames(chosen.map(({ model }) => modelText(model)));
  const better = models.filter(({ excessMean: { interval } }) => interval && interval[0] > 0);
  const worse = models.filter(({ excessMean: { interval } }) => interval && interval[1] < 0);
  const safest = models.reduce((a, b) => ((b.worstLoss.value ?? 0) < (a.worstLoss.value ?? 0) ? b : a));
  const headline = !models.some(({ excessMean }) => excessMean.interval)
    ? 'The periods span too little time to distinguish skill from luck.'
    : better.length > 0
      ? `With ${names(better)}, the rule earned more than buy-and-hold.`
      : 'No model made the rule earn clearly more than buy-and-hold.';
  const isSkilled = models.some(({ sameExposure }) => (sameExposure?.excessMean.interval?.[0] ?? 0) > 0);
  return verdict(isSkilled ? 'good' : 'neutral', matched ?? headline, [
    matched !== undefined &&
      better.length > 0 &&
      `It earned clearly more than a full position with ${names(better)}.`,
    worse.length > 0 && `It earned clearly less than a full position with ${names(worse)}.`,
    `The worst period lost ${formatPercent(buyAndHold.worstLoss.value, 1)} under buy-and-hold` +
      ((safest.worstLoss.value ?? 0) < (buyAndHold.worstLoss.value ?? 0)
        ? `. The rule cut that to ${formatPercent(safest.worstLoss.value, 1)} with ${modelText(safest.model)}.`
        : ', and no model made it smaller.'),
  ]);
}

function cell(
  { value, interval }: Estimate,
  format = (figure: number | null) => formatPercent(figure, 1),
): Content {
  return html`${format(value)}${interval && html`<small>${format(interval[0])} to ${format(interval[1])}</small>`}`;
}

function exposureTables({ models, buyAndHold }: StrategyBacktest): Content {
  const rows: (Performance & { readonly name: Content })[] = [
    { ...buyAndHold, name: BENCHMARK },
    ...models.flatMap((model) => [
      { ...model, name: modelName(model.model) },
      { ...model.sameExposure, name: `${BENCHMARK} at ${formatPercent(model.exposure, 0)}` },
    ]),
  ];
  return [
    note(
      'Holding less lowers the risk without any forecast. So each model is compared with a constant position of the same average size. The rest is cash, which earns nothing.',
    ),
    table(rows, [
      { heading: 'Model', cell: ({ name }) => name },
      { heading: 'Exposure', cell: ({ exposure }) => formatPercent(exposure, 0) },
      { heading: 'Mean', cell: (row) => cell(row.mean, formatPercent) },
      { heading: 'Standard deviation', cell: ({ sd }) => cell(sd) },
      { heading: 'Mean drawdown', cell: ({ meanDrawdown }) => cell(meanDrawdown) },
      { heading: 'Maximum drawdown', cell: ({ worstDrawdown }) => cell(worstDrawdown) },
      { heading: 'Turnover', cell: ({ turnover }) => formatFixed(turnover, 1) },
    ]),
    table(models, [
      { heading: 'Rule minus same exposure', cell: ({ model }) => modelName(model) },
      { heading: 'Mean', cell: ({ sameExposure }) => cell(sameExposure.excessMean, formatPercent) },
      {
        heading: 'Mean drawdown',
        cell: ({ sameExposure }) => cell(sameExposure.excessDrawdown, formatPercent),
      },
    ]),
    note(
      'The drawdown of a period is its largest fall from an earlier close, after costs. Turnover is the value bought and sold in a period, divided by the value at its start.',
    ),
  ];
}

function performanceTable({ models, buyAndHold, settings }: StrategyBacktest): Content {
  const rows: (Performance & Partial<ModelStrategy>)[] = [buyAndHold, ...models];
  return [
    table(rows, [
      { heading: 'Model', cell: ({ model }) => modelName(model ?? BENCHMARK) },
      { heading: 'Mean', cell: (row) => cell(row.mean, formatPercent) },
      {
        heading: 'Mean minus buy-and-hold',
        cell: ({ excessMean }) => (excessMean ? cell(excessMean, formatPercent) : MISSING),
      },
      { heading: 'Standard deviation', cell: ({ sd }) => cell(sd) },
      { heading: 'Sharpe ratio', cell: ({ sharpe }) => cell(sharpe, (value) => formatFixed(value, 2)) },
      { heading: 'Worst loss', cell: ({ worstLoss }) => cell(worstLoss) },
      {
        heading: 'Mean weeks held',
        cell: ({ weeksHeld }) => formatFixed(weeksHeld ? mean(weeksHeld) : settings.weeks, 1),
      },
    ]),
    note(
      'P&L is per period, after costs, and not annualised. Under each figure is its 95% bootstrap interval, if the periods span enough time for one.',
    ),
  ];
}

function pnlHistograms({ models, buyAndHold }: StrategyBacktest): Content {
  const all = [buyAndHold, ...models].flatMap(({ pnl }) => pnl);
  const [low, high] = [Math.min, Math.max].map((pick) => all.reduce((a, b) => pick(a, b), 0));
  // One bin is centred on zero, where the periods that were never entered lie.
  const size = (high - low || 0.01) / BIN_COUNT;
  const [first, last] = [Math.round(low / size), Math.round(high / size)];
  const bins: Bins = { from: (first - 0.5) * size, to: (last + 0.5) * size, count: last - first + 1 };
  const shares = models.map(({ pnl }) => binShares(pnl, bins));
  const style = {
    bins,
    label: 'P&L of a period',
    tickFormat: formatShare,
    outline: binShares(buyAndHold.pnl, bins),
    top: Math.max(...shares.flat()),
    legend: [
      { label: 'The rule', color: COLORS.blue, shape: 'area' },
      { label: BENCHMARK, color: COLORS.orange, shape: 'line' },
    ] as const,
  };
  return [
    note(
      'The bars show the share of periods with each P&L. A rule that helps has fewer periods at the far left than buy-and-hold.',
    ),
    figureGrid(
      models.map(({ model }, i) => ({ title: modelName(model), chart: histogram(shares[i], style) })),
    ),
  ];
}
