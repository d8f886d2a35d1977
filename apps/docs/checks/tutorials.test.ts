// Runs each tutorial, and compares its output blocks and pictures with what its commands give now.
// `pnpm docs:tutorials` rewrites them after a change that was intended.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { DOCS, pagesIn } from '../scripts/pages.js';
import { parseDocument, ROOT } from './documents.js';
import { createExampleFolder } from './example-folder.js';
import { currentExcerpt } from './excerpt.js';
import { chartPicture } from './picture.js';

const env = { ...process.env, PATH: join(ROOT, 'packages/dev/bin') + delimiter + process.env.PATH };
const run = async (script, cwd) => (await promisify(execFile)('bash', ['-ec', script], { cwd, env })).stdout;

it.concurrent.for(pagesIn('tutorials'))('%s shows what its commands give', async (page, { expect }) => {
  const folder = createExampleFolder();
  const lines = readFileSync(join(DOCS, page), 'utf8').split('\n');
  const shown = { outputs: 0, pictures: 0 };
  let [printed, report] = ['', ''];
  try {
    for (const token of parseDocument(`apps/docs/${page}`).tokens) {
      if (token.info === 'sh') {
        printed = await run(token.content, folder.path);
        report = /--report (\S+)/.exec(token.content)?.[1] ?? report;
      } else if (token.info === 'text output') {
        const [first, end] = token.map;
        const current = currentExcerpt(token.content, printed).trimEnd().split('\n');
        expect(current).toHaveLength(end - first - 2);
        lines.splice(first + 1, current.length, ...current);
        shown.outputs++;
      } else if (token.type === 'image') {
        // The picture's title is the chart's description in the latest report.
        const picture = chartPicture(readFileSync(join(folder.path, report), 'utf8'), token.attrGet('title'));
        await expect(picture).toMatchFileSnapshot(join(DOCS, 'tutorials', token.attrGet('src')));
        shown.pictures++;
      }
    }
  } finally {
    folder.remove();
  }
  await expect(lines.join('\n')).toMatchFileSnapshot(join(DOCS, page));
  expect(Math.min(shown.outputs, shown.pictures)).toBeGreaterThan(0);
});

it('would fail on an old figure, an old heading or a chart that is gone', () => {
  const printed = 'Loss\n\nlevel    VaR\n99%    7.73%\nmore\n';
  expect(currentExcerpt('level   VaR\n99%   6.1%\n', printed)).toBe('level    VaR\n99%    7.73%\n');
  expect(() => currentExcerpt('level  ES\n', printed)).toThrow(/No line is like/);
  expect(() => chartPicture('<div role="img" aria-label="Weight"></div>', 'Value')).toThrow(/It has: Weight/);
});
