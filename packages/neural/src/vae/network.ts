import type { DenseLayer, Operations, RankOneGaussian } from '../engine/operations.js';
import { type GaussianHead, outputDistribution } from '../training/gaussian-head.js';
import { denseLayer, type WeightSource } from '../training/weights.js';

export interface Architecture {
  readonly days: number;
  readonly assets: number;
  /** The number of values in the condition. */
  readonly features: number;
  /** Whether the change in a volatility index is generated with the block. */
  readonly hasIndex: boolean;
  /** The sizes of the encoder's hidden layers. The decoder has them in reverse order. */
  readonly hidden: readonly number[];
  readonly latent: number;
  /** The size of a small layer that all days of a block share, or 0 for none. */
  readonly dayUnits: number;
  /** `mean` is a sigmoid output without noise, for returns scaled to 0..1. */
  readonly output: 'gaussian' | 'mean';
}

/** A conditional variational autoencoder (Sohn, Lee and Yan 2015) of a block of returns. */
export interface Network<T> {
  readonly architecture: Architecture;
  readonly dayEncoder: DenseLayer<T> | null;
  readonly encoder: readonly DenseLayer<T>[];
  readonly toLatent: DenseLayer<T>;
  readonly decoder: readonly DenseLayer<T>[];
  readonly head: GaussianHead<T>;
  /** The layers that give the change in the index, from the decoder's last layer and the block's returns. */
  readonly indexHead: GaussianHead<T> | null;
}

/**
 * The output layers start with small weights, so the initial output is near the standard normal distribution.
 * That suits standardised data.
 */
const SMALL_WEIGHTS = { gain: 0.02 };

export function buildNetwork<T>(architecture: Architecture, take: WeightSource<T>): Network<T> {
  const { days, assets, features, hasIndex, hidden, latent, dayUnits, output } = architecture;
  const stack = (inputs: number[], sizes: readonly number[]): DenseLayer<T>[] =>
    sizes.map((size, i) => denseLayer(take, i === 0 ? inputs : [sizes[i - 1]], size));
  const head = (inputs: number[], size: number, factor: boolean): GaussianHead<T> => ({
    mean: denseLayer(take, inputs, size, SMALL_WEIGHTS),
    logVariance: output === 'gaussian' ? denseLayer(take, inputs, size, SMALL_WEIGHTS) : null,
    loading: output === 'gaussian' && factor ? denseLayer(take, inputs, size, SMALL_WEIGHTS) : null,
  });
  const given = features > 0 ? [features] : [];
  const decoded = [...hidden.toReversed(), ...(dayUnits > 0 ? [days * dayUnits] : [])];
  const top = decoded[decoded.length - 1];
  return {
    architecture,
    dayEncoder: dayUnits > 0 ? denseLayer(take, [assets], dayUnits) : null,
    encoder: stack([days * (dayUnits || assets), ...given], hidden),
    toLatent: denseLayer(take, [hidden[hidden.length - 1]], 2 * latent, { gain: 0.2 }),
    decoder: stack([latent, ...given], decoded),
    head: dayUnits > 0 ? head([dayUnits], assets, assets > 1) : head([top], days * assets, assets > 1),
    indexHead: hasIndex ? head([top, days * assets], 1, false) : null,
  };
}

function through<T>(ops: Operations<T>, inputs: readonly T[], layers: readonly DenseLayer<T>[]): T {
  return layers.reduce((x, layer) => [ops.dense(x, layer, 'leaky')], inputs)[0];
}

/**
 * The posterior distribution of each block. `given` is a list that contains the matrix of features, or is
 * empty.
 */
export function encode<T>(ops: Operations<T>, network: Network<T>, blocks: T, given: readonly T[]): T {
  const {
    architecture: { days, assets, dayUnits },
    dayEncoder,
    encoder,
    toLatent,
  } = network;
  const input = dayEncoder
    ? ops.reshape(through(ops, [ops.reshape(blocks, assets)], [dayEncoder]), days * dayUnits)
    : blocks;
  return ops.dense([through(ops, [input, ...given], encoder)], toLatent);
}

export interface Decoded<T> {
  /** The distribution of the returns, with a row for each day of each block. */
  readonly returns: RankOneGaussian<T>;
  /**
   * The distribution of the change in the index, with a row for each block, given its returns. It is null
   * without an index.
   */
  change(blocks: () => T): RankOneGaussian<T> | null;
}

export function decode<T>(
  ops: Operations<T>,
  network: Network<T>,
  draws: T,
  given: readonly T[],
): Decoded<T> {
  const {
    architecture: { assets, dayUnits, output },
    decoder,
    head,
    indexHead,
  } = network;
  const activation = output === 'mean' ? 'sigmoid' : 'linear';
  const top = through(ops, [draws, ...given], decoder);
  return {
    returns: outputDistribution(
      ops,
      [dayUnits > 0 ? ops.reshape(top, dayUnits) : top],
      head,
      assets,
      activation,
    ),
    change: (blocks) => indexHead && outputDistribution(ops, [top, blocks()], indexHead, 1, activation),
  };
}
