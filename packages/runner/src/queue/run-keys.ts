// Each run has its own BullMQ queue, which is named by the run's id, so its keys can be removed without
// affecting other runs. A run is live as long as its lease key exists. An id whose lease has expired is never
// used again.
import type { Redis } from 'ioredis';

export const PREFIX = 'esg';
/** The version of each run, by id. Workers find runs here. */
export const RUNS = `${PREFIX}:runs`;
const RUN_ID = /^[0-9a-f]{32}$/;
/** How long a run stays live after its client was killed. */
export const LEASE_MILLISECONDS = 60_000;
/** The prefix of the field of a result that is an error. */
export const ERROR_PREFIX = '!';

/** The data of a BullMQ job. */
export interface JobData {
  /** The hash of the run's input. */
  readonly input: string;
  /** The task as JSON. */
  readonly task: string;
}

export interface RunKeys {
  readonly lease: string;
  /**
   * The results, by job id. BullMQ's own return values are not used, because they must be text and are also
   * copied into its stream of events.
   */
  readonly results: string;
  /** The versions of the workers that have seen the run since the client last checked. */
  readonly workers: string;
  input(hash: string): string;
}

export function keysOf(run: string): RunKeys {
  const key = (name: string): string => `${PREFIX}:${run}:${name}`;
  return {
    lease: key('lease'),
    results: key('results'),
    workers: key('workers'),
    input: (hash) => key(`input-${hash}`),
  };
}

/**
 * Sets a field of a hash, and returns true. If the run has ended, it returns false and writes nothing, so
 * that a late worker leaves no keys behind.
 */
export async function setWhileLeased(
  redis: Redis,
  run: string,
  hash: 'results' | 'workers',
  field: string,
  value: string | Buffer,
): Promise<boolean> {
  const script = `if redis.call('EXISTS', KEYS[1]) == 0 then return 0 end
    redis.call('HSET', KEYS[2], ARGV[1], ARGV[2]) return 1`;
  const keys = keysOf(run);
  return (await redis.eval(script, 2, keys.lease, keys[hash], field, value)) === 1;
}

/**
 * Ends a run and removes its keys. The run is removed from the list of runs last, so that a worker can finish
 * an interrupted cleanup.
 */
export async function removeRun(redis: Redis, run: string): Promise<void> {
  await redis.del(keysOf(run).lease);
  for await (const keys of redis.scanStream({ match: `${PREFIX}:${run}:*`, count: 1000 }))
    if (keys.length > 0) await redis.unlink(keys);
  await redis.hdel(RUNS, run);
}

/** The versions of the live runs, by id. It also removes the runs whose lease has expired. */
export async function liveRuns(redis: Redis): Promise<Map<string, string>> {
  const runs = new Map<string, string>();
  for (const [run, version] of Object.entries(await redis.hgetall(RUNS))) {
    if (!RUN_ID.test(run)) continue;
    if (await redis.exists(keysOf(run).lease)) runs.set(run, version);
    else await removeRun(redis, run);
  }
  return runs;
}
