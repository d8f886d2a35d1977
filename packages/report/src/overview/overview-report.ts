import type { Comparison } from '@esg/backtest';
import type { FittedModel, Projection, RiskAssessment, StressTest } from '@esg/core';
import { requireKnownKeys } from '@esg/core/internal';
import { riskNameOf, riskTiles, weightTable } from '../allocation/optimum-report.js';
import type { AllocationRecord } from '../allocation/records.js';
import { amountFormat, inCurrency } from '../book/amounts.js';
import {
  describeHorizon,
  describeLoss,
  highestLevel,
  levelTiles,
  riskHeadline,
} from '../book/risk-report.js';
import { positionTable } from '../book/risk-tables.js';
import { scenarioTable, stressVerdict } from '../book/stress-report.js';
import { pnlHistogram } from '../charts/pnl-chart.js';
import {
  comparisonFindings,
  comparisonVerdict,
  testOutcome,
  varFigures,
} from '../comparison/comparison-report.js';
import { rankingTable } from '../comparison/ranking.js';
import { type TodaysRisk, todaysRisk } from '../comparison/today.js';
import {
  badge,
  folded,
  modelName,
  note,
  severeCaution,
  tiles,
  warningList,
  wideFigure,
} from '../page/blocks.js';
import { countOf, formatNumber, formatPercent, formatShare, listNames } from '../page/format.js';
import { type Content, html } from '../page/html.js';
import { describeAssets, describeSpan, type RunInfo, renderPage } from '../page/page.js';
import { withoutFolders } from '../page/paths.js';
import { wealthPanels } from '../projection/figures.js';
import {
  assumptions,
  headlineFigures,
  projectionHeadline,
  projectionRange,
  projectionVerdict,
} from '../projection/projection-report.js';

/** The results of several jobs, which need not share their data. */
export interface Overview {
  readonly comparison: Comparison;
  /** The risk and the stress test of the same book. */
  readonly risk: RiskAssessment;
  readonly stress: StressTest;
  /** The optimiser's weights, which add a part to the page. */
  readonly allocation?: AllocationRecord;
  readonly projection: Projection;
}

/** Where the data of one part came from. */
export interface DataNote {
  readonly source: string;
  /** If true, the part's answer and its section are marked as made up. */
  readonly isMadeUp?: boolean;
}

export interface OverviewReportOptions {
  /** The latest risk of the comparison's portfolio. */
  readonly today?: TodaysRisk;
  /** The model that the book's risk came from. */
  readonly fitted?: FittedModel;
  /** The projection's historical replay. `whatIf` describes any assumptions that replaced the model's own. */
  readonly replay?: Projection;
  readonly whatIf?: string | null;
  readonly data?: Readonly<Partial<Record<'comparison' | 'book' | 'allocation' | 'projection', DataNote>>>;
  readonly run?: RunInfo;
}

interface Part {
  readonly title: string;
  readonly answer: Content;
  readonly detail: Content;
  readonly content: Content;
  readonly data?: DataNote;
}

/** A page that opens with its answers: which model to believe, what a book can lose, what to hold, and whether savings last. */
export function overviewReport(overview: Overview, options: OverviewReportOptions = {}): string {
  requireKnownKeys('overviewReport', options, ['today', 'fitted', 'replay', 'whatIf', 'data', 'run']);
  const { comparison, risk, stress, allocation, projection } = overview;
  const { fitted, run } = options;
  const parts = [
    modelPart(comparison, options),
    bookPart(overview, options),
    ...(allocation ? [allocationPart(allocation, options)] : []),
    planPart(projection, options),
  ];
  const sources = [run, comparison, risk, fitted?.diagnostics, stress, projection];
  const caution = severeCaution(...sources);
  const mark = ({ data }: Part): Content => data?.isMadeUp && badge('warn', 'made-up data');
  const answers = parts.map(
    (part) =>
      html`<div class="callout neutral"><p class="question">${part.title} ${mark(part)}</p><p class="headline">${part.answer}</p><p>${part.detail}</p></div>`,
  );
  return renderPage({
    kind: 'Overview',
    title: `A model, a book${allocation ? ', a portfolio' : ''} and a plan`,
    subtitle: 'The answers come first, and the evidence for each follows',
    opening: [
      html`<div class="answers">${answers}</div>`,
      caution && html`<p>${caution}</p>`,
      warningList(...sources),
    ],
    sections: parts.map((part) => ({
      title: part.title,
      content: [part.data && note([mark(part), ' ', withoutFolders(part.data.source)]), part.content],
    })),
    settings: [
      ['Models tested on', describeSpan(comparison.realized.length, 'forecast', comparison.dates)],
      ['Model of the book', fitted && modelName(fitted.model.label)],
      ['Model of the plan', projection.model && modelName(projection.model)],
    ],
    run: { seed: comparison.settings.seed, ...run },
  });
}

