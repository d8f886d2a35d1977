import * as tf from '@tensorflow/tfjs-core';
// In Node, only the layers package registers the gradients of the built-in operations.
import '@tensorflow/tfjs-layers';
import type { Backend, Engine, Tensor } from './engine.js';
import { withBackend } from './host.js';
import {
  type FusedOperations,
  type GruCell,
  LEAST_LOG_VARIANCE,
  SLOPES,
  type StorageOperations,
} from './operations.js';

/**
 * An engine that uses only the built-in operations of TensorFlow.js. The tfjs-node and cpu backends use it,
 * and the tests compare the SIMD kernels with it.
 */
export function plainEngine(backend: Backend, registeredName: string): Engine {
  return {
    backend,
    tf,
    ops: { ...storage, ...fused },
    use: (work) => withBackend(registeredName, work),
    variable: storage.constant,
    differentiate,
    accumulate: (loss, variables, sums, { share, isFirst }) =>
      tf.tidy(() => {
        const { value, grads } = differentiate(loss, variables, share);
        for (const [i, old] of sums.entries()) {
          sums[i] = tf.keep(isFirst ? tf.clone(grads[i]) : tf.add(old, grads[i])) as Tensor;
          old.dispose();
        }
        return value.dataSync()[0];
      }),
    adam(adamState, gradient, { rate, decay }) {
      const [weights, first, second] = adamState;
      const next = tf.tidy((): [Tensor, Tensor, Tensor] => {
        const g = tf.add(gradient, tf.mul(weights, decay));
        const m: Tensor = tf.add(tf.mul(first, 0.9), tf.mul(g, 0.1));
        const v: Tensor = tf.add(tf.mul(second, 0.999), tf.mul(tf.square(g), 0.001));
        const moved: Tensor = tf.sub(weights, tf.div(tf.mul(m, rate), tf.add(tf.sqrt(v), 1e-7)));
        return [tf.keep(moved), tf.keep(m), tf.keep(v)];
      });
      tf.dispose([...adamState]);
      return next;
    },
  };
}

const differentiate: Engine['differentiate'] = (loss, variables, share) =>
  tf.valueAndGrads(loss)(variables, share === undefined ? undefined : tf.tensor2d([[share]]));

const storage: StorageOperations<Tensor> = {
  shape: (x) => x.shape,
  read: (x) => x.dataSync<'float32'>().slice(),
  constant: (values, columns) => tf.tensor2d(values, [values.length / columns, columns]),
  written(rows, columns, write) {
    const values = new Float32Array(rows * columns);
    write(values);
    return storage.constant(values, columns);
  },
  zeros: (rows, columns) => tf.zeros([rows, columns]),
  reshape: (x, columns) => tf.reshape(x, [x.size / columns, columns]),
  slice: (x, firstRow, rows) => tf.slice(x, [firstRow, 0], [rows, x.shape[1]]),
  stack: (top, bottom) => tf.concat([top, bottom]),
};

const affine = (x: Tensor, weights: Tensor, offset: Tensor): Tensor => tf.add(tf.matMul(x, weights), offset);
const total = (x: tf.Tensor): Tensor => tf.reshape(tf.sum(x), [1, 1]);
// The gradient of a split into one part fails.
const split = (x: Tensor, parts: number, axis: number): Tensor[] =>
  parts === 1 ? [x] : tf.split(x, parts, axis);
const columnsOf = (x: Tensor, parts: number): Tensor[] => split(x, parts, 1);
const stepsOf = (sequence: Tensor, batch: number): Tensor[] => split(sequence, sequence.shape[0] / batch, 0);

function gruStep(gateInput: Tensor, state: Tensor, { recurrent, bias }: GruCell<Tensor>): Tensor {
  const input = columnsOf(gateInput, 3);
  const own = columnsOf(affine(state, recurrent, bias), 3);
  const reset = tf.sigmoid(tf.add(input[0], own[0]));
  const update = tf.sigmoid(tf.add(input[1], own[1]));
  const candidate = tf.tanh(tf.add(input[2], tf.mul(reset, own[2])));
  return tf.add(candidate, tf.mul(update, tf.sub(state, candidate)));
}

