import { EsgError, type FittedModel, type MarketData, type ModelView } from '@esg/core';
import { warning } from '@esg/core/authoring';
import { autocorrelation, ljungBox, qqData } from '@esg/eval';
import type { ResidualCheck } from '@esg/report';
import type { Reporter } from '../flags/report.js';

interface FitRun {
  readonly path: string;
  readonly data: MarketData;
  readonly seed: number;
  readonly reporter: Reporter;
}

export async function writeFitReport(
  fitted: FittedModel,
  { path, data, seed, reporter }: FitRun,
): Promise<void> {
  const views = fitted.views(data);
  const residuals = views
    .filter((view) => view.kind === 'residuals')
    .flatMap((view) => {
      try {
        return [checkResiduals(view)];
      } catch (error) {
        if (!(error instanceof EsgError)) throw error;
        reporter.terminal.warn(
          warning('CHART_LEFT_OUT', `The report leaves out "${view.title}": ${error.message}`),
        );
        return [];
      }
    });
  await reporter.write(path, ({ fitReport }, run) =>
    fitReport(fitted, { data, views, residuals, run: { ...run, seed } }),
  );
}

function checkResiduals({
  title,
  values,
  reference,
}: Extract<ModelView, { kind: 'residuals' }>): ResidualCheck {
  const squares = values.map((value) => value * value);
  return {
    title,
    qq: qqData(values, reference),
    autocorrelation: autocorrelation(values),
    squaredAutocorrelation: autocorrelation(squares),
    ljungBoxP: ljungBox(values).pValue,
    squaredLjungBoxP: ljungBox(squares).pValue,
  };
}
