import { EsgError, type ModelView } from '@esg/core';
import { warning } from '@esg/core/authoring';
import { autocorrelation, ljungBox, qqData } from '@esg/eval';
import type { ResidualCheck } from '@esg/report';
import type { Session } from '../session.js';

/** The checks of each series of residuals, for the report of a fit. */
export function residualChecks(views: readonly ModelView[], session: Session): ResidualCheck[] {
  return views
    .filter((view) => view.kind === 'residuals')
    .flatMap((view) => {
      try {
        return [checkResiduals(view)];
      } catch (error) {
        if (!(error instanceof EsgError)) throw error;
        session.warn(warning('CHART_LEFT_OUT', `The report leaves out "${view.title}": ${error.message}`));
        return [];
      }
    });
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
