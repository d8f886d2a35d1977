import { sliceRows } from '@esg/core';
import { sampleMarket } from '@esg/core/conformance';
import { describe, expect, test } from 'vitest';
import { inArena } from '../engine/arena.js';
import { findEngine } from '../engine/backends.js';
import { cvae, pathCvae, rbm, tempvae } from '../index.js';
import { train } from './train.js';

const data = sampleMarket({ rows: 200, assets: 2 });
const SMALL = [
  ['rbm', rbm, { hidden: 3, k: 1, days: 2, sweeps: 2 }],
  ['cvae', cvae, { hidden: 3, latent: 1 }],
  ['path-cvae', pathCvae, { hidden: 3, latent: 1, days: 3, dayUnits: 2, gamma: 1, drawdownLoss: 'ratio' }],
  [
    'tempvae',
    tempvae,
    { window: 3, latent: 1, units: 2, priorUnits: 2, hidden1: 2, hidden2: 2, dropout: 0.1 },
  ],
];

function memoryStore() {
  const texts = new Map();
  return {
    load: async (key) => texts.get(key),
    save: async (key, text) => void texts.set(key, text),
    remove: async (key) => void texts.delete(key),
  };
}

describe.each(SMALL)('%s', (_, family, small) => {
  test('resumes an interrupted fit where it stopped, and gives an identical result', async () => {
    const model = family({ ...small, epochs: 6 });
    const checkpoints = memoryStore();
    const controller = new AbortController();
    const onProgress = ({ done, total }) => 2 * done >= total && controller.abort();
    await expect(
      model.fit(data, { checkpoints, onProgress, signal: controller.signal }),
    ).rejects.toMatchObject({ code: 'ABORTED' });
    const shares = [];
    const resumed = await model.fit(data, {
      checkpoints,
      onProgress: ({ done, total }) => shares.push(done / total),
    });
    expect(shares[0]).toBeGreaterThan(0.5);
    expect(resumed.toJSON()).toEqual((await model.fit(data)).toJSON());
  });

  test('trains in the same way with the built-in operations, even while another backend is training', async () => {
    const fits = await Promise.all(
      ['cpu', 'wasm'].map((backend) => family({ ...small, epochs: 2, backend }).fit(data)),
    );
    const [plain, fused] = fits.map(({ diagnostics }) => diagnostics.details);
    expect([plain.backend, fused.backend]).toEqual(['cpu', 'wasm']);
    expect(fused.trainingLoss).toBeCloseTo(plain.trainingLoss, 4);
    expect(fused.validationLoss).toBeCloseTo(plain.validationLoss, 4);
  });

  test('holds no more tensors or WebAssembly memory after 1,000 steps', async () => {
    const { tf, use } = await findEngine('wasm');
    const { wasm } = tf.findBackend('wasm');
    const usage = () =>
      use(() => {
        // This block is too large for any gap in the heap, so its address rises if memory leaks.
        const top = wasm._malloc(2 ** 22);
        wasm._free(top);
        const { numTensors, numDataBuffers } = tf.memory();
        return {
          numTensors,
          numDataBuffers,
          blocks: tf.backend().numDataIds(),
          bytes: wasm.HEAPU8.length,
          top,
        };
      });
    const before = usage();
    const seen = [];
    const model = family({ ...small, epochs: 14, batchSize: 2, validation: 0.05 });
    const fitted = await model.fit(data, {
      onProgress: ({ done, total }) => total > 1 && seen.push({ done, ...usage() }),
    });
    const [first, last] = [seen.find(({ done }) => done >= 90), seen.at(-1)];
    expect(last.done - first.done).toBeGreaterThanOrEqual(1000);
    expect({ ...last, done: 0, top: 0 }).toEqual({ ...first, done: 0, top: 0 });
    // The allocator's smallest block is 16 bytes, so this detects a leak of one block in every step.
    expect(last.top - first.top).toBeLessThan(16 * 1000);
    expect(usage()).toMatchObject({ numTensors: before.numTensors, blocks: before.blocks });

    const arenaBytes = () => inArena(({ bytes }) => bytes);
    fitted.simulate({ horizon: 2, paths: 64 });
    const bytes = arenaBytes();
    fitted.simulate({ horizon: 1000, paths: 64 });
    expect(arenaBytes()).toBe(bytes);
  });
});

