// Makes a command of a job: the flags and the config file become its request, and the terminal is its host.
import type { Progress } from '@esg/core';
import { isAssumption } from '@esg/core/internal';
import {
  type Adapter,
  asFlag,
  JOBS,
  type Job,
  type Jobs,
  type PerformedBy,
  perform,
  worker,
} from '@esg/jobs/internal';
import type { Command } from 'commander';
import { readConfig } from './config.js';
import { addFlags, once } from './flags.js';
import { commandLine } from './terminal/command-line.js';
import { inFlags } from './terminal/in-flags.js';
import { untilInterrupted } from './terminal/interrupt.js';
import type { Terminal } from './terminal/terminal.js';
import type { Line, View } from './terminal/view.js';
import { version } from './version.js';

export type OutcomeOf<Name extends keyof Jobs> = PerformedBy<Jobs[Name]>;

/** What the command adds to a job. */
export interface Presenter {
  readonly examples?: readonly string[];
  /** The result as text. Without it nothing is printed. */
  describe?(view: View, outcome: never): readonly Line[];
  /** More keys of the request, from the order in which the flags were typed. */
  keysFromOrder?(order: readonly string[]): object;
}

export function configureJob(
  command: Command,
  { examples, describe, keysFromOrder }: Presenter,
  terminal: Terminal,
  onResult: (result: object) => void,
): void {
  const job = { ...JOBS, worker }[command.name() as keyof Jobs] as Job;
  const typed = addFlags(command.description(job.description), job.fields);
  command.option(
    '--config <run.json>',
    'read files and flags from a JSON file; the command line overrides it',
    once,
  );
  if (examples)
    command.addHelpText('after', `\nExamples:\n${examples.map((line) => `  ${line}`).join('\n')}`);
  command.action(async () => {
    const path: string | undefined = command.opts().config;
    const config = path === undefined ? undefined : await readConfig(path, job);
    const kept = [...(config?.settings ?? [])].filter(([key]) => !typed.values.has(key));
    const request = { ...Object.fromEntries([...kept, ...typed.values]), ...keysFromOrder?.(typed.order) };
    // A worker only waits for jobs, so it shows no progress.
    if (describe) terminal.progress('Working');
    const outcome = await perform(job, request, {
      ...adapterOf(command, terminal),
      requestFile: config?.file,
    });
    const { json, verbose } = outcome.settings;
    const { isPiped } = outcome.details as { isPiped?: boolean };
    if (json) terminal.json(outcome.result);
    else if (describe)
      terminal.print((view) => describe(view, outcome as never), { isVerbose: Boolean(verbose), isPiped });
    await outcome.write();
    onResult(outcome.result as object);
  });
}

function adapterOf(command: Command, terminal: Terminal): Adapter {
  let advance: ((progress: Progress) => void) | undefined;
  return {
    onProgress(progress) {
      if (progress.total === 0) advance = terminal.progress(progress.stage);
      else advance?.(progress);
    },
    onWarning(warning) {
      const kind = warning.severity !== 'info' ? 'warning' : isAssumption(warning) && 'note';
      if (kind) terminal.note(`${kind}: ${inFlags(warning.message)}`);
    },
    onNotice: (message) => terminal.note(inFlags(message)),
    nameOption: asFlag,
    runInfo: () => ({ command: commandLine(command.parent?.args ?? []), versions: { esg: version } }),
    interruptible: untilInterrupted,
  };
}
