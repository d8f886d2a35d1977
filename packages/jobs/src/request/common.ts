// Fields that many requests share.
import { DEFAULT_SEED, EsgError, stepsIn } from '@esg/core';
import { field } from './field.js';
import * as kinds from './kinds.js';

const LIMITS = 'Limits:';

export const MODEL_HELP = 'the model, as name or name:key=value,key=value; see "esg models"';

export const json = field(kinds.toggle, '', 'print the result as one JSON value');
/** They choose what the command prints. A program gets the whole result whatever they say. */
export const PRINTING = {
  json,
  verbose: field(kinds.toggle, '', 'print every table and row, in place of a one-screen summary'),
};

export const seed = field(kinds.whole(0), '<n>', 'seed of all random numbers', { default: DEFAULT_SEED });
export const level = field(kinds.distinctLevels, '<levels>', 'confidence levels, separated by commas', {
  default: [0.95, 0.99],
});
export const paths = field(
  kinds.whole(1),
  '<n>',
  'paths to simulate if the distribution is not known exactly',
);
export const report = field(kinds.path('output'), '<report.html>', 'write a report');
export const valueKind = kinds.choice('prices', 'log-returns', 'simple-returns');

export const maxHorizon = field(kinds.whole(1), '<n>', 'the longest horizon that is allowed, in steps', {
  default: 25_000,
  group: LIMITS,
});
/** Paths are held in memory, except those that are written to a file as they come. */
export const maxPaths = field(kinds.whole(1), '<n>', 'the largest number of paths that is allowed', {
  default: 20_000_000,
  group: LIMITS,
});

export function horizonField(help = 'the number of steps ahead, where a step is one row of the data') {
  return field(kinds.horizon, '<steps>', `${help}; you may also give a time such as 10d, 6m or 30y`);
}

export interface Horizon {
  /** Steps, or a length of time. */
  readonly horizon: number | string;
  readonly maxHorizon?: number;
}

/** A length of time is a number of steps only once the data are known. */
export function horizonOf({ horizon, maxHorizon = Infinity }: Horizon, stepsAYear: number): number {
  const steps = typeof horizon === 'number' ? horizon : stepsIn(horizon, stepsAYear);
  if (steps <= maxHorizon) return steps;
  throw new EsgError(
    'LIMIT_EXCEEDED',
    `\`horizon: "${horizon}"\` is ${steps} steps, past the limit of ${maxHorizon}. Ask for less, or raise \`maxHorizon\`.`,
  );
}

/** Refuses a run that is past its limits, before any work. */
export function requireWithinLimits(settings: Readonly<Record<string, unknown>>): void {
  for (const [key, limit] of Object.entries({ horizon: 'maxHorizon', paths: 'maxPaths' })) {
    if (!(Number(settings[key]) > Number(settings[limit]))) continue;
    throw new EsgError(
      'LIMIT_EXCEEDED',
      `\`${key}: ${settings[key]}\` is past the limit of ${settings[limit]}. Ask for less, or raise \`${limit}\`.`,
    );
  }
}
