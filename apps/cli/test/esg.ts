import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { run } from '../src/run.js';

/** Runs the command in this process. */
export async function esg(...args) {
  let [stdout, stderr] = ['', ''];
  const status = await run(args, {
    stdout: { write: (text) => (stdout += text) },
    stderr: { write: (text) => (stderr += text) },
  });
  return { status, stdout, stderr };
}

/** Runs the command with --json, which must succeed. */
export async function esgJson(...args) {
  const { status, stdout, stderr } = await esg(...args, '--json');
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** Runs a command that must end with status 2, no result and no stack trace, and returns its message. */
export async function refusal(...args) {
  const { status, stdout, stderr } = await esg(...args);
  expect({ status, stdout }, stderr).toEqual({ status: 2, stdout: '' });
  const lines = stderr
    .trimEnd()
    .split('\n')
    .filter((line) => !/^(warning|note): /.test(line));
  expect(lines).toEqual([expect.stringMatching(/^error: /)]);
  return lines[0];
}

/** A folder that is removed after the file's tests. `path(name, content)` writes the file if given content. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'esg-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (name, content) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}

/** Dated market data as a CSV of closes. The first row is needed only to compute the first return. */
export function pricesCsv({ assets, conditions, dates, prices, conditionValues }) {
  const cells = (table, width, row) => [...table.subarray(row * width, (row + 1) * width)];
  const rows = dates.map((date, row) => [
    date,
    ...cells(prices, assets.length, row),
    ...cells(conditionValues, conditions.length, row),
  ]);
  return `${[['date', ...assets, ...conditions], ...rows].join('\n')}\n`;
}
