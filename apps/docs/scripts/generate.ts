// Writes what the site takes from the built packages, and mends what typedoc has written.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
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

/** The page named after a model, or else the one that names it soonest. */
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

cpSync(join(DOCS, 'node_modules/@esg/jobs/dist/sample'), join(DOCS, 'public/sample'), { recursive: true });

// typedoc leaves the main module of a package with several entry points without a name.
for (const page of pagesIn('api').filter((path) => path.split('/').length > 2)) {
  const name = `@esg/${page.split('/')[1]}`;
  const text = readFileSync(join(DOCS, page), 'utf8');
  writeFileSync(join(DOCS, page), text.replace(/^# $/m, `# ${name}`).replace('- [](', `- [${name}](`));
}
