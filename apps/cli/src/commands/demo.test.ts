import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { esg, refusal, scratchFolder } from '../../test/esg.js';

const path = scratchFolder();

it('prints four results on one screen without a warning, and puts them first in one report', async () => {
  const { status, stdout, stderr } = await esg('demo', '--out', path('new/demo'));
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /^Which model to believe.*after 2020-04-17.*made-up book.*made-up statement.*money last/s,
  );
  expect(stdout + stderr).not.toMatch(/warning/i);
  // The number of progress lines depends on the machine's speed, so ten of the forty lines are left for them.
  const lines = stdout.replaceAll(path('new/demo'), 'esg-demo').trimEnd().split('\n');
  expect(lines.length).toBeLessThanOrEqual(30);
  expect(lines.filter((line) => line.length >= 100)).toEqual([]);
  expect(stdout.trimEnd().endsWith(path('new/demo/report.html'))).toBe(true);
  expect(readFileSync(path('new/demo/scenarios.csv'), 'utf8')).toMatch(/^path,step,SPX\r?\n1,1,/);

  const report = readFileSync(path('new/demo/report.html'), 'utf8');
  const answers = report.slice(0, report.indexOf('<nav')).split('class="question"').slice(1);
  expect(answers.map((answer) => answer.includes('made-up data'))).toEqual([false, true, true, false]);
  expect(report).toContain('vega-datasets');
  expect(report).not.toContain('<b>Warnings');
  expect(report).not.toContain(path('new'));

  // The book is that of `esg sample`, and its VaR that of `esg risk`.
  await esg('sample', '--out', path('sample'));
  const [prices, curve, book] = ['prices', 'curve', 'book'].map((name) => path(`sample/${name}.csv`));
  const flags = [
    '--par-curve',
    `USD=${curve}`,
    '--positions',
    book,
    '--json',
    `--report=${path('risk.html')}`,
  ];
  const { risk } = JSON.parse((await esg('risk', prices, ...flags)).stdout);
  for (const text of [stdout, answers[1]])
    expect(text).toContain(Math.round(risk[1].var).toLocaleString('en-US'));

  // The weights are those of the README's command.
  const statement = ['--positions', path('sample/statement.csv'), '--constraint', 'Cash<=0.05', '--json'];
  const { weights } = JSON.parse((await esg('optimize', path('sample/stocks.csv'), ...statement)).stdout);
  for (const text of [stdout, answers[2]]) expect(text).toContain(`TECH ${Math.round(100 * weights.TECH)}%`);

  const own = readFileSync(path('risk.html'), 'utf8');
  for (const page of [report, own]) {
    for (const file of [prices, curve, book])
      expect(page).toContain(createHash('sha256').update(readFileSync(file)).digest('hex'));
    for (const name of ['backtest', 'classical', 'core', 'eval', 'io', 'neural', 'report', 'runner'])
      expect(page).toMatch(new RegExp(`@esg/${name} \\d+\\.`));
  }
  expect(own).toContain(
    'esg risk prices.csv --par-curve USD=curve.csv --positions book.csv --json --report=risk.html',
  );
  expect(own).not.toContain(path('sample'));
});

it('refuses a folder that it cannot make', async () => {
  expect(await refusal('demo', '--out', path('a-file', 'text'))).toMatch(/Choose another with --out/);
});
