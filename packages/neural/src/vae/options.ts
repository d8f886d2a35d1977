import type { OptionSpecsOf } from '@esg/core/authoring';
import { choice, type Defaults, UNITS, wholeNumber } from '../training/options.js';

type Sized = 'hidden' | 'latent' | 'warmUp';

export function vaeOptions(
  defaults: Readonly<Record<Sized, Defaults<number>>>,
): OptionSpecsOf<Record<Sized | 'hidden2', number> & { output: 'gaussian' | 'mean' }> {
  return {
    hidden: wholeNumber(
      'Units in the hidden layer of the encoder and of the decoder',
      defaults.hidden,
      UNITS,
    ),
    hidden2: wholeNumber('Units in a second hidden layer; 0 for none', 0, { ...UNITS, min: 0 }),
    latent: wholeNumber('Latent units', defaults.latent, UNITS),
    output: choice(
      'gaussian learns the variance of the output; mean trains on the squared error and adds no noise',
      ['gaussian', 'mean'],
      { default: 'gaussian', paper: 'mean' },
    ),
    warmUp: wholeNumber('Epochs over which the weight of the KL term rises from 0', defaults.warmUp, {
      min: 0,
    }),
  };
}
