import { setTimeout as sleep } from 'node:timers/promises';
import { EsgError } from '@esg/core';
import { type Job, UnrecoverableError, WaitingError, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import * as v from 'valibot';
import { openPool, type Pool } from '../backends/pool.js';
import { type Input, inputOf } from '../tasks/input.js';
import type { QueueAddress } from './address.js';
import {
  awaitCleanup,
  connect,
  createConnection,
  isForbidden,
  isRefusal,
  PERMISSIONS,
  reasonOf,
} from './connection.js';
import {
  ERROR_PREFIX,
  type JobData,
  keysOf,
  liveRuns,
  PREFIX,
  removeRun,
  setWhileLeased,
} from './run-keys.js';

const POLL_MILLISECONDS = 200;
/** How long a worker stays out of a run after Redis refused one of that run's commands. */
const REJOIN_MILLISECONDS = 2000;
/** A job that has stalled this many workers is probably the cause of their crashes. */
const MOST_STALLS = 5;

const jobSchema: v.GenericSchema<JobData> = v.strictObject({
  input: v.pipe(v.string(), v.regex(/^[0-9a-f]{64}$/)),
  task: v.string(),
});

export interface ServiceSettings {
  readonly address: QueueAddress;
  /** The URL of the module that exports the models. */
  readonly models: string;
  readonly version: string;
  readonly threads: number;
  readonly lockSeconds: number;
  readonly signal: AbortSignal | undefined;
  readonly onNotice: (message: string) => void;
}

/** Serves every run of this version until the signal fires, or Redis forbids a command. */
export async function serve(settings: ServiceSettings): Promise<void> {
  const { address, version, threads, onNotice } = settings;
  const forbidden = new AbortController();
  const signal = AbortSignal.any([forbidden.signal, ...(settings.signal ? [settings.signal] : [])]);
  const redis = createConnection(address);
  await connect(redis, address);
  // Tasks run on threads even if there is only one, so that a long fit cannot keep its lock from being renewed.
  const pool = await openPool(threads);
  /** For each run that this worker has seen, the function that leaves it. */
  const runs = new Map<string, () => Promise<void>>();
  let lastNotice = '';

  function report(message: string): void {
    if (message !== lastNotice && !signal.aborted) onNotice(message);
    lastNotice = message;
  }

  function refused(error: unknown): void {
    const message = `Redis at ${address.label} refuses this worker (${reasonOf(error)}).`;
    if (isForbidden(error)) forbidden.abort(new EsgError('QUEUE_FAILURE', `${message} ${PERMISSIONS}`));
    else report(message);
  }

  /**
   * BullMQ would retry a refused command immediately and without end, so the worker leaves the run and joins
   * it again later.
   */
  function leaveAndRejoin(id: string, error: Error): void {
    const leave = runs.get(id);
    if (!leave || leave === notJoined) return;
    runs.set(id, notJoined);
    refused(error);
    void awaitCleanup(leave())
      .then(() => sleep(REJOIN_MILLISECONDS, undefined, { ref: false }))
      .then(() => runs.delete(id));
  }

  async function pollRuns(): Promise<void> {
    const live = await liveRuns(redis);
    for (const [id, leave] of runs) {
      if (live.has(id)) continue;
      runs.delete(id);
      // BullMQ may have written its own keys again since the client removed them.
      void awaitCleanup(leave()).then(() => awaitCleanup(removeRun(redis, id)));
    }
    for (const [id, wanted] of live) {
      if (!(await setWhileLeased(redis, id, 'workers', version, '')) || runs.has(id) || signal.aborted)
        continue;
      if (wanted === version)
        runs.set(
          id,
          join(id, redis, pool, settings, (error) => leaveAndRejoin(id, error)),
        );
      else {
        onNotice(
          `Refusing run ${shortId(id)}: it needs version ${wanted}, and this worker has version ${version}.`,
        );
        runs.set(id, notJoined);
      }
    }
  }

  async function watch(): Promise<void> {
    for (; !signal.aborted; await sleep(POLL_MILLISECONDS)) await pollRuns().catch(refused);
  }

  redis.on('close', () => report(`Lost Redis at ${address.label}. Trying until it is back.`));
  redis.on('ready', () => report(`Redis at ${address.label} is back.`));
  onNotice(`Serving ${address.label} with version ${version} on ${threads} thread${threads > 1 ? 's' : ''}.`);
  // This is not awaited, because it blocks while Redis is unreachable.
  void watch();
  if (!signal.aborted) await new Promise((resolve) => signal.addEventListener('abort', resolve));
  await awaitCleanup(Promise.all([...runs.values()].map((leave) => leave())));
  redis.disconnect();
  await pool.close();
  if (forbidden.signal.aborted) throw forbidden.signal.reason;
}

/** The function that leaves a run which this worker has not joined. It does nothing. */
async function notJoined(): Promise<void> {}

/** Starts taking the jobs of a run, and returns a function that stops doing so. */
function join(
  id: string,
  redis: Redis,
  pool: Pool,
  settings: ServiceSettings,
  onRefusal: (error: Error) => void,
): () => Promise<void> {
  const { models, threads, lockSeconds, onNotice } = settings;
  const active = new Set<Promise<void>>();
  let fetched: { readonly hash: string; readonly input: Promise<Input> } | undefined;
  let [finished, isLeaving] = [0, false];

  async function fetchInput(hash: string): Promise<Input> {
    const bytes = await redis.getBuffer(keysOf(id).input(hash));
    const input = bytes && inputOf(bytes);
    if (input?.hash === hash) return input;
    fetched = undefined;
    throw new Error('the data of the run are missing from Redis, or do not match their hash');
  }

  async function perform(job: Job<unknown>, token?: string, signal?: AbortSignal): Promise<void> {
    const { data } = job;
    if (!v.is(jobSchema, data)) throw new UnrecoverableError('the job is malformed');
    try {
      if (isLeaving) throw new WaitingError();
      if (fetched?.hash !== data.input) fetched = { hash: data.input, input: fetchInput(data.input) };
      const outcome = await pool.run({ models, input: await fetched.input, task: data.task }, signal);
      const [field, value] =
        outcome instanceof Uint8Array
          ? [`${job.id}`, Buffer.from(outcome.buffer, outcome.byteOffset, outcome.length)]
          : [`${ERROR_PREFIX}${job.id}`, JSON.stringify(outcome)];
      if (await setWhileLeased(redis, id, 'results', field, value)) finished++;
    } catch (error) {
      if (!isLeaving) throw error;
      // The job is returned to the queue, so that other workers need not wait for its lock to expire. That
      // fails harmlessly if the run has ended.
      await job.moveToWait(token).catch(() => {});
      throw new WaitingError();
    }
  }

  const worker = new Worker<unknown, void>(
    id,
    (job, token, signal) => {
      const done = perform(job, token, signal).finally(() => active.delete(done));
      active.add(done);
      return done;
    },
    {
      connection: redis,
      prefix: PREFIX,
      concurrency: threads,
      lockDuration: 1000 * lockSeconds,
      stalledInterval: 250 * lockSeconds,
      maxStalledCount: MOST_STALLS,
      runRetryDelay: 1000,
    },
  );
  // Outages are ignored here, because the main connection in `serve` reports each of them once.
  worker.on('error', (error) => isRefusal(error) && onRefusal(error));
  worker.on('failed', (job, error) => onNotice(`Run ${shortId(id)}: ${job?.id} failed: ${error.message}`));
  worker.on('stalled', (jobId) =>
    onNotice(`Run ${shortId(id)}: ${jobId} lost its worker, and is queued again.`),
  );
  onNotice(`Joined run ${shortId(id)}.`);

  return async () => {
    isLeaving = true;
    await worker.pause(true);
    worker.cancelAllJobs();
    await Promise.all([Promise.allSettled(active), worker.close(true)]);
    onNotice(`Left run ${shortId(id)} after ${finished} job${finished === 1 ? '' : 's'}.`);
  };
}

function shortId(id: string): string {
  return id.slice(0, 8);
}
