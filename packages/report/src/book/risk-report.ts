import type { FittedModel, RiskAssessment, RiskEstimate } from '@esg/core';
import { FREQUENCIES, requireKnownKeys, usualStepsAYear } from '@esg/core/internal';
import { pnlHistogram } from '../charts/pnl-chart.js';
import {
  type Fact,
  modelText,
  note,
  severeCaution,
  table,
  tiles,
  verdict,
  warningList,
  wideFigure,
} from '../page/blocks.js';
import { countOf, formatFixed, formatPercent, formatShare, listNames, periodName } from '../page/format.js';
import { type Content, html } from '../page/html.js';
import { describeSpan, type RunInfo, renderPage } from '../page/page.js';
import { amountFormat, describeUnit, inCurrency } from './amounts.js';
import { DAY_KEYS, type DayFigures, daySections, limitCallout } from './day-sections.js';
import { assumptionTable, estimateCell, exposureTables, positionTable, withError } from './risk-tables.js';

export interface RiskReportOptions extends DayFigures {
  /** The model that the risk came from. Leave it out for scenarios made elsewhere. */
  readonly fitted?: FittedModel;
  /** The shocks, drifts, given levels and views, if any. They are shown beside the figures. */
  readonly whatIf?: string | null;
  /** The book's value as its file states it, and as esg finds it for the same rows. */
  readonly totals?: { readonly stated: number; readonly computed: number };
  readonly run?: RunInfo;
}

/** A report on a book's VaR and ES, with their sources and their assumptions. */
export function riskReport(assessment: RiskAssessment, options: RiskReportOptions = {}): string {
  requireKnownKeys('riskReport', options, ['fitted', 'whatIf', 'totals', 'run', ...DAY_KEYS]);
  const { fitted, totals, nav, limits, run } = options;
  const { market, unit, value, risk, views, pnl, assumptions, exposures, positions } = assessment;
  const top = highestLevel(risk);
  const span = describeHorizon(risk[top].horizon, market.stepsAYear);
  const whatIf = options.whatIf ?? (views && 'views on the returns');
  const sources = [assessment, fitted?.diagnostics, run];
  const caution = severeCaution(...sources);
  const histogram = pnlHistogram(pnl, risk[top], unit === 'money' ? 'amount' : unit);
  const worth = inCurrency(assessment, amountFormat(assessment, [value])(value));
  return renderPage({
    kind: 'Risk report',
    title: `${whatIf ? 'What-if risk' : 'Risk'} over the ${span.replace(/^1 /, '')} after ${market.asOf ?? 'the last row'}`,
    subtitle: [
      countOf(positions.filter((position) => position.value !== 0).length, 'position') +
        (unit === 'money' ? ` worth ${worth}` : ''),
      fitted ? modelText(fitted.model.label) : 'scenarios made elsewhere',
    ].join(' · '),
    opening: [
      limits && limitCallout(assessment, limits),
      verdict(caution ? 'bad' : whatIf ? 'warn' : 'neutral', riskHeadline(assessment, risk[top]), [
        caution,
        whatIf && html`These are what-if figures, and not the model's own forecast: <code>${whatIf}</code>`,
        describeLoss(assessment, top),
      ]),
      levelTiles(assessment, nav),
      note(
        `Losses are positive, ${describeUnit(assessment)}${nav ? `, and as shares of ${inCurrency(assessment, amountFormat(assessment, [nav])(nav))}` : ''}. ` +
          (risk[top].exact
            ? 'Nothing was sampled, so the figures have no Monte Carlo error. The model itself can still be wrong.'
            : "± is the Monte Carlo standard error, which says nothing of the model's own error."),
      ),
      totals && note(describeTotals(assessment, totals)),
      warningList(...sources),
    ],
    sections: [
      ...daySections(assessment, top, options),
      views && { title: 'With and without the views', content: viewTable(assessment, views.riskWithout) },
      histogram && {
        title: 'Profit and loss',
        content: wideFigure(null, histogram, 'The rarest outcomes at each end are not drawn.'),
      },
      { title: 'Positions', content: positionTable(assessment, top) },
      unit === 'money' && exposures.length > 0 && { title: 'Exposures', content: exposureTables(assessment) },
      assumptions.length > 0 && {
        title: 'Assumptions',
        content: assumptionTable(assumptions, risk[top].horizon / (market.stepsAYear ?? 1), span),
      },
      { title: 'Method', content: describeMethod(assessment, Boolean(options.backtest)) },
    ],
    settings: [
      ['Model', fitted?.model.label],
      ['Data', fitted && describeData(fitted)],
      ['Factors', listNames(market.assets, 30)],
      ['Conditions', listNames(fitted?.conditions ?? [])],
      ['What if', whatIf],
    ],
    run,
  });
}

function describeTotals(
  book: RiskAssessment,
  { stated, computed }: NonNullable<RiskReportOptions['totals']>,
): string {
  const [own, found] = [stated, computed].map((total) =>
    inCurrency(book, amountFormat(book, [stated])(total)),
  );
  return `The file states a total of ${own}, and esg values the same rows at ${found}.`;
}

