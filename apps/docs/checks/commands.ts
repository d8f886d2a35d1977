import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { createEnsemble } from '@esg/backtest';
import { classicalModels } from '@esg/classical';
import { resolveModel } from '@esg/core';
import { neuralModels } from '@esg/neural';
import { parse } from 'shell-quote';
import type { CommandHelp } from '../scripts/help.js';
import { codeBlocks, type Document } from './documents.js';

const MEMBERS = [...classicalModels, ...neuralModels];
const MODELS = [createEnsemble(MEMBERS), ...MEMBERS];
const INPUT_FLAGS = ['--fitted', '--scenarios', '--config', '--positions', '--par-curve', '--zero-curve'];
/** Paths times steps. */
const MOST_STEPS_RUN = 3e6;

export interface ShellCommand {
  readonly place: string;
  /** The words after `esg`. */
  readonly args: readonly string[];
  /** False for a command in running text or in a block marked `no-run`. */
  readonly runs: boolean;
}

/** Every call of `esg` in a document's shell blocks and inline code, where a `--model` alone counts as one. */
export function shellCommands(document: Document): ShellCommand[] {
  const inline = document.tokens
    .filter(({ type, content }) => type === 'code_inline' && /^(esg|--model) /.test(content))
    .map(({ content }) => ({
      place: document.path,
      code: content.replace(/^--model/, 'esg compare code: content, runs: false'),
      runs: false,
    }));
  // A page that defines a model may go on to use it.
  const defined = codeBlocks(document, ['ts']).flatMap(
    ({ code }) => /defineModel\b[^;]*?name: '(.+?)'/.exec(code)?.[1] ?? [],
  );
  const isDefined = (word: string): boolean => defined.includes(word.split(':')[0]);
  return [...codeBlocks(document, ['sh', 'bash', 'shell', 'console']), ...inline].flatMap(
    ({ place, code, runs }) =>
      code
        .replaceAll('\\\n', ' ')
        .split('\n')
        .flatMap(callsIn)
        .map((args) => ({
          place,
          args: args.map((word) => (isDefined(word) ? 'MODEL' : word)),
          runs: runs && !args.some(isDefined),
        })),
  );
}

function callsIn(line: string): string[][] {
  const calls: string[][] = [[]];
  for (const word of parse(line, (name) => `$${name}`)) {
    if (typeof word === 'string') calls.at(-1)?.push(word);
    else if ('pattern' in word) calls.at(-1)?.push(word.pattern);
    else calls.push([]);
  }
  return calls.flatMap((words) => {
    const at = words.findIndex((word) => !/^(\$|npx|pnpm|--yes|--silent|pnpm@.*|\w+=.*)$/.test(word));
    return words[at] === 'esg' && at + 1 < words.length ? [words.slice(at + 1)] : [];
  });
}

interface Call {
  readonly files: string[];
  readonly flags: [name: string, value: string | undefined][];
}

function split([, ...words]: readonly string[], { flags }: CommandHelp): Call {
  const call: Call = { files: [], flags: [] };
  for (let i = 0; i < words.length; i++) {
    const [, name, value] = /^(--[^=]+)(?:=(.*))?$/.exec(words[i]) ?? [];
    const takesValue = flags.some((flag) => flag.name === name && flag.usage.includes('<'));
    if (name === undefined) call.files.push(words[i]);
    else call.flags.push([name, value ?? (takesValue ? words[++i] : undefined)]);
  }
  return call;
}

/** Commands, flags, choices and models that do not exist. A word in capitals stands for any value. */
export function faultsOf(args: readonly string[], commands: readonly CommandHelp[]): string[] {
  const isOpen = (word: string): boolean => /^([A-Z]+|\.\.\.|\$.*)$/.test(word);
  if (isOpen(args[0]) || ['help', '--help', '--version'].includes(args[0])) return [];
  const command = commands.find(({ name }) => name === args[0]);
  if (!command) return [`there is no command ${args[0]}`];
  return split(args, command).flags.flatMap(([name, value]) => {
    const flag = command.flags.find((known) => known.name === name);
    if (!flag) return [`${command.name} has no flag ${name}`];
    if (value === undefined || isOpen(value)) return [];
    if (flag.help.includes('(choices: ') && !flag.help.includes(`"${value}"`))
      return [`${name} cannot be ${value}`];
    try {
      if (name === '--model') resolveModel(value, MODELS);
      return [];
    } catch (error) {
      return [String(error)];
    }
  });
}

/** Whether a command has its files in the folder, needs no server, and ends within seconds. */
export function canRun(
  { args, runs }: ShellCommand,
  commands: readonly CommandHelp[],
  folder: string,
): boolean {
  const command = commands.find(({ name }) => name === args[0]);
  // The demo is long, and has a test of its own.
  if (!runs || !command || ['demo', 'worker'].includes(command.name)) return false;
  const { files, flags } = split(args, command);
  const values = (...names: string[]): string[] =>
    flags.filter(([name]) => names.includes(name)).map(([, value]) => value ?? '');
  const inputs = [...(command.name === 'models' ? [] : files), ...values(...INPUT_FLAGS)];
  const trains = values('--model').some((label) =>
    neuralModels.some(({ modelName }) => label.includes(modelName)),
  );
  const steps = Number(values('--paths')[0] ?? 10_000) * Number(values('--horizon')[0] ?? 1);
  // The made-up files have their own dates.
  const isDated = values('--from', '--to', '--start').some((value) => value.includes('-'));
  return (
    inputs.every((file) => existsSync(join(folder, file.replace(/^[A-Z]{3}=/, '')))) &&
    !(trains || isDated || steps > MOST_STEPS_RUN || values('--queue').length > 0)
  );
}
