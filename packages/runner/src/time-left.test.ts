import { expect, test } from 'vitest';
import { createTimeLeft } from './time-left.js';

const ROWS = 250;
const COSTS = { slow: 8000, quick: 5, middling: 300 };

/** Runs a made-up job on a made-up clock, and gives each estimate beside the time that was really left. */
function estimates({ concurrency, start, grows }) {
  const pieces = Array.from({ length: 20 }, (_, part) => start + part * ROWS).flatMap((first) =>
    Object.keys(COSTS).map((name) => ({
      model: { name, options: {} },
      window: null,
      forecastRows: Array.from({ length: ROWS }, (_, row) => first + row),
    })),
  );
  const cost = ({ model, forecastRows: [first] }) =>
    COSTS[model.name] *
    (grows ? (first + ROWS / 2) / start : 1) *
    (first < start + concurrency * ROWS ? 3 : 1);
  let [time, next] = [0, 0];
  const left = createTimeLeft(pieces, () => time);
  const [running, seen] = [[], []];
  while (next < pieces.length || running.length > 0) {
    for (; running.length < concurrency && next < pieces.length; next++) {
      left.begin(next, concurrency);
      running.push({ index: next, end: time + cost(pieces[next]) });
    }
    seen.push({ time, seconds: left.seconds(concurrency) });
    const { index, end } = running.sort((a, b) => a.end - b.end).shift();
    time = end;
    left.finish(index);
  }
  return seen.map((one) => ({ ...one, share: one.time / time, truth: (time - one.time) / 1000 }));
}

test.each(
  [1, 2, 4].flatMap((concurrency) =>
    [250, 3000].flatMap((start) => [true, false].map((grows) => ({ concurrency, start, grows }))),
  ),
)('the time left is unknown at first, and then within a factor of 2: %j', (job) => {
  const all = estimates(job);
  const shown = all.filter(({ seconds }) => seconds !== null);
  expect(all[1].seconds).toBeNull();
  expect(shown[0].share).toBeLessThan(job.concurrency > 2 ? 0.75 : 0.5);
  for (const { seconds, truth } of shown.filter(({ share }) => share < 0.9))
    expect(Math.abs(Math.log2(seconds / truth))).toBeLessThan(1);
});

test('resumed pieces are not mistaken for fast ones', () => {
  const pieces = [0, 1, 2, 3].map((row) => ({ model: { name: 'a' }, window: 9, forecastRows: [row] }));
  const left = createTimeLeft(pieces);
  [0, 1, 2].forEach(left.finish);
  expect(left.seconds(1)).toBeNull();
});
