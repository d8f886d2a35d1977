import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { RandomStream } from '@esg/core';
import { describe, expect, test } from 'vitest';
import { esg, esgJson, refusal, scratchFolder } from './esg.js';

const path = scratchFolder();
const bin = fileURLToPath(new URL('../bin/esg.js', import.meta.url));

/** 300 days of closes under the given names. */
function closes(names) {
  const random = new RandomStream(1);
  const levels = names.map(() => 100);
  const rows = Array.from({ length: 300 }, (_, day) => {
    for (const i of levels.keys()) levels[i] *= Math.exp(0.01 * random.normal());
    return [
      new Date(Date.UTC(2020, 0, 1 + day)).toISOString().slice(0, 10),
      ...levels.map((level) => level.toFixed(2)),
    ];
  });
  return `${[['date', ...names.map((name) => `"${name.replaceAll('"', '""')}"`)], ...rows].join('\n')}\n`;
}

const text = closes(['A', 'B']);
const prices = path('prices.csv', text);
const historical = ['--model', 'historical'];

describe('reading', () => {
  test('inspect lists its decisions, and survives a constant and a short series', async () => {
    const file = path('short.csv', 'Datum;A;Peg\n15.01.2024;10,5;2\n16.01.2024;21;2\n17.01.2024;10,5;2\n');
    const { observations, start, assets, decisions } = await esgJson('inspect', file);
    expect({ observations, start, assets }).toMatchObject({
      observations: 2,
      start: '2024-01-16',
      assets: [
        { name: 'A', first: 10.5, last: 10.5, sd: expect.closeTo(Math.LN2 * Math.SQRT2, 12), archP: null },
        { name: 'Peg', mean: 0, sd: 0, skewness: null },
      ],
    });
    expect(decisions.join('\n')).toMatch(/semicolons.*day first.*decimal comma/s);
    expect((await esg('inspect', file)).stdout).toMatch(/A +price +10.5 +10.5 +▁█▁\nPeg +price +2 +2 +▁▁▁/);
  });

  test('each refusal names a flag that fixes it', async () => {
    const file = path(
      'odd.csv',
      'date;A;B\n01/02/2024;1.234;5\n02/02/2024;1.240;\n03/02/2024;1.250;-1\n04/02/2024;1.260;6\n',
    );
    const flags = [];
    for (const flag of [['--date-order', 'dmy'], ['--decimal', 'comma'], ['--drop-non-positive']]) {
      expect(await refusal('inspect', file, '--input', 'prices', ...flags)).toContain(flag.join(' '));
      flags.push(...flag);
    }
    expect(
      (await esgJson('inspect', file, '--input', 'prices', ...flags, '--missing', 'drop')).observations,
    ).toBe(1);
    expect(
      (await esgJson('inspect', file, '--input', 'prices', ...flags, '--missing', 'fill')).observations,
    ).toBe(2);
  });

  test('gzip on standard input, in another time zone, reads like the file', async () => {
    const env = { ...process.env, TZ: 'Pacific/Kiritimati' };
    const { stdout } = spawnSync(process.execPath, [bin, 'inspect', '-', '--json'], {
      input: gzipSync(text.replace(/^([\d-]+),/gm, '$1 00:30,')),
      env,
    });
    const { decisions: _, ...expected } = await esgJson('inspect', prices);
    expect(JSON.parse(stdout)).toMatchObject(expected);
  });

  test.each([
    [['inspect', prices, '--max-columns', '2'], /limit of 2 columns.*--max-columns/],
    [['risk', prices, '--horizon', '1e6'], /--horizon 1000000 is past the limit.*--max-horizon/],
    [['risk', prices, '--paths', '1e9'], /--max-paths/],
    [['risk', prices, '--horizon', '3', '--max-horizon', '2'], /limit of 2/],
    [['inspect', '-', '-'], /only once/],
  ])('limit %#', async (args, message) => expect(await refusal(...args)).toMatch(message));
});

