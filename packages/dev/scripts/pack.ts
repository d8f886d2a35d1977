import { join } from 'node:path';
import { capture, fail, type PublicPackage } from './workspace.js';

/** Packs a built package and returns the tarball's path. pnpm fills in `workspace:` ranges and adds the LICENSE. */
export function pack({ folder, name, version }: PublicPackage, destination: string): string {
  const tarball = join(destination, `${name.slice(1).replace('/', '-')}-${version}.tgz`);
  const { status, stdout, stderr } = capture('pnpm', ['pack', '--out', tarball], folder);
  return status === 0 ? tarball : fail(`${name} could not be packed:\n${stdout}${stderr}`);
}
