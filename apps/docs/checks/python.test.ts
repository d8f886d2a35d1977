import { execFileSync } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { expect, it } from 'vitest';
import { codeBlocks, parseDocument, ROOT } from './documents.js';
import { createExampleFolder } from './example-folder.js';

it('the Python example prints the VaR and the paths that it asks for', () => {
  const [{ code }] = codeBlocks(parseDocument('apps/docs/other-languages.md'), ['python']);
  const folder = createExampleFolder();
  try {
    const env = { ...process.env, PATH: [join(ROOT, 'packages/dev/bin'), process.env.PATH].join(delimiter) };
    const printed = execFileSync('python3', ['-c', code], { cwd: folder.path, env, encoding: 'utf8' });
    expect(printed).toMatch(/^VaR \d\.\d\d% \[\]\n1000 rows, with the columns \['path', 'step', .*'TECH'/);
  } finally {
    folder.remove();
  }
});
