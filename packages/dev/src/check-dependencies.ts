// Run from the workspace root by `pnpm lint`.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dependencyViolations, type PackageSources } from './dependency-rules.js';

function readPackage(folder: string): PackageSources {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const source = join(folder, 'src');
  const paths = (existsSync(source) ? readdirSync(source, { recursive: true, encoding: 'utf8' }) : [])
    .filter((path) => path.endsWith('.ts') && !path.endsWith('.test.ts'))
    .map((path) => `src/${path.replaceAll('\\', '/')}`);
  return {
    name: manifest.name.replace('@esg/', ''),
    dependencies: Object.keys({
      ...manifest.dependencies,
      ...manifest.peerDependencies,
      ...manifest.optionalDependencies,
    }),
    files: new Map(paths.map((path) => [path, readFileSync(join(folder, path), 'utf8')])),
  };
}

const core = readPackage('packages/core').files;
const violations = ['packages', 'apps']
  .flatMap((parent) => readdirSync(parent).map((name) => join(parent, name)))
  .filter((folder) => existsSync(join(folder, 'package.json')))
  .flatMap((folder) => dependencyViolations(readPackage(folder), core));

console.log(violations.length > 0 ? violations.join('\n') : 'All packages follow the dependency rules.');
process.exitCode = violations.length > 0 ? 1 : 0;
