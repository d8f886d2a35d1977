import { RandomStream } from '@esg/core';
import { describe, expect, it } from 'vitest';
import { type JobRequest, runJob, runOptimize } from '../index.js';

const NAMES = ['BRK-B', '<b>', 'C'];

function prices(): string {
  const random = new RandomStream(1);
  const levels = [100, 100, 100];
  const rows = Array.from({ length: 420 }, (_, row) => {
    const date = new Date(Date.UTC(2020, 0, 6 + 7 * Math.floor(row / 5) + (row % 5)))
      .toISOString()
      .slice(0, 10);
    for (const at of levels.keys()) levels[at] *= Math.exp(0.001 + 0.01 * (at + 1) * random.normal());
    return [date, ...levels].join();
  });
  return [['date', ...NAMES].join(), ...rows].join('\n');
}

const FILES: Record<string, string> = {
  'prices.csv': prices(),
  // A and B fall in different scenarios, so the worst quarter is least bad at 3/4 and 1/4.
  'paths.csv': 'path,step,A,B\n1,1,-0.1,0\n2,1,0,-0.3\n3,1,0.1,0.2\n4,1,0.1,0.5',
  'book.csv': 'name,factor,quantity\nShares,C,500',
  'two.csv': 'name,factor,value\nFirst,BRK-B,1000\nSecond,C,3000',
  'cash.csv': 'name,type,factor,value\nFirst,spot,BRK-B,1000\nSecond,spot,C,3000\nCash & sweep,cash,,500',
  'new.csv': 'factor,value\nBRK-B,1000\nNEWCO,3000',
  'hedge.csv': 'name,type,factor,quantity,multiplier\nFuture,future,C,2,50',
};
const host = {
  readFile: (path: string) => FILES[path],
  writeFile: (path: string, bytes: Uint8Array) => {
    FILES[path] = new TextDecoder().decode(bytes);
  },
};
const MARKET = { files: ['prices.csv'], model: 'historical' };
const PATHS = { scenarios: 'paths.csv', scenarioInput: 'simple-returns', level: 0.75 } as const;
const run = (request: JobRequest<'optimize'>) => runOptimize(request, host);
const codesOf = ({ warningDetails }): string[] => warningDetails.map(({ code }) => code);
const close = (value: number): unknown => expect.closeTo(value, 7);

