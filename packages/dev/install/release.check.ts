// The release flow from a clean clone to users' projects. Each part builds on the one before.
import { lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { entryPoints, pendingChangesets, publicPackages, ROOT } from '../scripts/workspace.js';
import { CONSUMERS, MISTYPED } from './consumers.js';
import { cloneInto, type Folder, outsideFolders, PNPM } from './outside.js';
import { type Registry, startVerdaccio } from './verdaccio.js';
import { testWorkingCommand } from './working-command.js';

const TSC = `node "${join(ROOT, 'node_modules/typescript/bin/tsc')}" --strict --module nodenext --target es2022`;

const folder = outsideFolders();
const clone = folder('clone');
let registry: Registry;

const versions = (): Record<string, string> =>
  Object.fromEntries(publicPackages(clone.path).map(({ name, version }) => [name, version]));
const commitVersions = (): Promise<string> =>
  clone.sh(`${PNPM} release:version && git add --all && git commit --quiet -m "Version packages"`);
const release = (): Promise<string> =>
  clone.sh(`${PNPM} release`, { ESG_REGISTRY: registry.url, ...registry.login });

/** Installs into an empty project that gets its @esg packages only from the local test registry. */
async function install(project: Folder, what: string): Promise<void> {
  project.write('package.json', '{}');
  project.write('.npmrc', `@esg:registry=${registry.url}\n`);
  await project.sh(`npm install ${what}`);
}

beforeAll(async () => {
  registry = await startVerdaccio(folder('verdaccio'));
  await cloneInto(clone);
  await clone.sh(`${PNPM} install --frozen-lockfile`);
  if (pendingChangesets(clone.path).length > 0) await commitVersions();
});
afterAll(() => registry?.stop());

describe('installed from the tarballs, with nothing published', () => {
  const project = folder('from-tarballs');
  beforeAll(async () => {
    await clone.sh(`${PNPM} tarballs`);
    await install(project, '--prefer-offline ../clone/tarballs/*.tgz');
  });

  testWorkingCommand(project);

  test('every entry point can be required, and its types compile in strict TypeScript', async () => {
    const all = publicPackages(clone.path).flatMap(entryPoints);
    const lines = all.map(
      ({ specifier }, i) => `import m${i} = require('${specifier}'); console.log(Object.keys(m${i}).length);`,
    );
    project.write('all.cts', lines.join('\n'));
    const counts = (await project.sh(`${TSC} all.cts && node all.cjs`)).trim().split('\n').map(Number);
    expect(counts.filter((count) => count > 0)).toHaveLength(all.length);
  });
});

test("the classical package's tarball runs its README under pnpm's strict layout", async () => {
  const project = folder('classical-strict');
  const tarball = (name: string): string =>
    `file:../clone/tarballs/${readdirSync(join(clone.path, 'tarballs')).find((file) => file.startsWith(`esg-${name}-`))}`;
  // Core is not published at this point, so an override tells pnpm where to find it. The project itself
  // cannot import core.
  const manifest = {
    dependencies: { '@esg/classical': tarball('classical') },
    pnpm: { overrides: { '@esg/core': tarball('core') } },
  };
  project.write('package.json', JSON.stringify(manifest));
  await project.sh(`${PNPM} install --prefer-offline`);
  expect(readdirSync(join(project.path, 'node_modules/@esg'))).toEqual(['classical']);
  const [, program] =
    /```ts\n([\s\S]*?)```/.exec(project.read('node_modules/@esg/classical/README.md')) ?? [];
  project.write('readme.mts', program);
  const printed = await project.sh(`${TSC} readme.mts && node readme.mjs`);
  const [before, after] = Array.from(printed.matchAll(/^VaR (\d+), ES \d+ \[\]$/gm), ([, loss]) =>
    Number(loss),
  );
  expect(after).toBeGreaterThan(before);
});

describe('pnpm release', () => {
  test('publishes nothing until it is told where, and neither does a package by itself', async () => {
    // Even if a guard failed, the package would be published only to the local test registry.
    const env = registry.login;
    await expect(clone.sh(`${PNPM} release`, env)).rejects.toThrow('Set ESG_REGISTRY');
    const alone = `cd packages/core && npm publish --registry=${registry.url}`;
    await expect(clone.sh(alone, env)).rejects.toThrow('Use "pnpm release"');
    expect(await registry.versions('@esg/core')).toEqual([]);
  });

  test('publishes and tags every package', async () => {
    await release();
    const tags = (await clone.sh('git tag')).split('\n');
    for (const [name, version] of Object.entries(versions())) {
      expect(await registry.versions(name)).toEqual([version]);
      expect(tags).toContain(`${name}@${version}`);
    }
  });
});

describe('@esg/classical alone, from the registry', () => {
  const project = folder('classical-alone');
  beforeAll(() => install(project, '@esg/classical'));

  test('takes under 6 MB, with no TensorFlow, native code or install script', () => {
    const modules = join(project.path, 'node_modules');
    const files = readdirSync(modules, { recursive: true, encoding: 'utf8' });
    const bytes = files.reduce((sum, file) => {
      const entry = lstatSync(join(modules, file));
      return entry.isFile() ? sum + entry.size : sum;
    }, 0);
    console.log(`@esg/classical installs ${(bytes / 1e6).toFixed(2)} MB.`);
    expect(bytes).toBeLessThan(6e6);
    expect(files.filter((file) => /tensorflow|\.node$|binding\.gyp$/.test(file))).toEqual([]);
    expect(readdirSync(join(modules, '@esg'))).toEqual(['classical', 'core']);
    expect(project.read('package-lock.json')).not.toContain('hasInstallScript');
  });

  test('fits and simulates alike from ESM, CommonJS and strict TypeScript', async () => {
    for (const [file, text] of Object.entries(CONSUMERS)) project.write(file, text);
    await project.sh(`${TSC} typed-import.mts typed-require.cts`);
    const results = [];
    for (const file of Object.keys(CONSUMERS))
      results.push(JSON.parse(await project.sh(`node ${file.replace(/ts$/, 'js')}`)));
    const [first] = results;
    expect(first.values).toBe(10_000);
    expect(first.var).toBeGreaterThan(0);
    expect(first.es).toBeGreaterThan(first.var);
    expect(results).toEqual([first, first, first, first]);
  });

  test('has types that refuse a wrong option', async () => {
    project.write('mistyped.mts', MISTYPED);
    await expect(project.sh(`${TSC} --noEmit mistyped.mts`)).rejects.toThrow(/TS2\d+.*"harch"/);
  });
});

test('a changeset on @esg/neural releases it and the jobs that load it, and leaves @esg/classical alone', async () => {
  const before = versions();
  clone.write('.changeset/next.md', "---\n'@esg/neural': major\n---\n\nChange a neural model.\n");
  await expect(release()).rejects.toThrow('changesets that are not part of a version');
  await commitVersions();
  await release();
  const after = versions();
  expect(Object.keys(after).filter((name) => after[name] !== before[name])).toEqual([
    '@esg/neural',
    '@esg/jobs',
  ]);
  expect(await registry.versions('@esg/neural')).toEqual([before['@esg/neural'], after['@esg/neural']]);
  expect(await registry.versions('@esg/classical')).toEqual([before['@esg/classical']]);
});
