// `pnpm release`: publishes every version that ESG_REGISTRY lacks, and tags it.
import { execFileSync } from 'node:child_process';
import { pack } from './pack.js';
import { releaseTarget } from './release-target.js';
import {
  capture,
  fail,
  type PublicPackage,
  pendingChangesets,
  publicPackages,
  ROOT,
  run,
  temporaryFolder,
} from './workspace.js';

const target = releaseTarget(process.env);
if ('refusal' in target) fail(target.refusal);
if (pendingChangesets().length > 0)
  fail(
    'There are changesets that are not part of a version yet. Run "pnpm release:version" and commit the result.',
  );
if (execFileSync('git', ['status', '--porcelain'], { cwd: ROOT }).length > 0)
  fail('There are uncommitted changes, which the tags would not include. Commit them first.');

// Both flags are needed, because a registry for the scope in the user's settings would override --registry.
const registry = [`--registry=${target.registry}`, `--@esg:registry=${target.registry}`];
const folder = temporaryFolder();

function isPublished({ name, version }: PublicPackage): boolean {
  const args = ['view', name, 'versions', '--json', '--prefer-online', ...registry];
  const { status, stdout, stderr } = capture('npm', args, folder);
  if (status === 0) return [JSON.parse(stdout)].flat().includes(version);
  return stderr.includes('E404')
    ? false
    : fail(`The registry did not list the versions of ${name}:\n${stderr}`);
}

const missing = publicPackages().filter((one) => !isPublished(one));
run('pnpm', ['--silent', 'build']);
for (const tarball of missing.map((one) => pack(one, folder)))
  run('npm', ['publish', tarball, '--access=public', '--loglevel=error', ...registry], folder);
run('pnpm', ['exec', 'changeset', 'tag']);
console.log(`Published ${missing.length} packages. Push the tags with "git push --follow-tags".`);
