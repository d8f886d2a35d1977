import type { OptionSpecsOf } from '@esg/core/authoring';
import { FILTER_OPTIONS, type FilterOptions, whenFiltered } from '../filter/options.js';
import {
  choice,
  flag,
  realNumber,
  type TrainingOptions,
  trainingOptions,
  UNITS,
  wholeNumber,
} from '../training/options.js';

export interface TempvaeOptions extends TrainingOptions, FilterOptions {
  /**
   * `paper` has the settings of Buch et al. (2023) for 22 stocks. `wide` is their network for hundreds of
   * assets, with early stopping.
   */
  readonly preset: 'default' | 'paper' | 'wide';
  /** The number of rows in a training sequence. A forecast encodes the last `window - 1` rows. */
  readonly window: number;
  readonly latent: number;
  /** The size of the encoder's and the decoder's GRUs. */
  readonly units: number;
  readonly priorUnits: number;
  readonly hidden1: number;
  readonly hidden2: number;
  /** What counts as a step in β = 1 - 0.96^(step / annealingSteps). */
  readonly annealing: 'batch' | 'epoch' | 'none';
  readonly annealingSteps: number;
  readonly dropout: number;
  readonly l2: number;
  /** The factor by which the learning rate is multiplied over 500 batches. */
  readonly learningRateDecay: number;
  readonly trainablePrior: boolean;
  readonly autoregressive: boolean;
  readonly covariance: 'rank-one' | 'diagonal';
  readonly zeroMean: boolean;
  readonly deterministic: boolean;
  readonly encoder: 'bidirectional' | 'backward';
  readonly activityThreshold: number;
}

const TRAINING = trainingOptions({
  epochs: { default: 200, paper: 1000 },
  batchSize: { default: 64, paper: 256 },
  learningRate: { default: 0.002, paper: 0.001, wide: 0.001 },
  patience: 20,
});

export const TEMPVAE_OPTIONS: OptionSpecsOf<TempvaeOptions> = {
  preset: choice('paper: the settings of Buch et al. (2023); wide: for hundreds of assets', [
    'default',
    'paper',
    'wide',
  ]),
  ...FILTER_OPTIONS,
  // The filter already carries the volatility, so the network needs only a short window and little annealing.
  window: whenFiltered(wholeNumber('Rows in a training sequence', 21, { min: 2, max: 500 }), 5),
  latent: wholeNumber('Latent units', 10, UNITS),
  units: wholeNumber("Size of the encoder's and decoder's GRUs", { default: 16, wide: 80 }, UNITS),
  priorUnits: wholeNumber("Size of the prior's GRU", 16, UNITS),
  hidden1: wholeNumber('First hidden layer after each GRU', { default: 16, wide: 60 }, UNITS),
  hidden2: wholeNumber('Second hidden layer after each GRU', { default: 16, wide: 30 }, UNITS),
  annealing: choice('What counts as a step in the KL weight, 1 - 0.96^(step / annealingSteps)', [
    'batch',
    'epoch',
    'none',
  ]),
  annealingSteps: {
    ...whenFiltered(
      realNumber(
        'Time scale of the annealing; a larger value raises the KL weight more slowly',
        { default: 20, wide: 5 },
        { min: 0.01 },
      ),
      2,
    ),
    onlyWhen: { annealing: ['batch', 'epoch'] },
  },
  dropout: realNumber(
    "Share of the GRUs' inputs dropped in training",
    { default: 0, paper: 0.1 },
    { min: 0, max: 0.9 },
  ),
  l2: realNumber('Penalty on the squared weights of the hidden layers', 0.01),
  learningRateDecay: realNumber('Factor by which the learning rate is multiplied over 500 batches', 0.96, {
    min: 0.01,
    max: 1,
  }),
  trainablePrior: flag('Train the prior, which otherwise keeps its random weights', false),
  autoregressive: flag("Feed the previous row's returns to the decoder", false),
  covariance: choice(
    "Covariance of the decoder's output; rank-one is a diagonal matrix plus one common factor",
    ['rank-one', 'diagonal'],
  ),
  zeroMean: flag("Fix the decoder's mean at the sample mean", false),
  deterministic: flag('Use no noise in the latent variables, and no KL term', false),
  encoder: choice('Directions in which the window is read', ['bidirectional', 'backward']),
  activityThreshold: realNumber('The activity from which a latent unit counts as active', 0.02),
  ...TRAINING,
  batchSize: whenFiltered(TRAINING.batchSize, 128),
  learningRate: whenFiltered(TRAINING.learningRate, 0.006),
  patience: whenFiltered(TRAINING.patience, 3),
};
