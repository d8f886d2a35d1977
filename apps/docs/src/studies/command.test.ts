import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { sampleMarket } from '@esg/core/conformance';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { studyCommand } from './command.js';

const HOSTILE = '<script>{{x}}|';
const ALL_DATES = ['--from', '2001-01-01', '--to', '2010-01-01'];
const STUDIES = [
  ['point-in-time', 'index.csv', 11, ['--start', '2002-10-07']],
  ['tempvae', 'pair.csv', 12, []],
  ['filters', 'pair.csv', 10, []],
  ['generators', 'pair.csv', 11, []],
  ['regimes', 'years.csv', 6, []],
] as const;
let folder: string;

async function writeMarket(name: string, rows: number, names: string[], withIndex = false) {
  const { dates, prices, conditionValues } = sampleMarket({ rows, assets: names.length });
  const lines = dates.map((date, row) => [
    date,
    ...prices.subarray(row * names.length, (row + 1) * names.length),
    ...(withIndex ? [conditionValues[row]] : []),
  ]);
  await writeFile(
    join(folder, name),
    [['date', ...names, ...(withIndex ? ['VIX'] : [])], ...lines].join('\n'),
  );
}

const study = (...words: string[]) =>
  studyCommand({ folder, log() {} }).parseAsync([...words, '--quick', '--out', 'pages'], { from: 'user' });
const written = (name: string) => readFile(join(folder, 'pages', name), 'utf8');

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'esg-studies-'));
  await mkdir(join(folder, 'pages'));
  const markers = STUDIES.map(([name]) => `<!-- study:${name} -->\nstale\n<!-- /study:${name} -->`);
  await writeFile(join(folder, 'pages/evidence.md'), ['Before', ...markers, 'After'].join('\n\n'));
  await writeMarket('index.csv', 760, ['A'], true);
  await writeMarket('pair.csv', 560, [HOSTILE, 'B']);
  await writeMarket('years.csv', 1720, [HOSTILE, 'B']);
});
afterAll(() => rm(folder, { recursive: true }));

describe('a study at toy size', () => {
  it.each(STUDIES)('%s writes its section, its page and its charts', async (name, file, claims, flags) => {
    await study(name, file, ...ALL_DATES, ...flags);
    const page = await written(`${name}.md`);
    const evidence = await written('evidence.md');
    const section = evidence.split(`study:${name} -->`)[1];
    for (const text of [page, section]) {
      const held = text.match(/\| Holds \|$/gm)?.length ?? 0;
      expect(held + (text.match(/\*\*Fails\*\* \|$/gm)?.length ?? 0)).toBe(claims);
      expect(text).toContain(`${held} of ${claims} claims hold`);
      expect(text).toMatch(new RegExp(`study ${name} ${file} .*--quick`));
      expect(text).not.toMatch(/NaN|undefined|Infinity|\[object|<script|\{\{|stale/);
      expect(text).not.toContain(folder);
    }
    expect(section.split('![').length).toBeLessThanOrEqual(2);
    expect(evidence).toMatch(/^Before\n.*\nAfter$/s);

    for (const table of page.split('\n\n').filter((block) => block.startsWith('|')))
      expect(
        new Set(
          table
            .trim()
            .split('\n')
            .map((row) => row.split('|').length),
        ).size,
      ).toBe(1);
    const charts = [...page.matchAll(/\]\(\.\/(.+\.svg)\)/g)];
    expect(charts.length).toBeGreaterThan(0);
    for (const [, chart] of charts) {
      expect(await written(chart)).toMatch(/^<svg [^>]*xmlns=/);
      expect(await written(chart)).not.toContain('NaN');
    }
  });
});

describe('an unsuitable file', () => {
  it.each([
    [['filters', 'pair.csv', '--assets', 'B', ...ALL_DATES], /exactly 2 .* --assets/],
    [['regimes', 'pair.csv'], /needs 340 weekly returns/],
    [['point-in-time', 'index.csv'], /before 2018-01-01 until 2018-12-28. Move --start/],
    [['point-in-time', 'index.csv', '--start', 'soon'], /--start is a date/],
    [['filters', 'pair.csv', '--seed', 'x'], /--seed/],
  ])('%j is refused with a message that says what to do', (words, message) =>
    expect(study(...words)).rejects.toThrow(message),
  );

  it("is looked for in the user's working directory, and ends the command with status 2", async () => {
    const main = fileURLToPath(new URL('main.ts', import.meta.url));
    const running = promisify(execFile)(
      process.execPath,
      ['--import', 'tsx', main, 'regimes', 'pair.csv', '--out', 'pages'],
      {
        env: { ...process.env, INIT_CWD: folder },
      },
    );
    await expect(running).rejects.toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/^This study needs 616 weekly/),
    });
  });
});
