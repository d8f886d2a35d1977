import { RandomStream } from '@esg/core';
import { cholesky, choleskySolve } from '@esg/core/authoring';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { normals } from '../training/weights.js';
import { inArena } from './arena.js';
import { findEngine } from './backends.js';
import { kernelsOn } from './kernels.js';

const wasm = await findEngine('wasm');
const plain = await findEngine('cpu');

const layer = (make, inputs, columns) => ({
  weights: inputs.map((rows) => make.variable(rows, columns, 1 / Math.sqrt(rows))),
  bias: make.variable(1, columns),
});
const cell = (make, units) => ({
  recurrent: make.variable(units, 3 * units, 1 / Math.sqrt(units)),
  bias: make.variable(1, 3 * units),
});
const machine = (make, visible, hidden) => ({
  weights: make.variable(visible, hidden),
  visibleBias: make.variable(1, visible),
  hiddenBias: make.variable(1, hidden),
});

/**
 * Each case creates its inputs, and returns the operation on them. n, a and b are sizes, and t is a number of
 * steps.
 */
const CASES = {
  ...Object.fromEntries(
    ['linear', 'relu', 'leaky', 'sigmoid'].map((activation) => [
      `dense, ${activation}`,
      (ops, make, { n, a, b, t }) => {
        const inputs = [make.variable(n * t * t, a), make.constant(n * t * t, 7 * b)];
        const dense = layer(make, [a, 7 * b], b);
        return () => ops.dense(inputs, dense, activation);
      },
    ]),
  ),
  dropout(ops, make, { n, a, t }) {
    const [sequence, mask] = [make.variable(t * n, a), make.constant(n, a)];
    return () => ops.dropout(sequence, mask);
  },
  ...Object.fromEntries(
    [false, true].map((reverse) => [
      reverse ? 'gru, backwards' : 'gru',
      (ops, make, { n, a, t }) => {
        const [gateInput, weights, start] = [make.variable(t * n, 3 * a), cell(make, a), make.constant(n, a)];
        return () => ops.gru(gateInput, weights, { start, reverse });
      },
    ]),
  ),
  posteriorScan(ops, make, { n, a, b, t }) {
    const gateInput = make.variable(t * n, 3 * a);
    const layers = [layer(make, [a], a + 1), layer(make, [a + 1], b + 2), layer(make, [b + 2], 2 * b)];
    const posterior = { feedback: make.variable(b, 3 * a, 0.1), cell: cell(make, a), layers };
    const given = { noise: make.constant(t * n, b), mask: make.constant(n, b) };
    return () => ops.posteriorScan(gateInput, posterior, given);
  },
  draw(ops, make, { n, a }) {
    const [law, noise] = [make.variable(n, 2 * a), make.constant(n, a)];
    return () => ops.draw(law, noise);
  },
  divergence(ops, make, { n, a }) {
    const [q, p] = [make.variable(n, 2 * a), make.variable(n, 2 * a)];
    return () => ops.divergence(q, p);
  },
  rankOneLoss(ops, make, { n, a }) {
    const x = make.constant(n, a);
    const law = { mean: make.variable(n, a), logVariance: make.variable(n, a), loading: make.variable(n, a) };
    return () => ops.rankOneLoss(x, law);
  },
  'rankOneLoss, at the least variance'(ops, make, { n, a }) {
    const x = make.constant(n, a);
    const law = { mean: make.variable(n, a), logVariance: make.variable(n, a, 9), loading: ops.zeros(n, a) };
    return () => ops.rankOneLoss(x, law);
  },
  contrastiveDivergence(ops, make, { n, a, b, t }) {
    const [rows, width] = [n * t * t, a * t * t];
    const bits = Float32Array.from({ length: rows * width }, () => make.random.below(2));
    const [data, weights] = [ops.constant(bits, width), machine(make, width, b)];
    const keys = Int32Array.from({ length: 2 * rows }, () => make.random.bits());
    return () => ops.contrastiveDivergence(data, weights, { sweeps: t, free: width - t + 1, keys });
  },
  'reshape, slice and stack'(ops, make, { n, a, t }) {
    const [x, y] = [make.variable(n, a * t), make.variable(t, a)];
    return () => ops.stack(ops.slice(ops.reshape(x, a), t - 1, n), y);
  },
  'dense, with far more weights than rows'(ops, make, { a, b, t }) {
    const [input, dense] = [make.variable(t, 20 + a), layer(make, [20 + a], 20 + b)];
    return () => ops.dense([input], dense);
  },
  combine(ops, make, { t }) {
    const terms = Array.from({ length: t }, () => [make.variable(1, 1), make.random.normal()]);
    return () => ops.combine(terms, 0.7);
  },
  gibbs(ops, make, { n, a, b, t }) {
    const [visible, weights] = [make.constant(n, a + t - 1), machine(make, a + t - 1, b)];
    const keys = Int32Array.from({ length: 2 * n }, () => make.random.bits());
    return Object.assign(() => ops.gibbs(visible, weights, { sweeps: t, free: a, keys }), {
      hasGradient: false,
    });
  },
  drawdown(ops, make, { n, a, t }) {
    const returns = make.variable(n, 2 * t * a);
    return () => ops.drawdown(returns, a);
  },
};

