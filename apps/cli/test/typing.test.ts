import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, openSync, readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { sampleMarket } from '@esg/core/conformance';
import { describe, expect, test, vi } from 'vitest';
import { withoutPassword } from '../src/terminal/printable.js';
import { esgJson, pricesCsv, refusal, scratchFolder } from './esg.js';

const ESG = fileURLToPath(new URL('../bin/esg.js', import.meta.url));
const path = scratchFolder();
const market = sampleMarket({ rows: 600, assets: 2 });
const named = (name, assets) => path(name, pricesCsv({ ...market, assets }));
const file = named('prices.csv', ['Aapl', 'XOM']);
const risk = (...args) => esgJson('risk', file, '--model', 'fhs:filter=index', '--paths', '300', ...args);

describe('what people type', () => {
  test.each([
    [
      '--condition vix --assets aapl,xom --weights AAPL=0.6,xom=0.4',
      '--condition VIX --assets Aapl,XOM --weights Aapl=0.6,XOM=0.4',
    ],
    [
      '--condition VIX --holdings aapl=2 --shock xom=-0.1 --drift AAPL=0.05 --view mean:xom=0 --given vix=20',
      '--condition VIX --holdings Aapl=2 --shock XOM=-0.1 --drift Aapl=0.05 --view mean:XOM=0 --given VIX=20',
    ],
    [
      '--condition VIX --level 97.5%,99% --weights Aapl=60%,XOM=40% --drift XOM=7%',
      '--condition VIX --level 0.975,0.99 --weights Aapl=0.6,XOM=0.4 --drift XOM=0.07',
    ],
    [
      '--condition VIX --horizon 2 --paths 1,000 --holdings Aapl=10,000,XOM=-5',
      '--condition VIX --horizon 2 --paths 1000 --holdings Aapl=10000,XOM=-5',
    ],
    ['--condition VIX --from 2002 --to 2003-02', '--condition VIX --from 2002-01-01 --to 2003-02-28'],
  ])('%s', async (typed, plain) => {
    expect(await risk(...typed.split(' '))).toEqual(await risk(...plain.split(' ')));
  });

  test('a name may hold a comma', async () => {
    const names = named('names.csv', ['"Berkshire, Inc."', 'EUR=X']);
    const { positions } = await esgJson(
      'risk',
      names,
      '--model',
      'fhs',
      '--weights',
      'Berkshire, Inc.=0.7,EUR=X=0.3',
    );
    expect(positions.map(({ name, value }) => [name, value])).toEqual([
      ['Berkshire, Inc.', 0.7],
      ['EUR=X', 0.3],
    ]);
  });

  test('a model that was saved under another spelling is brought up to date', async () => {
    await esgJson(
      'fit',
      named('lower.csv', ['aapl', 'xom']),
      '--condition',
      'VIX',
      '--model',
      'fhs',
      '--to',
      '2002',
      '--out',
      path('model.json'),
    );
    expect((await esgJson('risk', file, '--fitted', path('model.json'), '--weights', 'AAPL=1')).asOf).toBe(
      market.dates.at(-1),
    );
  });

  test.each([
    [['--paths', '10.000'], /write 10000/],
    [['--weights', 'Aapl=0,6,XOM=0,4'], /decimal point/],
    [['--weights', 'aapl=0.5,AAPL=0.5'], /twice/],
    [['--given', 'VIX=40%'], /not a number/],
    [['--weights', 'Aapl=0.6 XOM=0.4'], /PowerShell.*--weights in quotes/],
    [['--weights', 'Aapl=0.6', 'XOM=0.4'], /PowerShell.*--weights in quotes/],
    [['--assets', 'Aapl XOM'], /PowerShell.*--assets in quotes/],
    [['--level', '0.95 0.99'], /PowerShell.*--level in quotes/],
    [['--assets', 'Apple'], /"VIX"\.$/],
    [['--model', 'hmm:states=400'], /at least|set states to at most/],
    [
      ['--config', path('deep.json', `{"weights":${'['.repeat(50_000)}${']'.repeat(50_000)}}`)],
      /nested too deeply/,
    ],
  ])('%j is refused', async (args, message) => {
    expect(await refusal('risk', file, '--condition', 'VIX', ...args)).toMatch(message);
  });
});