describe('rates', () => {
  const yields = closes(['2 Yr', '10 Yr']).replace(/,([\d.]+)/g, (cell, level) =>
    /^\d+\.\d\d$/.test(level) ? `,${(level / 25).toFixed(3)}` : cell,
  );
  const curve = path('curve.csv', yields);

  test('a curve is not read as prices, and needs no other file', async () => {
    expect(await refusal('risk', curve)).toMatch(/--par-curve.*--rates/);
    expect(await refusal('inspect')).toMatch(/Name a file.*--par-curve/);
    const { assets } = await esgJson('inspect', '--par-curve', `usd=${curve}`);
    expect(assets).toMatchObject([{ name: 'USD 2Y', kind: 'rate' }, { name: 'USD 10Y' }]);
  });

  test('a config names curves relative to itself, and no output replaces one', async () => {
    const expected = await esgJson('inspect', prices, '--zero-curve', `EUR=${curve}`);
    for (const zeroCurve of ['EUR=curve.csv', ['EUR=curve.csv'], { EUR: 'curve.csv' }])
      expect(
        await esgJson(
          'inspect',
          '--config',
          path('rates.json', JSON.stringify({ file: 'prices.csv', zeroCurve })),
        ),
      ).toEqual(expected);
    expect(await refusal('fit', ...historical, '--par-curve', `USD=${curve}`, '--out', curve)).toMatch(
      /already reads/,
    );
  });
});

test('a bad tick is in the JSON with its code, and --mend gives the risk without its row', async () => {
  const lines = text.split('\n');
  const [date, a, b] = lines[280].split(',');
  const dirty = path('tick.csv', lines.with(280, [date, 0.7 * a, b]).join('\n'));
  const { suspects, warningDetails } = await esgJson('inspect', dirty);
  expect([suspects, warningDetails]).toMatchObject([
    [{ asset: 'A', date, kind: 'spike' }],
    [{ code: 'SUSPECT_SPIKE' }],
  ]);
  const { risk } = await esgJson('risk', path('gap.csv', lines.toSpliced(280, 1).join('\n')), ...historical);
  for (const mend of [date, 'all'])
    expect((await esgJson('risk', dirty, ...historical, '--mend', mend, '--missing', 'drop')).risk).toEqual(
      risk,
    );
});

describe('writing', () => {
  test('every format gives evaluate the same scenarios', async () => {
    const results = [];
    for (const [name, output, ...flags] of [
      ['s.csv', 'simple-returns', '--scenario-input', 'simple-returns'],
      ['s.parquet', 'prices'],
      ['s.arrow', 'log-returns'],
    ]) {
      await esgJson(
        'simulate',
        prices,
        ...historical,
        '--horizon',
        '42',
        '--paths',
        '20',
        '--output',
        output,
        '--out',
        path(name),
      );
      results.push(
        (await esgJson('evaluate', prices, '--scenarios', path(name), ...flags)).correlation.generated.mean,
      );
    }
    expect(results).toEqual(Array(3).fill(expect.closeTo(results[2], 10)));
  });

  test.each([
    ['simulate', '--out'],
    ['fit', '--out'],
    ['compare', '--forecasts'],
    ['evaluate', '--report'],
    ['strategy', '--report'],
  ])('%s refuses %s equal to its input', async (command, flag) => {
    expect(await refusal(command, prices, ...historical, flag, `${path('')}/./prices.csv`)).toMatch(
      /already reads/,
    );
    expect(readFileSync(prices, 'utf8')).toBe(text);
  });

  test('the run ends quietly if the reader of its output closes the pipe early', async () => {
    const child = spawn(process.execPath, [
      bin,
      'simulate',
      prices,
      ...historical,
      '--assets',
      'A',
      '--paths',
      '5e7',
      '--out',
      '-',
    ]);
    let stderr = '';
    child.stderr.on('data', (piece) => (stderr += piece));
    const [first] = await once(child.stdout, 'data');
    child.stdout.destroy();
    expect([String(first).slice(0, 16), await once(child, 'close'), stderr]).toEqual([
      'path,step,A\n1,1,',
      [0, null],
      expect.not.stringMatching(/error|EPIPE/i),
    ]);
  });

  test('a truncated, edited or newer saved model is refused, and is not overwritten by its scenarios', async () => {
    const model = path('model.json');
    await esgJson('fit', prices, ...historical, '--out', model);
    const saved = readFileSync(model, 'utf8');
    const tryWith = (content) => refusal('risk', '--fitted', path('bad.json', content));
    expect(await tryWith(saved.slice(0, -50))).toMatch(/bad.json.*cut short/);
    expect(await tryWith(saved.replace('"A"', '"Z"'))).toMatch(/changed after it was saved/);
    expect(await tryWith(saved.replace('"formatVersion":1', '"formatVersion":99'))).toMatch(
      /version 99.*Upgrade/,
    );
    expect(await refusal('simulate', '--fitted', model, '--out', model)).toMatch(/already reads/);
  });
});

