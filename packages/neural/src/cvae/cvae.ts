import type { ModelFamily } from '@esg/core';
import { defineBlockModel, type FittedBlockModel } from '../blocks/define-block-model.js';
import { WEEK_OPTIONS, type WeekOptions } from '../blocks/options.js';
import { realNumber, trainingOptions } from '../training/options.js';
import { type VaeOptions, vaeGenerator } from '../vae/generator.js';
import { vaeOptions } from '../vae/options.js';

export interface CvaeOptions extends WeekOptions, Omit<VaeOptions, keyof WeekOptions | 'dayUnits'> {
  /** β, the weight of the KL term. With a Gaussian output, 1 makes the loss the negative ELBO. */
  readonly klWeight: number;
}

/**
 * A conditional variational autoencoder that generates a week of returns x, given a condition c such as a
 * volatility index (Wang 2021). With the latent variable z, it minimises
 *
 * ```text
 * loss = R + β KL(q(z | x, c) ‖ p(z)),   R = −E_q[ln p(x | z, c)]
 * ```
 *
 * The encoder q is a diagonal Gaussian, and the prior p(z) is standard normal. By default, the decoder
 * p(x | z, c) gives each day a Gaussian with one common factor. β is the option `klWeight`.
 *
 * @example
 * const fitted = await cvae({ condition: 'return', days: 1 }).fit(data);
 */
export const cvae: ModelFamily<CvaeOptions, FittedBlockModel> = defineBlockModel({
  name: 'cvae',
  summary: 'Conditional variational autoencoder: a week of returns given the volatility index',
  takesRates: true,
  options: {
    ...WEEK_OPTIONS,
    ...vaeOptions({ hidden: 30, latent: 4, warmUp: { default: 20, paper: 0 } }),
    klWeight: realNumber('Weight of the KL term', { default: 1, paper: 0.001 }),
    ...trainingOptions({
      epochs: { default: 300, paper: 50_000 },
      batchSize: { default: 128, paper: 'all' },
      learningRate: { default: 0.002, paper: 0.0005 },
      patience: 30,
    }),
  },
  generator: vaeGenerator<CvaeOptions>(({ options }) => ({ fit: 1, divergence: options.klWeight })),
});