export function levelTiles(assessment: RiskAssessment, nav?: number | null): Content {
  const cell = (amount: number, error: number): Content => [
    estimateCell(assessment, amount, error),
    nav ? html` <span class="error">${formatPercent(amount / nav, 2)}</span>` : null,
  ];
  return tiles(
    assessment.risk
      .toSorted((a, b) => b.level - a.level)
      .flatMap((one): Fact[] => [
        [`VaR ${formatShare(one.level)}`, cell(one.var, one.varError)],
        [`ES ${formatShare(one.level)}`, cell(one.es, one.esError)],
      ]),
  );
}

export function highestLevel(risk: readonly RiskEstimate[]): number {
  return risk.reduce((highest, { level }, at) => (level > risk[highest].level ? at : highest), 0);
}

export function describeHorizon(horizon: number, stepsAYear: number | null): string {
  if (stepsAYear === 365) return countOf(horizon, 'day');
  const frequency = FREQUENCIES.find((one) => usualStepsAYear(one) === stepsAYear);
  return countOf(horizon, frequency === 'daily' ? 'trading day' : frequency ? periodName(frequency) : 'step');
}

function describeData({ dataRange: { rows, frequency, start, end } }: FittedModel): string {
  return describeSpan(rows, periodName(frequency), start && end ? [start, end] : null);
}

export function riskHeadline(book: RiskAssessment, { level, var: loss, varError }: RiskEstimate): string {
  const amount = inCurrency(book, withError(book, Math.abs(loss), varError).amount);
  const outcome = loss < 0 ? `gaining less than ${amount}` : `losing more than ${amount}`;
  return `The chance of ${outcome} is ${formatShare(1 - level)}.`;
}

export function describeLoss(book: RiskAssessment, top: number): string {
  const { unit, value, risk, positions } = book;
  const { es, esError } = risk[top];
  const amount = inCurrency(book, withError(book, Math.abs(es), esError).amount);
  const ofValue =
    unit === 'money' && es > 0 && es < value
      ? `, or ${formatPercent(es / value, 1)} of the book's value`
      : '';
  const largest = positions.reduce((a, b) => (b.risk[top].es > a.risk[top].es ? b : a));
  const hasOthers =
    es > 0 && positions.some((position) => position !== largest && position.risk[top].es !== 0);
  return (
    `When that happens, the mean ${es < 0 ? 'gain' : 'loss'} is ${amount}${ofValue}.` +
    (hasOthers
      ? ` The largest part, ${formatPercent(largest.risk[top].share, 0)}, comes from ${largest.name}.${(largest.risk[top].share ?? 0) > 1.005 ? ' Other positions offset some of it.' : ''}`
      : '')
  );
}

function viewTable(book: RiskAssessment, plain: readonly RiskEstimate[]): Content {
  const rows = book.risk.map((viewed, at) => ({ viewed, own: plain[at] }));
  return table(rows, [
    { heading: 'Level', cell: ({ own }) => formatShare(own.level) },
    { heading: 'VaR', cell: ({ viewed }) => estimateCell(book, viewed.var, viewed.varError) },
    { heading: 'VaR without', cell: ({ own }) => estimateCell(book, own.var, own.varError) },
    { heading: 'ES', cell: ({ viewed }) => estimateCell(book, viewed.es, viewed.esError) },
    { heading: 'ES without', cell: ({ own }) => estimateCell(book, own.es, own.esError) },
    {
      heading: 'Effective scenarios in the tail',
      cell: ({ viewed }) => formatFixed(viewed.tailScenarios, 0),
    },
  ]);
}

function describeMethod({ pnl, exposures }: RiskAssessment, hasBacktest: boolean): Content {
  const source =
    pnl.kind === 'continuous'
      ? 'The model gives the distribution of the P&L in closed form.'
      : `The book is valued in each of ${countOf(pnl.values.length, pnl.exact ? 'outcome' : 'scenario')}${pnl.exact ? ', which are all that the model has' : ''}.`;
  const ages = exposures.some(({ kind }) => kind === 'vega' || kind === 'rate');
  return [
    `${source} Nothing is traded over the horizon.${ages ? ' Bonds and derivatives age, and coupons, redemptions and payoffs count in the P&L. No issuer or counterparty defaults.' : ''}`,
    'The value at risk (VaR) at 99% is the loss that is exceeded with a probability of 1%, and likewise at other levels. The expected shortfall (ES) is the mean loss in those cases. Neither is the worst that can happen.',
    hasBacktest
      ? 'The backtest on this page is too short for choosing a model, so compare models on the whole history for that. To see what a crisis would cost, run a stress test.'
      : 'To see how well the model has forecast for this book, run a backtest. To see what a crisis would cost, run a stress test.',
  ].map((text) => html`<p>${text}</p>`);
}
