import { defineConfig } from 'vitest/config';
import { hasRedis } from './src/redis.js';

if (!process.env.ESG_SHARED_DIR) {
  console.warn('ESG_SHARED_DIR is not set, so the tests on real data and reference results are skipped.');
}
if (!hasRedis()) console.warn('redis-server is not installed, so the tests of the queue are skipped.');

export default defineConfig({
  test: {
    include: ['**/{src,test}/**/*.test.ts'],
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: '100%',
    // The limit only catches a hang; speed is the benchmarks' business.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
