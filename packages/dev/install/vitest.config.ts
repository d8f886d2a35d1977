import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    dir: import.meta.dirname,
    include: ['*.check.ts'],
    reporters: ['verbose'],
    // The tests within a file depend on each other, so only the files can run in parallel.
    maxWorkers: 3,
    // The limits only catch a hang.
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
