// The fields that say where work runs. None of them changes a result.
import { field, grouped, type Settings } from './field.js';
import { path, single, whole } from './kinds.js';

export const threads = field(whole(1), '<n>', 'threads to use (default: every core, if the job is long)');
/** For a job with several stages, of which only the long ones use threads. */
export const threadLimit = {
  ...threads,
  help: 'the maximum number of threads for a long job (default: every core)',
};
/** A script can give the same `threads` to every job that fits or samples, also to one that cannot split its work. */
export const ignoredThreads = { ...threads, help: 'no effect: this command uses one thread' };

export const TLS_FIELDS = {
  queueCa: field(path('other'), '<file>', 'the certificate authority of a rediss:// server, as PEM'),
  queueCert: field(path('other'), '<file>', 'a client certificate, as PEM'),
  queueKey: field(path('other'), '<file>', 'the private key of the client certificate, as PEM'),
};

export const LARGE_RUN_FIELDS = grouped('Large runs (the result is the same with any of these):', {
  threads: { ...threads, conflicts: ['queue'] },
  queue: field(
    single,
    '<url>',
    'send the work to "esg worker" processes through the Redis at redis://host:port',
  ),
  queueTimeout: field(
    whole(1),
    '<seconds>',
    'give up after this long without Redis or without a worker (default: 30)',
  ),
  resume: field(
    path('other'),
    '<folder>',
    'save finished pieces of work in this folder, and reuse those that are already there',
  ),
  ...TLS_FIELDS,
});

export interface Execution extends Partial<Settings<typeof LARGE_RUN_FIELDS>> {
  /** Limits the threads that are taken once the job proves long. */
  readonly maxThreads?: number;
}
