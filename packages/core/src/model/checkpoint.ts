import { throwIfAborted } from '../errors.js';
import type { FitOptions, Progress } from './contract.js';

const BUSY_MILLISECONDS = 100;

/**
 * Returns a function to await inside a long computation. Awaiting promises alone never lets a timer or Ctrl-C
 * run, so the function yields to the event loop several times a second.
 * @internal
 */
export function createCheckpoint({
  signal,
  onProgress,
}: Pick<FitOptions, 'signal' | 'onProgress'>): (progress: Progress) => Promise<void> {
  let lastPause = Date.now();
  return async (progress) => {
    onProgress?.(progress);
    if (Date.now() - lastPause > BUSY_MILLISECONDS) {
      await new Promise((resolve) => setTimeout(resolve));
      lastPause = Date.now();
    }
    throwIfAborted(signal);
  };
}
