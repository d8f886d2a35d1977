// What changes when a run looks years ahead: the model, the length of a step, and the columns that are kept.
import { EsgError, type FittedModel, type Model, stepsIn } from '@esg/core';
import { factorOfRole, SEVERAL_YEARS } from '@esg/core/internal';
import type { Horizon } from '../request/common.js';
import { type DataSettings, hasData } from './data.js';

const DAYS_A_YEAR = 365;
const DATA_KEYS = ['assets', 'condition', 'rates', 'inflation', 'role', 'from', 'to', 'frequency'] as const;

export function namesRates({ rates, parCurve, zeroCurve, inflation, role = {} }: DataSettings): boolean {
  const hasRate = Object.entries(role).some(([name, text]) =>
    ['rate', 'spread', 'price-index'].includes(factorOfRole(name, text).role),
  );
  return hasRate || [rates, parCurve, zeroCurve, inflation].some((value) => value !== undefined);
}

/** Whether the horizon is written as a time of several years. This is known before the data are read. */
export function isWrittenInYears({ horizon }: Horizon): boolean {
  return (
    typeof horizon === 'string' &&
    /[mqy]$/i.test(horizon) &&
    stepsIn(horizon, DAYS_A_YEAR) >= SEVERAL_YEARS * DAYS_A_YEAR
  );
}

/** The estimates that a model carries, if it is a preset. */
export function presetOf(model: Model, settings: DataSettings): FittedModel | null {
  if (!model.withoutData) return null;
  if (hasData(settings))
    throw new EsgError(
      'INVALID_OPTION',
      `${model.label} carries its own estimates. Leave out the files, or the preset.`,
    );
  const unused = DATA_KEYS.find((key) => settings[key] !== undefined);
  if (unused)
    throw new EsgError(
      'INVALID_OPTION',
      `\`${unused}\` is about a file, and ${model.label} reads none. Name the file, or leave it out.`,
    );
  return model.withoutData();
}
