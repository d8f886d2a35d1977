import { readFileSync } from 'node:fs';
import { afterAll, describe, expect, it } from 'vitest';
import { esg } from '../scripts/esg.js';
import { readHelp } from '../scripts/help.js';
import { canRun, faultsOf, shellCommands } from './commands.js';
import { allDocuments, parseDocument } from './documents.js';
import { createExampleFolder } from './example-folder.js';

const help = await readHelp();
const pages = allDocuments()
  .map((document) => [document.path, shellCommands(document)])
  .filter(([, commands]) => commands.length > 0);
const faultsIn = (commands) =>
  commands.flatMap(({ place, args }) => faultsOf(args, help).map((fault) => `${place}: ${fault}`));

describe('the shell examples', () => {
  let ran = 0;
  afterAll(() =>
    console.log(`${ran} of ${pages.flatMap(([, commands]) => commands).length} calls of esg were run.`),
  );

  it('would fail on a wrong command, flag, choice or model', () => {
    const text = [
      '`esg forecast`',
      '```sh',
      'cat prices.csv | esg risk - --levels 0.99 \\',
      '  --input bonds # --comment',
      'npx esg fit prices.csv --model garch:variance=harch && esg models --json',
      '```',
    ];
    expect(faultsIn(shellCommands(parseDocument('page', text.join('\n'))))).toEqual([
      'page:2: risk has no flag --levels',
      'page:2: --input cannot be bonds',
      expect.stringContaining('harch'),
      'page: there is no command forecast',
    ]);
  });

  it('are not run where they name a queue or a file that is not there', () => {
    const calls = [
      'risk prices.csv',
      'risk other.csv',
      'compare prices.csv --queue URL',
      'worker --queue=URL',
    ];
    const page = parseDocument('page', ['```sh', ...calls.map((call) => `esg ${call}`), '```'].join('\n'));
    const folder = createExampleFolder();
    const runs = shellCommands(page).map((command) => canRun(command, help, folder.path));
    folder.remove();
    expect(runs).toEqual([true, false, false, false]);
  });

  // A page's commands share a folder, since one may read what another has written.
  it.concurrent.each(pages)('%s calls esg rightly', async (path, commands) => {
    expect(faultsIn(commands)).toEqual([]);
    // `tutorials.test.ts` runs the tutorials whole, and the install checks run the README in a fresh clone.
    if (path === 'README.md' || path.includes('/tutorials/')) return;
    const folder = createExampleFolder();
    try {
      for (const command of commands) {
        if (!canRun(command, help, folder.path)) continue;
        await esg(command.args, folder.path);
        ran++;
      }
    } finally {
      folder.remove();
    }
  });
});

describe('cli.md', () => {
  const page = readFileSync(new URL('../cli.md', import.meta.url), 'utf8');

  it.concurrent.each([
    ['models'],
    ['inspect', 'prices.csv'],
    ['fit', 'stocks.csv', '--model', 'garch'],
    ['simulate', 'stocks.csv', '--model', 'fhs', '--paths', '10', '--out', 'paths.csv'],
    ['risk', 'stocks.csv', '--model', 'fhs'],
    ['stress', 'stocks.csv'],
    ['optimize', 'stocks.csv', '--model', 'fhs'],
    ['project', '--allocation', 'equity=1', '--initial', '1', '--years', '5', '--paths', '100'],
    ['compare', 'stocks.csv', '--model', 'historical'],
    ['backtest', 'prices.csv', '--pnl', 'SPX', '--var', 'VIX', '--level', '0.99'],
    ['evaluate', 'prices.csv', '--assets', 'SPX', '--model', 'historical', '--paths', '200'],
    ['strategy', 'prices.csv', '--assets', 'SPX', '--model', 'historical', '--paths', '200'],
  ])('has the JSON keys of %s', async (...args) => {
    const folder = createExampleFolder();
    const [value] = [JSON.parse(await esg([...args, '--json'], folder.path).finally(folder.remove))].flat();
    const row = page.split('\n').find((line) => line.startsWith(`| \`${args[0]}\` |`));
    const keys = row.split('|')[2].match(/(?<=`)\w+(?=`)/g);
    if (args[0] !== 'models') keys.push('warnings', 'warningDetails');
    expect(keys.toSorted()).toEqual(Object.keys(value).toSorted());
  });
});
