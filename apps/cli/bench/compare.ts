// Times the whole commands `compare`, with its defaults, and `risk`, with `dcc`.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { sharedMarket, sharedPath } from '@esg/dev';

const ESG = fileURLToPath(new URL('../bin/esg.js', import.meta.url));
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error("\\n"+process.resourceUsage().maxRSS))';

interface Cost {
  readonly seconds: number;
  readonly megabytes: number;
}

const compare = (file: string, ...flags: string[]): Cost => esg('compare', file, flags);

function esg(command: string, file: string, flags: readonly string[]): Cost {
  const words = ['--import', REPORT_MEMORY, ESG, command, sharedPath(`data/${file}`), ...flags];
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, words, { encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024,
  };
}

function alone(file: string): string {
  return `${compare(file, '--threads', '1').seconds.toFixed(1)} s on one thread`;
}

function growth(file: string, few: string[], many: string[]): string {
  const [small, large] = [few, many].map((flags) => compare(file, '--threads', '1', ...flags).seconds);
  return `${small.toFixed(1)} s, and ${large.toFixed(1)} s for ten times as many: ${(large / small).toFixed(1)} times the time`;
}

const parts: Record<string, () => string> = {
  twenty: () => alone('us-stocks-20.csv'),
  ftse: () => alone('ftse100-64.csv'),
  wide() {
    const { seconds, megabytes } = compare('sp500-wide.csv.gz', '--threads', '2');
    return `${seconds.toFixed(1)} s on two threads, ${megabytes.toFixed(0)} MB`;
  },
  dcc() {
    const flags = ['--model', 'dcc', '--horizon', '10', '--paths', '10000'];
    const time = (threads: string): number =>
      esg('risk', 'sp500-wide.csv.gz', [...flags, '--threads', threads]).seconds;
    const [one, two] = [time('1'), time('2')];
    return `${one.toFixed(1)} s on one thread and ${two.toFixed(1)} s on two`;
  },
  assets() {
    const { assets } = sharedMarket('sp500-wide.csv.gz');
    const first = (count: number): string[] => ['--assets', assets.slice(0, count).join(',')];
    return growth('sp500-wide.csv.gz', first(47), first(470));
  },
  days() {
    const { rows } = sharedMarket('us-stocks-20.csv');
    const last = (days: number): string[] => ['--start', String(rows - days)];
    return growth('us-stocks-20.csv', last(470), last(4700));
  },
};

const named = process.argv.slice(2);
for (const name of named.length > 0 ? named : Object.keys(parts)) console.log(`${name}: ${parts[name]()}`);
