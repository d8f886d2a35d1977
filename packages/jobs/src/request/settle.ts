import { EsgError } from '@esg/core';
import { quote, quoteList } from '@esg/core/authoring';
import * as v from 'valibot';
import { hyphenated } from '../option-names.js';
import type { Field, Fields, Settings } from './field.js';
import { isRecord, listed } from './kinds.js';
import { badValue } from './text.js';

/** Lists are more naturally written in the plural, and one file in the singular. */
const ALIASES: Readonly<Record<string, string>> = {
  condition: 'conditions',
  level: 'levels',
  model: 'models',
  files: 'file',
};
const LONGEST_VALUE_SHOWN = 60;

/** Every way in which a request may write a key, the usual one first. */
export function spellingsOf(key: string): string[] {
  return [...new Set([key, hyphenated(key), ALIASES[key] ?? key])];
}

/** What a request gives, under the usual keys and in its own order. Each value has been checked by itself. */
export function givenIn(command: string, fields: Fields, request: unknown): Map<string, unknown> {
  if (!isRecord(request))
    throw badValue('A request is one JSON object, such as {"files": ["prices.csv"], "horizon": 10}.');
  const keys = Object.keys(fields);
  const given = new Map<string, unknown>();
  for (const [written, value] of Object.entries(request)) {
    if (written === '$schema' || value === undefined) continue;
    const key = keys.find((known) => spellingsOf(known).includes(written));
    if (key === undefined)
      throw badValue(`"${command}" has no setting ${quote(written)}. Its settings: ${quoteList(keys, 60)}.`);
    if (given.has(key)) throw badValue(`\`${key}\` is set twice, in two spellings. Keep one.`);
    given.set(key, checked(key, fields[key], value));
  }
  return given;
}

function checked(key: string, field: Field, given: unknown): unknown {
  const takesList = field.repeat === 'list' || field.repeat === 'join';
  const value = !takesList && Array.isArray(given) && given.length === 1 ? given[0] : given;
  try {
    if (!takesList && Array.isArray(value)) throw badValue('It takes one value, not a list.');
    if (!v.is(field.schema, value)) throw badValue(`Give ${field.expected}.`);
    field.read(value);
    return value;
  } catch (error) {
    if (!(error instanceof EsgError)) throw error;
    throw badValue(`\`${key}\` cannot be ${shown(value)}. ${error.message}`);
  }
}

function shown(value: unknown): string {
  if (typeof value !== 'object') return quote(value);
  try {
    const json = JSON.stringify(value);
    return json.length > LONGEST_VALUE_SHOWN ? 'this value' : json;
  } catch {
    return 'a value that is nested too deeply';
  }
}

/** Builds a job's settings. It checks required and conflicting keys, and fills in the defaults. */
export function settle<Table extends Fields>(
  fields: Table,
  given: ReadonlyMap<string, unknown>,
): Settings<Table> {
  const isSet = (key: string): boolean => given.has(key) && given.get(key) !== false;
  const settings = Object.entries(fields).map(([key, field]) => {
    if (field.required && !given.has(key)) throw badValue(`\`${key}\` is required: ${field.help}.`);
    const conflict = isSet(key) && field.conflicts?.find(isSet);
    if (conflict) throw badValue(`\`${key}\` cannot be used with \`${conflict}\`. Leave one out.`);
    const value = given.get(key) ?? field.default;
    return [key, value === undefined ? undefined : field.read(value)];
  });
  return Object.fromEntries(settings);
}

/** A checked value, with `change` applied to each path in it. */
export function withPaths(field: Field, value: unknown, change: (path: string) => string): unknown {
  if (!field.path) return value;
  return (
    field.mapPaths?.(value, change) ??
    (Array.isArray(value) ? listed(value).map(change) : change(String(value)))
  );
}

/** The files that a request reads, or writes. */
export function pathsIn(
  fields: Fields,
  given: ReadonlyMap<string, unknown>,
  use: 'input' | 'output',
): string[] {
  const found: string[] = [];
  function collect(path: string): string {
    found.push(path);
    return path;
  }
  for (const [key, field] of Object.entries(fields))
    if (field.path === use && given.has(key)) withPaths(field, given.get(key), collect);
  return found;
}
