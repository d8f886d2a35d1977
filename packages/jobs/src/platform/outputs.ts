// Checks a run's output paths before the work starts, so that no result is lost.
import { mkdir, open, rm, stat, statfs } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { EsgError } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { figure } from '../format.js';

const refusal = (path: string, why: string): EsgError =>
  new EsgError('FILE_ACCESS', `Cannot write ${quote(path)}: ${why}`);

/** Refuses an output that cannot be written, or would replace another file of the run. */
export async function checkOutputs(outputs: readonly string[], inputs: readonly string[]): Promise<void> {
  const identify = async (path: string): Promise<string> => {
    const found = await stat(path, { bigint: true }).catch(() => null);
    return found?.isFile() ? `${found.dev}:${found.ino}` : resolve(path);
  };
  const taken = new Set(await Promise.all(inputs.map(identify)));
  for (const path of outputs) {
    if (path === '-') throw refusal(path, 'standard output holds the result. Name a file.');
    if (!(await stat(dirname(path)).catch(() => null))?.isDirectory())
      throw refusal(path, 'its folder does not exist. Create it first.');
    const identity = await identify(path);
    if (taken.has(identity))
      throw refusal(path, 'this run already reads or writes that file. Choose another name.');
    taken.add(identity);
    await requireWritable(path);
  }
}

export async function makeFolder(path: string): Promise<void> {
  await mkdir(path, { recursive: true }).catch((error: NodeJS.ErrnoException) => {
    throw new EsgError(
      'FILE_ACCESS',
      `Cannot make the folder ${quote(path)} (${error.code}). Choose another with \`out\`.`,
    );
  });
}

/** Creates a file to test that writing is possible, because permissions do not reveal a read-only disk. */
async function requireWritable(path: string): Promise<void> {
  const existing = await stat(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return null;
    throw refusal(path, `the name cannot be used (${error.code}). Choose another.`);
  });
  if (existing?.isDirectory() || /[\\/]$/.test(path))
    throw refusal(path, 'it is a folder. Name a file in it.');
  if (path === '/dev/stdout' || (existing && !existing.isFile())) return;
  const probe = join(dirname(path), `.esg-${process.pid}.probe`);
  try {
    await (await open(probe, 'w')).close();
    await rm(probe);
  } catch (error) {
    throw refusal(
      path,
      `no file can be made in its folder (${(error as NodeJS.ErrnoException).code}). Choose another folder.`,
    );
  }
}

/**
 * Refuses scenarios that cannot fit on the disk. The size is underestimated, so that no run that fits is
 * refused.
 */
export async function requireRoom(
  path: string,
  format: string,
  rows: number,
  factors: number,
): Promise<void> {
  if ((await stat(path).catch(() => null))?.isFile() === false) return;
  const bytesAValue = format !== 'csv' ? 8 : /\.gz$/i.test(path) ? 2 : 15;
  const needed = rows * (factors * bytesAValue + Math.min(8, bytesAValue / 2));
  const disk = await statfs(dirname(path)).catch(() => null);
  const free = disk ? disk.bavail * disk.bsize : Infinity;
  if (needed <= free) return;
  throw new EsgError(
    'LIMIT_EXCEEDED',
    `${quote(path)} would take at least ${figure(needed / 1e9, 3)} GB, and its disk has ${figure(free / 1e9, 3)} GB free. Ask for fewer paths or steps, or write elsewhere.`,
  );
}
