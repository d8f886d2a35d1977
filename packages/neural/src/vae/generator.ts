import * as v from 'valibot';
import type { Design, Generator } from '../blocks/generator.js';
import type { BlockOptions } from '../blocks/options.js';
import { inArena } from '../engine/arena.js';
import type { Tensor } from '../engine/engine.js';
import type { Matrix } from '../engine/heap.js';
import type { RankOneGaussian } from '../engine/operations.js';
import { HALF_LOG_TWO_PI, rowSampler } from '../training/gaussian-head.js';
import { gaussianRows } from '../training/gaussian-rows.js';
import { lossView } from '../training/record.js';
import { gather, noiseOf, pathNoise } from '../training/rows.js';
import { fitScaler, type Scaler, type Scaling, scaled, scalerSchema, unscale } from '../training/scaler.js';
import type { Batch } from '../training/train.js';
import { layoutOf, takeFromFlat, takeInOrder, type WeightSource } from '../training/weights.js';
import { type Architecture, buildNetwork, decode, encode, type Network } from './network.js';

export interface VaeOptions extends BlockOptions {
  readonly hidden: number;
  /** The number of units in a second hidden layer, or 0 for none. */
  readonly hidden2: number;
  readonly latent: number;
  /**
   * With `gaussian`, the decoder learns the variance of its output. With `mean`, it is trained on the squared
   * error as in the papers, and adds no noise to its output.
   */
  readonly output: Architecture['output'];
  /** The number of epochs over which the weight of the KL term rises from 0. */
  readonly warmUp: number;
  readonly dayUnits?: number;
}

/**
 * The weights in the loss, which is `fit * (reconstruction + penalty.weight * penalty) + divergence * KL`.
 */
export interface Objective {
  readonly fit: number;
  readonly divergence: number;
  readonly penalty?: {
    readonly weight: number;
    /**
     * The penalty, summed over the batch. It is computed from the real blocks and the distribution of their
     * reconstruction.
     */
    of(batch: Batch, blocks: Tensor, law: RankOneGaussian<Tensor>): Tensor;
  };
}

interface Coding {
  readonly features: Scaler;
  readonly change: Scaler;
}

const changeWidth = ({ condition }: Design<VaeOptions>): number => (condition.kind === 'index' ? 1 : 0);
const plainScaling = ({ output }: VaeOptions): Scaling => (output === 'mean' ? 'range' : 'standard');

/**
 * Scales the features for the network. Past returns also pass through asinh, which is logarithmic for large
 * values. The network's log variance is about linear in its inputs, so a large raw return would make the
 * variance explode.
 */
function networkFeatures(
  { options, condition }: Design<VaeOptions>,
  coding: Coding,
  features: Float64Array,
): Float64Array {
  const values = scaled(coding.features, features);
  const areReturns = condition.kind === 'return' || condition.kind === 'month';
  return areReturns && options.output === 'gaussian' ? values.map(Math.asinh) : values;
}

function networkOf<T>(design: Design<VaeOptions>, take: WeightSource<T>): Network<T> {
  const {
    options: { days, hidden, hidden2, latent, output, dayUnits = 0 },
    assets,
    condition,
  } = design;
  const layers = hidden2 > 0 ? [hidden, hidden2] : [hidden];
  return buildNetwork(
    {
      days,
      assets,
      features: condition.width,
      hasIndex: changeWidth(design) > 0,
      hidden: layers,
      latent,
      dayUnits,
      output,
    },
    take,
  );
}

