// The economy on real data, and through the commands.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { economy } from '@esg/classical';
import { column, mean } from '@esg/core/authoring';
import { hasSharedData } from '@esg/dev';
import { evaluateLongRun } from '@esg/eval';
import { readScenarios } from '@esg/io';
import { describe, expect, it } from 'vitest';
import { euroCurve, recover, replayedRuins, usSince1954 } from './economy-checks.js';
import { esg, esgJson, refusal, scratchFolder } from './esg.js';

const path = scratchFolder();
const words = (text) => text.split(' ');
const FILE = [
  join(import.meta.dirname, 'fixtures/economy.csv'),
  ...words('--rates 3M,2Y,5Y,10Y --inflation CPI'),
];
const PLAN = words('--allocation A=0.6,bond:10Y=0.4 --initial 100 --withdraw 11 --years 10');
const codes = ({ warningDetails }) => warningDetails.map(({ code }) => code);

it('recovers the parameters of data that it simulated', async () => {
  const { truth, fitted } = await recover(1000, 1);
  for (const [name, value] of Object.entries(truth.parameters)) {
    const error = fitted.standardErrors[name];
    // The tolerance is wide without a standard error, because a thousand years hold only about 450 crises.
    const room = error ? 3 * error : Math.abs(value) * (/olatility/.test(name) ? 0.05 : 0.3);
    expect(Math.abs(fitted.parameters[name] - value), name).toBeLessThan(room);
  }
});

describe.skipIf(!hasSharedData)('on real data', () => {
  it('meets the calibration points of the American Academy of Actuaries, with plausible yields and inflation after 30 years', async () => {
    const data = await usSince1954();
    const fitted = await economy().fit(data);
    const { academy, levels } = evaluateLongRun(fitted, data, {
      paths: 10_000,
      drift: { equity_tr: 0.0875 },
    });
    expect(academy[0].met).toBe(22);
    const [cpi, long] = ['cpi', 'yield_10y'].map((name) => levels.find((one) => one.name === name));
    expect(cpi.lastYear.low).toBeGreaterThan(-0.04);
    expect(long.generated.lowest).toBeGreaterThan(-0.01);
    expect(Math.abs(long.lastYear.median - 0.05)).toBeLessThan(0.02);
    expect(Math.abs(long.lastYear.high - 0.14)).toBeLessThan(0.04);
  });

  it('has a preset that equals the fit to these data', async () => {
    const { parameters } = await economy().fit(await usSince1954());
    expect(Object.values(economy({ preset: 'us' }).withoutData().parameters)).toEqual(
      Object.values(parameters).map((value) => expect.closeTo(value, 4)),
    );
  });

  it('finds the known historical periods of ruin', async () => {
    const found = await replayedRuins([0.04, 0.05, 0.06]);
    expect(found.map(({ starts, ruins }) => [starts, ruins])).toEqual([
      [829, 53],
      [829, 222],
      [829, 354],
    ]);
    expect(found[0].median).toBeCloseTo(1.52, 4);
  });

  it.each([2016, 2020, 2024])(
    'starts every tenor of the euro curve from that of %i, and keeps it above its floor',
    async (year) => {
      const fitted = await economy().fit(await euroCurve(year));
      const { assets, lastPrices, parameters } = fitted;
      const next = fitted.simulate({ horizon: 1, paths: 500 }).returns;
      const { returns } = fitted.simulate({ horizon: 360, paths: 50 });
      expect(assets).toHaveLength(11);
      expect(Math.min(...lastPrices) < 0).toBe(year < 2022);
      assets.forEach((_, at) => {
        expect(Math.abs(mean(column(next, 11, at)))).toBeLessThan(0.001);
        let level = 0;
        const levels = column(returns, 11, at).map((change, row) => {
          level = (row % 360 ? level : lastPrices[at]) + change;
          return level;
        });
        expect(levels.reduce((a, b) => Math.min(a, b))).toBeGreaterThan(parameters['10Y.floor']);
      });
    },
  );
});

