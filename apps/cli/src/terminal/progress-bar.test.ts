import { expect, test } from 'vitest';
import { createProgressBar } from './progress-bar.js';

function drawn(isTTY, moments) {
  const written = [];
  let time = 0;
  const report = createProgressBar({ isTTY, write: (text) => written.push(text) }, () => time).start('Work');
  for (const [at, done, secondsLeft] of moments) {
    time = at;
    report({ done, total: 4, secondsLeft });
  }
  return written;
}

test('quick work shows nothing; long work shows a bar with the time left, and erases it', () => {
  expect(
    drawn(true, [
      [100, 1],
      [200, 4],
    ]),
  ).toEqual([]);
  expect(
    drawn(true, [
      [2000, 1],
      [8000, 4],
    ]),
  ).toEqual(['\r\u001b[KWork  [######..................]  25%  6 s left', '\r\u001b[K']);
});

test('uses the time left that the work reports, even when that is unknown', () => {
  expect(
    drawn(false, [
      [2000, 1, null],
      [12_000, 2, 300],
    ]),
  ).toEqual(['Work  25%\n', 'Work  50%  5 min left\n']);
});

test('a log gets plain lines, far apart', () => {
  expect(
    drawn(false, [
      [2000, 1],
      [3000, 1],
      [12_000, 2],
      [13_000, 3],
    ]),
  ).toEqual(['Work  25%  6 s left\n', 'Work  50%  12 s left\n']);
});
