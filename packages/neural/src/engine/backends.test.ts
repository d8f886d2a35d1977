import { execFileSync } from 'node:child_process';
import { expect, test, vi } from 'vitest';
import { engineFinder, findEngine } from './backends.js';

const wasm = () => findEngine('wasm');
/** The cpu backend replaces the native one here, because both use the built-in operations. */
const native = async () => ({ ...(await findEngine('cpu')), backend: 'tfjs-node' });

async function wrong() {
  const engine = await native();
  const dense = (...given) => engine.tf.mul(engine.ops.dense(...given), 1.001);
  return { ...engine, ops: { ...engine.ops, dense } };
}

async function throwing() {
  const dense = () => {
    throw new TypeError('util_1.isNullOrUndefined is not a function');
  };
  const engine = await native();
  return { ...engine, ops: { ...engine.ops, dense } };
}

test('the native backend is loaded only when it is named, and then once', async () => {
  const load = vi.fn(native);
  const find = engineFinder({ 'tfjs-node': load, wasm });
  for (const choice of ['auto', 'wasm']) expect((await find(choice)).backend).toBe('wasm');
  expect(load).not.toHaveBeenCalled();
  for (const choice of ['tfjs-node', 'tfjs-node']) expect((await find(choice)).backend).toBe('tfjs-node');
  expect(load).toHaveBeenCalledOnce();
});

test.each([
  [
    'does not load',
    () => Promise.reject(new Error('no binding\nat length')),
    /cannot be used: no binding\. Install/,
  ],
  ['throws on its first tensor', throwing, /isNullOrUndefined/],
  ['computes wrong numbers', wrong, /wrong numbers.*backend=wasm/],
])('a native backend that %s is refused', async (_, load, message) => {
  const find = engineFinder({ 'tfjs-node': load, wasm });
  await expect(find('tfjs-node')).rejects.toMatchObject({
    code: 'UNSUPPORTED',
    message: expect.stringMatching(message),
  });
});

test('the real loader names the package that this workspace does not install', async () => {
  await expect(findEngine('tfjs-node')).rejects.toThrow(/Install @tensorflow\/tfjs-node/);
});

test.each(['wasm', 'cpu'])(
  "a fit on %s leaves the host's TensorFlow.js and its handlers as they were",
  (backend) => {
    const script = `import * as tf from '@tensorflow/tfjs-core'; import '@tensorflow/tfjs-backend-cpu'; import '@tensorflow/tfjs-layers';
    import { cvae } from './dist/index.js'; import { sampleMarket } from '@esg/core/conformance';
    const state = () => [tf.getBackend() ?? null, tf.env().getBool('PROD')];
    const seen = [];
    const fit = () => cvae({ epochs: 1, backend: '${backend}' }).fit(sampleMarket({ rows: 200 }), { onProgress: () => seen.push(state()) });
    const first = fit();
    process.on('unhandledRejection', (reason) => { throw reason; });
    await first;
    const unchosen = seen.splice(0).concat([state()]);
    const image = tf.ones([1, 2, 2, 1]);
    await fit();
    // The wasm backend has no kernel for this gradient.
    const gradient = tf.grad((filter) => tf.sum(tf.conv2d(image, filter, 1, 'valid')))(tf.ones([1, 1, 1, 1])).dataSync()[0];
    console.log(JSON.stringify({ unchosen, chosen: [...seen, state()], gradient, handlers: process.listenerCount('unhandledRejection') }));`;
    const options = { cwd: new URL('../..', import.meta.url), stdio: 'pipe' };
    const { unchosen, chosen, ...rest } = JSON.parse(
      execFileSync(process.execPath, ['--input-type=module', '-e', script], options),
    );
    expect(unchosen).toEqual(unchosen.map(() => [null, false]));
    expect(chosen).toEqual(chosen.map(() => ['cpu', false]));
    expect(rest).toEqual({ gradient: 4, handlers: 1 });
  },
);

test('only a fit loads TensorFlow.js, and it leaves the process without handlers or output', () => {
  const run = (script, input) =>
    JSON.parse(
      execFileSync(process.execPath, ['--input-type=module', '-e', script], {
        cwd: new URL('../..', import.meta.url),
        input,
      }),
    );
  const report = `console.log(JSON.stringify({ saved: fitted, paths: [...fitted.simulate({ horizon: 6, paths: 2 }).returns],
    loaded: '_tfGlobals' in globalThis, handlers: process.listenerCount('uncaughtException') + process.listenerCount('unhandledRejection') }))`;
  const trained =
    run(`import { cvae } from './dist/index.js'; import { sampleMarket } from '@esg/core/conformance';
    const fitted = await cvae({ epochs: 1 }).fit(sampleMarket({ rows: 200 })); ${report}`);
  expect(trained).toMatchObject({ loaded: true, handlers: 0 });
  const restored = run(
    `import { cvae } from './dist/index.js'; import { readFileSync } from 'node:fs';
    const fitted = cvae.restore(JSON.parse(readFileSync(0))); ${report}`,
    JSON.stringify(trained.saved),
  );
  expect(restored).toMatchObject({ loaded: false, paths: trained.paths });
});
