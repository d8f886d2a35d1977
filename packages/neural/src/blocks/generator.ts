import type { GaussianRows, ModelView, RandomStream } from '@esg/core';
import type { GenericSchema } from 'valibot';
import type { Arena } from '../engine/arena.js';
import type { Trained } from '../training/record.js';
import type { Scaler, Scaling } from '../training/scaler.js';
import type { Problem } from '../training/train.js';
import type { WeightSpec } from '../training/weights.js';
import type { Condition } from './condition.js';

/** What determines the shape of a network: its options, the number of assets and its condition. */
export interface Design<Options> {
  readonly options: Options;
  readonly assets: number;
  readonly condition: Condition;
}

/** The training examples. Each is a block of rows, with the features of the market before it. */
export interface Examples {
  /** The first row of each block. */
  readonly starts: Int32Array;
  /** Gives the index in `starts` of each of the given first rows. */
  positionsOf(starts: Int32Array): Int32Array;
  /** All rows of returns, after scaling. */
  readonly scaled: Float64Array;
  /** The features, with `condition.width` numbers for each block. */
  readonly features: Float64Array;
  /** The change in the logarithm of the index over each block; empty without an index. */
  readonly changes: Float64Array;
}

export interface Blocks {
  /** The first `days` scaled rows of each path's block. */
  readonly rows: Float64Array;
  /** The change in the logarithm of the index on each path. It is empty without an index. */
  readonly changes: Float64Array;
}

export type Generate = (features: Float64Array, streams: readonly RandomStream[], days: number) => Blocks;

/**
 * Draws one latent vector from each stream, all with the same features, and returns the Gaussian distribution
 * of the block's first scaled row for each draw.
 */
export type DrawFirstRows = (features: Float64Array, streams: readonly RandomStream[]) => GaussianRows;

/**
 * A network that generates a block, given its features. `Coding` is what it estimates from the rows besides
 * its weights, such as scalers or quantiles.
 */
export interface Generator<Options, Coding> {
  scaling(options: Options): Scaling;
  layout(design: Design<Options>): WeightSpec[];
  fitCoding(design: Design<Options>, examples: Examples): Coding;
  codingSchema(design: Design<Options>): GenericSchema<unknown, Coding>;
  problem(
    design: Design<Options>,
    coding: Coding,
    examples: Examples,
    scaler: Scaler,
  ): Pick<Problem, 'loss' | 'score' | 'size' | 'annealing'>;
  load(ops: Arena, design: Design<Options>, coding: Coding, weights: Float32Array): Generate;
  /** It is absent, or returns null, if the output of the network is not Gaussian. */
  firstRows?(design: Design<Options>, coding: Coding, weights: Float32Array): DrawFirstRows | null;
  views(trained: Trained): ModelView[];
}
