// `pnpm test:model NAME` runs a model's own tests, and its cases of the tests that cover every model.
import { existsSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fail, publicPackages, ROOT, run, temporaryFolder } from './workspace.js';

const [name = '', ...flags] = process.argv.slice(2);
const home = publicPackages().find(({ folder }) => existsSync(join(folder, 'src', name, `${name}.ts`)));
if (!home) fail('Name a family as "esg models" lists it, such as "pnpm test:model garch".');

const vitest = ['exec', 'vitest', 'run', '--config', 'packages/dev/vitest.config.ts', ...flags];
const source = relative(ROOT, join(home.folder, 'src'));
const results = join(temporaryFolder(), 'results.json');

run('pnpm', ['--silent', 'build']);
run('pnpm', [...vitest, '--passWithNoTests', `${source}/${name}/`, `apps/cli/test/${name}-`]);
run('pnpm', [
  ...vitest,
  ...['--reporter=default', '--reporter=json', `--outputFile.json=${results}`],
  `--testNamePattern=^'?${name}[ :']`,
  `${source}/models.test.ts`,
  'apps/cli/test/walk-forward.test.ts',
  'apps/cli/test/saved-files.test.ts',
]);
if (JSON.parse(readFileSync(results, 'utf8')).numPassedTests === 0)
  fail(`${name} is in no model list. Add it to ${source}/families.ts.`);
