// `bench:start COMMIT [ROUNDS]`: the README's first command in fresh clones of that commit and of HEAD, in turn.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { capture, fail, ROOT, run, temporaryFolder } from '../scripts/workspace.js';

const [baseline, rounds = '2'] = process.argv.slice(2);
if (!baseline) fail('Name the commit to compare with, as in "pnpm --filter @esg/dev bench:start 3ad1934".');
// What pnpm adds to the environment of a script would keep the clone from installing by itself.
for (const name of Object.keys(process.env))
  if (/^(npm_(?!config_(registry|cache|cafile|userconfig|.*proxy)$)|pnpm_|NODE_PATH$)/.test(name))
    delete process.env[name];

function timeStart(commit: string): { wall: number; cpu: number } {
  const clone = temporaryFolder();
  const hash = capture('git', ['rev-parse', commit]).stdout.trim();
  run('git', ['clone', '--quiet', '--no-checkout', ROOT, clone]);
  run('git', ['checkout', '--quiet', hash], clone);
  const [command] = /^npx .* start/m.exec(readFileSync(join(clone, 'README.md'), 'utf8')) ?? [];
  const { status, stderr } = capture('bash', ['-c', `TIMEFORMAT='%R %U %S'; time ${command}`], clone);
  if (status !== 0) fail(`${commit} did not start:\n${stderr}`);
  const [wall, user, system] = stderr.trim().split(/\s+/).slice(-3).map(Number);
  console.log(`${commit}: ${wall.toFixed(1)} s, and ${(user + system).toFixed(1)} s of CPU`);
  return { wall, cpu: user + system };
}

// The first round also fills the package store, so judge by a later one.
for (let round = 1; round <= Number(rounds); round++) {
  const [before, now] = [baseline, 'HEAD'].map(timeStart);
  console.log(
    `Round ${round}: ${(now.wall / before.wall).toFixed(2)} of the time, ${(now.cpu / before.cpu).toFixed(2)} of the CPU`,
  );
}
