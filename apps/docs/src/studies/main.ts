import { EsgError } from '@esg/core';
import { CommanderError } from 'commander';
import { studyCommand } from './command.js';

try {
  // pnpm runs a script in its package's folder, and puts the user's working directory in INIT_CWD.
  await studyCommand({ folder: process.env.INIT_CWD ?? process.cwd(), log: console.error }).parseAsync();
} catch (error) {
  if (error instanceof EsgError) console.error(error.message);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}
