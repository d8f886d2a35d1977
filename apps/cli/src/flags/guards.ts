import { EsgError } from '@esg/core';
import { warning } from '@esg/core/authoring';
import type { Command } from 'commander';
import type { Terminal } from '../terminal/terminal.js';
import { dataFilesOf } from './data.js';
import { checkOutputs } from './outputs.js';
import { wholeNumber } from './values.js';

const INPUT_FLAGS = ['fitted', 'scenarios', 'positions', 'config'];
const OUTPUT_FLAGS = ['out', 'report', 'forecasts'];

/** Makes a command refuse, before any work, an output that it cannot write or that would replace an input, and a run past the limits. */
export function addGuards(command: Command, terminal: Terminal): void {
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
    if (typeof flags.start === 'number' && flags.start >= 1899 && flags.start < 2100) {
      const typed = flags.start + 1;
      terminal.warn(
        warning(
          'START_IS_A_ROW',
          `--start ${typed} is the number of a return. For the year, write --start ${typed}-01.`,
        ),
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
