// Times reading and writing. Each case runs in a separate process, so that its peak memory can be measured.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { RandomStream } from '@esg/core';

const folder = mkdtempSync(join(tmpdir(), 'esg-bench-'));

/** Runs `work` with `io` in scope, and returns its time and the process's peak memory. */
function measure(work: string, setUp = ''): Record<string, number> {
  const script = `import * as io from '${new URL('../dist/index.js', import.meta.url)}';
    ${setUp};
    const [start, cpu] = [performance.now(), process.cpuUsage()];
    ${work};
    const { user, system } = process.cpuUsage(cpu);
    console.log((performance.now() - start) / 1000, (user + system) / 1e6, (process.resourceUsage().maxRSS * 1024) / 1e6);`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: folder,
    encoding: 'utf8',
  });
  const [seconds, cpuSeconds, megabytes] = output.split(' ').map(Number);
  return {
    seconds: Number(seconds.toPrecision(3)),
    'CPU seconds': Number(cpuSeconds.toPrecision(3)),
    'peak MB': Math.round(megabytes),
  };
}

function reading(assets: number, days: number, digits: number, isWarm = false): object {
  const random = new RandomStream(1);
  const levels = Array.from({ length: assets }, () => 100);
  const lines = [['date', ...levels.map((_, i) => `A${i}`)].join()];
  for (let day = 0; day < days; day++) {
    for (let i = 0; i < assets; i++) levels[i] *= Math.exp(0.005 * random.normal());
    const date = new Date(Date.UTC(1900, 0, 1 + day)).toISOString().slice(0, 10);
    lines.push([date, ...levels.map((level) => level.toPrecision(digits))].join());
  }
  const file = join(folder, 'prices.csv');
  writeFileSync(file, lines.join('\n'));
  const work = "await io.readMarketData('prices.csv')";
  const task = `read ${assets} assets x ${days} days, ${digits} digits${isWarm ? ', warm' : ''}`;
  return {
    task,
    'file MB': Math.round(statSync(file).size / 1e6),
    ...measure(work, isWarm ? `for (let i = 0; i < 3; i++) ${work}` : ''),
  };
}

/** One chunk of 2,500 paths is passed repeatedly, so that only the writing is timed. */
function writing(extension: string, paths: number): object {
  const setUp = `const chunk = { assets: Array.from({ length: 20 }, (_, i) => 'A' + i), paths: 2500, horizon: 21,
    returns: Float64Array.from({ length: 2500 * 21 * 20 }, (_, i) => Math.sin(i) / 50), probabilities: null, lastPrices: null }`;
  const result = measure(
    `await io.writeScenarios('out.${extension}', Array(${paths / 2500}).fill(chunk))`,
    setUp,
  );
  const file = join(folder, `out.${extension}`);
  const size = statSync(file).size;
  rmSync(file);
  return {
    task: `write ${paths} paths x 21 x 20, ${extension}`,
    'file MB': Math.round(size / 1e6),
    ...result,
  };
}

try {
  console.log(`${cpus()[0].model}, Node ${process.versions.node}`);
  console.table([
    reading(500, 10_000, 7),
    reading(500, 10_000, 17),
    reading(20, 5_000, 7, true),
    reading(20, 50_000, 7, true),
    writing('csv', 10_000),
    ...['parquet', 'arrow'].flatMap((extension) => [writing(extension, 20_000), writing(extension, 200_000)]),
  ]);
} finally {
  rmSync(folder, { recursive: true });
}
