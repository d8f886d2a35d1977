import { type ErrorCode, EsgError, type MarketData, type Warned } from '@esg/core';
import { warning } from '@esg/core/authoring';
import { describeRow, warned } from '@esg/core/internal';
import type { ExcludedModel, ModelRun } from './run-record.js';

export interface CommonSample extends Warned {
  /** The indices of the days or periods that every scored model covers. */
  readonly kept: readonly number[];
  /** Indices of the scored models, ascending. */
  readonly scored: readonly number[];
  readonly excluded: readonly ExcludedModel[];
}

/**
 * The days or periods on which all models are scored. A model that would take away more than half of them is
 * left out instead, so that one broken model cannot spoil the evidence on the others.
 */
export function findCommonSample(
  runs: readonly ModelRun[],
  covered: readonly (readonly boolean[])[],
  { dates }: MarketData,
  unit: string,
): CommonSample {
  const total = covered[0].length;
  const counts = covered.map((flags) => flags.filter(Boolean).length);
  const most = Math.max(...counts);
  const firstFailure = ({ failures: [first] }: ModelRun): string =>
    `The first failure was in the ${first.stage} ${describeRow(dates, first.row)}: ${first.message}`;
  if (most === 0) {
    const [run] = runs;
    throw new EsgError(
      run.failures[0].code as ErrorCode,
      `${run.model} could not make any forecast. ${firstFailure(run)}`,
    );
  }

  let kept = Array.from({ length: total }, (_, position) => position);
  const reasons = new Map<number, string>();
  for (const index of [...runs.keys()].sort((a, b) => counts[b] - counts[a])) {
    const shared = kept.filter((position) => covered[index][position]);
    if (2 * shared.length >= most) kept = shared;
    else reasons.set(index, `It forecast ${counts[index]} of ${total} ${unit}. ${firstFailure(runs[index])}`);
  }
  const scored = [...runs.keys()].filter((index) => !reasons.has(index));
  const excluded = [...reasons].map(([index, reason]) => ({ ...runs[index], reason }));

  const warnings = excluded.map(({ model, reason }) =>
    warning('MODEL_LEFT_OUT', `${model} is left out. ${reason}`),
  );
  for (const run of scored.map((index) => runs[index])) {
    const failedFits = run.failures.filter(({ stage }) => stage === 'fit').length;
    if (run.failures.length > 0) {
      warnings.push(
        warning(
          'MODEL_FAILURES',
          `${run.model} failed in ${failedFits} of ${run.fits} fits, where it kept its last good parameters if it ` +
            `had any, and in ${run.failures.length - failedFits} updates or forecasts. ${firstFailure(run)}`,
        ),
      );
    }
    for (const { code, severity, message, fits } of run.fitWarnings)
      warnings.push({
        code,
        severity,
        message: `${run.model}, in ${fits} of ${run.fits} fits${fits > 1 ? ', most recently' : ''}: ${message}`,
      });
  }
  if (kept.length < total) {
    warnings.push(
      warning(
        'DAYS_LEFT_OUT',
        `${total - kept.length} of ${total} ${unit} are left out for all models, because one model had no forecast. If ` +
          'those were the worst, every model looks better than it is: run the other models without that one.',
      ),
    );
  }
  return { kept, scored, excluded, ...warned(warnings) };
}
