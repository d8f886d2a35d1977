// Turns the fields of a request into a command's arguments and flags. Values stay text, which the job parses
// and checks.
import { type Field, hyphenated } from '@esg/jobs/internal';
import { type Command, InvalidArgumentError, Option } from 'commander';

export interface Typed {
  /** The values that were typed, by the request's keys. */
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

/** Refuses a second value for a flag that takes one. Commander would silently keep the last. */
export function once(text: string, earlier?: string): string {
  if (earlier === undefined) return text;
  throw new InvalidArgumentError('This command takes the flag once.');
}
