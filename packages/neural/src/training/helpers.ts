import type { Engine } from '../engine/engine.js';
import { startHelperThread } from '../platform/node.js';
import { type Assignment, createBoard, SHARD } from './board.js';
import type { Sharing } from './optimizer.js';
import type { Problem } from './problem.js';
import { countShards, type Step } from './shards.js';
import { countOf } from './weights.js';

/**
 * A helper thread that takes longer than this for one shard is assumed to have crashed, for example by
 * running out of memory.
 */
const SHARD_TIMEOUT_MILLISECONDS = 60_000;

/**
 * A helper thread takes about a second to load. Helpers are therefore started only after the first steps have
 * been timed, and only if enough work remains.
 */
export function isWorthHelpers(elapsedMilliseconds: number, stepsDone: number, stepsLeft: number): boolean {
  return elapsedMilliseconds > 500 && (elapsedMilliseconds * stepsLeft) / stepsDone > 4000;
}

/**
 * Threads that compute shards in parallel with this one. They start working once they have loaded, and never
 * change a result.
 */
export interface Helpers {
  /** It returns undefined once a helper has failed, and this thread then works alone. */
  share(step: Step): Sharing | undefined;
  close(): Promise<void>;
}

/**
 * Starts the helper threads. `threads` includes the calling thread. It returns null if the problem, the
 * backend or the platform cannot use helpers.
 */
export function startHelpers(
  { view }: Engine,
  problem: Problem,
  { threads, batchSize }: { readonly threads: number; readonly batchSize: number },
): Helpers | null {
  const { recipe, layout } = problem;
  const most = countShards(problem, batchSize);
  const count = Math.min(threads, most) - 1;
  if (!view || !recipe || count < 1 || typeof SharedArrayBuffer === 'undefined') return null;
  const board = createBoard(most, batchSize, countOf(layout));
  const { states } = board;
  const endings = Array.from({ length: count }, () =>
    startHelperThread({ recipe, board } satisfies Assignment),
  ).filter((end) => end !== null);
  if (endings.length === 0) return null;
  let hasFailed = false;

  const sharing = ({ seed, step, starts, annealing }: Step): Sharing => ({
    offer(weights) {
      const shards = countShards(problem, starts.length);
      if (shards === 1) return;
      board.step.set([seed, step, annealing, starts.length]);
      board.starts.set(starts);
      let at = 0;
      for (const matrix of weights) {
        board.weights.set(view(matrix), at);
        at += matrix.size;
      }
      for (let shard = 1; shard < shards; shard++) Atomics.store(states, shard, SHARD.offered);
      Atomics.add(board.offers, 0, 1);
      Atomics.notify(board.offers, 0);
    },
    claim: (shard) => Atomics.compareExchange(states, shard, SHARD.offered, SHARD.closed) === SHARD.offered,
    collect(shard, sums) {
      // A late notification from an earlier step can end the wait too soon, so the wait is repeated while the
      // shard is still taken.
      while (Atomics.wait(states, shard, SHARD.taken, SHARD_TIMEOUT_MILLISECONDS) === 'ok');
      if (Atomics.load(states, shard) !== SHARD.done) {
        hasFailed = true;
        return null;
      }
      const gradient = board.gradients[shard];
      let at = 0;
      for (const sum of sums) {
        const values = view(sum);
        for (let i = 0; i < values.length; i++) values[i] += gradient[at + i];
        at += values.length;
      }
      return board.losses[shard];
    },
  });

  return {
    share: (step) => (hasFailed ? undefined : sharing(step)),
    async close() {
      await Promise.all(endings.map((end) => end()));
    },
  };
}
