import { type FittedModel, type MarketData, type ModelView, modelTitle } from '@esg/core';
import { requireKnownKeys } from '@esg/core/internal';
import { type Fact, tiles, verdict, warningList } from '../page/blocks.js';
import { formatFixed, listNames, periodName } from '../page/format.js';
import type { Content } from '../page/html.js';
import { dataFacts, describeAssets, describeSpan, type RunInfo, renderPage } from '../page/page.js';
import { detailTables, estimateTables } from './estimates.js';
import { type ResidualCheck, residualFigures } from './residuals.js';
import { lineFigures, matrixFigures } from './views.js';

export interface FitReportOptions {
  /** The data that the model was fitted to. */
  readonly data: MarketData;
  /** The model's charts. Default `fitted.views(data)`. */
  readonly views?: readonly ModelView[];
  /** One check for each `residuals` view that is to be drawn. */
  readonly residuals?: readonly ResidualCheck[];
  readonly run?: RunInfo;
}

/** A page with a fit's estimates, standard errors, diagnostics and the model's own charts. */
export function fitReport(fitted: FittedModel, options: FitReportOptions): string {
  requireKnownKeys('fitReport', options, ['data', 'views', 'residuals', 'run']);
  const { data, views = fitted.views(data), residuals = [], run } = options;
  const { model, diagnostics } = fitted;
  const charts = [...lineFigures(views, data), ...matrixFigures(views)];
  const figures = Object.entries({
    'Log-likelihood': diagnostics.logLikelihood,
    AIC: diagnostics.aic,
    BIC: diagnostics.bic,
  })
    .filter(([, value]) => value !== null)
    .map(([label, value]): Fact => [label, formatFixed(value, Math.abs(value ?? 0) < 1e6 ? 2 : 0)]);
  return renderPage({
    kind: 'Model fit',
    title: `${describeAssets(fitted.assets, !!fitted.factors)}: ${modelTitle(model)}`,
    subtitle: `${model.label} · ${describeSpan(data.rows, periodName(data.frequency), data.dates)}`,
    opening: [fitVerdict(fitted), warningList(diagnostics, run), figures.length > 0 && tiles(figures)],
    sections: [
      Object.keys(fitted.parameters).length > 0 && { title: 'Estimates', content: estimateTables(fitted) },
      Object.keys(diagnostics.details).length > 0 && { title: 'Diagnostics', content: detailTables(fitted) },
      charts.length > 0 && { title: "The model's charts", content: charts },
      residuals.length > 0 && { title: 'Residuals', content: residualFigures(residuals) },
    ],
    settings: [
      ...dataFacts(data),
      ['Model', model.name],
      [
        'Model options',
        Object.entries(model.options)
          .map(([name, value]) => `${name}=${value}`)
          .join(', '),
      ],
    ],
    run,
  });
}

function fitVerdict({ diagnostics: { converged, activeBounds }, parameters }: FittedModel): Content {
  const caution =
    'A fit describes the past. Only a comparison out of sample shows whether its forecasts can be believed.';
  if (!converged)
    return verdict('bad', 'The fit did not converge.', [
      'Do not rely on it. The warnings below say what to try.',
    ]);
  if (activeBounds.length > 0) {
    return verdict('warn', 'The fit converged, but on a bound.', [
      `Standard errors do not hold at a bound (${listNames(activeBounds)}).`,
      caution,
    ]);
  }
  return verdict(
    'neutral',
    Object.keys(parameters).length > 0 ? 'The fit converged.' : 'The model is fitted.',
    [caution],
  );
}
