// What changes when a run looks years ahead: the model, the length of a step, and the columns that are kept.
import { EsgError, type FittedModel, type Model, stepsIn } from '@esg/core';
import { SEVERAL_YEARS } from '@esg/core/internal';
import { type DataFlags, dataFilesOf } from './data.js';
import type { HorizonFlags } from './horizon.js';

const DAYS_A_YEAR = 365;
const DATA_FLAGS = ['assets', 'condition', 'rates', 'inflation', 'from', 'to', 'frequency'] as const;

export function namesRates({ rates, parCurve, zeroCurve, inflation }: DataFlags): boolean {
  return [rates, parCurve, zeroCurve, inflation].some((flag) => flag !== undefined);
}

/** Whether the horizon is several years, where that can be told before the data are read. */
export function isWrittenInYears({ horizon }: HorizonFlags): boolean {
  return (
    typeof horizon === 'string' &&
    /[mqy]$/i.test(horizon) &&
    stepsIn(horizon, DAYS_A_YEAR) >= SEVERAL_YEARS * DAYS_A_YEAR
  );
}

/** The estimates that a model carries, if it is a preset. */
export function presetOf(model: Model, files: readonly string[], flags: DataFlags): FittedModel | null {
  if (!model.withoutData) return null;
  if (dataFilesOf(files, flags).length > 0)
    throw new EsgError(
      'INVALID_OPTION',
      `${model.label} carries its own estimates. Leave out the files, or the preset.`,
    );
  const idle = DATA_FLAGS.find((flag) => flags[flag] !== undefined);
  if (idle)
    throw new EsgError(
      'INVALID_OPTION',
      `--${idle} is about a file, and ${model.label} reads none. Name the file, or leave out the flag.`,
    );
  return model.withoutData();
}
