import { availableParallelism } from 'node:os';
import { requireInteger, requireKnownKeys } from '@esg/core/internal';
import { requireThreads } from './backends/pool.js';
import { type QueueTls, queueAddressOf } from './queue/address.js';
import { loadModelModule, moduleAddress } from './tasks/model-module.js';

export interface WorkerOptions {
  /** The URL of a module that exports `models`, as for `createRunner`. The worker runs no other models. */
  readonly models: URL | string;
  /** The number of jobs that run at once. The default is the number of cores. */
  readonly threads?: number;
  /** The seconds after a crash of this worker until its jobs go to other workers. The default is 15. */
  readonly lockSeconds?: number;
  readonly tls?: QueueTls;
  /** Stops the worker, which then returns its unfinished jobs to the queue. */
  readonly signal?: AbortSignal;
  /** Receives the worker's log, one line at a time. */
  readonly onNotice?: (message: string) => void;
}

/**
 * Works on the runs of a queue, such as `redis://host:port`, until the signal fires. It fails if Redis cannot
 * be reached at the start, or forbids a command. After a later outage of any length, it reconnects.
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
