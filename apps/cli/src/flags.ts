// The fields of a request as a command's arguments and flags. What is typed stays text, which the job reads and checks.
import { type Field, hyphenated } from '@esg/jobs/internal';
import { type Command, InvalidArgumentError, Option } from 'commander';

export interface Typed {
  /** By the request's keys. */
  readonly values: Map<string, unknown>;
  /** The key of each flag, in the order of the command line. */
  readonly order: string[];
}

/** Adds the flags. Parsing the command line fills in the returned record. */
export function addFlags(command: Command, fields: Readonly<Record<string, Field>>): Typed {
  const typed: Typed = { values: new Map(), order: [] };
  for (const [key, field] of Object.entries(fields)) {
    if (field.hasFlag === false) continue;
    if (field.placeholder.startsWith('[')) {
      command.argument(field.placeholder, field.help).hook('preAction', ({ args }) => {
        if (args.length > 0) typed.values.set(key, args);
      });
      continue;
    }
    const option = optionOf(key, field);
    command.addOption(option).on(`option:${option.name()}`, (text?: string) => {
      typed.values.set(key, text === undefined ? true : withRepeat(field, text, typed.values.get(key)));
      typed.order.push(key);
    });
  }
  return typed;
}

function optionOf(key: string, field: Field): Option {
  const option = new Option(`--${hyphenated(key)} ${field.placeholder}`.trim(), field.help);
  if (field.group) option.helpGroup(field.group);
  if (field.choices) option.choices(field.choices);
  if (field.repeat === 'refuse') option.argParser(once);
  return option.default(field.default, field.default === undefined ? undefined : String(field.default));
}

function withRepeat({ repeat }: Field, text: string, earlier: unknown): unknown {
  if (earlier === undefined) return text;
  return repeat === 'list' ? [earlier, text].flat() : repeat === 'join' ? `${earlier},${text}` : text;
}

/** For a flag that takes one value, where commander would keep the last of several without a word. */
export function once(text: string, earlier?: string): string {
  if (earlier === undefined) return text;
  throw new InvalidArgumentError('This command takes the flag once.');
}
