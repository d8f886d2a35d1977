// TensorFlow.js has global state that the host program may use too, so every change to that state is undone.
import * as tf from '@tensorflow/tfjs-core';
import { whileStarting } from '../platform/node.js';

/**
 * This is below the priority of every built-in backend, so the host program's automatic choice of a backend
 * does not change.
 */
const LOWEST_PRIORITY = -1;

/**
 * Private fields of the TensorFlow.js engine. They are needed because no public function restores the state
 * in which no backend is chosen.
 */
interface Choice {
  backendName: string | undefined;
  backendInstance: tf.KernelBackend | undefined;
  profiler: unknown;
  initializeBackend(name: string): { success: boolean | Promise<boolean> };
}

const choice = (): Choice => tf.engine() as unknown as Choice;

/** Runs synchronous work on a started backend. */
export function withBackend<Result>(name: string, work: () => Result): Result {
  const { backendName, backendInstance, profiler } = choice();
  const wasInProduction = tf.env().getBool('PROD');
  // Otherwise the cpu backend prints an advertisement.
  tf.env().set('PROD', true);
  // The switch takes effect at once, because the backend has already been started.
  if (backendName !== name) void tf.setBackend(name);
  try {
    return work();
  } finally {
    tf.env().set('PROD', wasInProduction);
    if (backendName !== name) Object.assign(choice(), { backendName, backendInstance, profiler });
  }
}

/** Loads the package that registers a backend, and starts that backend without making it the one in use. */
export async function startBackend(name: string, load: () => Promise<unknown>): Promise<void> {
  const isNew = tf.findBackendFactory(name) === null;
  const { backendName, backendInstance, profiler } = choice();
  await load();
  // tfjs-node makes itself the backend in use as it loads.
  if (isNew && choice().backendName === name)
    Object.assign(choice(), { backendName, backendInstance, profiler });
  if (isNew && name === 'wasm') {
    const factory = tf.findBackendFactory(name);
    tf.removeBackend(name);
    tf.registerBackend(name, factory, LOWEST_PRIORITY);
  }
  if (tf.engine().registry[name]) return;
  if (!(await whileStarting(name, async () => choice().initializeBackend(name).success)))
    throw new Error('TensorFlow.js could not start it');
}
