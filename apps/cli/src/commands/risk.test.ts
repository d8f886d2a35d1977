import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { sliceRows } from '@esg/core';
import { sampleMarket } from '@esg/core/conformance';
import { hasSharedData, sharedPath } from '@esg/dev';
import { describe, expect, test } from 'vitest';
import { esg, esgJson, pricesCsv, refusal, scratchFolder } from '../../test/esg.js';

const path = scratchFolder();
const market = sampleMarket({ rows: 600, assets: 2 });
const file = path('prices.csv', pricesCsv(market));
const data = [file, '--condition', 'VIX'];
const varOf = async (...args) => (await esgJson('risk', ...args, '--level', '0.99')).risk[0].var;

describe('esg risk', () => {
  test('gives the historical VaR of a spread in money, and contribution shares that sum to 1', async () => {
    const [lastA, lastB] = market.prices.subarray(-2);
    const losses = Array.from({ length: 500 }, (_, i) => {
      const [a, b] = market.returns.subarray(2 * (100 + i));
      return lastB * Math.expm1(b) - 2 * lastA * Math.expm1(a);
    }).sort((a, b) => b - a);
    const { risk, unit, asOf } = await esgJson(
      'risk',
      ...data,
      '--model',
      'historical',
      '--holdings',
      'A=2,B=-1',
      '--level',
      '0.99',
    );
    expect({ unit, asOf }).toEqual({ unit: 'money', asOf: market.dates.at(-1) });
    expect(risk).toMatchObject([{ level: 0.99, horizon: 1, var: expect.closeTo(losses[5], 9) }]);
    expect(risk[0].contributions[0].share + risk[0].contributions[1].share).toBeCloseTo(1, 12);
  });

  test('prints a table, and warnings apart from it', async () => {
    const { stdout, stderr } = await esg(
      'risk',
      ...data,
      '--model',
      'garch',
      '--weights',
      'A=60,B=40',
      '--paths',
      '2000',
    );
    expect(stdout).toMatch(/level +VaR +ES\n95%.*\n99%/);
    expect(stderr).toMatch(/weights sum to 100.*\n.*independent/);
  });
});

describe('a saved model', () => {
  const saved = path('model.json');
  const save = (model) =>
    esgJson('fit', ...data, '--model', model, '--to', market.dates[549], '--out', saved);

  test('is brought up to date by a file of all rows, or of the latest', async () => {
    await save('fhs');
    const direct = await varOf(...data, '--model', 'fhs');
    expect(await varOf(file, '--fitted', saved)).toBe(direct);
    expect(await varOf(path('latest.csv', pricesCsv(sliceRows(market, 549))), '--fitted', saved)).toBe(
      direct,
    );
    expect(await varOf('--fitted', saved)).toBe(
      await varOf(...data, '--model', 'fhs', '--to', market.dates[549]),
    );
  });

  test('refuses a file that leaves a gap or ends too early', async () => {
    await save('historical');
    expect(
      await refusal('risk', path('gap.csv', pricesCsv(sliceRows(market, 560))), '--fitted', saved),
    ).toContain(market.dates[549]);
    expect(
      await refusal('risk', path('old.csv', pricesCsv(sliceRows(market, 0, 300))), '--fitted', saved),
    ).toContain(market.dates[549]);
    expect(await refusal('risk', '--fitted', saved, '--assets', 'A')).toContain('Leave out --assets');
  });

  test('simulates the same numbers in another process', async () => {
    const model = 'dcc:variance=gjr,distribution=skew-t';
    await save(model);
    const request = ['--horizon', '5', '--paths', '20', '--seed', '9', '--out'];
    await esgJson(
      'simulate',
      ...data,
      '--model',
      model,
      '--to',
      market.dates[549],
      ...request,
      path('here.csv'),
    );
    execFileSync(
      process.execPath,
      [
        fileURLToPath(new URL('../../bin/esg.js', import.meta.url)),
        'simulate',
        '--fitted',
        saved,
        ...request,
        path('there.csv'),
      ],
      { stdio: 'pipe' },
    );
    expect(readFileSync(path('there.csv'), 'utf8')).toBe(readFileSync(path('here.csv'), 'utf8'));
  });
});

