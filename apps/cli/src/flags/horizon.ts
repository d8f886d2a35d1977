import { EsgError, stepsIn } from '@esg/core';
import { isLengthOfTime } from '@esg/core/internal';
import { InvalidArgumentError, Option } from 'commander';
import { wholeNumber } from './values.js';

export interface HorizonFlags {
  /** Steps, or a length of time. */
  readonly horizon: number | string;
  readonly maxHorizon?: number;
}

export function horizonFlag(
  initial: number | undefined,
  help = 'steps ahead, a step being a row of the data',
): Option {
  return new Option('--horizon <steps>', `${help}; or a time such as 10d, 6m or 30y`)
    .argParser((text): number | string => {
      if (isLengthOfTime(text)) return text;
      if (/[a-df-z]/i.test(text))
        throw new InvalidArgumentError('Give a number of steps, or a time such as 10d, 2w, 6m or 30y.');
      return wholeNumber(1)(text);
    })
    .default(initial);
}

/** A length of time is a number of steps only once the data are known. */
export function horizonOf({ horizon, maxHorizon = Infinity }: HorizonFlags, stepsAYear: number): number {
  const steps = typeof horizon === 'number' ? horizon : stepsIn(horizon, stepsAYear);
  if (steps <= maxHorizon) return steps;
  throw new EsgError(
    'LIMIT_EXCEEDED',
    `--horizon ${horizon} is ${steps} steps, past the limit of ${maxHorizon}. Ask for less, or raise --max-horizon.`,
  );
}