/** The network, training and sampling that `cvae` and `path-cvae` share. */
export function vaeGenerator<Options extends VaeOptions>(
  objectiveOf: (design: Design<Options>, scaler: Scaler) => Objective,
): Generator<Options, Coding> {
  return {
    scaling: (options) => (options.whiten && options.output === 'gaussian' ? 'white' : plainScaling(options)),
    layout: (design) => layoutOf((take) => networkOf(design, take)),
    fitCoding: (design, { features, changes }) => ({
      features: fitScaler(features, design.condition.width, plainScaling(design.options)),
      change: fitScaler(changes, changeWidth(design), plainScaling(design.options)),
    }),
    codingSchema: (design) =>
      v.object({ features: scalerSchema(design.condition.width), change: scalerSchema(changeWidth(design)) }),
    views: lossView,

    problem(design, coding, examples, scaler) {
      const {
        options: { days, latent, output, warmUp },
        assets,
        condition: { width },
      } = design;
      const objective = objectiveOf(design, scaler);
      const [returns, features, changes] = [
        examples.scaled,
        networkFeatures(design, coding, examples.features),
        scaled(coding.change, examples.changes),
      ].map((table) => Float32Array.from(table));
      const size = days * assets + changeWidth(design);

      function loss(batch: Batch, annealing: number): Tensor {
        const {
          engine: { ops },
          starts,
          random,
        } = batch;
        const network = networkOf(design, takeInOrder(batch.weights));
        const positions = examples.positionsOf(starts);
        const blocks = gather(ops, returns, assets, starts, days * assets);
        const given = width > 0 ? [gather(ops, features, width, positions)] : [];
        const posterior = encode(ops, network, blocks, given);
        const draws = ops.draw(posterior, noiseOf(ops, starts.length, latent, random));
        const decoded = decode(ops, network, draws, given);

        const fit = objective.fit / starts.length;
        // At unit variance the negative log density is half the squared error.
        const reconstructionWeight = output === 'mean' ? 2 * fit : fit;
        const terms: [Tensor, number][] = [
          [ops.rankOneLoss(ops.reshape(blocks, assets), decoded.returns), reconstructionWeight],
          [
            ops.divergence(posterior, ops.zeros(...posterior.shape)),
            (annealing * objective.divergence) / starts.length,
          ],
        ];
        const change = decoded.change(() => blocks);
        if (change)
          terms.push([ops.rankOneLoss(gather(ops, changes, 1, positions), change), reconstructionWeight]);
        const { penalty } = objective;
        if (penalty) terms.push([penalty.of(batch, blocks, decoded.returns), fit * penalty.weight]);
        return ops.combine(terms, output === 'mean' ? 0 : objective.fit * size * HALF_LOG_TWO_PI);
      }
      return {
        size,
        loss,
        score: (batch) => batch.engine.ops.read(loss(batch, 1))[0],
        annealing: ({ epoch }) => Math.min(1, (epoch + 1) / (warmUp + 1)),
      };
    },

    firstRows(design, coding, weights) {
      const { options, condition } = design;
      if (options.output !== 'gaussian') return null;
      return (features, streams) =>
        inArena((ops) => {
          const network = networkOf(design, takeFromFlat(ops, weights));
          const row = Float32Array.from(networkFeatures(design, coding, features));
          const given =
            row.length > 0 ? [gather(ops, row, condition.width, new Int32Array(streams.length))] : [];
          const draws = ops.constant(pathNoise(streams, options.latent), options.latent);
          return gaussianRows(ops, decode(ops, network, draws, given).returns, options.days);
        });
    },

    load(ops, design, coding, weights) {
      const {
        options,
        assets,
        condition: { width },
      } = design;
      const network = networkOf(design, takeFromFlat(ops, weights));
      const samplerOf = (law: RankOneGaussian<Matrix>): ReturnType<typeof rowSampler> =>
        rowSampler(ops, law, options.output === 'gaussian');
      return (features, streams, days) => {
        const given =
          width > 0
            ? [ops.constant(Float32Array.from(networkFeatures(design, coding, features)), width)]
            : [];
        const decoded = decode(
          ops,
          network,
          ops.constant(pathNoise(streams, options.latent), options.latent),
          given,
        );
        const rows = new Float64Array(streams.length * days * assets);
        const sample = samplerOf(decoded.returns);
        for (let path = 0; path < streams.length; path++) {
          for (let day = 0; day < days; day++)
            sample(path * options.days + day, streams[path], rows, (path * days + day) * assets);
        }
        // The change in the index is needed only for the next block, and a partial block is always the last
        // one.
        const change =
          days === options.days && decoded.change(() => ops.constant(Float32Array.from(rows), days * assets));
        const changes = new Float64Array(change ? streams.length : 0);
        if (change) {
          const sampleChange = samplerOf(change);
          for (const [path, random] of streams.entries()) sampleChange(path, random, changes, path);
        }
        return { rows, changes: unscale(coding.change, changes) };
      };
    },
  };
}
