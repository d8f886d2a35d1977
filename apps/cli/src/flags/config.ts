import { readFile } from 'node:fs/promises';
import { dirname, isAbsolute, join } from 'node:path';
import { EsgError } from '@esg/core';
import { quote, quoteList } from '@esg/core/authoring';
import type { Command, Option } from 'commander';
import { splitCurveFlag } from './data.js';
import { list, once } from './values.js';

/** Flags whose values are paths, which a config file gives relative to itself. */
const PATH_FLAGS = [
  'out',
  'report',
  'forecasts',
  'fitted',
  'scenarios',
  'positions',
  'checkpoint',
  'resume',
  'queue-ca',
  'queue-cert',
  'queue-key',
];
/** Lists are more naturally written in the plural. */
const PLURALS: Readonly<Record<string, string>> = {
  conditions: 'condition',
  levels: 'level',
  models: 'model',
};

const DEEPEST = 8;

type Refuse = (why: string) => never;

/**
 * Adds `--config` to a command, and returns the arguments with the file's settings written out as flags, so
 * that both are checked by the same rules. What the command line gives wins.
 */
export async function withConfig(command: Command, args: readonly string[]): Promise<string[]> {
  command.option(
    '--config <run.json>',
    'read files and flags from a JSON file; the command line overrides it',
    once,
  );
  const { given, hasFiles } = scan(command, args.slice(1));
  const path = given.get('--config');
  if (path === undefined || args[0] !== command.name()) return [...args];
  const refuse: Refuse = (why) => {
    throw new EsgError('INVALID_OPTION', `${quote(path)}: ${why}`);
  };
  const located = (file: string): string =>
    file === '-' || isAbsolute(file) ? file : join(dirname(path), file);
  const textOf = (flag: string, text: string): string => {
    if (!flag.endsWith('-curve')) return PATH_FLAGS.includes(flag) ? located(text) : text;
    // An object such as {"USD": "ust.csv"} arrives with its quotes.
    const { currency, file } = splitCurveFlag(
      text.replace(/^"(\w+)"=(".*")$/s, (_, name, json) => `${name}=${JSON.parse(json)}`),
    );
    return `${currency ? `${currency}=` : ''}${located(file)}`;
  };

  const files: string[] = [];
  const flags: string[] = [];
  const seen = new Set<Option>();
  for (const [key, value] of Object.entries(await readSettings(path, refuse))) {
    if (key === 'files' || key === 'file') {
      const names = [value].flat();
      if (!names.every((name) => typeof name === 'string'))
        refuse(`${quote(key)} must be a path or a list of paths.`);
      files.push(...names.map(located));
      continue;
    }
    const option = findOption(command, key, refuse);
    if (seen.has(option)) refuse(`${quote(key)} is set twice, in two spellings. Keep one.`);
    seen.add(option);
    const texts = valuesOf(option, value, (why) => refuse(`${quote(key)} ${why}`));
    if (given.has(option.long ?? '')) continue;
    for (const text of texts)
      flags.push(option.required ? `${option.long}=${textOf(option.name(), text)}` : `${option.long}`);
  }
  // A name that starts with a dash would be taken for a flag.
  const operands = hasFiles ? [] : files.map((file) => (/^-./.test(file) ? `./${file}` : file));
  return [args[0], ...operands, ...flags, ...args.slice(1)];
}

/** The flags on the command line with their values, and whether it names a file. */
function scan(
  command: Command,
  args: readonly string[],
): { given: Map<string, string | undefined>; hasFiles: boolean } {
  const given = new Map<string, string | undefined>();
  let hasFiles = false;
  for (let i = 0; i < args.length; i++) {
    if (args[i] === '--') return { given, hasFiles: hasFiles || i + 1 < args.length };
    const [, flag, value] = /^(--[^=]+)(?:=(.*))?$/s.exec(args[i]) ?? [];
    if (flag === undefined) hasFiles = true;
    else
      given.set(
        flag,
        value ??
          (command.options.some(({ long, required }) => long === flag && required) ? args[++i] : undefined),
      );
  }
  return { given, hasFiles };
}

async function readSettings(path: string, refuse: Refuse): Promise<object> {
  const bytes = await readFile(path).catch((error) =>
    refuse(`the config file cannot be read (${error.code}). Check the path.`),
  );
  // Windows PowerShell redirects to UTF-16.
  const text = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);
  let settings: unknown;
  try {
    settings = JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1];
    const place = position ? ` on line ${text.slice(0, Number(position)).split('\n').length}` : '';
    refuse(`this is not valid JSON${place}. Use double quotes, and no comments or trailing commas.`);
  }
  if (isDeeperThan(settings, DEEPEST))
    refuse('its values are nested too deeply. A setting is a value, a list or a flat object.');
  if (typeof settings === 'object' && settings !== null && !Array.isArray(settings)) return settings;
  return refuse('a config file holds one JSON object, such as {"files": ["prices.csv"], "horizon": 10}.');
}

function isDeeperThan(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth === 0 || Object.values(value).some((inner) => isDeeperThan(inner, depth - 1));
}

function findOption(command: Command, key: string, refuse: Refuse): Option {
  const options = command.options.filter((option) => option.name() !== 'config');
  const named = (name: string): Option | undefined =>
    options.find((option) => [option.name(), option.attributeName()].includes(name));
  const keys = ['files', ...options.map((option) => option.attributeName())];
  return (
    named(key) ??
    named(PLURALS[key]) ??
    refuse(`"esg ${command.name()}" has no setting ${quote(key)}. Its settings: ${quoteList(keys, 60)}.`)
  );
}

/** A setting as the values of its flag, one for each time that the flag would be repeated. */
function valuesOf(option: Option, value: unknown, refuse: Refuse): string[] {
  if (!option.required)
    return typeof value === 'boolean' ? (value ? [''] : []) : refuse('must be true or false.');
  const item = (name: string): string => `"${name.replaceAll('"', '""')}"`;
  const isScalar = (one: unknown): boolean => typeof one === 'string' || typeof one === 'number';
  const isMap = typeof value === 'object' && value !== null && !Array.isArray(value);
  const items = isMap
    ? Object.entries(value).map(([name, one]) => `${item(name)}=${JSON.stringify(one)}`)
    : [value].flat();
  if (items.length === 0 || !items.every(isScalar))
    refuse(
      `must be ${option.flags.replace(/^\S+ /, '')} as text or a number; got ${JSON.stringify(value).slice(0, 60)}.`,
    );
  const texts = items.map((one) =>
    option.parseArg === list && Array.isArray(value) ? item(String(one)) : String(one),
  );
  let parsed: unknown;
  try {
    parsed = option.parseArg?.(texts[0], option.defaultValue);
    for (const text of texts.slice(1)) option.parseArg?.(text, option.defaultValue);
  } catch (error) {
    refuse(`cannot be ${JSON.stringify(value).slice(0, 60)}. ${error instanceof Error ? error.message : ''}`);
  }
  if (isMap && !option.name().endsWith('-curve') && (typeof parsed !== 'object' || Array.isArray(parsed)))
    refuse('is written as on the command line, not as an object.');
  if (texts.length > 1 && typeof parsed !== 'object') refuse('takes one value, not a list.');
  return texts;
}
