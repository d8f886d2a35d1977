// Measures the overhead of a job. It uses the cheapest models, so that the cost of sending jobs is visible.
import { spawn } from 'node:child_process';
import { cpus, loadavg } from 'node:os';
import { fileURLToPath } from 'node:url';
import type { Piece } from '@esg/backtest';
import { historical } from '@esg/classical';
import { sampleMarket } from '@esg/core/conformance';
import { startRedis } from '@esg/dev';
import { Redis } from 'ioredis';
import { createRunner, type Runner } from '../src/index.js';

const models = new URL('./models.js', import.meta.url);
const model = historical();
const data = sampleMarket({ rows: 600 });
const fitted = await model.fit(sampleMarket({ rows: 600, assets: 20 }));

function backtest(forecasts: number): (runner: Runner, jobs: number) => Promise<unknown> {
  const piece: Omit<Piece, 'seed'> = {
    model: model.toJSON(),
    window: null,
    fitRows: [300],
    forecastRows: Array.from({ length: forecasts }, (_, day) => 300 + day),
    question: { kind: 'risk', portfolio: {}, horizon: 1, paths: 1, levels: [0.95, 0.99] },
  };
  return (runner, jobs) => {
    const pieces = Array.from({ length: jobs }, (_, seed) => ({ ...piece, seed }));
    return runner.run({ data, pieces, models: [model] }, {});
  };
}

async function simulate(runner: Runner, jobs: number): Promise<void> {
  const paths = jobs * Math.floor(2 ** 20 / (21 * 20));
  for await (const _ of runner.simulate(fitted, { horizon: 21, paths }));
}

const server = await startRedis();
const redis = new Redis(server.url);
const script = fileURLToPath(new URL('./worker.js', import.meta.url));
const worker = spawn(process.execPath, [script, server.url], { stdio: 'inherit' });

/** The milliseconds and kilobytes that have been used so far. */
async function meters(): Promise<Record<string, number>> {
  const info = await redis.info();
  const read = (name: string): number => Number(new RegExp(`^${name}:(.*)`, 'm').exec(info)?.[1]);
  const { user, system } = process.cpuUsage();
  return {
    'wall ms': performance.now(),
    'client CPU ms': (user + system) / 1000,
    'Redis CPU ms': 1000 * (read('used_cpu_user') + read('used_cpu_sys')),
    'Redis kB': (read('total_net_input_bytes') + read('total_net_output_bytes')) / 1000,
  };
}

try {
  const rows: object[] = [];
  for (const [job, count, run] of [
    ['1 forecast', 2000, backtest(1)],
    ['250 forecasts', 200, backtest(250)],
    ['8 MB of paths', 30, simulate],
  ] as const) {
    for (const [where, options] of [
      ['this thread', { threads: 1 }],
      ['2 threads', { threads: 2 }],
      ['queue, 1 worker thread', { queue: server.url }],
    ] as const) {
      const before = await meters();
      await run(createRunner({ models, ...options }), count);
      const costs = Object.entries(await meters())
        .filter(([name]) => 'queue' in options || !name.startsWith('Redis'))
        .map(([name, after]) => [name, Number(((after - before[name]) / count).toPrecision(2))]);
      rows.push({ job, where, ...Object.fromEntries(costs) });
    }
  }
  console.log(`${cpus().length} x ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}; for each job:`);
  console.table(rows);
} finally {
  worker.kill();
  redis.disconnect();
  await server.remove();
}
