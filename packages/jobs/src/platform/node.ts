import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { EsgError } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { checkpointFolder, readBytes, writeFileAtomic, writeScenarios } from '@esg/io';
import type { QueueTls } from '@esg/runner';
import type { Execution } from '../request/execution.js';
import { checkOutputs, makeFolder, requireRoom } from './outputs.js';
import type { Platform } from './platform.js';

// These addresses find the built files from src and from dist alike.
const WORKER_MODELS = new URL('../../dist/platform/worker-models.js', import.meta.url);
const SHIPPED_INDEX = new URL('../../dist/sample/sp500-2000.csv', import.meta.url);

export const platform: Platform = {
  disk: {
    read: readBytes,
    write: writeFileAtomic,
    writeScenarios,
    // A file that the shell redirects to standard input is an input too.
    checkOutputs: (outputs, inputs) =>
      checkOutputs(
        outputs,
        inputs.map((path) => (path === '-' ? '/dev/stdin' : path)),
      ),
    requireRoom,
    async inFolder(folder, names) {
      await makeFolder(folder);
      return names.map((name) => resolve(folder, name));
    },
    holdsOther: (path, text) =>
      readFile(path, 'utf8').then(
        (present) => present !== text,
        (error: NodeJS.ErrnoException) => error.code !== 'ENOENT',
      ),
    checkpoints: checkpointFolder,
  },
  neuralModels: async () => (await import('@esg/neural')).neuralModels,
  async createRunner(execution, onNotice) {
    const { threads, maxThreads, queue, queueTimeout, resume } = execution;
    const { createRunner } = await import('@esg/runner');
    const tls = await readTls(execution);
    return createRunner({
      models: WORKER_MODELS,
      threads,
      maxThreads,
      queue,
      queueTimeout,
      resume,
      tls,
      onNotice,
    });
  },
  async serveQueue(queue, execution, signal, onNotice) {
    const { serveQueue } = await import('@esg/runner');
    const tls = await readTls(execution);
    await serveQueue(queue, { models: WORKER_MODELS, threads: execution.threads, tls, signal, onNotice });
  },
  shippedIndex: async () => ({ name: 'sp500-2000.csv', bytes: await readFile(SHIPPED_INDEX) }),
  sha256: async (bytes) => createHash('sha256').update(bytes).digest('hex'),
  versions() {
    const load = createRequire(import.meta.url);
    const { name, version, dependencies } = load('../../package.json');
    const ours = Object.keys(dependencies).filter((other) => other.startsWith('@esg/'));
    const others = ours.map((other) => [other, load(`${other}/package.json`).version]);
    return { [name]: version, ...Object.fromEntries(others), node: process.versions.node };
  },
};

async function readTls({ queueCa, queueCert, queueKey }: Execution): Promise<QueueTls> {
  const read = (path: string): Promise<string> =>
    readFile(path, 'utf8').catch((error: NodeJS.ErrnoException) => {
      throw new EsgError('FILE_ACCESS', `Cannot read ${quote(path)} (${error.code}). Check the path.`);
    });
  const [ca, cert, key] = await Promise.all([queueCa, queueCert, queueKey].map((path) => path && read(path)));
  return { ca, cert, key };
}
