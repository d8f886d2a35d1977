// TensorFlow.js is one global that the host program may use too, so each change to it is undone.
import * as tf from '@tensorflow/tfjs-core';

/** Under that of every stock backend, so that the host's automatic choice stays what it was. */
const LOWEST_PRIORITY = -1;
const PROCESS_EVENTS: readonly (string | symbol)[] = ['uncaughtException', 'unhandledRejection'];

/** Fields of the engine that its typings keep private. Nothing public goes back to "no backend chosen yet". */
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
  // Switching to a backend that has been started does not wait.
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
  if (!(await withoutProcessHandlers(async () => choice().initializeBackend(name).success)))
    throw new Error('TensorFlow.js could not start it');
}

/** Emscripten adds process-wide handlers that rethrow, which would change how the host program fails. */
async function withoutProcessHandlers<Result>(start: () => Promise<Result>): Promise<Result> {
  const { AsyncLocalStorage } = await import('node:async_hooks');
  const isOurs = new AsyncLocalStorage<boolean>();
  const host: NodeJS.EventEmitter = process;
  const added: [string | symbol, () => void][] = [];
  const record = (event: string | symbol, listener: () => void): void => {
    if (isOurs.getStore() && PROCESS_EVENTS.includes(event)) added.push([event, listener]);
  };
  host.on('newListener', record);
  try {
    return await isOurs.run(true, start);
  } finally {
    host.off('newListener', record);
    isOurs.disable();
    for (const [event, listener] of added) host.off(event, listener);
  }
}
