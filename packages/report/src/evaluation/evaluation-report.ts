import { requireKnownKeys } from '@esg/core/internal';
import type { Evaluation } from '@esg/eval';
import { type Fact, modelText, tiles, verdict, warningList } from '../page/blocks.js';
import { countOf, formatFixed, listNames } from '../page/format.js';
import type { Content } from '../page/html.js';
import { describeAssets, describeSpan, type RunInfo, renderPage } from '../page/page.js';
import { assetFigures, correlationFigures, drawdownFigure } from './figures.js';
import { longRunContent } from './long-run.js';
import { memorisationFacts, pathTestTable, stylizedFactTable } from './tables.js';

export interface EvaluationReportOptions {
  readonly run?: RunInfo;
}

const TONES = { passes: 'good', differs: 'warn', fails: 'bad' } as const;

/**
 * A report on how realistic scenarios are: stylised facts, distributions, drawdowns, correlations and
 * memorisation.
 */
export function evaluationReport(evaluation: Evaluation, options: EvaluationReportOptions = {}): string {
  requireKnownKeys('evaluationReport', options, ['run']);
  const { run } = options;
  const { model, sample, scenarios, window, memorisation } = evaluation;
  const names = evaluation.assets.map(({ name }) => name);
  const span = describeSpan(
    sample.observations,
    'return',
    sample.start && sample.end ? [sample.start, sample.end] : null,
  );
  const paths = `${countOf(scenarios.paths, 'path')} of ${countOf(scenarios.horizon, 'step')}`;
  return renderPage({
    kind: 'Scenario evaluation',
    title: `How realistic the scenarios are for ${describeAssets(
      names,
      evaluation.assets.some(({ kind }) => kind === 'rate'),
    )}`,
    subtitle: `${model ? `${modelText(model)} · ` : ''}${paths} against ${span}`,
    opening: [
      evaluationVerdict(evaluation),
      tiles(headlineFigures(evaluation)),
      warningList(evaluation, run),
    ],
    sections: [
      evaluation.longRun && { title: 'The long run', content: longRunContent(evaluation.longRun) },
      { title: 'Stylised facts', content: stylizedFactTable(evaluation) },
      { title: 'Signatures and drawdowns', content: [pathTestTable(evaluation), drawdownFigure(evaluation)] },
      names.length > 1 && { title: 'Correlations', content: correlationFigures(evaluation) },
      { title: 'Asset by asset', content: assetFigures(evaluation) },
      memorisation && { title: 'Memorisation', content: memorisationFacts(memorisation) },
    ],
    settings: [
      ['Data', span],
      ['Assets', listNames(names, 30)],
      ['Model', model],
      [
        'Scenarios',
        `${paths}, ${scenarios.joined ? 'joined end to end into' : 'scored as'} ${formatFixed(scenarios.series, 0)} series`,
      ],
      ['Window', countOf(window, 'step')],
    ],
    run,
  });
}

function headlineFigures({ assets, signature, drawdown, stylizedFacts }: Evaluation): Fact[] {
  const passing = (rate: number): string => `${Math.round(rate * assets.length)} of ${assets.length}`;
  return [
    ['Pass the signature test', passing(signature.passRate)],
    ['Pass the drawdown test', passing(drawdown.passRate)],
    ['Median drawdown KS', formatFixed(drawdown.medianKs, 3)],
    ['Mean stylised-fact gap', formatFixed(stylizedFacts.meanGap, 2)],
  ];
}

function evaluationVerdict({ outcome, verdict: [headline, ...findings] = [] }: Evaluation): Content {
  const caution =
    'Scenarios that look like the past do not always forecast well. To test the forecasts, compare models out of sample.';
  return outcome && verdict(TONES[outcome], headline, [...findings, caution]);
}