describe('hostile asset names', () => {
  const names = ['<script>alert(1)</script>', '=1+1', '__proto__', 'a,"b"', '\u001b[31mred'];
  const file = path('hostile.csv', closes(names));

  test('stay text in JSON and the terminal', async () => {
    const { risk } = await esgJson('risk', file, ...historical);
    expect(risk[0].contributions.map(({ asset }) => asset)).toEqual(names);
    const { stdout } = await esg('inspect', file);
    for (const name of [...names.slice(0, 4), '\\u001b[31mred']) expect(stdout).toContain(`\n${name} `);
    expect(stdout).not.toContain('\u001b');
  });

  test('can be held', async () => {
    const alone = await esgJson('risk', file, ...historical, '--assets', '__proto__');
    const weighted = await esgJson('risk', file, ...historical, '--weights', '__proto__=1');
    expect(weighted.risk[0].var).toBeCloseTo(alone.risk[0].var, 12);
  });

  test('stay text in a spreadsheet, are read back from it, and stay text in the report', async () => {
    await esgJson(
      'simulate',
      file,
      ...historical,
      '--horizon',
      '42',
      '--paths',
      '20',
      '--out',
      path('hostile-paths.csv'),
    );
    expect(readFileSync(path('hostile-paths.csv'), 'utf8')).toMatch(
      /^path,step,<script>alert\(1\)<\/script>,'=1\+1,__proto__,"a,""b""",/,
    );
    const { assets } = await esgJson(
      'evaluate',
      file,
      '--scenarios',
      path('hostile-paths.csv'),
      '--report',
      path('hostile.html'),
    );
    expect(assets.map(({ name }) => name)).toEqual(names);
    const html = readFileSync(path('hostile.html'), 'utf8');
    expect(html.includes('&#60;script&#62;alert(1)')).toBe(true);
    expect(html.includes('<script>alert')).toBe(false);
  });
});

describe('--config', () => {
  mkdirSync(path('runs'));
  const config = (settings) =>
    path('runs/run.json', typeof settings === 'string' ? settings : JSON.stringify(settings));
  const settings = {
    files: ['../prices.csv'],
    model: 'historical',
    levels: [0.9, 0.95],
    weights: { A: 0.25, B: 0.75 },
    from: '2020-02-01',
    percent: false,
  };
  const flags = [...historical, '--weights', 'A=0.25,B=0.75', '--from', '2020-02-01'];

  test('gives what the same flags give, and the command line overrides it', async () => {
    expect(await esgJson('risk', '--config', config(settings))).toEqual(
      await esgJson('risk', prices, ...flags, '--level', '0.9,0.95'),
    );
    const other = path('other.csv', closes(['B', 'A']));
    expect(await esgJson('risk', other, `--config=${config(settings)}`, '--level', '0.8')).toEqual(
      await esgJson('risk', other, ...flags, '--level', '0.8'),
    );
  });

  test('supplies required flags, with paths relative to itself', async () => {
    await esgJson(
      'simulate',
      '--config',
      config({ file: '../prices.csv', model: 'historical', assets: ['A'], out: 'paths.csv' }),
    );
    expect(existsSync(path('runs/paths.csv'))).toBe(true);
  });

  test.each([
    [{ horizn: 5 }, /no setting "horizn".*"horizon"/],
    [{ horizon: 'ten' }, /"horizon" cannot be "ten".*number of steps/],
    [{ horizon: [1, 2] }, /one value/],
    [{ level: 99 }, /"level" cannot be 99/],
    [{ missing: 'zero' }, /"missing".*drop, fill/],
    [{ percent: 'yes' }, /true or false/],
    [{ weights: { A: null } }, /"weights"/],
    [{ model: { name: 'garch' } }, /as on the command line/],
    [{ files: [1] }, /list of paths/],
    [{ level: 0.9, levels: [0.95] }, /twice/],
    ['{\n"horizon": 5,\n}', /not valid JSON on line 3/],
    ['[]', /one JSON object/],
  ])('%j is refused', async (bad, message) => {
    const line = await refusal('risk', prices, '--config', config(bad));
    expect(line).toMatch(message);
    expect(line).toContain('run.json');
  });
});
