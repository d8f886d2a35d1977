// Generates the parts of the site that come from the built packages, and completes the pages that typedoc has
// written.
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { OptionSpecs } from '@esg/core';
import { esg } from './esg.js';
import { flagTables } from './flag-tables.js';
import { readHelp } from './help.js';
import { DOCS, pagesIn } from './pages.js';

interface Family {
  readonly name: string;
  readonly summary: string;
  readonly options: OptionSpecs;
}

const pages = pagesIn('models')
  .map((page) => ({ file: basename(page), text: readFileSync(join(DOCS, page), 'utf8') }))
  .filter(({ file }) => file !== 'index.md');

/** The page named after a model, or else the page that mentions it earliest. */
function pageOf(name: string): string | undefined {
  const place = ({ file, text }: (typeof pages)[number]): number =>
    file === `${name}.md` ? 0 : text.indexOf(`\`${name}\``);
  return pages.filter((page) => place(page) >= 0).sort((a, b) => place(a) - place(b))[0]?.file;
}

function row({ name, summary, options }: Family): string {
  const page = pageOf(name);
  const label = page ? `[\`${name}\`](${page})` : `\`${name}\``;
  const defaults = Object.entries(options).map(([key, spec]) => `\`${key}=${spec.default}\``);
  return `| ${label} | ${summary.replace(/[<|]/g, '\\$&')}<br>${defaults.join(' ')} |`;
}

const families: Family[] = JSON.parse(await esg(['models', '--json']));
const table = [
  '| model | what it is, and its options at their defaults |',
  '| --- | --- |',
  ...families.map(row),
];
mkdirSync(join(DOCS, '.vitepress/generated'), { recursive: true });
writeFileSync(join(DOCS, '.vitepress/generated/models.md'), `${table.join('\n')}\n`);
writeFileSync(join(DOCS, '.vitepress/generated/flags.md'), flagTables(await readHelp()));

// The playground fetches its samples from the site. The folder is emptied first, because `esg sample` replaces no file.
const SAMPLES = join(DOCS, 'public/sample');
rmSync(SAMPLES, { recursive: true, force: true });
cpSync(join(DOCS, 'node_modules/@esg/jobs/dist/sample'), SAMPLES, { recursive: true });
await esg(['sample'], SAMPLES);

// typedoc leaves the main module of a package with several entry points without a name.
for (const page of pagesIn('api').filter((path) => path.split('/').length > 2)) {
  const name = `@esg/${page.split('/')[1]}`;
  const text = readFileSync(join(DOCS, page), 'utf8');
  writeFileSync(join(DOCS, page), text.replace(/^# $/m, `# ${name}`).replace('- [](', `- [${name}](`));
}

// typedoc's index lists only the packages' names.
const packages = pagesIn('api').flatMap((page) => {
  const name = /^api\/(?!index)(\w+)(\/index)?\.md$/.exec(page)?.[1];
  if (!name) return [];
  const { description } = JSON.parse(readFileSync(join(DOCS, `../../packages/${name}/package.json`), 'utf8'));
  return [`| [@esg/${name}](${page.slice('api/'.length)}) | ${description} |`];
});
const index = [
  '# API reference',
  '',
  'To do in one call what a command does, use [@esg/jobs](../jobs.md). To work on data in memory, start with [the guide to the library](../library.md).',
  '',
  '| package | what it is for |',
  '| --- | --- |',
  ...packages,
];
writeFileSync(join(DOCS, 'api/index.md'), `${index.join('\n')}\n`);
