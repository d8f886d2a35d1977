import { platform } from '#platform';
import { defineJob } from '../job.js';
import { TLS_FIELDS, threads } from '../request/execution.js';
import { field } from '../request/field.js';
import { single } from '../request/kinds.js';
import { object } from '../results/parts.js';

/** It has a request like any job, but no result. A program serves a queue with `serveQueue` of `@esg/runner`. */
export const worker = defineJob({
  name: 'worker',
  description:
    'Runs the work that compare, strategy or simulate put in a queue, until it is stopped. Whoever can ' +
    'write to the queue can read the data and forge results, so use a Redis that you trust.',
  fields: {
    ...TLS_FIELDS,
    queue: field(single, '<url>', 'the Redis to take jobs from: redis://host:port', { required: true }),
    threads: { ...threads, help: 'the number of jobs to run at once (default: one per core)' },
  },
  result: object({}),
  async run(settings, { adapter, notice }) {
    const log = (message: string): void => notice(`${new Date().toISOString()} ${message}`);
    await adapter.interruptible?.(async (signal) =>
      platform.serveQueue?.(settings.queue, settings, signal, log),
    );
    log('Stopped. Any unfinished jobs go to other workers.');
    return { result: {}, details: {} };
  },
});