function prepare(name, sizes, ops, variable) {
  const random = new RandomStream(sizes.seed);
  const variables = [];
  const values = (count, sd = 1) => normals(count, random).map((value) => value * sd);
  const make = {
    random,
    constant: (rows, columns) => ops.constant(values(rows * columns), columns),
    variable(rows, columns, sd) {
      variables.push(variable(values(rows * columns, sd), columns));
      return variables.at(-1);
    },
  };
  return { run: CASES[name](ops, make, sizes), variables, make };
}

/** The value, then the gradient of a random weighted sum of it with respect to each variable. */
function evaluate(engine, name, sizes) {
  const { tf, ops } = engine;
  return engine.use(() =>
    tf.tidy(() => {
      const { run, variables, make } = prepare(name, sizes, ops, engine.variable);
      const value = run();
      const weights = make.constant(...value.shape);
      const gradients =
        run.hasGradient === false
          ? []
          : engine.differentiate(() => tf.sum(tf.mul(run(), weights)), variables).grads;
      return [value, ...gradients].map(ops.read);
    }),
  );
}

function expectClose(actual, expected) {
  expect(actual.length).toBe(expected.length);
  const size = expected.reduce((most, value) => Math.max(most, Math.abs(value)), 1);
  const gap = expected.reduce((most, value, i) => Math.max(most, Math.abs(value - actual[i])), 0);
  expect(gap / size).toBeLessThan(5e-5);
}

const size = (max) => fc.integer({ min: 1, max });
const sizes = fc.record({ n: size(11), a: size(19), b: size(19), t: size(4), seed: fc.nat() });
const examples = [
  [{ n: 1, a: 1, b: 1, t: 1, seed: 1 }],
  // More rows and terms than one block of the matrix product.
  [{ n: 15, a: 16, b: 19, t: 3, seed: 2 }],
];

describe.each(Object.keys(CASES))('%s', (name) => {
  test('the kernel has the same values and gradients as the built-in operations, also when simulating', () => {
    fc.assert(
      fc.property(sizes, (given) => {
        const [found, expected] = [evaluate(wasm, name, given), evaluate(plain, name, given)];
        expect(found.length).toBe(expected.length);
        for (const [i, values] of expected.entries()) expectClose(found[i], values);
        const simulated = inArena((ops) => ops.read(prepare(name, given, ops, ops.constant).run()));
        // Simulation uses another sigmoid, and is otherwise identical.
        if (/sigmoid|gru|posteriorScan/.test(name)) expectClose(simulated, expected[0]);
        else expect(simulated).toEqual(found[0]);
      }),
      { seed: 1, numRuns: 14, examples },
    );
  });
});

