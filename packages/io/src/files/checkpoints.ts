import { mkdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { CheckpointStore } from '@esg/core';
import { accessError } from './access.js';
import { writeFileAtomic } from './write-atomic.js';

/**
 * Stores training checkpoints in `folder`, with one file for each fit. The folder is created if it is
 * missing.
 */
export function checkpointFolder(folder: string): CheckpointStore {
  const pathOf = (key: string): string => join(folder, `${key}.json`);
  const refuse = (verb: 'read' | 'write', path: string) => (error: unknown) =>
    Promise.reject(accessError(error, verb, path));
  return {
    async load(key) {
      // The folder is made now, so that a bad path is refused before any training.
      await mkdir(folder, { recursive: true }).catch(refuse('write', folder));
      return readFile(pathOf(key), 'utf8').catch((error) =>
        error.code === 'ENOENT' ? undefined : refuse('read', pathOf(key))(error),
      );
    },
    save: (key, text) => writeFileAtomic(pathOf(key), text),
    // A failure to delete the checkpoint must not fail a fit that has finished.
    remove: (key) => rm(pathOf(key), { force: true }).catch(() => {}),
  };
}
