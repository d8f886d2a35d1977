import { readFile } from 'node:fs/promises';
import { EsgError } from '@esg/core';
import { quote } from '@esg/core/authoring';
import type { QueueTls, Runner } from '@esg/runner';
import { type Command, Option } from 'commander';
import { untilInterrupted } from '../terminal/interrupt.js';
import type { Terminal } from '../terminal/terminal.js';
import { once, wholeNumber } from './values.js';

// The compiled file, which this path finds from src and from dist alike.
export const WORKER_MODELS: URL = new URL('../../dist/worker-models.js', import.meta.url);

export interface TlsFlags {
  readonly queueCa?: string;
  readonly queueCert?: string;
  readonly queueKey?: string;
}

export interface RunnerFlags extends TlsFlags {
  readonly threads?: number;
  readonly queue?: string;
  readonly queueTimeout?: number;
  readonly resume?: string;
}

export function threadsFlag(help = 'threads to use (default: every core once the job proves long)'): Option {
  return new Option('--threads <n>', help).argParser(wholeNumber(1));
}

/** For a command of several stages, of which only the long ones are worth threads. */
export function mostThreadsFlag(): Option {
  return threadsFlag('the most threads to use, once the job proves long (default: every core)');
}

/** The runner of a command with {@link mostThreadsFlag}. */
export async function localRunner({ threads }: Pick<RunnerFlags, 'threads'>): Promise<Runner> {
  const { createRunner } = await import('@esg/runner');
  return createRunner({ models: WORKER_MODELS, maxThreads: threads });
}

/** Lets a script pass `--threads` to every command that fits or samples, also to those that cannot split their work. */
export function acceptThreads(command: Command): void {
  const has = (name: string): boolean => command.options.some((option) => option.name() === name);
  if (has('seed') && !has('threads'))
    command.addOption(threadsFlag('no effect: this command uses one thread'));
}

export function addTlsFlags(command: Command): Command {
  return command
    .option('--queue-ca <file>', "the authority of a rediss:// server's certificate, as PEM", once)
    .option('--queue-cert <file>', 'a client certificate, as PEM', once)
    .option('--queue-key <file>', 'its key', once);
}

export async function readTls({ queueCa, queueCert, queueKey }: TlsFlags): Promise<QueueTls> {
  const read = (path: string): Promise<string> =>
    readFile(path, 'utf8').catch((error: NodeJS.ErrnoException) => {
      throw new EsgError('FILE_ACCESS', `Cannot read ${quote(path)} (${error.code}). Check the path.`);
    });
  const [ca, cert, key] = await Promise.all([queueCa, queueCert, queueKey].map((path) => path && read(path)));
  return { ca, cert, key };
}

export function addRunnerFlags(command: Command): Command {
  command
    .optionsGroup('Large runs (the result is the same with any of these):')
    .addOption(threadsFlag().conflicts('queue'))
    .option('--queue <url>', 'hand the work to "esg worker"s through Redis: redis://host:port', once)
    .option(
      '--queue-timeout <seconds>',
      'give up after this long without Redis or without a worker (default: 30)',
      wholeNumber(1),
    )
    .option('--resume <folder>', 'keep finished pieces there, and go on from those that it holds', once);
  return addTlsFlags(command).optionsGroup('Options:');
}

/** Does `work` where the flags say. Ctrl-C stops it, with a word on how to go on. */
export async function withRunner<Result>(
  flags: RunnerFlags,
  terminal: Terminal,
  work: (runner: Runner, signal: AbortSignal) => Promise<Result>,
  { canResume = true } = {},
): Promise<Result> {
  const { threads, queue, queueTimeout, resume, queueCa, queueCert, queueKey } = flags;
  const idle = Object.entries({ timeout: queueTimeout, ca: queueCa, cert: queueCert, key: queueKey }).find(
    ([, value]) => value !== undefined,
  );
  if (idle && queue === undefined)
    throw new EsgError('INVALID_OPTION', `--queue-${idle[0]} has no effect without --queue. Leave it out.`);
  const { createRunner } = await import('@esg/runner');
  const options = { models: WORKER_MODELS, threads, queue, queueTimeout, resume, onNotice: terminal.note };
  const runner = createRunner({ ...options, tls: await readTls(flags) });
  try {
    return await untilInterrupted((signal) => work(runner, signal));
  } catch (error) {
    if (!(canResume && error instanceof EsgError && error.code === 'ABORTED')) throw error;
    throw new EsgError(
      'ABORTED',
      resume === undefined
        ? 'Stopped, and nothing was kept. With --resume FOLDER, a stopped run goes on from where it was.'
        : `Stopped. Finished pieces are in ${quote(resume)}; run the same command again, with --resume, to go on.`,
    );
  }
}