describe('an output', () => {
  test('that cannot be written is refused before the data are read', async () => {
    mkdirSync(path('folder'));
    expect(await refusal('fit', path('absent.csv'), '--model', 'fhs', '--out', path('folder'))).toContain(
      'it is a folder',
    );
  });

  test.skipIf(!existsSync('/proc/self'))('in a read-only folder is refused in the same way', async () => {
    expect(await refusal('compare', path('absent.csv'), '--report', '/proc/report.html')).toContain(
      'no file can be made',
    );
  });

  test('that cannot fit on the disk is refused', async () => {
    const huge = ['--paths', '100000000000', '--max-paths', '100000000000', '--horizon', '25000'];
    expect(
      await refusal('simulate', file, '--model', 'historical', ...huge, '--out', path('huge.parquet')),
    ).toMatch(/GB free/);
  });

  test.skipIf(!existsSync('/dev/full'))('that is full gives a message', () => {
    const { status, stderr } = spawnSync(process.execPath, [ESG, 'models'], {
      stdio: ['ignore', openSync('/dev/full', 'w'), 'pipe'],
    });
    expect(status).toBe(1);
    expect(String(stderr)).toMatch(/error: Cannot write to standard output \(ENOSPC\)[^\n]*\n$/);
  });

  test("of a killed run is removed by the next, and a running one's is not", async () => {
    mkdirSync(path('kills'));
    const words = [
      ESG,
      'simulate',
      file,
      '--model',
      'historical',
      '--threads',
      '1',
      '--out',
      path('kills/paths.csv'),
    ];
    const temporary = () => readdirSync(path('kills')).filter((name) => name.endsWith('.tmp'));
    const child = spawn(process.execPath, [...words, '--paths', '2000000']);
    await vi.waitFor(() => expect(temporary()).toHaveLength(1), 60_000);
    child.kill('SIGSTOP');
    spawnSync(process.execPath, words);
    const whileRunning = temporary();
    child.kill('SIGKILL');
    await once(child, 'exit');
    spawnSync(process.execPath, words);
    expect([whileRunning.length, temporary()]).toEqual([1, []]);
  });
});

test('a stage that reports nothing is named while it lasts', async () => {
  const child = spawn(process.execPath, [ESG, 'inspect', '-']);
  let heard = '';
  child.stderr.on('data', (text) => {
    heard += text;
  });
  await vi.waitFor(() => expect(heard).toMatch(/Reading {2}\d+ s so far\n/), 60_000);
  child.stdin.end(readFileSync(file));
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('a report shows control and direction characters as text', async () => {
  await esgJson(
    'risk',
    named('marks.csv', ['A\u202eB', 'C\u001bD']),
    '--model',
    'historical',
    '--report',
    path('marks.html'),
  );
  const page = readFileSync(path('marks.html'), 'utf8');
  expect([page.includes('\u202e'), page.includes('\u001b'), page.includes('A\\u202eB')]).toEqual([
    false,
    false,
    true,
  ]);
});

test.each([
  [
    'Redis at redis://host:1 refuses (script on @user_script:1)',
    'Redis at redis://host:1 refuses (script on @user_script:1)',
  ],
  [
    'Cannot read "redis://me:open se@same@host:1". Write to a@b.',
    'Cannot read "redis://host:1". Write to a@b.',
  ],
  ["unknown option '--qeue=redis://:it's me@host'", "unknown option '--qeue=redis://host'"],
])('only the password is removed from %s', (line, shown) => {
  expect(withoutPassword(line)).toBe(shown);
});
