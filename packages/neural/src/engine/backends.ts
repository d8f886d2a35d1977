import { EsgError } from '@esg/core';
import { restoreRemovedHelpers } from '../platform/node.js';
import type { Backend, Engine, Tensor } from './engine.js';

/**
 * The name is kept in a variable, so that neither the compiler nor a bundler tries to resolve a package that
 * may be absent.
 */
const NATIVE_PACKAGE = '@tensorflow/tfjs-node';

export type Loaders = Readonly<Record<Backend, () => Promise<Engine>>>;

const LOADERS: Loaders = {
  'tfjs-node'() {
    restoreRemovedHelpers();
    return start('tfjs-node', 'tensorflow', () => import(/* @vite-ignore */ NATIVE_PACKAGE));
  },
  async wasm() {
    await start('wasm', 'wasm', () => import('@tensorflow/tfjs-backend-wasm'));
    return (await import('./wasm.js')).wasmEngine();
  },
  cpu: () => start('cpu', 'cpu', () => import('@tensorflow/tfjs-backend-cpu')),
};

async function start(
  backend: Backend,
  registeredName: string,
  load: () => Promise<unknown>,
): Promise<Engine> {
  await (await import('./host.js')).startBackend(registeredName, load);
  return (await import('./plain.js')).plainEngine(backend, registeredName);
}

/** Returns a function that finds a working engine. Each backend is loaded and checked only once. */
export function engineFinder(loaders: Loaders): (choice: Backend | 'auto') => Promise<Engine> {
  const attempts = new Map<Backend, Promise<Engine>>();
  function attempt(backend: Backend): Promise<Engine> {
    const engine =
      attempts.get(backend) ??
      loaders[backend]()
        .then(checked)
        .catch((cause: unknown) => {
          if (cause instanceof EsgError) throw cause;
          const reason = (cause instanceof Error ? cause.message : String(cause)).split(
            /\n| imported from /,
          )[0];
          const advice =
            backend === 'tfjs-node'
              ? `Install ${NATIVE_PACKAGE}, or use backend=wasm`
              : 'Reinstall @esg/neural, or choose another backend';
          throw new EsgError('UNSUPPORTED', `The ${backend} backend cannot be used: ${reason}. ${advice}.`, {
            cause,
          });
        });
    attempts.set(backend, engine);
    return engine;
  }
  return (choice) => attempt(choice === 'auto' ? 'wasm' : choice);
}

export const findEngine: (choice: Backend | 'auto') => Promise<Engine> = engineFinder(LOADERS);

/**
 * A native library can load and still fail on its first tensor, so this checks a loss and a gradient whose
 * values are known.
 */
function checked(engine: Engine): Engine {
  const { tf, ops } = engine;
  const found = engine.use(() =>
    tf.tidy(() => {
      const x = ops.constant(Float32Array.of(1, 2, 3, 4), 2);
      const bias = ops.constant(Float32Array.of(2), 1);
      const weights = [engine.variable(Float32Array.of(1, -2), 1)];
      const loss = (): Tensor => tf.sum(tf.square(ops.dense([x], { weights, bias })));
      const { value, grads } = engine.differentiate(loss, weights);
      return [...value.dataSync(), ...grads[0].dataSync()];
    }),
  );
  if ([10, -20, -28].some((expected, i) => !(Math.abs(found[i] - expected) < 1e-4)))
    throw new Error('it computes wrong numbers');
  return engine;
}
