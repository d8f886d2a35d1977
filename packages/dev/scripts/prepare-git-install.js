// The root's `prepare` script. npm does not understand pnpm workspaces. When it installs the repository's git
// URL, this script builds the command and puts it in dist/ with its locked dependencies. It can rely only on
// Node.
import { execSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';

/**
 * The environment variables of the outer npm install, which would make pnpm install in the wrong place.
 * Registry settings are kept.
 */
const OUTER_INSTALL = /^npm_(package_|config_(global|location|prefix|local_prefix|omit|production)$)/i;
const NOT_SOURCE = ['node_modules', '.git', '.turbo', 'dist'];

function prepare() {
  const { packageManager } = JSON.parse(readFileSync('package.json', 'utf8'));
  const copy = mkdtempSync(join(tmpdir(), 'esg-build-'));
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OUTER_INSTALL.test(name))),
    NODE_ENV: 'development',
  };
  const pnpm = (words) =>
    execSync(`npx --yes ${packageManager} --config.verify-deps-before-run=false ${words}`, {
      cwd: copy,
      env,
      stdio: ['ignore', 2, 2],
    });
  try {
    cpSync('.', copy, { recursive: true, filter: (path) => !NOT_SOURCE.includes(basename(path)) });
    pnpm('--filter=esg --filter-prod=@esg/cli... install --frozen-lockfile --ignore-scripts');
    pnpm('--filter-prod=@esg/cli... run build');
    // The dependencies are hoisted, because a tarball cannot contain pnpm's symbolic links.
    pnpm(
      '--filter=@esg/cli --config.inject-workspace-packages=true --config.node-linker=hoisted ' +
        'deploy --prod --ignore-scripts dist',
    );
    rmSync('dist', { recursive: true, force: true });
    cpSync(join(copy, 'dist'), 'dist', { recursive: true });
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

// npm sets this variable only while it packs or links the folder. It distinguishes that case from `pnpm
// install` in a checkout, which also runs `prepare`.
const source = process.env.npm_package_resolved;
if (source === 'null' && process.env.npm_config_global === 'true') {
  console.error(
    'npm would link esg to a temporary folder and then delete it. Add --install-links to "npm install --global".',
  );
  process.exitCode = 1;
} else if (source) {
  prepare();
}
