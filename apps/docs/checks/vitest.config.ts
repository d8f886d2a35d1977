import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The limits only catch a hang.
  test: {
    include: ['checks/*.test.ts'],
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxConcurrency: 2,
    maxWorkers: 2,
  },
});
