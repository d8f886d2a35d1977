import { EsgError } from '@esg/core';
import type { OptionSpecsOf } from '@esg/core/authoring';

/** The options that `hmm` and `msar` share. */
export interface RegimeOptions {
  /** The number of regimes, or `auto` for the lowest BIC. Default 2. */
  states: number | 'auto';
  /** The distribution of the returns within a regime. Default `normal`. */
  distribution: 'normal' | 't';
  /**
   * The number of seeded starting points for EM. The default, `auto`, is 6 for two states and 40 for more. A
   * refit uses 2 or 6, in addition to its warm start.
   */
  starts: number | 'auto';
  /** The maximum number of iterations from one starting point. Default 2,000. */
  maxIterations: number;
  /**
   * The floor on the variance of any portfolio in any regime, as a share of its variance in the data. Default
   * 0.01.
   */
  floor: number;
  /**
   * `predicted` draws the first simulated regime one transition after today's, and `filtered` draws it from
   * today's probabilities. Default `predicted`.
   */
  firstRegime: 'predicted' | 'filtered';
}

export const REGIME_OPTIONS: OptionSpecsOf<RegimeOptions> = {
  states: {
    type: 'integer',
    min: 1,
    max: 1000,
    words: ['auto'],
    default: 2,
    help: 'number of regimes; auto takes the lowest BIC',
  },
  distribution: {
    type: 'choice',
    choices: ['normal', 't'],
    default: 'normal',
    help: 'distribution of the returns within a regime',
  },
  starts: {
    type: 'integer',
    min: 1,
    max: 10_000,
    words: ['auto'],
    default: 'auto',
    help: 'seeded starts of EM; auto is 6 for two states, 40 for more, and fewer on a refit',
  },
  maxIterations: {
    type: 'integer',
    min: 1,
    default: 2000,
    help: 'maximum number of EM iterations from one start',
  },
  floor: {
    type: 'number',
    min: 1e-6,
    max: 0.5,
    default: 0.01,
    help: 'floor on the variance in a regime, as a share of the variance in the data',
  },
  firstRegime: {
    type: 'choice',
    choices: ['predicted', 'filtered'],
    default: 'predicted',
    help: "draw the first simulated regime one transition after today's, or from today's probabilities",
  },
};

/** The minimum number of rows for estimating `states` regimes. */
export function rowsNeeded(states: number | 'auto', width: number, lags: number): number {
  return Math.max(30, (states === 'auto' ? 1 : states) * Math.max(20, 2 * (width + 1) + 5 * lags));
}

/** Beyond this, one pass of EM over a long history takes a good part of a second, and a fit takes hours. */
const MAX_STATES = 50;

export function refuseTooManyStates(model: string, { states }: RegimeOptions, rows: number): void {
  if (states === 'auto' || states <= MAX_STATES) return;
  throw new EsgError(
    'LIMIT_EXCEEDED',
    `${model}:states=${states} has ${states * (states - 1)} transition probabilities to estimate from ${rows} rows, and would run for hours. Markets show 2 to 5 regimes; set states to at most ${MAX_STATES}.`,
  );
}
