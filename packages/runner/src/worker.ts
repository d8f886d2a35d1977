import { availableParallelism } from 'node:os';
import { requireInteger, requireKnownKeys } from '@esg/core/internal';
import { requireThreads } from './backends/pool.js';
import { type QueueTls, queueAddressOf } from './queue/address.js';
import { loadModelModule, moduleAddress } from './tasks/model-module.js';

export interface WorkerOptions {
  /** URL of a module that exports `models`, as for `createRunner`. No other model can be run. */
  readonly models: URL | string;
  /** Jobs at a time. Default: one a core. */
  readonly threads?: number;
  /** How long after this worker's death its jobs go to others. Default 15. */
  readonly lockSeconds?: number;
  readonly tls?: QueueTls;
  /** Stops the worker, which hands its unfinished jobs back. */
  readonly signal?: AbortSignal;
  /** The worker's log, a line at a time. */
  readonly onNotice?: (message: string) => void;
}

/**
 * Serves the runs on a queue, such as `redis://host:port`, until the signal fires. It fails if Redis cannot be
 * reached at the start or forbids a command, and outlasts any outage.
 */
export async function serveQueue(queue: string, options: WorkerOptions): Promise<void> {
  requireKnownKeys('serveQueue', options, ['models', 'threads', 'lockSeconds', 'tls', 'signal', 'onNotice']);
  const { signal, onNotice = () => {} } = options;
  const address = queueAddressOf(queue, options.tls);
  const threads = requireThreads(options.threads ?? availableParallelism());
  const lockSeconds = requireInteger('lockSeconds', options.lockSeconds ?? 15, 1);
  const models = moduleAddress(options.models);
  const { version } = await loadModelModule(models);
  const { serve } = await import('./queue/serve.js');
  return serve({ address, models, version, threads, lockSeconds, signal, onNotice });
}
