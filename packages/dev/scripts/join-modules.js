// Joins the modules that tsc wrote to a package's dist/ into a few files. Node takes about a millisecond to load each
// module, which every command and every thread would pay some 400 times.
// With --apart, each module that an entry re-exports stays in a file of its own, so that a bundler can leave it out.
// A module that is loaded by its address, as a thread loads one, is named as an argument.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { rollup } from 'rollup';

const DIST = resolve('dist');

const { exports, imports = {} } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.values(exports).flatMap((target) => (target.default ? [resolve(target.default)] : []));

function reexportedBy(file) {
  const statements = readFileSync(file, 'utf8').matchAll(/^export .* from '(\..*)';$/gm);
  return Array.from(statements, ([, path]) => resolve(dirname(file), path));
}

const words = process.argv.slice(2);
const roots = [
  ...entries,
  ...(words.includes('--apart') ? entries.flatMap(reexportedBy) : []),
  // A subpath import with a target for Node is one of the package's own modules.
  ...Object.values(imports).flatMap((targets) =>
    targets.node ? Object.values(targets).map((path) => resolve(path)) : [],
  ),
  ...words.filter((word) => word.endsWith('.js')).map((path) => resolve(DIST, path)),
];
const hasMaps = existsSync(`${entries[0]}.map`);

const bundle = await rollup({
  input: Object.fromEntries(roots.map((file) => [relative(DIST, file).replace(/\.js$/, ''), file])),
  external: (specifier) => !specifier.startsWith('.') && !isAbsolute(specifier),
  treeshake: false,
  preserveEntrySignatures: 'strict',
  plugins: [
    {
      name: 'source-maps',
      load: (file) => ({
        code: readFileSync(file, 'utf8'),
        map: hasMaps ? readFileSync(`${file}.map`, 'utf8') : null,
      }),
    },
  ],
  onwarn({ message }) {
    throw new Error(message);
  },
});
for (const file of readdirSync(DIST, { recursive: true }))
  if (/\.js(\.map)?$/.test(file)) rmSync(resolve(DIST, file));
await bundle.write({
  dir: DIST,
  chunkFileNames: 'joined/[name].js',
  sourcemap: hasMaps,
  hoistTransitiveImports: false,
  minifyInternalExports: false,
});
