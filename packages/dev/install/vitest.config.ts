import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    dir: import.meta.dirname,
    include: ['*.check.ts'],
    reporters: ['verbose'],
    // Each file is one long chain, so all start at once.
    maxWorkers: 3,
    // The limits only catch a hang.
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