describe('what-if flags', () => {
  const indexed = [...data, '--model', 'fhs:filter=index', '--revaluation', 'linear', '--paths', '2000'];

  test('--given takes a level or a path', async () => {
    expect(
      (await varOf(...indexed, '--given', 'VIX=40')) / (await varOf(...indexed, '--given', 'VIX=10')),
    ).toBeCloseTo(4, 9);
    const twoDays = (levels) => varOf(...indexed, '--horizon', '2', '--given', `VIX=${levels}`);
    expect((await twoDays('40,20')) / (await twoDays('20,10'))).toBeCloseTo(2, 9);
    expect(await refusal('risk', ...data, '--model', 'historical', '--given', 'VIX=40')).toContain(
      'cannot be given a level of "VIX"',
    );
  });

  test('--shock moves the index with the market, and is recorded in the result', async () => {
    expect(await varOf(...indexed, '--shock', 'A=-0.1')).toBeGreaterThan(await varOf(...indexed));
    expect((await varOf(...indexed, '--shock', 'A=-0.1,VIX=0.5')) / (await varOf(...indexed))).toBeCloseTo(
      1.5,
      1,
    );
    expect((await esgJson('risk', ...indexed, '--shock', 'A=-0.1')).whatIf).toEqual({ shock: { A: -0.1 } });
  });

  test('--drift shifts the returns by the annual rate', async () => {
    const under = (rate) => varOf(...indexed, '--weights', 'A=1', '--horizon', '21', '--drift', `A=${rate}`);
    expect((await under(0)) - (await under(0.1))).toBeCloseTo(Math.log(1.1) / 12, 10);
  });

  test('--view holds in the file that simulate writes', async () => {
    const views = ['--view', 'mean:A=-0.004', '--view', 'tail:B@-0.01=0.3'];
    const result = await esgJson(
      'simulate',
      ...data,
      '--model',
      'fhs',
      '--horizon',
      '1',
      '--output',
      'simple-returns',
      ...views,
      '--out',
      path('views.csv'),
    );
    const rows = readFileSync(path('views.csv'), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(',').map(Number));
    expect(rows.reduce((sum, [, , a, , p]) => sum + p * a, 0)).toBeCloseTo(-0.004, 8);
    expect(rows.reduce((sum, [, , , b, p]) => sum + p * Number(b < -0.01), 0)).toBeCloseTo(0.3, 8);
    expect(result.effectiveScenarios).toBeLessThan(1000);
    expect(await refusal('risk', ...indexed, '--view', 'mean:A=0.9')).toContain('No weights');
  });
});

describe('bad input ends with status 2 and one message', () => {
  const flat = path(
    'flat.csv',
    pricesCsv({ ...market, prices: market.prices.map((price, at) => (at % 2 ? 7 : price)) }),
  );
  const short = path('short.csv', pricesCsv(sliceRows(market, 0, 10)));

  describe.each([['fit'], ['risk'], ['simulate', '--out', path('unused.csv')], ['compare']])(
    'in %s',
    (...command) => {
      test.each([
        [[flat, '--assets', 'B', '--model', 'garch'], /"B" is constant.*Leave it out/],
        [[short, '--condition', 'VIX', '--model', 'garch'], /\b9\b.*(longer|more)/],
        [[file, '--assets', 'A,Z', '--model', 'garch'], /"Z".*"A", "B"/],
        [[...data, '--model', 'grach'], /"grach".*Choose one of: .*garch/],
        [[...data, '--model', 'garch:varience=gjr'], /"varience".*"variance"/],
        [[...data, '--model', 'garch:variance=harch'], /garch\|gjr\|egarch.*; got "harch"/],
        [[...data, '--model', 'garch', '--sed', '1'], /unknown option '--sed'.*--seed/],
        [[path('absent.csv'), '--model', 'garch'], /absent\.csv/],
      ])('case %#', async (args, message) => {
        expect(await refusal(...command, ...args)).toMatch(message);
      });
    },
  );

  test.each([
    [['--weights', 'A=0.5,Z=0.5'], /"Z", which is not among the assets. Choose from "A", "B"/],
    [['--weights', 'A=half'], /"half" is not a number/],
    [['--weights', 'A=1', '--holdings', 'A=1'], /cannot be used with/],
    [['--level', '99'], /such as 0.99/],
    [['--horizon', '0'], /at least 1/],
    [['--model', 'fhs'], /once/],
    [['--view', 'A=1'], /mean:ASSET=RETURN/],
  ])('risk %j', async (args, message) => {
    expect(await refusal('risk', ...data, '--model', 'historical', ...args)).toMatch(message);
  });

  test.skipIf(!hasSharedData)("WTI's negative price", async () => {
    expect(await refusal('risk', sharedPath('data/wti-brent.csv'))).toMatch(/"WTI".*2020-04-20.*--to/);
  });
});
