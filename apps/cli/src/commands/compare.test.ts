import { readFileSync } from 'node:fs';
import { sampleMarket } from '@esg/core/conformance';
import { hasSharedData, sharedPath } from '@esg/dev';
import { describe, expect, it } from 'vitest';
import { esg, esgJson, pricesCsv, refusal, scratchFolder } from '../../test/esg.js';

const path = scratchFolder();
const market = sampleMarket({ rows: 601, assets: 2 });
const file = path('prices.csv', pricesCsv(market));
const single = [file, '--assets', 'A'];
const labels = ({ models }) => models.map(({ model }) => model).sort();

describe('esg compare', () => {
  it('prints the ranking, the tests and a verdict', async () => {
    const { status, stdout } = await esg(
      'compare',
      ...single,
      '--model',
      'historical',
      '--model',
      'fhs',
      '--verbose',
    );
    expect(status).toBe(0);
    expect(stdout).toMatch(/^Use .*ranks first of 2 models.*best first.*VaR and ES at 99%.*PIT tests/s);
  });

  it('writes forecasts that give its own hit counts, and a report', async () => {
    const model = [
      '--model',
      'garch:variance=gjr,distribution=t',
      '--level',
      '0.9',
      '--start',
      market.dates[501],
    ];
    const outputs = ['--forecasts', path('forecasts.csv'), '--report', path('report.html')];
    const result = await esgJson('compare', ...single, ...model, '--holdings', 'A=3', ...outputs);
    expect(result).toMatchObject({ forecasts: 100, models: [{ failures: 0, inConfidenceSet: true }] });
    const [header, ...lines] = readFileSync(path('forecasts.csv'), 'utf8').trim().split(/\r?\n/);
    expect(header).toBe('date,model,level,var,es,realized');
    expect(lines[0]).toContain(`${market.dates[501]},"garch:variance=gjr,distribution=t",0.9,`);
    const figures = lines.map((line) => line.split(',').slice(-3).map(Number));
    expect(figures[0][2]).toBeCloseTo(3 * (market.prices[2 * 501] - market.prices[2 * 500]), 9);
    expect(figures.filter(([limit, , pnl]) => pnl < -limit)).toHaveLength(
      result.models[0].levels[0].exceedances,
    );
    expect(readFileSync(path('report.html'), 'utf8')).toContain('esg compare');
  });

  it('recommends a model whose risk is the same from risk, from simulate and from a saved model', async () => {
    const book = ['--weights', 'A=1,B=-0.8'];
    const before = [...book, '--to', market.dates[599]];
    const outputs = ['--forecasts', path('last.csv'), '--report', path('today.html')];
    const run = ['--model', 'ensemble', '--start', market.dates[600], '--level', '0.95'];
    const { recommendation } = await esgJson('compare', file, ...book, ...run, ...outputs);
    expect(recommendation.model).toBe('ensemble');
    const varOf = async (...flags) => (await esgJson('risk', ...flags, '--level', '0.95')).risk[0].var;
    const backtested = Number(readFileSync(path('last.csv'), 'utf8').split(/\r?\n/)[1].split(',')[3]);
    expect(await varOf(file, ...before)).toBeCloseTo(backtested, 12);

    await esg('fit', file, ...before, '--model', 'ensemble', '--out', path('model.json'));
    expect(await varOf('--fitted', path('model.json'), ...book)).toBeCloseTo(backtested, 12);
    await esg('simulate', file, ...before, '--horizon', '1', '--paths', '20000', '--out', path('paths.csv'));
    expect((await varOf('--scenarios', path('paths.csv'), ...book)) / backtested).toBeCloseTo(1, 1);
    const today = await varOf(file, ...book);
    expect(readFileSync(path('today.html'), 'utf8')).toContain(`>${(100 * today).toFixed(2)}%<`);
  });

  it('picks models that suit the file', async () => {
    const late = ['--start', market.dates[590], '--paths', '200'];
    const withIndex = labels(await esgJson('compare', ...single, '--condition', 'VIX', ...late));
    expect(withIndex).toEqual(expect.arrayContaining(['garch', 'fhs:filter=index']));
    const portfolio = labels(await esgJson('compare', file, '--assets', 'A,B', ...late));
    expect(portfolio).toContain('fhs:filter=covariance');
    expect(portfolio.filter((label) => /^garch|index/.test(label))).toEqual([]);
    expect(labels(await esgJson('compare', ...single, '--to', market.dates[100]))).toEqual([
      'ensemble',
      'fhs',
      'historical',
    ]);
  });

  it('counts the returns of an undated file from 1', async () => {
    const undated = path('undated.csv', `r\n${market.returns.subarray(0, 100).join('\n')}\n`);
    const result = await esgJson(
      'compare',
      undated,
      '--input',
      'log-returns',
      '--start',
      '91',
      '--forecasts',
      path('rows.csv'),
    );
    expect(result).toMatchObject({ forecasts: 10, start: null });
    expect(readFileSync(path('rows.csv'), 'utf8').split('\n')[1]).toMatch(/^91,/);
  });

  it.each([
    [['--model', 'garch', '--window', '50'], /garch needs at least 100 returns, and the window holds 50/],
    [['--model', 'nope'], /no model "nope"/],
    [['--model', 'historical', '--model', 'fhs:filter=index'], /condition/],
    [['--start', '2040-01-01'], /nothing to forecast/],
    [['--weights', 'Z=1'], /"Z"/],
    [['--to', market.dates[10]], /needs 30 returns/],
    [['--forecasts', file], /already reads or writes/],
    [['--report', path('absent/report.html')], /folder does not exist/],
  ])('refuses bad input, case %#', async (flags, message) => {
    expect(await refusal('compare', ...single, ...flags)).toMatch(message);
  });
});

describe.skipIf(!hasSharedData)('esg compare on the S&P 500, 2005 to 2020', () => {
  it('agrees with an independent trial of four models', async () => {
    // Each model's share of exceedances at 99%, and its pinball loss on log returns in percent.
    const expected = {
      historical: [1.84, 0.0542],
      fhs: [1.34, 0.0415],
      garch: [2.26, 0.039],
      'fhs:filter=index': [1.54, 0.0379],
    };
    const result = await esgJson(
      ...[
        'compare',
        sharedPath('data/spx-vix.csv'),
        '--assets',
        'SPX',
        '--condition',
        'VIX',
        '--level',
        '0.99',
      ],
      ...[
        '--from',
        '2000-01-04',
        '--to',
        '2020-12-31',
        '--start',
        '2005-01-01',
        '--refit-every',
        '63',
        '--revaluation',
        'linear',
      ],
      ...Object.keys(expected).flatMap((model) => ['--model', model]),
    );
    expect(result.forecasts).toBe(4028);
    expect(labels(result)).toEqual(Object.keys(expected).sort());
    for (const { model, levels } of result.models) {
      expect((100 * levels[0].exceedances) / 4028).toBeCloseTo(expected[model][0], 1);
      expect(Math.abs(100 * levels[0].pinball - expected[model][1])).toBeLessThan(1e-4);
    }
  });
});
