import { esg } from './esg.js';

export interface Flag {
  /** The flag alone, such as `--level`. */
  readonly name: string;
  /** The flag with its argument, such as `--level <levels>`. */
  readonly usage: string;
  readonly help: string;
  /** The heading under which `--help` lists the flag. */
  readonly group: string;
}

export interface CommandHelp {
  readonly name: string;
  readonly usage: string;
  readonly description: string;
  /** The arguments, then the flags. */
  readonly flags: readonly Flag[];
}

/** Every command, as its `--help` describes it. */
export async function readHelp(): Promise<CommandHelp[]> {
  const names = entriesOf(await esg(['--help']))
    .filter(({ group, name }) => group === 'Commands' && name !== 'help')
    .map(({ name }) => name);
  const commands: CommandHelp[] = [];
  for (const name of names) {
    const text = await esg([name, '--help']);
    const [usage, description] = text.split('\n\n');
    commands.push({
      name,
      usage: usage.replace('Usage: ', ''),
      description: description.replaceAll('\n', ' '),
      flags: entriesOf(text).filter(({ group }) => !group.startsWith('Example')),
    });
  }
  return commands;
}

function entriesOf(help: string): Flag[] {
  return help.split('\n\n').flatMap((section) => {
    const [heading, ...lines] = section
      .replace(/\n {3,}/g, ' ')
      .trim()
      .split('\n');
    if (!heading.endsWith(':')) return [];
    return lines.map((line) => {
      const [usage, ...rest] = line.trim().split(/ {2,}/);
      const name = /--[\w-]+/.exec(usage)?.[0] ?? usage.split(' ')[0];
      return { name, usage, help: rest.join(' '), group: heading.slice(0, -1) };
    });
  });
}
