// The fields that say where work runs. None of them changes a result.
import { field, grouped, type Settings } from './field.js';
import { path, single, whole } from './kinds.js';

export const threads = field(
  whole(1),
  '<n>',
  'threads to use (default: every core once the job proves long)',
);
/** For a job of several stages, of which only the long ones are worth threads. */
export const mostThreads = {
  ...threads,
  help: 'the most threads to use, once the job proves long (default: every core)',
};
/** A script can give the same `threads` to every job that fits or samples, also to one that cannot split its work. */
export const idleThreads = { ...threads, help: 'no effect: this command uses one thread' };

export const TLS_FIELDS = {
  queueCa: field(path('other'), '<file>', "the authority of a rediss:// server's certificate, as PEM"),
  queueCert: field(path('other'), '<file>', 'a client certificate, as PEM'),
  queueKey: field(path('other'), '<file>', 'its key'),
};

export const LARGE_RUN_FIELDS = grouped('Large runs (the result is the same with any of these):', {
  threads: { ...threads, conflicts: ['queue'] },
  queue: field(single, '<url>', 'hand the work to "esg worker"s through Redis: redis://host:port'),
  queueTimeout: field(
    whole(1),
    '<seconds>',
    'give up after this long without Redis or without a worker (default: 30)',
  ),
  resume: field(path('other'), '<folder>', 'keep finished pieces there, and go on from those that it holds'),
  ...TLS_FIELDS,
});

export interface Execution extends Partial<Settings<typeof LARGE_RUN_FIELDS>> {
  /** Limits the threads that are taken once the job proves long. */
  readonly maxThreads?: number;
}
