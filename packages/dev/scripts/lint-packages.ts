// Part of `pnpm lint:packages`. It runs publint and attw on each tarball, which is what users receive.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pack } from './pack.js';
import { entryPoints, fail, publicPackages, ROOT, run, temporaryFolder } from './workspace.js';

const REQUIRED = ['package/LICENSE', 'package/README.md'];
/** These packages ship no source maps, so that their install stays below 6 MB. */
const WITHOUT_MAPS = ['@esg/core', '@esg/classical'];
/** Embedded WebAssembly has no source that a map could point to. */
const EMBEDDED = /\/binary\.js$/;
const UNWANTED = /\.test\.|\/fixtures\//;

const tool = (name: string): string => join(ROOT, 'packages/dev/node_modules/.bin', name);
const folder = temporaryFolder();

for (const one of publicPackages()) {
  const tarball = pack(one, folder);
  const files = execFileSync('tar', ['-tzf', tarball], { encoding: 'utf8' }).split('\n');
  const faults = [
    ...REQUIRED.filter((file) => !files.includes(file)).map((file) => `lacks ${file}`),
    ...(WITHOUT_MAPS.includes(one.name) ? [] : files)
      .filter((file) => file.endsWith('.js') && file.includes('/dist/') && !files.includes(`${file}.map`))
      .filter((file) => !EMBEDDED.test(file))
      .map((file) => `has no source map for ${file}`),
    ...files.filter((file) => UNWANTED.test(file)).map((file) => `holds ${file}`),
  ];
  if (faults.length > 0) fail(faults.map((fault) => `${one.name} ${fault}`).join('\n'));
  run(tool('publint'), ['run', tarball, '--strict', '--level', 'warning']);
  // The ignored rule concerns Node before 20.19, which `engines` excludes. Later versions can require() an ES
  // module.
  if (entryPoints(one).length > 0)
    run(tool('attw'), [
      tarball,
      '--ignore-rules',
      'cjs-resolves-to-esm',
      '--no-definitely-typed',
      '--no-summary',
      '--no-color',
      '--format',
      'table-flipped',
    ]);
}
