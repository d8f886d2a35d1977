// Measures how much time flows and guardrails add to the projection of a simple plan.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROUNDS = 5;
const PLAN =
  'project --allocation equity=0.6,bond:10Y=0.4 --initial 1000000 --years 30 --paths 10000 --json'.split(' ');
const FLOWS = 'name,amount,from,to,indexed\npension,20000,5,,yes\nmortgage,-12000,0,8,no\n';

const ESG = fileURLToPath(new URL('../bin/esg.js', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'esg-plan-'));
const flows = join(folder, 'flows.csv');
writeFileSync(flows, FLOWS);
const runs = [
  {
    name: 'the plain plan',
    args: [ESG, ...PLAN, '--withdraw', '40000'],
  },
  {
    name: 'with flows and guardrails',
    args: [ESG, ...PLAN, '--withdraw', '50000', '--flows', flows, '--spending', 'guardrails'],
  },
].map((run) => ({ ...run, seconds: [] as number[] }));

// The two runs alternate, so that a change in the machine's load affects both.
for (let round = 0; round < ROUNDS; round++) {
  for (const { args, seconds } of runs) {
    const start = performance.now();
    execFileSync(process.execPath, args, { stdio: 'pipe' });
    seconds.push((performance.now() - start) / 1000);
  }
}
rmSync(folder, { recursive: true });

console.log(`${cpus()[0].model}, Node ${process.versions.node}`);
console.log(`The whole command, for 10,000 paths of 30 years; the median of ${ROUNDS}:`);
const [plain, flexible] = runs.map(({ name, seconds }) => {
  const median = seconds.toSorted((a, b) => a - b)[ROUNDS >> 1];
  console.log(`  ${name}: ${median.toFixed(2)} s`);
  return median;
});
console.log(`  ratio: ${(flexible / plain).toFixed(2)}`);
