import { EsgError } from '@esg/core';
import { quoteList } from '@esg/core/authoring';
import type { QueueAddress } from './address.js';

const TICKS_PER_SECOND = 4;
const TICKS_BEFORE_NOTICE = 2 * TICKS_PER_SECOND;

export interface QueueSettings {
  readonly address: QueueAddress;
  /** The time without Redis or without a worker after which the run fails, in seconds. */
  readonly timeout: number;
  readonly version: string;
  readonly onNotice: (message: string) => void;
}

export interface Watchdog {
  redisResponded(): void;
  /** Records the versions of the workers that have just reported. */
  workersResponded(versions: readonly string[]): void;
  stop(): void;
}

/**
 * Gives a notice, and later fails the run, if Redis or the workers do not respond. It counts timer ticks
 * instead of reading a clock, so time during which this process was suspended does not count toward the
 * timeout.
 */
export function startWatchdog(
  { address: { label }, timeout, version, onNotice }: QueueSettings,
  fail: (error: EsgError) => void,
): Watchdog {
  const limit = timeout * TICKS_PER_SECOND;
  const otherVersions = new Set<string>();
  let [withoutRedis, withoutWorker] = [0, 0];
  const giveUp = (message: string): void => fail(new EsgError('QUEUE_FAILURE', message));

  const timer = setInterval(() => {
    if (++withoutRedis > limit)
      return giveUp(
        `Redis at ${label} has not answered for ${timeout} s. Start it again, then repeat the run.`,
      );
    if (withoutRedis === TICKS_BEFORE_NOTICE)
      onNotice(`Redis at ${label} does not answer. Waiting up to ${timeout} s.`);
    // While Redis does not respond, nothing is known about the workers.
    if (withoutRedis > 1) return;
    const remedy = `Start one${otherVersions.size > 0 ? ` of version ${version}` : ''} with: esg worker --queue ${label}`;
    if (++withoutWorker > limit) {
      const refusals =
        otherVersions.size > 0 ? ` Workers of version ${quoteList([...otherVersions])} refused it.` : '';
      return giveUp(`No worker has served this run for ${timeout} s.${refusals} ${remedy}`);
    }
    if (withoutWorker === TICKS_BEFORE_NOTICE) onNotice(`Waiting up to ${timeout} s for a worker. ${remedy}`);
  }, 1000 / TICKS_PER_SECOND);

  return {
    redisResponded() {
      if (withoutRedis >= TICKS_BEFORE_NOTICE) onNotice(`Redis at ${label} is back.`);
      withoutRedis = 0;
    },
    workersResponded(versions) {
      if (versions.includes(version)) withoutWorker = 0;
      for (const other of versions.filter((one) => one !== version && !otherVersions.has(one))) {
        otherVersions.add(other);
        onNotice(`A worker of version ${other} refuses this run, which is of version ${version}.`);
      }
    },
    stop: () => clearInterval(timer),
  };
}