test('the rank-one loss is that of the full covariance matrix', () => {
  const [x, mean, logVariance, loading] = [1, 2, 3, 4].map((seed) => normals(7, new RandomStream(seed)));
  const covariance = new Float64Array(49).map(
    (_, at) => loading[at % 7] * loading[Math.floor(at / 7)] + (at % 8 ? 0 : Math.exp(logVariance[at % 7])),
  );
  const factor = cholesky(covariance, 7);
  const residual = Array.from(x, (value, i) => value - mean[i]);
  const expected = choleskySolve(factor, residual).reduce(
    (sum, value, i) => sum + (value * residual[i]) / 2 + Math.log(factor[8 * i]),
    0,
  );
  const found = inArena((ops) => {
    const row = (values) => ops.constant(values, 7);
    return ops.read(
      ops.rankOneLoss(row(x), { mean: row(mean), logVariance: row(logVariance), loading: row(loading) }),
    )[0];
  });
  expect(found).toBeCloseTo(expected, 4);
});

test('Gibbs sampling reaches the exact distribution of the free units given the clamped one', () => {
  const [weights, visibleBias, hiddenBias] = [6, 3, 2].map((count) =>
    normals(count, new RandomStream(count)),
  );
  const mass = [0, 1, 2, 3].map((state) => {
    const v = [state >> 1, state & 1, 1];
    const dot = (values, stride = 1, first = 0) =>
      v.reduce((sum, on, i) => sum + on * values[first + i * stride], 0);
    return [0, 1].reduce(
      (product, j) => product * (1 + Math.exp(hiddenBias[j] + dot(weights, 2, j))),
      Math.exp(dot(visibleBias)),
    );
  });
  const rows = 20_000;
  const random = new RandomStream(1);
  const units = inArena((ops) => {
    const parts = {
      weights: ops.constant(weights, 2),
      visibleBias: ops.constant(visibleBias, 3),
      hiddenBias: ops.constant(hiddenBias, 2),
    };
    const keys = Int32Array.from({ length: 2 * rows }, () => random.bits());
    return ops.read(
      ops.gibbs(ops.constant(new Float32Array(3 * rows).fill(1), 3), parts, { sweeps: 20, free: 2, keys }),
    );
  });
  const counts = [0, 0, 0, 0];
  for (let row = 0; row < rows; row++) counts[2 * units[3 * row] + units[3 * row + 1]] += units[3 * row + 2];
  for (const [state, count] of counts.entries()) {
    const p = mass[state] / mass.reduce((a, b) => a + b);
    expect(Math.abs(count / rows - p)).toBeLessThan(4 * Math.sqrt((p * (1 - p)) / rows));
  }
});

test('both forms of Adam take the steps of its formula', () => {
  const gradients = [0.5, -2, 0.25];
  let [w, m, v] = [1, 0, 0];
  for (const gradient of gradients) {
    const g = gradient + 0.02 * w;
    [m, v] = [0.9 * m + 0.1 * g, 0.999 * v + 0.001 * g * g];
    w -= (0.01 * m) / (Math.sqrt(v) + 1e-7);
  }
  for (const engine of [wasm, plain]) {
    const filled = (value) => engine.variable(new Float32Array(7).fill(value), 7);
    const adamState = engine.use(() =>
      gradients.reduce(
        (last, g) => engine.adam(last, filled(g), { rate: 0.01, decay: 0.02 }),
        [1, 0, 0].map(filled),
      ),
    );
    expectClose(
      engine.use(() => engine.ops.read(adamState[0])),
      Array(7).fill(w),
    );
  }
});

test('the kernels store no data of their own in the shared memory', () => {
  const memory = new WebAssembly.Memory({ initial: 1 });
  kernelsOn(memory);
  expect(new Uint8Array(memory.buffer).some(Boolean)).toBe(false);
});
