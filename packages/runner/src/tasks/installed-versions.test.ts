import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { loadModelModule } from './model-module.js';

function projectWithClassical(version) {
  const folder = mkdtempSync(join(tmpdir(), 'esg-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'node_modules/@esg/classical'), { recursive: true });
  writeFileSync(join(folder, 'node_modules/@esg/classical/package.json'), JSON.stringify({ version }));
  writeFileSync(join(folder, 'models.mjs'), 'export const models = [];');
  return pathToFileURL(join(folder, 'models.mjs')).href;
}

test('a release of only the models changes the version that workers compare', async () => {
  const { version } = await loadModelModule(projectWithClassical('7.0.0'));
  expect(version).toMatch(/^\d\S* \(core \d\S*, classical 7\.0\.0, .*backtest \d/);
  expect((await loadModelModule(projectWithClassical('7.0.1'))).version).toBe(
    version.replace('7.0.0', '7.0.1'),
  );
});
