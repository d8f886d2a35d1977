import {
  type ErrorCode,
  EsgError,
  type MarketData,
  type Model,
  type ModelSpec,
  type Warned,
  type Warning,
} from '@esg/core';
import { describeRow, quote, warned, warning, warningsOf } from '@esg/core/authoring';
import type { Failure, PieceResult } from './piece.js';

/** The data of a run. Dates are null for undated data. */
export interface DataSummary
  extends Pick<MarketData, 'assets' | 'factors' | 'conditions' | 'rows' | 'frequency'> {
  readonly start: string | null;
  readonly end: string | null;
}

/** How a model's fits and forecasts went. */
export interface ModelRun {
  /** The model's label. */
  readonly model: string;
  readonly spec: ModelSpec;
  /** Fits tried, failed ones included. */
  readonly fits: number;
  /** Fits that did not converge. They were used all the same. */
  readonly unconverged: number;
  readonly failures: readonly (Failure & { readonly date: string | null })[];
  /** Each kind of warning, in its latest wording, with the number of fits that gave it. */
  readonly fitWarnings: readonly (Warning & { readonly fits: number })[];
}

/** A model that forecast too little to be scored. */
export interface ExcludedModel extends ModelRun {
  readonly reason: string;
}

export function summarizeData({
  assets,
  factors,
  conditions,
  rows,
  frequency,
  dates,
}: MarketData): DataSummary {
  return {
    assets,
    ...(factors && { factors }),
    conditions,
    rows,
    frequency,
    start: dates?.[0] ?? null,
    end: dates?.at(-1) ?? null,
  };
}

export function requireModels(models: readonly Model[]): readonly Model[] {
  if (
    !(Array.isArray(models) && models.length > 0 && models.every((model) => typeof model?.fit === 'function'))
  )
    throw new EsgError('INVALID_OPTION', 'models is a list of at least one model, such as [garch()].');
  const twice = models.find(({ label }, i) => models.findIndex((other) => other.label === label) < i);
  if (twice)
    throw new EsgError('INVALID_OPTION', `${quote(twice.label)} is named twice. Name each model once.`);
  return models;
}

/** Warnings that differ only in their figures, or in the names that they quote, are one kind. */
function kindOfWarning(text: string): string {
  return text.replace(/"(?:[^"\\]|\\.)*"(?:, | and \d+ more)?|-?\d[\d.,e+-]*/g, '');
}

export function recordRun(model: Model, results: readonly PieceResult[], { dates }: MarketData): ModelRun {
  const fits = results.flatMap((result) => result.fits);
  const failures = results.flatMap((result) => result.failures).sort((a, b) => a.row - b.row);
  const kinds = new Map<string, Warning & { fits: number }>();
  for (const fit of fits) {
    for (const [kind, latest] of new Map(warningsOf(fit).map((one) => [kindOfWarning(one.message), one])))
      kinds.set(kind, { ...latest, fits: 1 + (kinds.get(kind)?.fits ?? 0) });
  }
  return {
    model: model.label,
    spec: model.toJSON(),
    fits: fits.length + failures.filter(({ stage }) => stage === 'fit').length,
    unconverged: fits.filter(({ converged }) => !converged).length,
    failures: failures.map((failure) => ({ ...failure, date: dates?.[failure.row] ?? null })),
    fitWarnings: [...kinds.values()].sort((a, b) => b.fits - a.fits),
  };
}

export interface CommonGround extends Warned {
  /** Positions that every scored model covers. */
  readonly kept: readonly number[];
  /** Indices of the scored models, ascending. */
  readonly scored: readonly number[];
  readonly excluded: readonly ExcludedModel[];
}

/**
 * The days or periods on which all models are scored. A model that would take away more than half of them is
 * left out instead, so that one broken model cannot spoil the evidence on the others.
 */
export function findCommonGround(
  runs: readonly ModelRun[],
  covered: readonly (readonly boolean[])[],
  { dates }: MarketData,
  unit: string,
): CommonGround {
  const total = covered[0].length;
  const counts = covered.map((flags) => flags.filter(Boolean).length);
  const most = Math.max(...counts);
  const firstFailure = ({ failures: [first] }: ModelRun): string =>
    `The first failure was in the ${first.stage} ${describeRow(dates, first.row)}: ${first.message}`;
  if (most === 0) {
    const [run] = runs;
    throw new EsgError(
      run.failures[0].code as ErrorCode,
      `${run.model} could forecast nothing. ${firstFailure(run)}`,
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
        message: `${run.model}, in ${fits} of ${run.fits} fits${fits > 1 ? ', the last time' : ''}: ${message}`,
      });
  }
  if (kept.length < total) {
    warnings.push(
      warning(
        'DAYS_LEFT_OUT',
        `${total - kept.length} of ${total} ${unit} are left out for all models, because one had no forecast. If ` +
          'those were the worst, every model looks better than it is: run the others without it.',
      ),
    );
  }
  return { kept, scored, excluded, ...warned(warnings) };
}
