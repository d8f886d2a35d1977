import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const COMMAND = fileURLToPath(new URL('../bin/esg.js', import.meta.url));

// A limit on a file's size cuts a write short, as a full disk does.
test.skipIf(process.platform === 'win32')('output that is cut short is a failure', () => {
  const folder = mkdtempSync(join(tmpdir(), 'esg-full-'));
  const script = 'ulimit -f 1; exec "$0" "$1" --help > "$2"';
  const { status, stderr } = spawnSync('sh', ['-c', script, process.execPath, COMMAND, join(folder, 'cut')]);
  rmSync(folder, { recursive: true });
  expect([status, String(stderr)]).toEqual([1, expect.stringContaining('Cannot write to standard output')]);
});
