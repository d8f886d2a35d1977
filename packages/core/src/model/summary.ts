import type { DataRange } from '../data/data-range.js';
import { quote, quoteList } from '../errors.js';
import { type Warning, warned, warning, warningsOf } from '../warnings.js';
import type { Diagnostics, FittedModel } from './contract.js';
import type { FitSummary } from './definition.js';

export type Estimates = Pick<
  FittedModel,
  'parameters' | 'standardErrors' | 'robustStandardErrors' | 'diagnostics'
>;

type Errors = Estimates['standardErrors'];

const MOST_NAMES = 5;

export function completeSummary(
  summary: FitSummary,
  range: DataRange,
  notes: readonly Warning[] = [],
): Estimates {
  const { parameters = {}, converged = true, logLikelihood = null, activeBounds = [] } = summary;
  const count = summary.parameterCount ?? Object.keys(parameters).length;
  const { warnings, warningDetails } = warned([
    ...notes,
    ...backfillWarnings(range),
    ...constantWarnings(range),
    ...warningsOf(summary),
    ...closingWarnings(converged, activeBounds),
  ]);
  const diagnostics: Diagnostics = {
    converged,
    logLikelihood,
    aic: logLikelihood === null ? null : 2 * count - 2 * logLikelihood,
    bic: logLikelihood === null ? null : count * Math.log(range.fitRows) - 2 * logLikelihood,
    activeBounds: Object.freeze([...activeBounds]),
    warnings: Object.freeze(warnings),
    warningDetails: Object.freeze(warningDetails),
    details: Object.freeze({ ...summary.details }),
  };
  let errors: Errors = null;
  let robustErrors: Errors = null;
  return {
    parameters: Object.freeze({ ...parameters }),
    // These are getters so that a family can compute the errors lazily. A backtest never reads them.
    get standardErrors() {
      errors ??= frozen(summary.standardErrors);
      return errors;
    },
    get robustStandardErrors() {
      robustErrors ??= frozen(summary.robustStandardErrors);
      return robustErrors;
    },
    diagnostics: Object.freeze(diagnostics),
  };
}

function frozen(errors: Errors | undefined): Errors {
  return errors ? Object.freeze({ ...errors }) : null;
}

function backfillWarnings({ backfilled, fitRows }: DataRange): Warning[] {
  if (!backfilled) return [];
  const shares = backfilled.map(
    ({ asset, rows }) => `${quote(asset)} ${Math.round((100 * rows) / fitRows)}%`,
  );
  const more = shares.length > MOST_NAMES ? ` and ${shares.length - MOST_NAMES} more` : '';
  return [
    warning(
      'BACKFILLED',
      `Some assets start late, so part of their history is backfilled from their relation to older assets: ${shares.slice(0, MOST_NAMES).join(', ')}${more}. The backfilled part contains the market's crises, but no events specific to the asset.`,
    ),
  ];
}

function constantWarnings({ constant, moved }: DataRange): Warning[] {
  if (!constant) return [];
  const held = `${quoteList(constant, MOST_NAMES)} never moved in the rows of the fit. The model assumes that a peg holds and that a constant rate stays constant, so these figures leave out the risk of a change. Use a stress test to measure that risk.`;
  const broken = `${quoteList(moved ?? [], MOST_NAMES)} has moved since the fit, but this model holds it constant and gives it no risk. Fit the model again.`;
  return [moved ? warning('CONSTANT_MOVED', broken, 'severe') : warning('HELD_CONSTANT', held)];
}

function closingWarnings(converged: boolean, activeBounds: readonly string[]): Warning[] {
  const unconverged =
    'The fit did not converge, so its estimates may be wrong. Try a simpler model or more data.';
  const onBound = `The fit sits on a bound (${quoteList(activeBounds, 6)}), where standard errors lose their usual meaning.`;
  return [
    ...(converged ? [] : [warning('NOT_CONVERGED', unconverged)]),
    // A bound that harms a forecast, such as a persistence of 1, has a warning of its own.
    ...(activeBounds.length > 0 ? [warning('ON_BOUND', onBound, 'info')] : []),
  ];
}
