// Conditions as regressors of the variance. Day t's variance uses the close of day t - 1.
import { EsgError, type MarketData } from '@esg/core';
import { column, type ForecastContext, quote } from '@esg/core/authoring';
import { describeRow } from '@esg/core/internal';
import { fitReversion, type Reversion, revert } from '../estimation/reversion.js';
import { layoutOf } from './layout.js';
import type { GarchOptions } from './options.js';
import type { RegressorForm } from './parts.js';

export interface RegressorState {
  /** The regressors at the last close, already transformed. */
  readonly latest: Float64Array;
  /** Beyond the first step a regressor follows its expected path back to its long-run level. */
  readonly reversions: readonly Reversion[];
}

export function regressorNames(
  { regressors }: Pick<GarchOptions, 'regressors'>,
  available: readonly string[],
): readonly string[] {
  if (!regressors) return [];
  if (available.length > 0) return available;
  throw new EsgError(
    'UNKNOWN_COLUMN',
    'regressors=true needs a condition, and the data have none. Name one, as in `conditions: ["VIX"]`.',
  );
}

function transform(level: number, form: RegressorForm | null, place: () => string): number {
  const value = form?.transform(level) ?? 0;
  if (Number.isFinite(value)) return value;
  throw new EsgError(
    'INVALID_DATA',
    `${place()} is ${level}, and EGARCH takes its log. Use variance=gjr, or another condition.`,
  );
}

function transformed(
  { conditionValues, conditions, dates }: MarketData,
  options: GarchOptions,
): Float64Array {
  const width = conditions.length;
  const form = layoutOf(options, conditions).variance.regressors;
  return conditionValues.map((level, at) =>
    transform(
      level,
      form,
      () => `${quote(conditions[at % width])} ${describeRow(dates, Math.floor(at / width))}`,
    ),
  );
}

/** For each row, the regressors known before it. Without an earlier close, the first row uses its own. */
export function laggedRegressors(
  rows: MarketData,
  options: GarchOptions,
  before?: RegressorState,
): { lagged: Float64Array; latest: Float64Array } {
  const width = rows.conditions.length;
  const values = transformed(rows, options);
  const lagged = new Float64Array(values.length);
  lagged.set(before?.latest ?? values.subarray(0, width));
  lagged.set(values.subarray(0, values.length - width), width);
  return { lagged, latest: values.slice(values.length - width) };
}

export function fitRegressors(
  data: MarketData,
  options: GarchOptions,
): { lagged: Float64Array; state: RegressorState } {
  const { lagged, latest } = laggedRegressors(data, options);
  const reversions = data.conditions.map((name, k) => {
    const values = column(lagged, latest.length, k);
    if (values.some((value) => value !== values[0])) return fitReversion(values);
    throw new EsgError(
      'CONSTANT_SERIES',
      `The condition ${quote(name)} is constant, so it cannot explain the variance. Leave it out.`,
    );
  });
  return { lagged, state: { latest, reversions } };
}

/** The regressors that are known before each future step, with one row per step. */
export function futureRegressors(
  { latest, reversions }: RegressorState,
  { options, conditions, horizon, given }: ForecastContext<GarchOptions>,
): Float64Array {
  const width = conditions.length;
  const form = layoutOf(options, conditions).variance.regressors;
  const future = new Float64Array(horizon * width);
  conditions.forEach((name, k) => {
    const levels = given.get(name);
    for (let step = 0, value = latest[k]; step < horizon; step++, value = revert(reversions[k], value)) {
      future[step * width + k] = levels
        ? transform(levels[step], form, () => `The what-if level of ${quote(name)}`)
        : value;
    }
  });
  return future;
}
