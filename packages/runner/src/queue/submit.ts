import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { EsgError } from '@esg/core';
import { Queue } from 'bullmq';
import type { Backend, Work } from '../backends/backend.js';
import { bytesOrThrow, decodeTaskError, type Outcome } from '../tasks/outcome.js';
import { exactJson } from '../tasks/task.js';
import { awaitCleanup, connect, createConnection, isForbidden, PERMISSIONS, reasonOf } from './connection.js';
import {
  ERROR_PREFIX,
  type JobData,
  keysOf,
  LEASE_MILLISECONDS,
  liveRuns,
  PREFIX,
  RUNS,
  removeRun,
} from './run-keys.js';
import { type QueueSettings, startWatchdog, type Watchdog } from './watchdog.js';

/** The number of chunks of paths that may be in progress at once. Each is at most 8 MB. */
const WIDTH = 16;
const POLL_MILLISECONDS = 10;
const CHECK_MILLISECONDS = 250;
const JOBS_PER_BATCH = 500;
const JOB_OPTIONS = {
  attempts: 3,
  backoff: { type: 'exponential', delay: 250 },
  removeOnComplete: true,
  stackTraceLimit: 0,
};

interface Pending {
  readonly index: number;
  readonly data: JobData;
  isSent: boolean;
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
}

/**
 * Sends tasks to the workers on a queue. Everything in Redis can be rebuilt from the pending tasks, and each
 * task has a fixed job id. After an outage, the tasks are therefore simply sent again, and BullMQ ignores
 * those that it still has.
 */
export function onQueue(work: Work, settings: QueueSettings): Backend {
  const { address, version, onNotice } = settings;
  const redis = createConnection(address);
  const pending = new Map<string, Pending>();
  let run: { readonly id: string; readonly queue: Queue<JobData> } | undefined;
  let watchdog: Watchdog | undefined;
  let loop: Promise<void> | undefined;
  let failure: EsgError | undefined;
  let [isClosed, wasDisconnected] = [false, false];

  function fail(error: unknown): void {
    failure ??=
      error instanceof EsgError
        ? error
        : new EsgError(
            'QUEUE_FAILURE',
            `Redis at ${address.label} refused the run (${reasonOf(error)}). ${isForbidden(error) ? PERMISSIONS : 'Check its memory limit.'}`,
          );
    for (const { reject } of pending.values()) reject(failure);
  }

  async function open(): Promise<NonNullable<typeof run>> {
    const id = randomBytes(16).toString('hex');
    const queue = new Queue<JobData>(id, {
      connection: redis,
      prefix: PREFIX,
      defaultJobOptions: JOB_OPTIONS,
      streams: { events: { maxLen: 100 } },
    });
    run = { id, queue: queue.on('error', () => {}) };
    await redis.set(keysOf(id).lease, '', 'PX', LEASE_MILLISECONDS);
    await restoreRun(id);
    return run;
  }

  async function restoreRun(id: string): Promise<void> {
    wasDisconnected = false;
    await redis.hset(RUNS, id, version);
    const { hash, bytes } = work.input();
    const key = keysOf(id).input(hash);
    if (!(await redis.exists(key))) await redis.set(key, Buffer.from(bytes.buffer));
    for (const task of pending.values()) task.isSent = false;
  }

  async function send(queue: Queue<JobData>): Promise<void> {
    const unsent = [...pending].filter(([, { isSent }]) => !isSent).slice(0, JOBS_PER_BATCH);
    if (unsent.length === 0) return;
    for (const [, task] of unsent) task.isSent = true;
    await queue.addBulk(unsent.map(([jobId, { data }]) => ({ name: 'task', data, opts: { jobId } })));
  }

  /**
   * Collects the finished results. Each is read before it is deleted, so a broken connection loses none.
   * Duplicates are dropped.
   */
  async function collect(id: string): Promise<void> {
    const { results } = keysOf(id);
    const fields = await redis.hkeys(results);
    await Promise.all(
      fields.map(async (field) => {
        const jobId = field.replace(ERROR_PREFIX, '');
        const bytes = await redis.hgetBuffer(results, field);
        watchdog?.redisResponded();
        if (!bytes) return;
        pending.get(jobId)?.resolve(field === jobId ? bytes : decodeTaskError(bytes));
        pending.delete(jobId);
      }),
    );
    if (fields.length > 0) await redis.hdel(results, ...fields);
  }

  /**
   * Renews the lease, and checks for failed or lost jobs. It returns false if Redis no longer has the run.
   */
  async function check(id: string, queue: Queue<JobData>): Promise<boolean> {
    const { lease, workers } = keysOf(id);
    if (!(await redis.pexpire(lease, LEASE_MILLISECONDS))) return false;
    const versions = await redis.hkeys(workers);
    await redis.del(workers);
    watchdog?.workersResponded(versions);

    const { failed, ...alive } = await queue.getJobCounts('failed', 'waiting', 'active', 'delayed');
    // A worker stores a result before it completes the job. If no job is left, any result that is still
    // missing after this was lost.
    await collect(id);
    for (const job of failed > 0 ? await queue.getFailed() : []) {
      const task = pending.get(job?.id ?? '');
      if (!task) continue;
      throw new EsgError(
        'QUEUE_FAILURE',
        `Piece ${task.index + 1} of ${work.count} failed on every try (${job.failedReason}). Look at the workers' logs and memory.`,
      );
    }
    const isEmpty = Object.values(alive).every((count) => count === 0);
    if (wasDisconnected || (isEmpty && [...pending.values()].some(({ isSent }) => isSent)))
      await restoreRun(id);
    return true;
  }

  async function serve(): Promise<void> {
    await connect(redis, address);
    if (isClosed) return;
    redis.on('close', () => {
      wasDisconnected = true;
    });
    watchdog = startWatchdog(settings, fail);
    await liveRuns(redis);
    let { id, queue } = await open();
    for (let checked = 0; !isClosed && !failure; await sleep(POLL_MILLISECONDS)) {
      await send(queue);
      await collect(id);
      watchdog.redisResponded();
      if (performance.now() - checked < CHECK_MILLISECONDS) continue;
      checked = performance.now();
      if (await check(id, queue)) continue;
      onNotice(`Redis at ${address.label} has lost the run. Its unfinished pieces are sent again.`);
      await remove();
      ({ id, queue } = await open());
    }
  }

  async function remove(): Promise<void> {
    if (!run) return;
    await run.queue.close();
    await removeRun(redis, run.id);
  }

  return {
    width: WIDTH,
    run: (index) =>
      new Promise<Outcome>((resolve, reject) => {
        if (failure) throw failure;
        const data = { input: work.input().hash, task: exactJson(work.task(index)) };
        pending.set(`task-${index}`, { index, data, isSent: false, resolve, reject });
        loop ??= serve().catch(fail);
      }).then(bytesOrThrow),
    async close() {
      isClosed = true;
      watchdog?.stop();
      if (loop && redis.status === 'ready') await awaitCleanup(loop.then(remove));
      redis.disconnect();
    },
  };
}
