import type { Comparison, RankedModel } from '@esg/backtest';
import { hasEnoughForecasts, requireKnownKeys } from '@esg/core/internal';
import { fitRecord } from '../backtest/model-runs.js';
import { ALL_VAR_TESTS } from '../backtest/var-tests.js';
import { varAgainstPnl } from '../charts/var-chart.js';
import {
  folded,
  modelName,
  note,
  SIGNIFICANCE,
  type Tone,
  verdict,
  warningList,
  wideFigure,
} from '../page/blocks.js';
import { countOf, formatFixed, formatShare, listNames, periodName, pnlUnit } from '../page/format.js';
import { type Content, html } from '../page/html.js';
import {
  dataFacts,
  describeAssets,
  describeSpan,
  portfolioFact,
  type RunInfo,
  renderPage,
} from '../page/page.js';
import { coverageFault, rankingTable, scoreTable } from './ranking.js';
import { pitFigures, testTables } from './tests.js';
import { type TodaysRisk, todaysRisk } from './today.js';

export interface ComparisonReportOptions {
  /** Adds today's risk and the fan chart, usually from the recommended model. */
  readonly today?: TodaysRisk;
  readonly run?: RunInfo;
}

/** A report with the ranking of the models and the verdict, followed by the evidence. */
export function comparisonReport(comparison: Comparison, options: ComparisonReportOptions = {}): string {
  requireKnownKeys('comparisonReport', options, ['today', 'run']);
  const { today, run } = options;
  const { data, settings, models, excluded, dates, realized } = comparison;
  const period = periodName(data.frequency);
  const { positions } = settings.portfolio;
  const forecasts = describeSpan(realized.length, 'forecast', dates);
  return renderPage({
    kind: 'Model comparison',
    title: `Which model to believe for ${positions ? `a book of ${countOf(positions.length, 'position')}` : describeAssets(data.assets, !!data.factors)}`,
    subtitle: `${countOf(models.length, 'model')}, each ${countOf(settings.horizon, period)} ahead and out of sample · ${forecasts}`,
    opening: [comparisonVerdict(comparison), warningList(run, comparison), rankingTable(comparison)],
    sections: [
      {
        title: 'VaR against realised P&L',
        content: [varFigures(comparison), comparisonFindings(comparison)],
      },
      today && { title: "Today's risk", content: todaysRisk(today, comparison, run) },
      { title: 'All tests', content: [scoreTable(comparison), testTables(comparison)] },
      { title: 'Calibration', content: pitFigures(comparison) },
      { title: 'Fits and failures', content: fitRecord(models, excluded) },
    ],
    settings: [
      ...dataFacts(data),
      portfolioFact(settings.portfolio),
      ['Tested on', forecasts],
      ['Horizon', `${countOf(settings.horizon, period)}${settings.horizon > 1 ? ', without overlap' : ''}`],
      [
        'Window',
        settings.window === null
          ? `Expanding, from ${countOf(settings.startRow, period)}`
          : `Rolling, ${countOf(settings.window, period)}`,
      ],
      ['Refit', `Every ${countOf(settings.refitEvery, period)}`],
      ['Paths', `${formatFixed(settings.paths, 0)} for a forecast whose distribution is not known exactly`],
    ],
    run: { seed: settings.seed, ...run },
  });
}

/** How a model's VaR did in its tests, as the end of a sentence and as a tone. */
export function testOutcome(model: RankedModel): { outcome: string; tone: Tone } {
  const rejectsElsewhere = [
    ...model.levels.flatMap((level) => ALL_VAR_TESTS.map(({ of }) => of(level))),
    ...(['uniformity', 'variance', 'autocorrelation', 'berkowitz'] as const).map(
      (name) => model.pitTests?.[name],
    ),
  ].some((test) => (test?.pValue ?? 1) < SIGNIFICANCE);
  if (model.levels.some(coverageFault)) return { outcome: 'fails a coverage test', tone: 'warn' };
  const tested = model.levels.filter(hasEnoughForecasts).map(({ level }) => formatShare(level));
  if (tested.length === 0) return { outcome: 'has too few forecasts to be tested', tone: 'warn' };
  const isWhole = tested.length === model.levels.length;
  return {
    outcome: `passes the coverage tests${isWhole ? '' : ` at ${listNames(tested)}`}${rejectsElsewhere ? ', though not every other test' : ''}`,
    tone: isWhole && !rejectsElsewhere ? 'good' : 'neutral',
  };
}

export function comparisonVerdict({ models, verdict: findings, recommendation }: Comparison): Content {
  const [best] = models;
  const { outcome, tone } = testOutcome(best);
  const headline =
    models.length > 1
      ? [modelName(best.model), ` ranks first, ${tone === 'warn' ? 'but' : 'and'} its VaR ${outcome}.`]
      : ['The VaR of ', modelName(best.model), ` ${outcome}.`];
  // A comparison that an earlier version stored has no recommendation.
  const sentences = [recommendation && html`<b>${recommendation.sentence}</b>`, findings[0]];
  return verdict(tone, headline, sentences);
}

/** The findings that the verdict leaves out. */
export function comparisonFindings({ verdict: findings, recommendation }: Comparison): Content {
  return findings
    .slice(1)
    .filter((finding) => finding !== recommendation?.sentence)
    .map((finding) => html`<p>${finding}</p>`);
}

export function varFigures({ models, dates, realized, settings }: Comparison): Content {
  const unit = pnlUnit(settings.portfolio);
  const [best, ...others] = models.map(({ rank, model, levels }) => ({
    title: [`${rank}. `, modelName(model)],
    chart: varAgainstPnl({ dates, realized, levels }, unit),
  }));
  return [
    note(
      'Each forecast uses only the data before it. A correct VaR is exceeded as often as its level implies, and at random times, not in clusters.',
    ),
    wideFigure(best.title, best.chart),
    others.map(({ title, chart }) => folded(title, wideFigure(null, chart))),
  ];
}
