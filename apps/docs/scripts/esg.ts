import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { DOCS } from './pages.js';

const CLI = join(DOCS, 'node_modules/@esg/cli');
const ESG = join(CLI, 'bin/esg.js');

/** What the built command prints. It rejects unless the exit status is 0. */
export async function esg(args: readonly string[], cwd?: string): Promise<string> {
  return (await promisify(execFile)(process.execPath, [ESG, ...args], { cwd, maxBuffer: 1e8 })).stdout;
}
