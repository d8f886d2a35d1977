import type { CommandHelp, Flag } from './help.js';

/** A flag is listed only once if at least this many commands give it the same description. */
const SHARED_BY = 5;

/** Every command's flags, as Markdown. */
export function flagTables(commands: readonly CommandHelp[]): string {
  const takers = (flag: Flag): CommandHelp[] =>
    commands.filter(({ flags }) => flags.some((other) => rowOf(other) === rowOf(flag)));
  const isShared = (flag: Flag): boolean => flag.name.startsWith('--') && takers(flag).length >= SHARED_BY;

  const sections = commands.map(({ name, usage, description, flags }) => {
    const own = flags.filter((flag) => !isShared(flag));
    return [`## esg ${name}`, `\`\`\`text\n${usage}\n\`\`\``, asText(description), ...tableOf(own)];
  });
  const shared = new Map<string, Flag[]>();
  for (const flag of commands.flatMap(({ flags }) => flags).filter(isShared)) {
    const names = takers(flag).map(({ name }) => `\`${name}\``);
    const lead = names.length === commands.length ? 'Of every command:' : `Of ${names.join(', ')}:`;
    shared.set(lead, [...(shared.get(lead) ?? []), flag]);
  }
  const parts = [
    '## Shared flags',
    ...[...shared].flatMap(([lead, flags]) => [lead, ...tableOf(flags)]),
    ...sections.flat(),
  ];
  return `${parts.join('\n\n')}\n`;
}

function tableOf(flags: readonly Flag[]): string[] {
  if (flags.length === 0) return [];
  return [['| flag | meaning |', '| --- | --- |', ...new Set(flags.map(rowOf))].join('\n')];
}

function rowOf({ usage, help }: Flag): string {
  return `| \`${usage.replaceAll('|', '\\|')}\` | ${asText(help)} |`;
}

function asText(help: string): string {
  return help.replace(/[<|*_]/g, '\\$&').replace(/--[a-z][\w-]*|\w+:\/\/\S+/g, '`$&`');
}
