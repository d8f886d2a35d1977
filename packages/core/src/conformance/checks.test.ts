import { expect, test } from 'vitest';
import { toyFamily } from '../../test/toy.js';
import { variance } from '../numerics/moments.js';
import { conformanceChecks } from './checks.js';

async function failedChecks(changes) {
  const family = toyFamily(changes);
  const failed = [];
  for (const { name, run } of conformanceChecks(family(), [family]))
    await run().catch(() => failed.push(name));
  return failed;
}

const filling =
  (draw) =>
  (state) =>
  ({ paths, out, stream }) => {
    const size = out.length / paths;
    for (let path = 0; path < paths; path++) {
      const random = draw(stream, path);
      for (let at = 0; at < size; at++) out[path * size + at] = Math.sqrt(state.variance) * random.normal();
    }
  };

test('a sound model passes', async () => {
  expect(await failedChecks({})).toEqual([]);
});

test.each([
  ['returns percent', { fit: (data) => ({ variance: 1e4 * variance(data.returns) }) }, /decimal log returns/],
  [
    'peeks past its rows',
    { fit: (data) => ({ variance: variance(new Float64Array(data.returns.buffer)) }) },
    /looking past/,
  ],
  ['has a floor in fixed units', { fit: (data) => ({ variance: 1e-8 + variance(data.returns) }) }, /scale/],
  ['ignores new rows', { update: (state) => state }, /updates its state/],
  [
    'changes itself on update',
    { update: (state) => Object.assign(state, { variance: 2 * state.variance }) },
    /updates its state/,
  ],
  ['lets paths depend on the batch', { sampler: filling((stream, path) => stream(2 * path)) }, /path i/],
  [
    'draws assets apart in silence',
    { sampler: filling((stream, path) => stream(path)) },
    /keeps assets together/,
  ],
  [
    'declares another law',
    {
      nextStep: () => ({
        kind: 'finite',
        returns: Float64Array.of(0.1, 0.1, -0.1, -0.1),
        probabilities: null,
      }),
    },
    /exact law/,
  ],
  [
    'lets its volatility die out',
    {
      sampler:
        (state, { horizon }) =>
        (batch) => {
          filling((stream, path) => stream(path))(state)(batch);
          batch.out.set(batch.out.map((value, at) => value * 0.999 ** (Math.floor(at / 2) % horizon)));
        },
    },
    /ten years/,
  ],
  ['reports NaN', { summarize: () => ({ details: { x: Number.NaN } }) }, /finite scenarios/],
  ['ignores a what-if level', { conditions: () => ['VIX'], honoursGiven: true }, /what-if/],
])('a model that %s is caught', async (_, changes, check) => {
  expect(await failedChecks(changes)).toContainEqual(expect.stringMatching(check));
});