describe('esg project', () => {
  it('takes amounts and shares as people type them', async () => {
    const flags = words('project --allocation equity=100% --years 1 --paths 10 --fee 0.5% --chance 10%');
    const { plan, safeWithdrawal } = await esgJson(...flags, '--initial', '300,000', '--withdraw', '12 000');
    expect([plan.initial, plan.withdraw, plan.fee, safeWithdrawal.chance]).toEqual([
      300_000, 12_000, 0.005, 0.1,
    ]);
    expect(await refusal(...flags, '--initial', '300.000')).toMatch(/For thousands write 300000/);
  });

  it('needs no file, and states its assumptions and its disclaimer', async () => {
    const flags = words('project --allocation equity=1 --initial 100 --withdraw 5 --years 3 --paths 100');
    const result = await esgJson(...flags);
    expect(result).toMatchObject({ model: 'economy:preset=us', paths: 100, ruinProbability: 0 });
    expect(result.years.map(({ year }) => year)).toEqual([1, 2, 3]);
    expect(codes(result)).toEqual(['PRESET_START', 'MEAN_MATTERS', 'FEW_PATHS']);
    const today = 'economy:longNow=0.05,shortNow=0.04,inflationNow=0.03';
    expect(codes(await esgJson(...flags, '--model', today))).not.toContain('PRESET_START');
    expect((await esg(...flags)).stdout).toMatch(/no taxes.*not risk-neutral.*not advice/s);
  });

  it('equals the annuity formula on a file that grows at a constant rate', async () => {
    const rows = Array.from({ length: 40 }, (_, year) => `${1980 + year}-12-31,${100 * 1.05 ** year}`);
    const file = path('steady.csv', `date,A\n${rows.join('\n')}\n`);
    const { years } = await esgJson(
      'project',
      file,
      ...words('--allocation A=1 --initial 100 --withdraw 4 --years 20'),
    );
    expect(years[19].nominal.p50).toBeCloseTo(100 * 1.05 ** 20 - (4 * 1.05 * (1.05 ** 20 - 1)) / 0.05, 6);
  });

  it('gives the same from a fit, a saved model and a file of its paths', async () => {
    const [model, paths, report] = ['model.json', 'paths.arrow', 'report.html'].map((name) => path(name));
    const data = [...FILE, '--assets', 'A'];
    await esgJson('fit', ...data, '--model', 'economy', '--out', model);
    await esgJson('simulate', '--fitted', model, ...words('--horizon 10y --paths 200 --out'), paths);
    const { years, ruinProbability } = await esgJson(
      'project',
      ...data,
      ...PLAN,
      '--paths=200',
      '--report',
      report,
    );
    expect(ruinProbability).toBeGreaterThan(0);
    expect((await esgJson('project', '--fitted', model, ...PLAN, '--paths=200')).years).toEqual(years);
    expect((await esgJson('project', '--scenarios', paths, ...PLAN)).years).toEqual(years);
    expect(readFileSync(report, 'utf8')).toMatch(
      /In history it ran out in.*Inflation in each year.*Yield: 10Y/s,
    );
  });

  it('reads the flows, lives and liabilities of a plan, and compares allocations', async () => {
    const flows = path('flows.csv', 'name,amount,from,to,indexed\npension,4,5,,yes\n');
    const table = path(
      'life.csv',
      `age,men,women\n${Array.from({ length: 50 }, (_, k) => `${60 + k},0.1,0.2`).join('\n')}`,
    );
    const flags = [
      ...words('project --allocation equity=0.6,cash=0.4 --initial 100 --withdraw 9% --years 10 --paths 50'),
      ...words(
        '--spending guardrails --real-return EQUITY=0.05 --age 65,63 --versus bond:5Y=1 --search equity',
      ),
      ...['--flows', flows, '--liabilities', flows, '--life-table', table],
    ];
    const result = await esgJson(...flags);
    expect(result.spending[0].p50).toBeCloseTo(9, 10);
    expect(result.aliveAtEnd).toBeCloseTo(1 - (1 - 0.9 ** 10) * (1 - 0.8 ** 10), 10);
    expect(
      [result.flows, result.fundingRatio, result.versus, result.search.shares].map(({ length }) => length),
    ).toEqual([1, 9, 1, 11]);
    expect((await esg(...flags, '--report', path('life.html'))).stdout).toMatch(
      /is alive.*pension.*largest cut.*funding ratio.*100% bond:5Y.*compound real/s,
    );
    expect(readFileSync(path('life.html'), 'utf8')).toMatch(/largest cut.*funding ratio.*suits this plan/s);
  });

  it('says how to correct an invalid withdrawal or amount', async () => {
    const run = (flags) => refusal(...words(`project --allocation equity=1 --years 1 ${flags}`));
    expect(await run('--initial 100 --withdraw 6 --withdraw 2')).toMatch(/--flows/);
    expect(await run('--initial 1000 --withdraw 4%')).toMatch(/--withdraw 40\b.*--spending percent/s);
    expect(await run('--initial 1.5M')).toMatch(/1500000/);
  });

  it('starts the preset, or a fit to a history with yields, from one day of a curve', async () => {
    const curve = ['--par-curve', path('today.csv', 'date,1Y,10Y,30Y\n2031-03-03,9,9,9\n')];
    const plan = words('--initial 1 --years 1 --paths 100');
    for (const source of [['--allocation=equity=0.5,cash=0.5'], [...FILE, '--allocation=A=0.5,cash=0.5']]) {
      const { asOf, holdings } = await esgJson('project', ...source, ...curve, ...plan);
      expect(asOf).toBe('2031-03-03');
      expect(Math.abs(holdings[1].growth - 0.09)).toBeLessThan(0.015);
    }
  });

  it('reads its own CSV back, with monthly steps or with annual steps and a step 0', async () => {
    const plan = words('--allocation equity=0.6,bond:10Y=0.4 --initial 100 --withdraw 11 --years 10');
    const simulate = words('simulate --model economy:preset=us --horizon 10y --paths 20');
    await esgJson(...simulate, '--out', path('months.csv'));
    const monthly = await esgJson('project', ...plan, '--paths=20');
    expect((await esgJson('project', ...plan, '--scenarios', path('months.csv'))).years).toEqual(
      monthly.years,
    );

    await esgJson(
      ...simulate,
      ...words('--frequency annual --funds bond:10Y --step-zero --output prices --out'),
      path('years.csv'),
    );
    const text = readFileSync(path('years.csv'), 'utf8');
    expect(text).toMatch(/^path,step,equity,cpi,3M,10Y,bond:10Y\n1,0,100,100,0.0427,0.0439,100\n1,1,/);
    const described = words('--rates 3M,10Y --inflation cpi --frequency annual');
    for (const source of [[path('years.csv')], [path('copy.csv', text), ...described]]) {
      const { holdings } = await esgJson('project', ...plan, '--scenarios', ...source);
      expect(holdings.map(({ realGrowth }) => realGrowth)).toEqual(
        monthly.holdings.map(({ realGrowth }) => expect.closeTo(realGrowth, 10)),
      );
    }
    expect(await refusal('project', ...plan, '--scenarios', path('copy.csv'))).toMatch(/--frequency/);
  });

  it('refuses a replay without a history, and bonds without a curve', async () => {
    expect(await refusal('project', ...PLAN, '--replay')).toMatch(/Name a file/);
    expect(await refusal('project', FILE[0], '--assets=A', ...PLAN)).toMatch(/--par-curve/);
  });
});

