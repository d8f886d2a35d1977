// The name of a temporary file identifies the process that writes it, so that a later run can remove the
// files of a process that was killed.
import { createHash, randomBytes } from 'node:crypto';
import { lstat, readdir, rm } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';

const TEMPORARY = /^\.esg-(?:([0-9a-f]{8})-(\d+)-)?[0-9a-f]{12}\.tmp$/;
/**
 * A process on another machine cannot be checked, so its file is removed only if it is unchanged for this
 * long.
 */
const ABANDONED_MILLISECONDS = 24 * 3600 * 1000;

const machine = (): string => createHash('sha256').update(hostname()).digest('hex').slice(0, 8);
const swept = new Set<string>();

export function temporaryNameIn(folder: string): string {
  return join(folder, `.esg-${machine()}-${process.pid}-${randomBytes(6).toString('hex')}.tmp`);
}

/** Removes abandoned temporary files, once for each folder. A failure to remove one never fails a write. */
export async function removeOrphans(folder: string): Promise<void> {
  if (swept.has(folder)) return;
  swept.add(folder);
  for (const name of await readdir(folder).catch(() => [])) {
    const match = TEMPORARY.exec(name);
    const found = match && (await lstat(join(folder, name)).catch(() => null));
    if (!(match && found?.isFile())) continue;
    const isOrphan =
      match[1] === machine()
        ? !isRunning(Number(match[2]))
        : Date.now() - found.mtimeMs > ABANDONED_MILLISECONDS;
    if (isOrphan) await rm(join(folder, name), { force: true }).catch(() => {});
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}
