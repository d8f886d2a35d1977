import { createRequire } from 'node:module';

/**
 * The packages whose code affects a result. They are released separately, so all their versions are needed.
 */
const PACKAGES = ['core', 'classical', 'neural', 'eval', 'backtest'];

function versionOf(manifest: string, from: string): string | undefined {
  try {
    return createRequire(from)(manifest).version;
  } catch {
    return undefined;
  }
}

/** The runner's version, with those of the packages that the module at `address` or the runner can import. */
export function installedVersions(address: string): string {
  const others = PACKAGES.flatMap((name) => {
    const manifest = `@esg/${name}/package.json`;
    const version = versionOf(manifest, address) ?? versionOf(manifest, import.meta.url);
    return version === undefined ? [] : [`${name} ${version}`];
  });
  return `${versionOf('../../package.json', import.meta.url)} (${others.join(', ')})`;
}