describe('long scenarios', () => {
  const simulate = (out, flags = '') =>
    esgJson('simulate', ...FILE, ...words(`--horizon 10y --paths 60 ${flags}`.trim()), '--out', path(out));

  it('come from economy by default, the same on threads, with percentiles by year', async () => {
    const { model, byYear } = await simulate('one.csv', '--drift A=0.05 --threads 1');
    await simulate('two.csv', '--drift A=0.05 --threads 2');
    expect(model).toBe('economy');
    expect(readFileSync(path('two.csv'), 'utf8')).toBe(readFileSync(path('one.csv'), 'utf8'));
    const changes = column((await readScenarios(path('one.csv'), { input: 'log-returns' })).returns, 7, 0);
    const ends = Array.from({ length: 60 }, (_, k) =>
      Math.exp(120 * mean(changes.subarray(120 * k, 120 * k + 120))),
    );
    ends.sort((a, b) => a - b);
    expect(byYear[0].years[9].p50).toBeCloseTo((ends[29] + ends[30]) / 2, 10);
  });

  it('are recommended for years from daily rows, and advised against for a month', async () => {
    const risk = async (...flags) => codes(await esgJson('risk', ...flags, '--paths=20'));
    const daily = join(import.meta.dirname, 'fixtures/market.csv');
    expect(await risk(daily, ...words('--assets A --model historical --horizon 3y'))).toContain(
      'LONG_HORIZON',
    );
    expect(await risk(...words('--model economy:preset=us --horizon 1'))).toContain('SHORT_HORIZON');
  });

  it('are written with probabilities as a representative set', async () => {
    await simulate('few.arrow', '--representative 5');
    const { paths, probabilities } = await readScenarios(path('few.arrow'));
    expect([paths, paths * mean(probabilities)]).toEqual([5, expect.closeTo(1, 12)]);
  });

  it("are judged by the yields in another program's file, even without starting values", async () => {
    const rows = Array.from({ length: 40 * 73 }, (_, at) => {
      const [own, step] = [Math.floor(at / 73), (at % 73) + 1];
      const long = 0.02 + own / 1000 + (step % 2) / 1e4;
      return [own + 1, step, 100 * Math.exp(0.01 * Math.sin(at)), long + (own < 10 ? 0.01 : -0.01), long];
    });
    const file = path('theirs.csv', `path,step,A,3M,10Y\n${rows.join('\n')}\n`);
    const { longRun } = await esgJson('evaluate', ...FILE, '--scenarios', file);
    const { lowest, highest } = longRun.levels.find(({ name }) => name === '10Y').generated;
    expect([lowest, highest, longRun.inversion.generated]).toEqual(
      [0.02, 0.0591, 0.25].map((value) => expect.closeTo(value, 10)),
    );
    // The asset has no growth, so it meets neither the upper nor the lower calibration points.
    expect(longRun.academy).toMatchObject([{ name: 'A', met: 0 }]);
  });
});
