import { stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { EsgError } from '@esg/core';
import { quote } from '@esg/core/authoring';
import type { Command } from 'commander';
import { dataFilesOf } from './data.js';
import { wholeNumber } from './values.js';

const INPUT_FLAGS = ['fitted', 'scenarios', 'positions', 'config'];
const OUTPUT_FLAGS = ['out', 'report', 'forecasts'];

/** Makes a command refuse, before any work, an output that would replace an input, and a run past the limits. */
export function addGuards(command: Command): void {
  // Scenarios that are written go to the disk as they come; all others are held in memory.
  const streams = command.name() === 'simulate';
  const limits = Object.entries({ horizon: 25_000, paths: streams ? 100_000_000 : 20_000_000 }).filter(
    ([name]) => command.options.some((option) => option.name() === name),
  );
  command.optionsGroup('Limits:');
  for (const [name, most] of limits)
    command.option(`--max-${name} <n>`, `largest --${name} that is taken`, wholeNumber(1), most);
  command.optionsGroup('Options:');

  command.hook('preAction', async () => {
    const flags = command.opts();
    for (const [name] of limits) {
      const most = flags[name === 'paths' ? 'maxPaths' : 'maxHorizon'];
      if (!(flags[name] > most)) continue;
      throw new EsgError(
        'LIMIT_EXCEEDED',
        `--${name} ${flags[name]} is past the limit of ${most}. Ask for less, or raise --max-${name}.`,
      );
    }
    // The demo reads no file of the user's, and its --out is a folder.
    if (command.registeredArguments.length === 0) return;
    const given = (names: readonly string[]): string[] => names.flatMap((name) => flags[name] ?? []);
    const inputs = [...dataFilesOf(command.args, flags), ...given(INPUT_FLAGS)];
    if (inputs.filter((path) => path === '-').length > 1)
      throw new EsgError('INVALID_OPTION', 'Standard input can be read only once. Name the other files.');
    await checkOutputs(
      given(OUTPUT_FLAGS).filter((path) => !(streams && path === '-')),
      // A file that the shell redirects in is an input too.
      inputs.map((path) => (path === '-' ? '/dev/stdin' : path)),
    );
  });
}

/** Refuses, before a long run, an output that has no folder or would replace another file of the run. */
async function checkOutputs(outputs: readonly string[], inputs: readonly string[]): Promise<void> {
  const identify = async (path: string): Promise<string> => {
    const found = await stat(path, { bigint: true }).catch(() => null);
    return found?.isFile() ? `${found.dev}:${found.ino}` : resolve(path);
  };
  const taken = new Set(await Promise.all(inputs.map(identify)));
  for (const path of outputs) {
    const refuse = (why: string): EsgError =>
      new EsgError('FILE_ACCESS', `Cannot write ${quote(path)}: ${why}`);
    if (path === '-') throw refuse('standard output holds the result. Name a file.');
    if (!(await stat(dirname(path)).catch(() => null))?.isDirectory())
      throw refuse('its folder does not exist. Create it first.');
    const identity = await identify(path);
    if (taken.has(identity)) throw refuse('this run already reads or writes that file. Choose another name.');
    taken.add(identity);
  }
}