describe('optimize', () => {
  it('solves a file of scenarios as it is, and says that it has too few', async () => {
    const result = await run(PATHS);
    expect(result).toMatchObject({
      weights: { A: close(0.75), B: close(0.25) },
      objective: close(0.075),
      holdout: null,
    });
    expect(codesOf(result)).toContain('FEW_SCENARIOS');
  });

  it('counts trades and their cost from the weights held', async () => {
    const result = await run({ ...PATHS, weights: { b: 1 }, cost: '1%', maxTurnover: 1 });
    expect(result).toMatchObject({ objective: close(0.16), turnover: close(1), heldRisk: close(0.3) });
    expect(result.trades).toMatchObject([
      { name: 'A', change: close(0.5) },
      { name: 'B', change: close(-0.5) },
    ]);
  });

  it("takes a minimum return over the horizon, and says that it is the file's", async () => {
    const result = await run({ ...PATHS, minReturn: 0.085, frontier: 2 });
    expect(result.weights?.B).toBeCloseTo(0.8, 7);
    expect(result.expectedReturns?.origin).toContain('paths.csv');
    expect(result.frontier?.map(({ expectedReturn }) => expectedReturn)).toEqual([close(0.085), close(0.1)]);
  });

  it('reads a name with a hyphen in a limit, and keeps names as text in the report', async () => {
    const { weights } = await run({
      ...MARKET,
      constraint: 'brk-b - 2*C = 10%',
      frontier: 3,
      drift: { 'BRK-B': 0.05, '<b>': 0.06, C: 0.07 },
      paths: 500,
      report: 'weights.html',
    });
    expect((weights?.['BRK-B'] as number) - 2 * (weights?.C as number)).toBeCloseTo(0.1, 7);
    expect(FILES['weights.html'].includes('&#60;b&#62;')).toBe(true);
  });

  it('does not change its weights when a mean return changes', async () => {
    const faster = FILES['prices.csv']
      .split('\n')
      .map((line, row) =>
        row === 0 ? line : line.replace(/[^,]+$/, (level) => String(Number(level) * 1.004 ** row)),
      );
    FILES['faster.csv'] = faster.join('\n');
    const [plain, lucky] = await Promise.all([run(MARKET), run({ ...MARKET, files: ['faster.csv'] })]);
    expect(lucky.weights?.C).toBeCloseTo(plain.weights?.C as number, 7);
    expect(plain.holdoutMethod).toBe('cross-validation');
  });

  it('shows on fresh scenarios that an optimum on few scenarios understates its risk', async () => {
    const runs = await Promise.all(
      [1, 2, 3, 4, 5, 6, 7, 8].map((seed) => run({ ...MARKET, paths: 40, seed })),
    );
    expect(
      runs.reduce((sum, { holdout, objective }) => sum + (holdout as number) - (objective as number), 0),
    ).toBeGreaterThan(0);
  });

  it('gives positions the weights that their assets get', async () => {
    const [book, assets] = await Promise.all([
      run({ ...MARKET, positions: 'two.csv' }),
      run({ ...MARKET, assets: ['BRK-B', 'C'] }),
    ]);
    expect(book.weights?.First).toBeCloseTo(assets.weights?.['BRK-B'] as number, 7);
    expect(book.trades?.[0].amount).toBeCloseTo(4000 * (book.weights?.First as number) - 1000, 5);
  });

  it('says why it would hold only cash, and the limit that it advises works', async () => {
    const plain = await run({ ...MARKET, positions: 'cash.csv' });
    expect(plain.weights?.['Cash & sweep']).toEqual(close(1));
    const { message } = plain.warningDetails.find(({ code }) => code === 'MOSTLY_CASH');
    const limited = await run({
      ...MARKET,
      positions: 'cash.csv',
      constraint: /"([^"]*)"/.exec(message)[1],
    });
    expect(limited.weights?.['Cash & sweep']).toEqual(close(0.05));
    expect(codesOf(limited)).not.toContain('MOSTLY_CASH');
  });

  it('shares the risk equally among the positions other than cash', async () => {
    const [withCash, without] = await Promise.all(
      ['cash.csv', 'two.csv'].map((positions) => run({ ...MARKET, positions, objective: 'risk-parity' })),
    );
    expect(withCash.trades).toEqual(without.trades);
    expect(codesOf(withCash)).toContain('NOT_A_CANDIDATE');
  });

  it('takes a proxy for a position without a history, which keeps its own name', async () => {
    await expect(run({ ...MARKET, positions: 'new.csv' })).rejects.toThrow(/proxy/);
    const [proxied, own] = await Promise.all([
      run({ ...MARKET, positions: 'new.csv', proxy: 'NEWCO=C' }),
      run({ ...MARKET, positions: 'two.csv' }),
    ]);
    expect(proxied.weights?.NEWCO).toBeCloseTo(own.weights?.Second as number, 7);
  });

  it('hedges 500 shares by selling 10 futures on 50, and charges on their notional', async () => {
    const result = await run({
      ...MARKET,
      positions: 'book.csv',
      hedge: 'hedge.csv',
      cost: 0.001,
      report: 'hedge.html',
    });
    const last = Number(FILES['prices.csv'].split(',').at(-1));
    expect(result).toMatchObject({
      hedge: [{ name: 'Future', quantity: close(-10) }],
      after: close(0),
      cost: close(0.5 * last),
    });
  });

  it('walks forward without a look at later rows', async () => {
    const request = { ...MARKET, backtest: true, start: '2021-03-01', window: 250, cost: 0.001 };
    const { backtest } = await run({ ...request, returns: 'long.csv', report: 'backtest.html' });
    await run({ ...request, to: '2021-05-14', returns: 'short.csv' });
    expect(backtest?.map(({ name }) => name)).toEqual(['model', 'equal', 'historical', 'min-variance']);
    expect(FILES['short.csv']).toMatch(/^date,model,equal,historical,min-variance\n2021-03-01,/);
    expect(FILES['long.csv'].startsWith(FILES['short.csv'])).toBe(true);
  });

  it.each<[JobRequest<'optimize'>, RegExp]>([
    [{ ...PATHS, maxWeight: 0.4 }, /nearest that can hold is `maxWeight: 0.5`/],
    [{ ...PATHS, cost: 0.001 }, /Give those with `weights`/],
    [{ ...PATHS, constraint: 'A+X<=0.4' }, /names "X"/],
    [{ ...PATHS, constraint: '0.1<=A<=0.4' }, /repeat the option/],
    [{ ...PATHS, minReturn: '5%/y' }, /how long a step is/],
    [{ ...MARKET, hedge: 'hedge.csv' }, /`positions`/],
    [{ ...MARKET, start: '2021' }, /without `backtest`/],
  ])('refuses %j', (request, message) => expect(run(request)).rejects.toThrow(message));
});

describe('strategy on generated histories', () => {
  const request = { files: ['prices.csv'], model: 'historical', generated: true, horizon: 60, paths: 5 };

  it('runs the optimiser, which holds the calm asset, and places the real history', async () => {
    const { generated = [], history } = await runJob(
      'strategy',
      { ...request, weights: { C: 1 }, rule: 'optimize', lookback: 200, report: 'rule.html' },
      host,
    );
    expect(generated.map(({ name }) => name)).toEqual(['buy-and-hold', 'optimize']);
    expect(generated[1].maxDrawdown.p50).toBeLessThan(generated[0].maxDrawdown.p50);
    expect(history?.end).toBe(FILES['prices.csv'].split('\n').at(-1)?.slice(0, 10));
  });

  it('points to `generated` for a rule that needs it', () =>
    expect(runJob('strategy', { files: ['prices.csv'], rule: 'trend' }, host)).rejects.toThrow(
      /Add `generated`/,
    ));
});
