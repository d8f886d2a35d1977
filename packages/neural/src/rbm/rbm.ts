import type { ModelFamily, RandomStream } from '@esg/core';
import { defineBlockModel, type FittedBlockModel } from '../blocks/define-block-model.js';
import type { Design, Generator } from '../blocks/generator.js';
import type { Tensor } from '../engine/engine.js';
import type { BoltzmannMachine } from '../engine/operations.js';
import { lossCurves } from '../training/record.js';
import type { Batch } from '../training/train.js';
import { layoutOf, takeFromFlat, takeInOrder, type WeightSource } from '../training/weights.js';
import { BITS, decode } from './code.js';
import { RBM_OPTIONS, type RbmOptions } from './options.js';
import { pseudoLikelihoodLoss } from './pseudo-likelihood.js';
import {
  type Coding,
  codingSchema,
  encodeCondition,
  encodeExamples,
  fitCoding,
  visibleLayer,
} from './units.js';

export function buildMachine<T>(visible: number, hidden: number, take: WeightSource<T>): BoltzmannMachine<T> {
  return {
    weights: take({ rows: visible, columns: hidden, start: 0.05 }),
    visibleBias: take({ rows: 1, columns: visible, start: 0 }),
    hiddenBias: take({ rows: 1, columns: hidden, start: 0 }),
  };
}

const machineOf = <T>(design: Design<RbmOptions>, take: WeightSource<T>): BoltzmannMachine<T> =>
  buildMachine(visibleLayer(design).all, design.options.hidden, take);

function keysFrom(streamOf: (row: number) => RandomStream, rows: number): Int32Array {
  const keys = new Int32Array(2 * rows);
  for (let i = 0; i < keys.length; i++) keys[i] = streamOf(i >> 1).bits();
  return keys;
}

/**
 * The mean free energy of the data, minus that of a Gibbs chain that starts at the data. Its gradient is the
 * contrastive divergence estimate CD-k (Hinton 2002).
 */
export function contrastiveDivergence(
  { engine: { ops }, random }: Pick<Batch, 'engine' | 'random'>,
  machine: BoltzmannMachine<Tensor>,
  data: Tensor,
  { sweeps, free }: { sweeps: number; free: number },
): Tensor {
  const [rows] = data.shape;
  return ops.contrastiveDivergence(data, machine, { sweeps, free, keys: keysFrom(() => random, rows) });
}

const generator: Generator<RbmOptions, Coding> = {
  scaling: ({ whiten }) => (whiten ? 'white' : 'standard'),
  layout: (design) => layoutOf((take) => machineOf(design, take)),
  fitCoding,
  codingSchema,

  problem(design, coding, examples) {
    const { k, joint } = design.options;
    const { free, all } = visibleLayer(design);
    const unitsOf = encodeExamples(design, coding, examples);
    return {
      size: free / BITS,
      loss(batch) {
        const data = unitsOf(batch.engine.ops, batch.starts);
        return contrastiveDivergence(batch, machineOf(design, takeInOrder(batch.weights)), data, {
          sweeps: k,
          free: joint ? all : free,
        });
      },
      score({ engine: { ops }, weights: matrices, starts }) {
        const { weights, visibleBias, hiddenBias } = machineOf(design, takeInOrder(matrices));
        const visible = unitsOf(ops, starts);
        const hidden = ops.read(ops.dense([visible], { weights: [weights], bias: hiddenBias }, 'sigmoid'));
        return (
          pseudoLikelihoodLoss(
            {
              visible: ops.read(visible),
              hidden,
              weights: ops.read(weights),
              visibleBias: ops.read(visibleBias),
            },
            free,
          ) / starts.length
        );
      },
    };
  },

  load(ops, design, coding, weights) {
    const {
      options: { sweeps, encoding },
      assets,
    } = design;
    const { returns, free, all } = visibleLayer(design);
    const machine = machineOf(design, takeFromFlat(ops, weights));
    return (features, streams, days) => {
      const paths = streams.length;
      const start = new Float32Array(paths * all);
      for (const [path, random] of streams.entries()) {
        for (let unit = 0; unit < free; unit++) start[path * all + unit] = random.bits() >>> 31;
        encodeCondition(design, coding, features, path, start, path * all + free);
      }
      const keys = keysFrom((path) => streams[path], paths);
      const units = ops.read(ops.gibbs(ops.constant(start, all), machine, { sweeps, free, keys }));
      const size = days * assets;
      return {
        rows: new Float64Array(paths * size).map((_, at) =>
          decode(
            units,
            Math.floor(at / size) * all + (at % size) * BITS,
            coding.assets[at % assets],
            encoding,
          ),
        ),
        changes: new Float64Array(paths * coding.change.length).map((_, path) =>
          decode(units, path * all + returns, coding.change[0], encoding),
        ),
      };
    };
  },

  views: ({ trainingLoss, validationLoss }) => [
    ...lossCurves('Contrastive divergence by epoch', 'Free energy gap per return', {
      training: trainingLoss,
    }),
    ...lossCurves('Validation loss by epoch', 'Negative log pseudo-likelihood per return', {
      validation: validationLoss,
    }),
  ],
};

/**
 * A Bernoulli restricted Boltzmann machine that generates a week of returns, given a condition such as a
 * volatility index (Wang 2021). Each return is coded as 16 visible bits v, and h are the hidden units:
 *
 * ```text
 * P(v, h) ∝ exp(−E),   E = −aᵀv − bᵀh − vᵀW h
 * ```
 *
 * The biases a and b and the weights W are trained by contrastive divergence with `k` Gibbs sweeps. A draw runs
 * `sweeps` Gibbs sweeps from random bits, while the bits of the condition are clamped.
 *
 * @example
 * const fitted = await rbm({ hidden: 48 }).fit(data);
 */
export const rbm: ModelFamily<RbmOptions, FittedBlockModel> = defineBlockModel({
  name: 'rbm',
  summary: 'Restricted Boltzmann machine: a week of returns given the volatility index',
  takesRates: true,
  options: RBM_OPTIONS,
  generator,
});
