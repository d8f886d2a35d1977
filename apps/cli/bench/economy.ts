// `pnpm --filter @esg/cli bench:economy [PATHS]`: the speed of economy, whose target is 2 s, and the memory of a projection.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { economy } from '@esg/classical';
import {
  createMarketData,
  type Factor,
  type FittedModel,
  project,
  RandomStream,
  simulateInChunks,
} from '@esg/core';
import { column } from '@esg/core/authoring';
import { sampleMarket } from '@esg/core/conformance';
import { medianMilliseconds } from '@esg/dev';

const TENORS = [0.25, 0.5, 1, 2, 3, 5, 7, 10, 20, 30];
const PLAN = { initial: 1e6, withdraw: 40_000, years: 30 };

/** Synthetic data for five assets, a price index and a curve of ten tenors. */
async function wideEconomy(): Promise<FittedModel> {
  const { assets, prices, dates } = sampleMarket({ rows: 600, assets: 5, economy: true });
  const levels = (at: number): Float64Array => column(prices ?? new Float64Array(), assets.length, at);
  const [short, long, random] = [levels(6), levels(7), new RandomStream(1)];
  const curve = TENORS.map((tenor) => {
    const weight = -Math.expm1(-tenor / 3);
    return [
      `${tenor}Y`,
      short.map((rate, row) => rate + weight * (long[row] - rate) + 3e-4 * random.normal()),
    ] as const;
  });
  const factors = TENORS.map((tenor): [string, Factor] => [
    `${tenor}Y`,
    { kind: 'rate', curve: { name: 'curve', quote: 'par', tenor } },
  ]);
  return economy().fit(
    createMarketData({
      prices: new Map([...assets.slice(0, 6).map((name, at) => [name, levels(at)] as const), ...curve]),
      factors: new Map([['CPI', { kind: 'inflation' }], ...factors]),
      dates,
      frequency: 'monthly',
    }),
  );
}

// Each projection runs in a separate process, so that its peak memory can be measured.
const [, script, first, second, fund] = process.argv;
if (first === 'project') {
  const [us, start] = [economy({ preset: 'us' }).withoutData?.(), performance.now()];
  if (us) project(us, { ...PLAN, allocation: { equity: 0.6, [fund]: 0.4 } }, { paths: Number(second) });
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  console.log(
    `project with ${fund}, ${second} paths of 30 years: ${seconds} s, peak ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`,
  );
} else {
  console.log(`${cpus()[0].model}, Node ${process.versions.node}`);
  const fitted = await wideEconomy();
  const request = { horizon: 360, paths: 10_000 };
  const into = new Float64Array(request.paths * request.horizon * fitted.assets.length);
  const tasks = {
    'into an array that is used again': () => fitted.simulate({ ...request, into }),
    'in one array': () => fitted.simulate(request),
    'only allocating and filling that array': () =>
      new Float64Array(request.paths * request.horizon * fitted.assets.length).fill(1),
    'in chunks': () => Array.from(simulateInChunks(fitted, request), ({ paths }) => paths),
  };
  console.log('10,000 paths of 30 years, with 10 tenors, 5 assets and inflation; the median of 3:');
  for (const [name, task] of Object.entries(tasks)) {
    task();
    const before = process.cpuUsage();
    const elapsed = await medianMilliseconds(task, 3, 0);
    const { user, system } = process.cpuUsage(before);
    console.log(`  ${name}: ${Math.round(elapsed)} ms, and ${Math.round((user + system) / 3000)} ms of CPU`);
  }
  for (const run of [
    ['10000', 'bond:10Y'],
    ['50000', 'cash'],
    [first ?? '1000000', 'cash'],
  ])
    execFileSync(process.execPath, [...process.execArgv, script, 'project', ...run], { stdio: 'inherit' });
}
