import { sampleMarket } from '@esg/core/conformance';
import { expect, test, vi } from 'vitest';
import { pathCvae, tempvae } from '../index.js';
import { countShards } from './shards.js';

const helped = vi.hoisted(() => ({ shards: 0 }));

// The first step waits for the helper to load and take a shard, so that even a tiny fit is shared.
vi.mock('./helpers.js', async (original) => {
  const { startHelpers } = await original();
  const pause = new Int32Array(new SharedArrayBuffer(4));
  const waiting = (sharing, step) => ({
    ...sharing,
    claim(shard) {
      for (let tries = 0; helped.shards === 0 && tries < 1000; tries++) {
        Atomics.wait(pause, 0, 0, 30);
        if (!sharing.claim(shard)) return false;
        sharing.offer(step.weights);
      }
      return sharing.claim(shard);
    },
    offer(weights) {
      step.weights = weights;
      sharing.offer(weights);
    },
    collect(shard, sums) {
      const loss = sharing.collect(shard, sums);
      if (loss !== null) helped.shards++;
      return loss;
    },
  });
  return {
    isWorthHelpers: () => true,
    startHelpers(...given) {
      const helpers = startHelpers(...given);
      return { ...helpers, share: (step) => waiting(helpers.share(step), {}) };
    },
  };
});

test.each([
  tempvae({ epochs: 2, dropout: 0.1, validation: 0 }),
  pathCvae({ epochs: 2, hidden: 150, days: 10, gamma: 1, validation: 0 }),
])('$name gives an identical fit on one thread and on two', async (model) => {
  const data = sampleMarket({ rows: 300, assets: 3 });
  helped.shards = 0;
  const alone = await model.fit(data, { executor: { threads: 1 } });
  expect(helped.shards).toBe(0);
  const shared = await model.fit(data, { executor: { threads: 2 } });
  expect(helped.shards).toBeGreaterThan(0);
  expect(shared.toJSON()).toEqual(alone.toJSON());
});

test('a batch is split only if it has enough examples and work', () => {
  const problem = (weights) => ({ layout: [{ rows: weights, columns: 1 }] });
  const counts = [
    [1000, 256],
    [1e6, 63],
    [1e6, 64],
    [1e6, 5000],
  ].map(([weights, examples]) => countShards(problem(weights), examples));
  expect(counts).toEqual([1, 1, 2, 4]);
});
