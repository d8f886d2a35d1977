import type { ModelFamily } from '@esg/core';
import { defineBlockModel, type FittedBlockModel } from '../blocks/define-block-model.js';
import { blockOptions } from '../blocks/options.js';
import { choice, realNumber, trainingOptions, UNITS, wholeNumber } from '../training/options.js';
import { type VaeOptions, vaeGenerator } from '../vae/generator.js';
import { vaeOptions } from '../vae/options.js';
import { type DrawdownLoss, drawdownPenalty } from './drawdown-loss.js';

export interface PathCvaeOptions extends Omit<VaeOptions, 'clipIndex'> {
  /** What a block is conditioned on: the volatility of the month before, or every return of that month. */
  readonly condition: 'volatility' | 'month';
  /** The size of a small layer that all days of a block share, or 0 for none. */
  readonly dayUnits: number;
  /** The loss is (1 - delta) (reconstruction + gamma drawdown) + delta KL. */
  readonly delta: number;
  readonly gamma: number;
  readonly drawdownLoss: DrawdownLoss;
}

/**
 * A conditional variational autoencoder that generates a month of returns x of all assets, given a condition c
 * from the month before. It extends the market generator of Bühler et al. (2020) to many assets, and adds an
 * optional loss on drawdowns. With the latent variable z, it minimises
 *
 * ```text
 * loss = (1 − δ)(R + γ D) + δ KL(q(z | x, c) ‖ p(z)),   R = −E_q[ln p(x | z, c)]
 * ```
 *
 * q is the encoder, p(x | z, c) is the decoder, and the prior p(z) is standard normal. D compares the drawdowns
 * of a block with those of its reconstruction. δ and γ are the options `delta` and `gamma`.
 *
 * @example
 * const fitted = await pathCvae({ gamma: 0.1 }).fit(data);
 */
export const pathCvae: ModelFamily<PathCvaeOptions, FittedBlockModel> = defineBlockModel({
  name: 'path-cvae',
  summary: 'Conditional variational autoencoder: a month of all assets given the month before',
  options: {
    ...blockOptions('the published multi-asset market generator', 21),
    condition: choice(
      'What a block is conditioned on: the volatility of the month before, or every return of that month',
      ['volatility', 'month'],
      { default: 'volatility', paper: 'month' },
    ),
    ...vaeOptions({ hidden: { default: 64, paper: 1000 }, latent: 20, warmUp: { default: 10, paper: 0 } }),
    dayUnits: wholeNumber(
      'Size of a small layer that all days of a block share; 0 for none',
      { default: 8, paper: 0 },
      { ...UNITS, min: 0 },
    ),
    delta: realNumber(
      'Weight of the KL term; the other terms of the loss have weight 1 - delta',
      { default: 0.5, paper: 0.2 },
      { min: 0, max: 0.999 },
    ),
    gamma: realNumber('Weight of the drawdown loss', { default: 0, paper: 2 }),
    drawdownLoss: choice(
      'curve: the squared difference between drawdown curves; ratio: the co-drawdown ratio',
      ['curve', 'ratio'],
      { default: 'curve', paper: 'ratio' },
    ),
    ...trainingOptions({
      epochs: { default: 150, paper: 10_000 },
      batchSize: { default: 64, paper: 'all' },
      // The paper's rate is the one in the code listing of the thesis. Its text says 0.005, but at that rate
      // the sigmoids saturate within five epochs.
      learningRate: { default: 0.002, paper: 0.0005 },
      patience: 15,
    }),
  },
  generator: vaeGenerator<PathCvaeOptions>(({ options: { delta, gamma, drawdownLoss, output } }, scaler) => {
    const objective = { fit: 1 - delta, divergence: delta };
    if (gamma === 0) return objective;
    return {
      ...objective,
      penalty: { weight: gamma, of: drawdownPenalty(drawdownLoss, scaler, output === 'gaussian') },
    };
  }),
});
