import { Command, CommanderError } from 'commander';
import { commands } from './commands.js';
import { lostCommaAdvice } from './lost-commas.js';
import { printable, withoutPassword } from './terminal/printable.js';
import type { Streams } from './terminal/streams.js';
import { createTerminal, type Terminal } from './terminal/terminal.js';
import { version } from './version.js';

const DONE = 0;
const FAILED = 1;
const BAD_INPUT = 2;
const LIMIT_BREACHED = 3;

/** The errors that the user cannot fix by changing a file or a flag. */
const NOT_BAD_INPUT = ['FIT_FAILED', 'NUMERICAL_FAILURE', 'QUEUE_FAILURE', 'ABORTED'];

const NAMING_FAULTS = ['UNKNOWN_COLUMN', 'INVALID_OPTION', 'FILE_ACCESS'];

const OVERVIEW = `
Examples:
  esg demo
  esg compare prices.csv --report report.html
  esg risk prices.csv --model garch:variance=gjr,distribution=t --level 0.99 --horizon 10

Run "esg COMMAND --help" for a command's flags.`;

/** Runs one command line and returns its exit status. */
export async function run(args: readonly string[], streams: Streams): Promise<number> {
  const terminal = createTerminal(streams);
  try {
    let status = DONE;
    const program = await createProgram(args, streams, terminal, (result) => {
      if (breachesLimit(result)) status = LIMIT_BREACHED;
    });
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    return await reportFailure(error, args, terminal);
  } finally {
    terminal.close();
  }
}

function breachesLimit({ limits }: { readonly limits?: readonly { readonly breached: boolean }[] }): boolean {
  return limits?.some(({ breached }) => breached) ?? false;
}

async function createProgram(
  args: readonly string[],
  streams: Streams,
  terminal: Terminal,
  onResult: (result: object) => void,
): Promise<Command> {
  const program = new Command('esg')
    .description(
      'Scenarios, VaR and expected shortfall from a file of prices, and evidence of which model to believe.',
    )
    .version(version)
    .addHelpText('after', OVERVIEW)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => streams.stdout.write(text),
      writeErr: (text) => streams.stderr.write(text),
      outputError: (text, write) =>
        write(
          `${printable(
            withoutPassword(
              text
                .trim()
                .replaceAll('\n', ' ')
                .replace(/(?<![.?)])$/, '.'),
            ),
          )}${lostCommaAdvice(args, text)} See "esg ${chosen ? `${chosen} ` : ''}--help".\n`,
        ),
    });
  const word = args[0] === 'help' ? args[1] : args[0];
  const chosen = commands.find(({ name }) => name === word)?.name;
  for (const { name, summary, load } of commands) {
    const command = program.command(name).summary(summary);
    if (name !== chosen) continue;
    const module = await load();
    if ('configure' in module) module.configure(command, terminal);
    else (await import('./job-command.js')).configureJob(command, module, terminal, onResult);
  }
  return program;
}

async function reportFailure(error: unknown, args: readonly string[], terminal: Terminal): Promise<number> {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? DONE : BAD_INPUT;
  const { EsgError } = await import('@esg/core');
  const { inFlags } = await import('./terminal/in-flags.js');
  if (error instanceof EsgError) {
    const advice = NAMING_FAULTS.includes(error.code)
      ? lostCommaAdvice(args, error.message.split(/(?<=\.) /)[0])
      : '';
    terminal.note(`error: ${inFlags(error.message)}${advice}`);
    return NOT_BAD_INPUT.includes(error.code) ? FAILED : BAD_INPUT;
  }
  const trace = error instanceof Error ? (error.stack ?? error.message) : String(error);
  for (const line of `error: ${trace}`.split('\n')) terminal.note(line);
  return FAILED;
}
