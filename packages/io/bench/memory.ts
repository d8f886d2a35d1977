// The peak memory of a fresh process that reads a file just under its limit, in each format.
// Usage: bench:memory [share of the limit, default 1] [pattern of the cases' names]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CASES } from './large-files.js';

const [share = '1', pattern = ''] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), 'esg-bench-'));
const file = join(folder, 'data');

function measure(work: string): { peak: number; seconds: number } {
  const script = `import * as io from '${new URL('../dist/index.js', import.meta.url)}';
    ${work};
    const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
    console.log(JSON.stringify({ peak: maxRSS * 1024, seconds: (userCPUTime + systemCPUTime) / 1e6 }));`;
  const node = [process.execPath, '--input-type=module', '-e', script];
  // On Linux a child process inherits the peak memory of its parent, so the child is started through a shell.
  const [command, ...rest] =
    process.platform === 'linux' ? ['sh', '-c', '"$@"; exit $?', 'sh', ...node] : node;
  return JSON.parse(execFileSync(command, rest, { cwd: folder, encoding: 'utf8' }));
}

const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(0);

try {
  const empty = measure('').peak;
  console.log(`Node ${process.versions.node}; a process that reads nothing takes ${megabytes(empty)} MB.`);
  console.log('case | file MB | unpacked MB | peak MB | peak / unpacked | without the empty process | CPU s');
  for (const { name, write, reader = 'readMarketData' } of CASES) {
    if (!new RegExp(pattern).test(name)) continue;
    writeFileSync(file, '');
    const unpacked = write(file, Number(share));
    const { size } = statSync(file);
    const { peak, seconds } = measure(`await io.${reader}('data')`);
    const ratios = [peak, peak - empty].map((bytes) => (bytes / (unpacked ?? size)).toFixed(1));
    console.log(
      [name, ...[size, unpacked ?? size, peak].map(megabytes), ...ratios, seconds.toFixed(1)].join(' | '),
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
