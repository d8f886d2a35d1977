import type { Engine, Tensor } from '../engine/engine.js';
import type { RankOneGaussian } from '../engine/operations.js';
import { noiseOf } from '../training/rows.js';
import { type Scaler, unscale } from '../training/scaler.js';
import type { Batch } from '../training/train.js';

export type DrawdownLoss = 'curve' | 'ratio';

/**
 * It is added to the denominator, so that the ratio is finite for two identical paths. Its unit is the
 * asset's scale.
 */
const LEAST_DENOMINATOR = 0.01;

/**
 * Compares the drawdowns of real and generated returns, and sums the result over rows and assets. Each row is
 * indexed by `day * assets + asset`.
 *
 * `curve` is the mean squared difference between the two drawdown curves. `ratio` is the mean of the two
 * average drawdowns, divided by the average drawdown of the difference between the paths.
 */
export function compareDrawdowns(
  { tf, ops }: Engine,
  kind: DrawdownLoss,
  real: Tensor,
  generated: Tensor,
  assets: number,
): Tensor {
  const [rows, size] = real.shape;
  const days = size / assets;
  const [ofReal, ofGenerated] = [real, generated].map((returns) => ops.drawdown(returns, assets));
  const total = (terms: Tensor, factor: number): Tensor => tf.reshape(tf.mul(tf.sum(terms), factor), [1, 1]);
  if (kind === 'curve') return total(tf.square(tf.sub<Tensor>(ofReal, ofGenerated)), 1 / days);
  const average = (falls: Tensor): Tensor => tf.mean(tf.reshape(falls, [rows, days, assets]), 1);
  const apart = average(ops.drawdown(tf.sub(real, generated), assets));
  return total(tf.div(average(tf.add(ofReal, ofGenerated)), tf.add(apart, LEAST_DENOMINATOR)), 0.5);
}

/**
 * Returns a function that computes the drawdown loss of a batch's reconstructions. The drawdowns are those of
 * cumulative log returns, divided by each asset's scale, so that the loss does not depend on the units.
 */
export function drawdownPenalty(
  kind: DrawdownLoss,
  scaler: Scaler,
  isGaussian: boolean,
): (batch: Batch, blocks: Tensor, law: RankOneGaussian<Tensor>) => Tensor {
  const { offset, scale, mixing } = scaler;
  const assets = scale.length;
  const identity = new Float64Array(assets * assets).map((_, at) => (at % (assets + 1) === 0 ? 1 : 0));
  const unit = { offset: new Float64Array(assets), scale: new Float64Array(assets).fill(1), mixing };
  const weights = Float32Array.from(unscale(unit, identity));
  const bias = Float32Array.from(offset, (centre, asset) => centre / scale[asset]);

  return ({ engine, random }, blocks, { mean, logVariance, loading }) => {
    const { tf, ops } = engine;
    const layer = { weights: [ops.constant(weights, assets)], bias: ops.constant(bias, assets) };
    const returnsOf = (rows: Tensor): Tensor => ops.reshape(ops.dense([rows], layer), blocks.shape[1]);
    let generated = mean;
    if (isGaussian) {
      const own = tf.mul(tf.exp(tf.mul(logVariance, 0.5)), noiseOf(ops, ...mean.shape, random));
      const shared = ops.written(...mean.shape, (values) => {
        for (let at = 0; at < values.length; at += assets) values.fill(random.normal(), at, at + assets);
      });
      generated = tf.add(tf.add(mean, own), tf.mul(loading, shared));
    }
    return compareDrawdowns(
      engine,
      kind,
      returnsOf(ops.reshape(blocks, assets)),
      returnsOf(generated),
      assets,
    );
  };
}
