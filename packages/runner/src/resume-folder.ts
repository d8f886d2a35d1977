import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EsgError } from '@esg/core';
import { quote } from '@esg/core/authoring';
import type { Work } from './backends/backend.js';
import { hashOf } from './tasks/input.js';
import { exactJson } from './tasks/task.js';

const FORMAT = 'esg-piece-1';
const CHECKSUM_LENGTH = 64;
const PIECE = /^[0-9a-f]{32}\.piece$/;
const UNFINISHED = /^([0-9a-f]{32}\.piece)\.[0-9a-f]+\.tmp$/;

export interface ResumeFolder {
  /** The number of pieces in the folder that belong to this work. `foreign` counts the others. */
  readonly own: number;
  readonly foreign: number;
  /** The stored result of a task, or undefined if it is missing or damaged. */
  load(index: number): Uint8Array | undefined;
  save(index: number, result: Uint8Array): void;
}

/**
 * Opens the folder in which finished results are stored. Each task has one file, whose name is a hash of
 * everything that determines its result. The file starts with a checksum of its name and the result. A
 * truncated, changed or renamed file is therefore never used, and nothing needs to be flushed to disk.
 */
export function openResumeFolder(
  folder: string,
  work: Work,
  version: string,
  onNotice: (message: string) => void,
): ResumeFolder {
  const run = JSON.stringify([FORMAT, version, work.input().hash]);
  const names = Array.from(
    { length: work.count },
    (_, index) => `${hashOf(run, exactJson(work.task(index))).slice(0, 32)}.piece`,
  );
  const wanted = new Set(names);
  const found = access(folder, () => {
    mkdirSync(folder, { recursive: true });
    const files = readdirSync(folder);
    for (const file of files)
      if (wanted.has(UNFINISHED.exec(file)?.[1] ?? '')) rmSync(join(folder, file), { force: true });
    return new Set(files.filter((file) => PIECE.test(file)));
  });
  const own = names.filter((name) => found.has(name)).length;

  return {
    own,
    foreign: found.size - own,
    load(index) {
      const name = names[index];
      if (!found.has(name)) return undefined;
      const bytes = access(folder, () => readFileSync(join(folder, name)));
      const result = bytes.subarray(CHECKSUM_LENGTH);
      if (bytes.toString('latin1', 0, CHECKSUM_LENGTH) === hashOf(name, result)) return result;
      onNotice(`${quote(join(folder, name))} is damaged, so that piece is done again.`);
      return undefined;
    },
    save(index, result) {
      const name = names[index];
      const temporary = join(folder, `${name}.${randomBytes(4).toString('hex')}.tmp`);
      access(folder, () => {
        writeFileSync(temporary, hashOf(name, result));
        writeFileSync(temporary, result, { flag: 'a' });
        renameSync(temporary, join(folder, name));
      });
    },
  };
}

function access<Result>(folder: string, action: () => Result): Result {
  try {
    return action();
  } catch (cause) {
    throw new EsgError(
      'FILE_ACCESS',
      `Cannot keep finished pieces in ${quote(folder)} (${(cause as NodeJS.ErrnoException).code}). Name a folder that can be written and has room.`,
      { cause },
    );
  }
}