function mix(word: number): number {
  let x = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

/** Draws the same numbers as assembly/bernoulli.ts. */
function bernoulli(logits: Tensor, keys: Int32Array, counter: number): Tensor {
  const size = logits.shape[1];
  const uniforms = new Float32Array(logits.size).map((_, i) => {
    const row = Math.floor(i / size);
    const seed = mix((keys[2 * row] + counter) | 0) ^ keys[2 * row + 1];
    return (mix((seed + Math.imul(i % size, 0x9e3779b9)) | 0) >>> 8) / 2 ** 24;
  });
  return tf.cast(tf.less<Tensor>(storage.constant(uniforms, size), tf.sigmoid(logits)), 'float32');
}

const fused: FusedOperations<Tensor> = {
  dense(inputs, { weights, bias }, activation = 'linear') {
    const sum = inputs.reduce((offset, input, i) => affine(input, weights[i], offset), bias);
    if (activation === 'linear') return sum;
    return activation === 'sigmoid' ? tf.sigmoid(sum) : tf.leakyRelu(sum, SLOPES[activation]);
  },

  dropout: (sequence, mask) => tf.mul(sequence, tf.tile(mask, [sequence.shape[0] / mask.shape[0], 1])),

  gru(gateInput, cell, { start, reverse = false }) {
    const inOrder = (steps: Tensor[]): Tensor[] => (reverse ? steps.toReversed() : steps);
    let state = start;
    const states = inOrder(stepsOf(gateInput, start.shape[0])).map((step) => {
      state = gruStep(step, state, cell);
      return state;
    });
    return tf.concat(inOrder(states));
  },

  posteriorScan(gateInput, { feedback, cell, layers }, { noise, mask }) {
    const [batch] = mask.shape;
    const shocks = stepsOf(noise, batch);
    let state = storage.zeros(batch, cell.recurrent.shape[0]);
    let draw = tf.zerosLike(mask);
    const laws = stepsOf(gateInput, batch).map((step, t) => {
      state = gruStep(affine(tf.mul(draw, mask), feedback, step), state, cell);
      const law = layers.reduce(
        (x, layer, i) => fused.dense([x], layer, i + 1 < layers.length ? 'relu' : 'linear'),
        state,
      );
      draw = fused.draw(law, shocks[t]);
      return law;
    });
    return tf.concat(laws);
  },

  draw(law, noise) {
    const [mean, logVariance] = columnsOf(law, 2);
    return tf.add(mean, tf.mul(tf.exp(tf.mul(logVariance, 0.5)), noise));
  },

  divergence(q, p) {
    const [qMean, qLogVariance] = columnsOf(q, 2);
    const [pMean, pLogVariance] = columnsOf(p, 2);
    const ratio = tf.div(tf.add(tf.exp(qLogVariance), tf.square(tf.sub(qMean, pMean))), tf.exp(pLogVariance));
    return total(tf.mul(tf.add(tf.sub(ratio, 1), tf.sub(pLogVariance, qLogVariance)), 0.5));
  },

  // This uses the matrix determinant lemma and the Sherman-Morrison formula, as assembly/rank-one.ts
  // explains.
  rankOneLoss(x, { mean, logVariance, loading }) {
    const floored = tf.maximum(logVariance, LEAST_LOG_VARIANCE);
    const precision = tf.exp(tf.neg(floored));
    const inner = (a: tf.Tensor, b: tf.Tensor): tf.Tensor => tf.sum(tf.mul(tf.mul(a, b), precision), 1, true);
    const residual = tf.sub(x, mean);
    const q = tf.add(inner(loading, loading), 1);
    const factor = tf.div(inner(loading, residual), q);
    const rest = tf.sub(residual, tf.mul(loading, factor));
    const terms = [tf.sum(floored, 1, true), tf.log(q), inner(rest, rest), tf.square(factor)];
    return total(tf.mul(tf.addN(terms), 0.5));
  },

  gibbs(start, { weights, visibleBias, hiddenBias }, { sweeps, free, keys }) {
    const values = tf.tidy(() => {
      const clamped = free < start.shape[1] ? [tf.slice(start, [0, free])] : [];
      let visible = start;
      for (let sweep = 0; sweep < sweeps; sweep++) {
        const hidden = bernoulli(affine(visible, weights, hiddenBias), keys, 2 * sweep);
        const logits = tf.slice(affine(hidden, tf.transpose(weights), visibleBias), [0, 0], [-1, free]);
        visible = tf.concat([bernoulli(logits, keys, 2 * sweep + 1), ...clamped], 1);
      }
      return storage.read(visible);
    });
    // The result is a new constant, so that no gradient flows back through the chain.
    return storage.constant(values, start.shape[1]);
  },

  contrastiveDivergence(data, machine, run) {
    const { weights, visibleBias, hiddenBias } = machine;
    const sampled = fused.gibbs(data, machine, run);
    const ofHidden = (visible: Tensor): Tensor => total(tf.softplus(affine(visible, weights, hiddenBias)));
    // The bits are counted before they are multiplied, because counting is exact. Adam normalises gradients,
    // so it would turn the rounding error of a zero gradient into a real step.
    const ofVisible = total(tf.mul(tf.sum(tf.sub(sampled, data), 0, true), visibleBias));
    return tf.mul(tf.add(ofVisible, tf.sub(ofHidden(sampled), ofHidden(data))), 1 / data.shape[0]);
  },

  combine: (terms, constant) =>
    terms.reduce(
      (sum, [term, weight]): Tensor => tf.add(sum, tf.mul(term, weight)),
      tf.tensor2d([[constant]]),
    ),

  drawdown(returns, assets) {
    let level = storage.zeros(returns.shape[0], assets);
    let peak = level;
    const falls = columnsOf(returns, returns.shape[1] / assets).map((day): Tensor => {
      level = tf.add(level, day);
      peak = tf.maximum(level, peak);
      return tf.sub(peak, level);
    });
    return tf.concat(falls, 1);
  },
};
