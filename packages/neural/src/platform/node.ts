// What differs between Node and a browser. The "browser" field of package.json swaps this file for browser.ts.
import { AsyncLocalStorage } from 'node:async_hooks';
import util from 'node:util';
import { isMainThread, Worker } from 'node:worker_threads';

const PROCESS_EVENTS: readonly (string | symbol)[] = ['uncaughtException', 'unhandledRejection'];

export function toBase64(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString('base64');
}

/** The result has its own buffer, so that it can be viewed as floats from offset 0. */
export function fromBase64(text: string): Uint8Array {
  return new Uint8Array(Buffer.from(text, 'base64'));
}

/**
 * On every operation, tfjs-node 4.22 calls two functions of `node:util` that Node 23 removed. This defines
 * them if they are missing.
 */
export function restoreRemovedHelpers(): void {
  const removed = {
    isArray: Array.isArray,
    isNullOrUndefined: (value: unknown) => value === null || value === undefined,
  };
  for (const [name, helper] of Object.entries(removed))
    if (!(name in util)) Object.assign(util, { [name]: helper });
}

/**
 * Runs `start`, and removes the process-wide error handlers that Emscripten adds meanwhile. They rethrow,
 * which would change how the host program fails.
 */
export async function whileStarting<Result>(_backend: string, start: () => Promise<Result>): Promise<Result> {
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

/**
 * Starts a thread that helps with training, and returns a function that ends it. It returns null if the
 * caller is itself a worker thread, or if no thread can be started. Training then gives the same result on
 * one thread.
 */
export function startHelperThread(workerData: unknown): (() => Promise<unknown>) | null {
  if (!isMainThread) return null;
  try {
    const file = new URL('../../dist/training/helper-thread.js', import.meta.url);
    const worker = new Worker(file, { workerData, execArgv: [] });
    worker.on('error', () => {}).unref();
    return () => worker.terminate();
  } catch {
    return null;
  }
}