test('progress gives the losses and the time left', async () => {
  const messages = [];
  await cvae({ epochs: 2 }).fit(data, { onProgress: ({ message }) => messages.push(message) });
  expect(messages.at(-2)).toMatch(/^epoch 2 of 2, loss [\d.]+, validation [\d.]+, up to 0 s left$/);
});

test.each([cvae, tempvae])(
  'a diverging loss is an error that says so, and frees its tensors',
  async (family) => {
    const { tf, use } = await findEngine('wasm');
    const before = use(tf.memory).numTensors;
    await expect(family({ learningRate: 1000 }).fit(data)).rejects.toMatchObject({
      code: 'FIT_FAILED',
      message: expect.stringMatching(/diverged in epoch \d+\. Lower learningRate/),
    });
    expect(use(tf.memory).numTensors).toBe(before);
  },
);

test('a loss that blows up and stays finite is an error too', async () => {
  const model = pathCvae({ preset: 'paper', hidden: 200, gamma: 0, epochs: 10, learningRate: 0.05 });
  await expect(model.fit(sampleMarket({ rows: 400, assets: 3 }))).rejects.toMatchObject({
    code: 'FIT_FAILED',
    message: expect.stringMatching(/ended far above where it began\. Lower learningRate/),
  });
});

test('early stopping keeps the best epoch, and a refit starts from it', async () => {
  const model = cvae({ learningRate: 0.02, warmUp: 0, patience: 4 });
  const fitted = await model.fit(data);
  const { epochs, bestEpoch, validationLoss } = fitted.diagnostics.details;
  const curve = fitted.views(data)[0].lines[1].values;
  expect([epochs, validationLoss, fitted.diagnostics.converged]).toEqual([
    bestEpoch + 4,
    Math.min(...curve),
    true,
  ]);

  const refitted = await model.fit(data, { warmStart: fitted });
  const first = (fit) => fit.views(data)[0].lines[0].values[0];
  expect(refitted.diagnostics.details.warmStarted).toBe(true);
  expect(first(refitted)).toBeLessThan(first(fitted) - 0.02);
});

test('a fit cut short while it still improves has not converged', async () => {
  const { converged, warnings } = (await tempvae({ epochs: 3 }).fit(sliceRows(data, 0, 150))).diagnostics;
  expect(converged).toBe(false);
  expect(warnings.join()).toMatch(/Raise epochs/);
});

test('validation takes the last rows, and shares none with training', async () => {
  const [trained, scored] = [new Set(), new Set()];
  const note = (rows, starts) => {
    for (const start of starts) for (let row = start; row < start + 5; row++) rows.add(row);
  };
  const problem = {
    layout: [{ rows: 1, columns: 1, start: 1 }],
    starts: Int32Array.from({ length: 96 }, (_, start) => start),
    span: 5,
    size: 1,
    loss: ({ engine, weights, starts }) => note(trained, starts) ?? engine.ops.combine([[weights[0], 1]], 0),
    annealing: () => 0,
    score: ({ starts }) => note(scored, starts) ?? 0,
  };
  await train(problem, {
    options: cvae({ epochs: 1, validation: 0.2 }).options,
    seed: 1,
    checkpoint: async () => {},
  });
  const range = (rows) => [Math.min(...rows), Math.max(...rows), rows.size];
  expect([range(trained), range(scored)]).toEqual([
    [0, 79, 80],
    [80, 99, 20],
  ]);
});

describe('early stopping under annealing', () => {
  /** The validation loss rises with every epoch, and annealing ends with the fifth. */
  function trainFor(epochs) {
    const problem = {
      layout: [{ rows: 1, columns: 1, start: 1 }],
      starts: Int32Array.from({ length: 20 }, (_, start) => start),
      span: 1,
      size: 1,
      annealing: ({ epoch }) => Math.min(1, (epoch + 1) / 5),
      loss: ({ engine, weights }) => engine.ops.combine([[weights[0], 1]], 0),
      score: ({ engine, weights }) => 100 - engine.ops.read(weights[0])[0],
    };
    return train(problem, {
      options: cvae({ epochs, patience: 3 }).options,
      seed: 1,
      checkpoint: async () => {},
    });
  }

  test('keeps no epoch from before the end of annealing, however good', async () => {
    const { bestEpoch, trainingLoss, converged } = await trainFor(20);
    expect([bestEpoch, trainingLoss.length, converged]).toEqual([5, 8, true]);
  });

  test('keeps the last epoch of a fit that ends sooner, which has not converged', async () => {
    expect(await trainFor(4)).toMatchObject({ bestEpoch: 4, converged: false });
  });
});
