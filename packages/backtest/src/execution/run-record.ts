import { EsgError, type MarketData, type Model, type ModelSpec, type Warning } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { warningsOf } from '@esg/core/internal';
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
  /** The number of fits attempted, including those that failed. */
  readonly fits: number;
  /** The number of fits that did not converge. They were still used. */
  readonly unconverged: number;
  readonly failures: readonly (Failure & { readonly date: string | null })[];
  /** Each kind of warning, in its latest wording, with the number of fits that gave it. */
  readonly fitWarnings: readonly (Warning & { readonly fits: number })[];
}

/** A model that made too few forecasts to be scored. */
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
    throw new EsgError('INVALID_OPTION', 'models must be a list of at least one model, such as [garch()].');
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
