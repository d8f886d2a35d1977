// Times the real command, including its start-up. Name the parts to run; the default is all of them.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { cpus, devNull, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { medianMilliseconds, sharedPath } from '@esg/dev';

const ENTRY = fileURLToPath(new URL('../bin/esg.js', import.meta.url));
const REPORT_USAGE = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  import { writeSync } from 'node:fs';
  if (isMainThread) process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));`;
const STOCKS = sharedPath('data/us-stocks-20.csv');

interface Cost {
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly megabytes: number;
  readonly stdout: string;
}

function esg(...args: string[]): Cost {
  const start = performance.now();
  const { status, stdout, stderr, output } = spawnSync(
    process.execPath,
    ['--import', REPORT_USAGE, ENTRY, ...args],
    {
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      encoding: 'utf8',
    },
  );
  if (status !== 0) throw new Error(stderr);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(String(output[3]));
  const seconds = (performance.now() - start) / 1000;
  return {
    seconds,
    cpuSeconds: (userCPUTime + systemCPUTime) / 1e6,
    megabytes: (maxRSS * 1024) / 1e6,
    stdout,
  };
}

function print(task: string, { seconds, cpuSeconds, megabytes }: Cost): void {
  console.log(
    `${task}: ${seconds.toFixed(1)} s, ${cpuSeconds.toFixed(1)} s of CPU, ${megabytes.toFixed(0)} MB`,
  );
}

const SIMULATE = ['simulate', STOCKS, '--horizon', '21', '--format', 'parquet'];

const parts: Record<string, () => void | Promise<void>> = {
  threads() {
    const [one, two] = ['1', '2'].map((threads) =>
      esg('compare', STOCKS, '--model', 'dcc', '--threads', threads, '--json'),
    );
    if (one.stdout !== two.stdout) throw new Error('One thread and two disagree.');
    print('DCC walk-forward, one thread', one);
    print('DCC walk-forward, two threads', two);
    console.log(`Two threads are ${(one.seconds / two.seconds).toFixed(2)} times as fast (target 1.7)`);
  },
  parquet() {
    const folder = mkdtempSync(join(tmpdir(), 'esg-'));
    try {
      const out = join(folder, 'paths.parquet');
      const cost = esg(...SIMULATE, '--model', 'dcc', '--paths', '1e6', '--out', out);
      print(
        `1,000,000 paths to ${(statSync(out).size / 1e9).toFixed(1)} GB of Parquet (target 500 MB)`,
        cost,
      );
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
  // The larger file would take 35 GB, so both are encoded in full and then thrown away.
  scaling() {
    for (const paths of ['1e6', '1e7'])
      print(
        `${paths} paths to ${devNull}`,
        esg(...SIMULATE, '--model', 'historical', '--paths', paths, '--out', devNull),
      );
  },
  risk() {
    const risk = ['risk', STOCKS, '--model', 'historical', '--horizon', '2', '--paths'];
    for (const paths of ['3e5', '3e6']) print(`Risk from ${paths} paths`, esg(...risk, paths));
  },
  garch() {
    const days = [
      '--from',
      '2000-01-04',
      '--start',
      '2005-01-01',
      '--to',
      '2020-12-31',
      '--refit-every',
      '1',
    ];
    const args = [
      'compare',
      sharedPath('data/spx-vix.csv'),
      '--assets',
      'SPX',
      '--model',
      'garch',
      ...days,
      '--json',
    ];
    for (const threads of [['--threads', '1'], []]) {
      const cost = esg(...args, ...threads);
      print(
        `GARCH, ${JSON.parse(cost.stdout).forecasts} refits, ${threads.join(' ') || 'default threads'} (target 10 s)`,
        cost,
      );
    }
  },
  async help() {
    const time = (...args: string[]): Promise<number> =>
      medianMilliseconds(() => spawnSync(process.execPath, args));
    const [help, bare] = [await time(ENTRY, '--help'), await time('-e', '')];
    console.log(`esg --help: ${help.toFixed(0)} ms (target 150); Node alone: ${bare.toFixed(0)} ms`);
  },
};

console.log(
  `${cpus().length} x ${cpus()[0].model}, Node ${process.versions.node}, load ${loadavg()[0].toFixed(1)}`,
);
const chosen = process.argv.slice(2);
for (const name of chosen.length > 0 ? chosen : Object.keys(parts)) {
  if (!Object.hasOwn(parts, name)) throw new Error(`The parts are: ${Object.keys(parts).join(', ')}.`);
  await parts[name]();
}
