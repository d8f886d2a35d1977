import { rmSync } from 'node:fs';
import { type FileHandle, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { accessError } from './access.js';
import { removeOrphans, temporaryNameIn } from './temporary.js';

type Piece = string | Uint8Array;

/** A file's content, whole or in pieces. Text is written as UTF-8. */
export type FileContent = Piece | Iterable<Piece> | AsyncIterable<Piece>;

/**
 * Writes to a temporary name, then renames, so `path` holds either its earlier content or all of the new.
 * `-` is standard output; it and other pipes and devices are written to directly.
 */
export async function writeFileAtomic(path: string, content: FileContent): Promise<void> {
  const pieces = typeof content === 'string' || content instanceof Uint8Array ? [content] : content;
  if (path === '-' || path === '/dev/stdout') return writeToStandardOutput(pieces);
  try {
    const existing = await stat(path).catch(() => null);
    if (existing && !existing.isFile()) return await writeAndClose(await open(path, 'w'), pieces, false);
    // If the path is a symbolic link, the link is kept and its target is replaced.
    const target = existing ? await realpath(path) : path;
    const temporary = temporaryNameIn(dirname(target));
    await removeOrphans(dirname(target));
    const release = removeIfInterrupted(temporary);
    try {
      await writeAndClose(await open(temporary, 'wx', existing?.mode), pieces, true);
      await rename(temporary, target);
    } catch (error) {
      await rm(temporary, { force: true });
      throw error;
    } finally {
      release();
    }
  } catch (error) {
    throw accessError(error, 'write', path);
  }
}

async function writeAndClose(
  file: FileHandle,
  pieces: Iterable<Piece> | AsyncIterable<Piece>,
  sync: boolean,
): Promise<void> {
  try {
    for await (const piece of pieces) await file.writeFile(piece);
    if (sync) await file.datasync();
  } finally {
    await file.close();
  }
}

/** Stops without an error if the reader closes the pipe, as `head` does. */
async function writeToStandardOutput(pieces: Iterable<Piece> | AsyncIterable<Piece>): Promise<void> {
  const ignore = (): void => {};
  process.stdout.once('error', ignore);
  for await (const piece of pieces) {
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) =>
      process.stdout.write(piece, resolve),
    );
    if (error?.code === 'EPIPE') return;
    if (error) throw accessError(error, 'write', 'standard output');
  }
  process.stdout.off('error', ignore);
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Removes the file if the process ends first. A signal that nobody else handles still ends the process. */
function removeIfInterrupted(path: string): () => void {
  const remove = (): void => rmSync(path, { force: true });
  const onSignal = (signal: NodeJS.Signals): void => {
    const others = process.listeners(signal).filter((listener) => !ownListeners.has(listener));
    if (others.length > 0) return;
    remove();
    release();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  const release = (): void => {
    process.off('exit', remove);
    for (const signal of SIGNALS) process.off(signal, onSignal);
  };
  ownListeners.add(onSignal);
  process.on('exit', remove);
  for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  return release;
}

const ownListeners = new WeakSet<object>();