function modelPart(comparison: Comparison, { today, data, run }: OverviewReportOptions): Part {
  const { models, recommendation, realized, dates } = comparison;
  // A comparison that an earlier version stored has no recommendation.
  const chosen = models.find(({ model }) => model === recommendation?.model) ?? models[0];
  const { outcome } = testOutcome(chosen);
  return {
    title: 'Which model to believe',
    answer: modelName(chosen.model),
    detail: `For ${describeAssets(comparison.data.assets, !!comparison.data.factors)} it ranks number ${chosen.rank} of ${countOf(models.length, 'model')} over ${describeSpan(realized.length, 'forecast', dates)}. Its VaR ${outcome}.`,
    data: data?.comparison,
    content: [
      rankingTable(comparison),
      varFigures(comparison),
      folded('The findings in full', [comparisonVerdict(comparison), comparisonFindings(comparison)]),
      today && [html`<h3>The latest risk</h3>`, todaysRisk(today, comparison, run)],
    ],
  };
}

function bookPart({ risk: book, stress }: Overview, { data }: OverviewReportOptions): Part {
  const top = highestLevel(book.risk);
  const measure = book.risk[top];
  const span = describeHorizon(measure.horizon, book.market.stepsAYear);
  const worst = stress.scenarios.toSorted((a, b) => a.pnl - b.pnl).at(0);
  const money = (amount: number): string => inCurrency(book, amountFormat(book, [amount])(amount));
  const histogram = pnlHistogram(book.pnl, measure, book.unit === 'money' ? 'amount' : book.unit);
  return {
    title: 'What the book can lose',
    answer: riskHeadline(book, measure),
    detail: [
      `That is the ${formatShare(measure.level)} VaR over ${span}${book.unit === 'money' ? `, of a book worth ${money(book.value)}` : ''}.`,
      worst && worst.pnl < 0 && ` The worst stress scenario loses ${money(-worst.pnl)}.`,
    ],
    data: data?.book,
    content: [
      html`<p>${riskHeadline(book, measure)} ${describeLoss(book, top)}</p>`,
      levelTiles(book),
      histogram &&
        wideFigure(`P&L over ${span}`, histogram, 'The rarest outcomes at each end are not drawn.'),
      positionTable(book, top),
      worst && [
        html`<h3>Under stress</h3>`,
        stressVerdict(stress, worst, null),
        scenarioTable(stress, stress.scenarios),
      ],
    ],
  };
}

function allocationPart(allocation: AllocationRecord, { data, run }: OverviewReportOptions): Part {
  const { weights, risk, heldRisk, horizon, stepsAYear = null, means } = allocation;
  const held = Object.entries(weights)
    .filter(([, weight]) => weight !== 0)
    .sort(([, a], [, b]) => b - a)
    .map(([name, weight]) => `${name} ${formatPercent(weight, 0)}`);
  const before = heldRisk === null ? '' : `, against ${formatPercent(heldRisk)} for the weights held now`;
  return {
    title: 'What to hold',
    answer: listNames(held),
    detail: `${riskNameOf(allocation)} over ${describeHorizon(horizon, stepsAYear)} is then ${formatPercent(risk)}${before}.`,
    data: data?.allocation,
    content: [riskTiles(allocation), weightTable(allocation), note(run?.reword?.(means) ?? means)],
  };
}

function planPart(projection: Projection, { replay, whatIf, data }: OverviewReportOptions): Part {
  const { initial, withdraw, years } = projection.plan;
  const [wealth] = wealthPanels(projection, replay);
  return {
    title: withdraw ? `Whether the money lasts ${countOf(years, 'year')}` : 'What the savings become',
    answer: projectionHeadline(projection),
    detail: `It starts at ${formatNumber(initial)}${withdraw ? ` and pays ${formatNumber(withdraw)} a year` : ''}. ${projectionRange(projection)}`,
    data: data?.projection,
    content: [
      projectionVerdict(projection, { replay, whatIf }),
      tiles(headlineFigures(projection, replay)),
      wideFigure(
        wealth.title,
        wealth.chart,
        'A path that has run out counts as 0, and on a log scale lies on the lower edge.',
      ),
      assumptions(projection, { replay }),
    ],
  };
}
