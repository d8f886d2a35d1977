// Follows the README, the tutorials and the contributors' guides in a clean clone. The files and commands are
// read from the pages themselves.
import { beforeAll, expect, test } from 'vitest';
import { cloneInto, outsideFolders, PNPM } from './outside.js';

const clone = outsideFolders()('clone');

beforeAll(() => cloneInto(clone));

test("the README's start command installs, builds and runs the demo", async () => {
  await clone.sh(`${PNPM} start`);
  expect(clone.read('esg-demo/report.html')).toContain('<svg');
});

const ON_PATH = 'export PATH="$PWD/packages/dev/bin:$PATH"';
const shellBlocks = (page: string): string[] =>
  [...clone.read(page).matchAll(/^```sh\n([\s\S]*?)^```$/gm)].map(([, text]) => text);

test("the README's other commands and the tutorials' run as written, in order, and print what the pages show", async () => {
  const tutorials = ['risk', 'daily-check', 'choosing-a-model', 'allocation', 'decades'].map(
    (name) => `apps/docs/tutorials/${name}.md`,
  );
  // The README's first block is skipped. The test above ran its start command, and CI runs its tests.
  const [, ...blocks] = ['README.md', ...tutorials].flatMap(shellBlocks);
  expect(blocks.length).toBeGreaterThan(10);
  const printed = await clone.sh(`set -e\n${blocks.join('')}`);
  expect(printed).toContain('Chance of ruin');
  const shown = tutorials.flatMap((page) => [
    ...clone.read(page).matchAll(/^```text output\n([\s\S]*?)^```$/gm),
  ]);
  expect(shown.length).toBeGreaterThan(0);
  for (const [, text] of shown) expect(printed).toContain(text);
});

const SAMPLE = 'packages/jobs/dist/sample/sp500-2000.csv';
const NEURAL_FIT = `node apps/cli/bin/esg.js fit ${SAMPLE} --model cvae:epochs=1`;

test('a neural model runs on that quick build', async () => {
  expect(await clone.sh(NEURAL_FIT)).toContain('cvae');
});

test('a full build replaces every file of the quick one, also from the cache', async () => {
  const files = () => clone.sh('find packages/*/dist apps/cli/dist -type f -exec cksum {} + | sort -k 3');
  await clone.sh(`${PNPM} build`);
  const whole = await files();
  await clone.sh('rm -r packages/*/dist apps/cli/dist && node packages/dev/scripts/start-build.js');
  expect(await files()).not.toContain('.d.ts');
  await clone.sh(`${PNPM} build`);
  expect(await files()).toBe(whole);
  expect(await clone.sh(NEURAL_FIT)).toContain('cvae');
});

/** Writes a page's files and runs its commands. Resolves to what they printed. */
async function follow(page: string): Promise<string> {
  let printed = '';
  for (const [, language, text] of clone.read(page).matchAll(/^```(\w+).*\n([\s\S]*?)^```$/gm)) {
    const [, action, file, code] = /^\/\/ (New file|Add to) (\S+)\n([\s\S]*)/.exec(text) ?? [];
    if (file) clone.write(file, (action === 'Add to' ? clone.read(file) : '') + code);
    if (language === 'sh') printed += await clone.sh(`pnpm() { ${PNPM} "$@"; }\n${ON_PATH}\n${text}`);
  }
  return printed;
}

test('every step of "Adding a model" works as written', async () => {
  expect(await follow('apps/docs/adding-a-model.md')).toMatch(/Tests +\d+ passed/);
});

test('adding the model took one folder and one line', async () => {
  expect((await clone.sh('git status --porcelain')).trimEnd().split('\n')).toEqual([
    ' M packages/classical/src/families.ts',
    '?? packages/classical/src/toy/',
  ]);
  expect(await clone.sh('git diff --numstat')).toMatch(/^1\t0\t/);
});

test('esg compare scores the toy model', async () => {
  const compare = `compare ${SAMPLE} --model toy --model historical --threads 2 --json`;
  const { models } = JSON.parse(await clone.sh(`node apps/cli/bin/esg.js ${compare}`));
  const toy = models.find(({ model }: { model: string }) => model === 'toy');
  expect(toy.failures).toBe(0);
  expect(toy.crps).toBeGreaterThan(0);
});

test('every step of "Adding an instrument" works as written, with one file and one line', async () => {
  await clone.sh('git add --all && git commit --quiet --message "Add a model"');
  expect(await follow('apps/docs/adding-an-instrument.md')).toContain('The book is worth');
  expect((await clone.sh('git status --porcelain')).trimEnd().split('\n')).toEqual([
    ' M packages/core/src/pricing/instruments/list.ts',
    '?? packages/core/src/pricing/instruments/annuity.ts',
  ]);
  expect(await clone.sh('git diff --numstat')).toMatch(/^1\t0\t/);
  await clone.sh(`${PNPM} --filter @esg/core --filter @esg/io typecheck`);
});

test('the annuity is worth as much as zero bonds that make its payments', async () => {
  const zeros = [1000, 1100, 1210].map((face, year) => `bond,${face},${year + 1}Y,0,`);
  const rows = ['type,quantity,maturity,coupon,growth', 'annuity,1000,3Y,,10', ...zeros];
  clone.write('annuity/annuity.csv', rows.join('\n'));
  const risk = 'esg risk prices.csv --par-curve curve.csv --positions annuity.csv --json';
  const { positions } = JSON.parse(await clone.sh(`${ON_PATH}; cd annuity; esg sample >&2; ${risk}`));
  const [own, ...parts]: number[] = positions.map(({ value }: { value: number }) => value);
  expect(own).toBeCloseTo(
    parts.reduce((sum, value) => sum + value),
    6,
  );
});
