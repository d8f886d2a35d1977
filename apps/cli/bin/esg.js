#!/usr/bin/env node
import { writeSync } from 'node:fs';
import { Socket } from 'node:net';
import { run } from '../dist/run.js';

// A reader such as `head` may close the pipe early. That is not a failure, and files still have to be
// written.
let lostOutput;
process.stdout.on('error', (error) => {
  if (error.code !== 'EPIPE') lostOutput = error.code;
});
process.stderr.on('error', () => {});

// Node writes to a file once and ignores a partial write. Writing the remainder reveals a full disk.
if (!(process.stdout instanceof Socket)) {
  process.stdout._write = (chunk, _, done) => {
    try {
      for (let at = 0; at < chunk.length; ) at += writeSync(1, chunk, at);
    } catch (error) {
      return done(error);
    }
    done();
  };
}

process.exitCode = await run(process.argv.slice(2), process);
process.once('beforeExit', () => {
  if (lostOutput === undefined || [1, 2].includes(process.exitCode)) return;
  process.stderr.write(
    `error: Cannot write to standard output (${lostOutput}). Free some space, or redirect it elsewhere.\n`,
  );
  process.exitCode = 1;
});
