// A stage that computes without a pause cannot report progress, so a separate thread shows that it is still
// running.
import { Worker } from 'node:worker_threads';

/** Places in the memory that the two threads share. */
export const SLOT = { lastSpoken: 0, isShown: 1, isOn: 2 } as const;

export interface HeartbeatSettings {
  readonly fd: number;
  readonly isTTY: boolean;
  /** The time from which `lastSpoken` counts milliseconds. */
  readonly origin: number;
  readonly shared: Int32Array;
}

export interface Heartbeat {
  /** Names the stage that is running; null when none is. */
  stage(name: string | null): void;
  /**
   * Announces that the command is about to write. Returns true if the heartbeat's line must be erased first.
   */
  yieldLine(): boolean;
}

export function startHeartbeat(fd: number, isTTY: boolean): Heartbeat {
  const shared = new Int32Array(new SharedArrayBuffer(12));
  const origin = Date.now() - Math.round(1000 * process.uptime());
  const workerData: HeartbeatSettings = { fd, isTTY, origin, shared };
  // The compiled file, which this path finds from src and from dist alike.
  const thread = new Worker(new URL('../../dist/terminal/heartbeat-thread.js', import.meta.url), {
    workerData,
    execArgv: [],
  });
  // If the thread fails, the work goes on without it.
  thread.on('error', () => {}).unref();
  return {
    stage(name) {
      Atomics.store(shared, SLOT.isOn, Number(name !== null));
      if (name !== null) thread.postMessage(name);
    },
    yieldLine() {
      Atomics.store(shared, SLOT.lastSpoken, Date.now() - origin);
      return Atomics.exchange(shared, SLOT.isShown, 0) === 1;
    },
  };
}
