// The quick build of `pnpm start`. It builds only what the command needs, without declarations, and is plain
// JavaScript so that it starts quickly. It bypasses turbo, so its output is never cached, and a full build
// replaces all of it.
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
  // An existing full build is updated, instead of being replaced by a quick one.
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
  // This runs last, because it replaces a module that was transpiled above.
  await runScript('packages/report/browser/build.js');
}
