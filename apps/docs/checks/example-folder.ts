import { cpSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { esg } from '../scripts/esg.js';
import { DOCS } from '../scripts/pages.js';

export interface ExampleFolder {
  readonly path: string;
  remove(): void;
}

const newFolder = (): string => mkdtempSync(join(tmpdir(), 'esg-docs-'));
const sample = newFolder();
await esg(['sample'], sample);
afterAll(() => rmSync(sample, { recursive: true }));

/** A new folder with what the examples may count on: the packages, and the files of `esg sample`. */
export function createExampleFolder(): ExampleFolder {
  const path = newFolder();
  cpSync(sample, path, { recursive: true });
  symlinkSync(join(DOCS, 'node_modules'), join(path, 'node_modules'), 'junction');
  writeFileSync(join(path, 'package.json'), '{ "type": "module" }');
  return { path, remove: () => rmSync(path, { recursive: true }) };
}
