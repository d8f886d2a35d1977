// The build of `pnpm start`: what the command needs, without declarations. It runs on Node alone, which starts soonest.
// It goes round turbo, so nothing of it is cached, and a whole build replaces all that it writes.
import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
const JOBS = join(ROOT, 'packages/jobs');

const { dependencies } = JSON.parse(readFileSync(join(JOBS, 'package.json'), 'utf8'));
const libraries = Object.keys(dependencies).filter((name) => name.startsWith('@esg/'));
const folders = [
  join(ROOT, 'apps/cli'),
  JOBS,
  ...libraries.map((name) => join(ROOT, 'packages', name.slice('@esg/'.length))),
];

function transpile(folder) {
  const sources = readdirSync(join(folder, 'src'), { recursive: true })
    .filter((file) => !/\.(test|d)\.ts$/.test(file))
    .map((file) => join('src', file));
  const emit = (extension, options) =>
    build({
      entryPoints: sources.filter((file) => file.endsWith(extension)),
      absWorkingDir: folder,
      tsconfig: 'tsconfig.build.json',
      outbase: 'src',
      outdir: 'dist',
      platform: 'node',
      target: 'node20.19',
      ...options,
    });
  return [emit('.ts', { format: 'esm' }), emit('.cts', { format: 'cjs', outExtension: { '.js': '.cjs' } })];
}

async function runScript(path) {
  const [status] = await once(spawn(process.execPath, [join(ROOT, path)], { stdio: 'inherit' }), 'exit');
  if (status !== 0) throw new Error(`${path} failed.`);
}

if (folders.some((folder) => existsSync(join(folder, 'dist/index.d.ts')))) {
  // A whole build is brought up to date, not replaced by a part of one.
  execSync('pnpm --silent build', { cwd: ROOT, stdio: 'inherit' });
} else {
  for (const folder of folders) rmSync(join(folder, 'dist'), { recursive: true, force: true });
  await Promise.all([
    // Without the classical kernels every later command would be slower, and differ in its last digits.
    runScript('packages/classical/assembly/build.js'),
    runScript('packages/neural/assembly/build.js'),
    runScript('packages/jobs/scripts/copy-sample.js'),
    ...folders.flatMap(transpile),
  ]);
  // It replaces a module that was transpiled above.
  await runScript('packages/report/browser/build.js');
}
