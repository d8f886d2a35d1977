import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished, vi } from 'vitest';

/** Waits for a condition instead of a fixed time, so that a busy machine does not change the result. */
export const until = (check) => vi.waitFor(check, { timeout: 100_000, interval: 20 });

export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'esg-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Watches the fits of the probe model, and holds those of `holdAt` rows or more until released. */
export function watchFits(holdAt = 0) {
  const folder = scratch();
  const [log, hold] = ['fits', 'hold'].map((name) => join(folder, name));
  const fits = () =>
    (existsSync(log) ? readFileSync(log, 'utf8').split('\n').slice(0, -1) : []).map((line) => {
      const [rows, pid, thread] = line.split(' ').map(Number);
      return { rows, pid, thread };
    });
  return {
    options: { folder, holdAt },
    fits,
    rows: () =>
      fits()
        .map(({ rows }) => rows)
        .sort((a, b) => a - b),
    forget: () => rmSync(log, { force: true }),
    hold: () => writeFileSync(hold, ''),
    release: () => rmSync(hold),
  };
}

/** Starts a script of this folder. It is killed when the test ends, if not before. */
export function startScript(name, ...args) {
  const child = spawn(process.execPath, [fileURLToPath(new URL(name, import.meta.url)), ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  async function kill() {
    child.kill('SIGKILL');
    await exited;
  }
  const script = { pid: child.pid, output: '', kill };
  child.stdout.on('data', (text) => {
    script.output += text;
  });
  onTestFinished(script.kill);
  return script;
}
