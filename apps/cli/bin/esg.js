#!/usr/bin/env node
import { run } from '../dist/run.js';

// A reader such as head may leave early. That is no failure, and files still have to be written.
let lostOutput;
process.stdout.on('error', (error) => {
  if (error.code !== 'EPIPE') lostOutput = error.code;
});
process.stderr.on('error', () => {});

process.exitCode = await run(process.argv.slice(2), process);
process.once('beforeExit', () => {
  if (lostOutput === undefined || process.exitCode !== 0) return;
  process.stderr.write(
    `error: Cannot write to standard output (${lostOutput}). Free some space, or redirect it elsewhere.\n`,
  );
  process.exitCode = 1;
});
