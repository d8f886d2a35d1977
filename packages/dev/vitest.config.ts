import { join, relative } from 'node:path';
import { defaultExclude, defineConfig } from 'vitest/config';
import { hasRedis } from './src/redis.js';

if (!process.env.ESG_SHARED_DIR) {
  console.warn('ESG_SHARED_DIR is not set, so the tests on real data and reference results are skipped.');
}
if (!hasRedis()) console.warn('redis-server is not installed, so the tests of the queue are skipped.');

/**
 * The tests of these packages leave their process unchanged, so their files can share one process, which
 * halves their time.
 */
const PURE = ['core', 'classical', 'eval', 'backtest', 'optimize', 'report', 'jobs', '../apps/cli'];
/** The tests of these packages change the environment, the backends or the buffers of their process. */
const STATEFUL = ['io', 'neural', 'runner', 'dev', '../apps/docs'];

/** Patterns are relative to the folder in which the tests are run, which is the workspace or one package. */
function excluding(folders: readonly string[]): string[] {
  const patterns = folders.map((folder) => {
    const path = relative('.', join(import.meta.dirname, '..', folder));
    return join(path, '**').replaceAll('\\', '/');
  });
  return [...defaultExclude, ...patterns];
}

const common = {
  include: ['**/{src,test}/**/*.test.ts'],
  // The default leaves a core idle, which is half of a small machine.
  maxWorkers: '100%',
  // The limit only catches a hang. Speed is measured by the benchmarks.
  testTimeout: 120_000,
  hookTimeout: 120_000,
};

export default defineConfig({
  test: {
    projects: [
      { test: { ...common, name: 'pure', isolate: false, exclude: excluding(STATEFUL) } },
      { test: { ...common, name: 'stateful', exclude: excluding(PURE) } },
    ],
  },
});
