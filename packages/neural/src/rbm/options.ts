import type { OptionSpecsOf } from '@esg/core/authoring';
import { WEEK_OPTIONS, type WeekOptions } from '../blocks/options.js';
import { choice, flag, trainingOptions, UNITS, wholeNumber } from '../training/options.js';
import type { Encoding } from './code.js';

export interface RbmOptions extends WeekOptions {
  readonly hidden: number;
  /** How a number becomes 16 bits: the Gray code of its rank, or binary between its extremes. */
  readonly encoding: Encoding;
  /** The number of Gibbs sweeps in one step of contrastive divergence, which is the k of CD-k. */
  readonly k: number;
  /** The number of Gibbs sweeps for one draw. The chain starts at random bits. */
  readonly sweeps: number;
  /** Whether to learn the distribution of the condition too, by not clamping its units in training. */
  readonly joint: boolean;
}

export const RBM_OPTIONS: OptionSpecsOf<RbmOptions> = {
  ...WEEK_OPTIONS,
  hidden: wholeNumber('Hidden units', 32, UNITS),
  encoding: choice(
    'How a number becomes 16 bits: the Gray code of its rank, or binary between its extremes',
    ['quantile', 'linear'],
    { default: 'quantile', paper: 'linear' },
  ),
  k: wholeNumber('Gibbs sweeps in a step of contrastive divergence', 5, { min: 1, max: 1000 }),
  sweeps: wholeNumber(
    'Gibbs sweeps for one draw, starting from random bits',
    { default: 30, paper: 800 },
    { min: 1, max: 100_000 },
  ),
  joint: flag('Learn the distribution of the condition too, by not clamping its units in training', {
    default: false,
    paper: true,
  }),
  ...trainingOptions({
    epochs: { default: 300, paper: 50_000 },
    batchSize: 50,
    learningRate: { default: 0.002, paper: 0.0001 },
    patience: 30,
  }),
};
