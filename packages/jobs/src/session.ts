// One run of a job: its warnings, stages, files and executor, from the host or else from the platform.
import { EsgError, type Model, type ModelList, type Progress, type Warning } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { throwIfAborted } from '@esg/core/internal';
import type { NamedBytes } from '@esg/io/browser';
import type * as Reports from '@esg/report';
import type { Runner } from '@esg/runner';
import { platform } from '#platform';
import { MADE_UP } from './format.js';
import type { Host } from './host.js';
import { allModels, modelOf } from './models.js';
import { asKey, nameOptions, type OptionNamer } from './option-names.js';
import { hostFiles } from './platform/host-files.js';
import type { Files } from './platform/platform.js';
import type { Execution } from './request/execution.js';

/** What the command and the playground add to a host. */
export interface Adapter extends Host {
  /** How a report names an option. Default: by its key. */
  readonly nameOption?: OptionNamer;
  /** The file that the request came from. No output may replace it, and a report lists it. */
  readonly requestFile?: NamedBytes;
  /** What a report says of the run, beyond what the job knows. */
  runInfo?(): Pick<Reports.RunInfo, 'command' | 'versions'>;
  /** Runs a stage that can stop cleanly, with a signal for that stage alone. */
  interruptible?<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result>;
}

type Draw = (reports: typeof Reports, run: Reports.RunInfo) => string;
type Work<Result> = (executor: Runner | undefined, signal: AbortSignal | undefined) => Promise<Result>;

export interface Session {
  readonly adapter: Adapter;
  readonly files: Files;
  readonly nameOption: OptionNamer;
  /** The keys that the request gave, in its order. */
  readonly given: readonly string[];
  /** Records a warning, once however often it is raised. */
  warn(warning: Warning): void;
  warnings(): readonly Warning[];
  notice(message: string): void;
  /** Announces a stage, and gives its `onProgress`. */
  stage(name: string): (progress: Progress) => void;
  read(path: string): Promise<NamedBytes>;
  model(label: string): Promise<Model>;
  models(): Promise<ModelList>;
  /** Undefined where the work stays on this thread. */
  executor(execution: Execution): Promise<Runner | undefined>;
  /**
   * Runs long work on the threads or the queue that the request names. If it is stopped, the error says how
   * to resume.
   */
  runLarge<Result>(execution: Execution, work: Work<Result>): Promise<Result>;
  /** What a report says of how it was made. */
  runInfo(): Promise<Reports.RunInfo>;
  /** Writes the report, if the request asks for one. The code of the charts is loaded only then. */
  report(draw: Draw): Promise<void>;
}

interface Run {
  readonly given: readonly string[];
  readonly inputs: readonly string[];
  readonly maxFileMb?: number;
  readonly report?: string;
}

const QUEUE_KEYS = ['queueTimeout', 'queueCa', 'queueCert', 'queueKey'] as const;

export function createSession(adapter: Adapter, { given, inputs, maxFileMb, report }: Run): Session {
  const { disk } = platform;
  const files = disk && !adapter.readFile && !adapter.writeFile ? disk : hostFiles(adapter, disk);
  const hasRunner = Boolean(platform.createRunner) && !adapter.executor && !adapter.models;
  const unavailable = given.find(
    (key) =>
      (key === 'checkpoint' && files !== disk) ||
      (['queue', 'resume'].includes(key) && !(hasRunner && files === disk)),
  );
  if (unavailable)
    throw new EsgError(
      'UNSUPPORTED',
      `\`${unavailable}\` works only in Node, with the default host. Leave it out.`,
    );
  const raised = new Map<string, Warning>();
  const digests = new Map<string, string | null>();
  let isMadeUp = false;
  const nameOption = adapter.nameOption ?? asKey;
  const notice = (message: string): void => adapter.onNotice?.(nameOptions(message));
  const executor: Session['executor'] = async (execution) =>
    hasRunner ? platform.createRunner?.(execution, notice) : adapter.executor;

  async function runInfo(): Promise<Reports.RunInfo> {
    const { requestFile } = adapter;
    const sources = [...new Set(inputs)].map((name) => ({ name, sha256: digests.get(name) ?? null }));
    if (requestFile)
      sources.push({ name: requestFile.name, sha256: await platform.sha256(requestFile.bytes) });
    const { command, versions } = adapter.runInfo?.() ?? {};
    return {
      command,
      versions: { ...versions, ...platform.versions() },
      // Reports are shared with others, so an absolute path is reduced to its file name.
      source:
        sources.map(({ name }) => name.replace(/^([a-z]:)?[\\/](.*[\\/])?/is, '')).join(', ') || undefined,
      isMadeUp,
      inputs: sources.map((source) => (source.name === '-' ? { ...source, name: 'standard input' } : source)),
      warningDetails: [...raised.values()],
      reword: (message) => nameOptions(message, nameOption),
    };
  }

  return {
    adapter,
    runInfo,
    files,
    nameOption,
    given,
    notice,
    executor,
    warn(raw) {
      const warning = { ...raw, message: nameOptions(raw.message) };
      if (raised.has(warning.message)) return;
      raised.set(warning.message, warning);
      adapter.onWarning?.(warning);
    },
    warnings: () => [...raised.values()],
    stage(stage) {
      throwIfAborted(adapter.signal);
      adapter.onProgress?.({ stage, done: 0, total: 0 });
      return (progress) => {
        throwIfAborted(adapter.signal);
        adapter.onProgress?.({ ...progress, stage });
      };
    },
    async read(path) {
      const file = await files.read(path, { maxFileMb });
      isMadeUp ||= new TextDecoder().decode(file.bytes.subarray(0, MADE_UP.length)) === MADE_UP;
      // The bytes that were read are hashed, since the file may be replaced during a long run.
      if (report !== undefined) digests.set(path, await platform.sha256(file.bytes));
      return file;
    },
    model: (label) => modelOf(label, adapter.models),
    models: () => allModels(adapter.models),
    async runLarge(execution, work) {
      const { queue, resume } = execution;
      const unused = queue === undefined && QUEUE_KEYS.find((key) => execution[key] !== undefined);
      if (unused)
        throw new EsgError('INVALID_OPTION', `\`${unused}\` has no effect without \`queue\`. Leave it out.`);
      const runner = await executor(execution);
      try {
        return await (adapter.interruptible?.((signal) => work(runner, signal)) ??
          work(runner, adapter.signal));
      } catch (error) {
        const canResume = 'resume' in execution && hasRunner && files === disk;
        if (!(canResume && error instanceof EsgError && error.code === 'ABORTED')) throw error;
        throw new EsgError(
          'ABORTED',
          resume === undefined
            ? 'Stopped, and nothing was kept. With `resume: "FOLDER"`, a stopped run can continue from where it was.'
            : `Stopped. Finished pieces are in ${quote(resume)}; run the same command again, with \`resume\`, to continue.`,
        );
      }
    },
    async report(draw) {
      if (report === undefined) return;
      await files.write(report, draw(await import('@esg/report'), await runInfo()));
      notice(`Wrote the report to ${report}`);
    },
  };
}
