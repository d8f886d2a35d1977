import type { RandomStream } from '@esg/core';
import type { Engine, Tensor } from '../engine/engine.js';
import type { WeightSpec } from './weights.js';

/** The progress of training. Both numbers count from 0. */
export interface TrainingTime {
  readonly step: number;
  readonly epoch: number;
}

export interface Batch {
  readonly engine: Engine;
  readonly weights: Tensor[];
  /** The first row of each example. */
  readonly starts: Int32Array;
  readonly random: RandomStream;
}

export interface Problem {
  readonly name: string;
  /** Without a recipe, training stays on one thread. */
  readonly recipe?: Recipe;
  readonly layout: readonly WeightSpec[];
  /** The first row of each example, in ascending order. */
  readonly starts: Int32Array;
  /** The number of rows in an example. */
  readonly span: number;
  /** The number of values in an example. Reported losses are divided by it. */
  readonly size: number;
  /** About how many times one example uses each weight. The default is 1. */
  readonly passes?: number;
  readonly l2?: number;
  rateFactor?(clock: TrainingTime): number;
  /**
   * The fraction of its full weight that the KL term has at this time. Early stopping begins once it is
   * nearly 1.
   */
  annealing?(clock: TrainingTime): number;
  /** The mean loss over the batch. */
  loss(batch: Batch, annealing: number): Tensor;
  /** The mean validation loss. */
  score(batch: Batch): number;
}

/** The plain data from which another thread builds the same problem. */
export interface Recipe {
  readonly family: string;
  readonly input: unknown;
}

const builders = new Map<string, (input: never) => Problem>();

/**
 * Registers a model's function that builds a problem from plain data. The returned function adds the recipe
 * to each problem.
 */
export function withRecipe<Input>(
  family: string,
  build: (input: Input) => Problem,
): (input: Input) => Problem {
  builders.set(family, build);
  return (input) => ({ ...build(input), recipe: { family, input } });
}

export function problemFrom({ family, input }: Recipe): Problem {
  return (builders.get(family) as (input: unknown) => Problem)(input);
}
