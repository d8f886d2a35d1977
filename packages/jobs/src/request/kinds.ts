// The sorts of value that many requests share.
import { isLengthOfTime, requireLevel } from '@esg/core/internal';
import * as v from 'valibot';
import type { Kind } from './field.js';
import * as parse from './text.js';

export type OneOrMany<Item> = Item | readonly Item[];
export type Scalar = string | number;

const NUMBER_AS_TEXT = v.pipe(v.string(), v.regex(/^\s*[+-]?[\d.][\d.,_'\s]*([eE][+-]?\d+)? ?%?\s*$/));
const SCALAR: v.GenericSchema<Scalar> = v.union([v.string(), v.number()]);

export function oneOrMany<Item>(item: v.GenericSchema<Item>): v.GenericSchema<OneOrMany<Item>> {
  return v.union([item, v.pipe(v.array(item), v.minLength(1))]);
}

export function listed<Item>(value: OneOrMany<Item>): readonly Item[] {
  return Array.isArray(value) ? value : [value as Item];
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A single value, read from its text. */
function scalar<Output>(
  expected: string,
  read: (text: string) => Output,
  schema: v.GenericSchema<Scalar> = SCALAR,
): Kind<Scalar, Output> {
  return { schema, expected, read: (value) => read(String(value)) };
}

function numeric(
  expected: string,
  read: (text: string) => number,
  schema: v.GenericSchema<number> = v.number(),
): Kind<Scalar, number> {
  return scalar(expected, read, v.union([schema, NUMBER_AS_TEXT]));
}

export const toggle: Kind<boolean, boolean> = {
  schema: v.boolean(),
  expected: 'true or false',
  read: Boolean,
};
export const text: Kind<Scalar, string> = scalar('a name', String);
/** For a value that may be given only once, because a second one would silently replace the first. */
export const single: Kind<Scalar, string> = { ...text, repeat: 'refuse' };
export const decimal: Kind<Scalar, number> = numeric('a number, such as 0.25 or -1', parse.decimal);
export const fraction: Kind<Scalar, number> = numeric('a number, such as 0.25 or 25%', parse.fraction);
export const money: Kind<Scalar, number> = numeric('an amount, such as 40000 or 40,000', parse.moneyAmount);
export const firstDay: Kind<Scalar, string> = scalar('a date written YYYY-MM-DD', parse.firstDay);
export const lastDay: Kind<Scalar, string> = scalar('a date written YYYY-MM-DD', parse.lastDay);

export function whole(least: number): Kind<Scalar, number> {
  const schema = v.pipe(v.number(), v.integer(), v.minValue(least));
  return numeric(`a whole number of at least ${least}`, parse.wholeNumber(least), schema);
}

export function choice<const Choice extends string>(...choices: Choice[]): Kind<Choice, Choice> {
  return {
    schema: v.picklist(choices),
    expected: `one of ${choices.join(', ')}`,
    choices,
    read: (value) => value,
  };
}

export function path(use: 'input' | 'output' | 'other'): Kind<Scalar, string> {
  return { ...scalar('a path', String), path: use, repeat: use === 'input' ? 'refuse' : undefined };
}

export const paths: Kind<OneOrMany<string>, readonly string[]> = {
  schema: v.union([v.string(), v.array(v.string())]),
  expected: 'a path or a list of paths',
  path: 'input',
  repeat: 'list',
  read: listed,
};

/** A list of names. The items of an array are used unchanged, and a single text is split at its commas. */
export const names: Kind<OneOrMany<Scalar>, readonly string[]> = {
  schema: oneOrMany(SCALAR),
  expected: 'a list of names',
  repeat: 'join',
  read: (value) => (Array.isArray(value) ? value.map(String) : parse.list(String(value))),
};

const MODEL_EXPECTED = 'a model as on the command line, such as "garch:variance=gjr"';
export const model: Kind<string, string> = {
  schema: v.string(),
  expected: MODEL_EXPECTED,
  repeat: 'refuse',
  read: String,
};
export const models: Kind<OneOrMany<string>, readonly string[]> = {
  schema: oneOrMany(v.string()),
  expected: `${MODEL_EXPECTED}, or a list of them`,
  repeat: 'list',
  read: listed,
};

export const levels: Kind<OneOrMany<Scalar>, number[]> = {
  schema: oneOrMany<Scalar>(v.union([v.pipe(v.number(), v.minValue(0.5), v.ltValue(1)), v.string()])),
  expected: 'confidence levels from 0.5 up to 1, such as 0.99 for the worst 1%',
  repeat: 'list',
  read: (value) => listed(value).map(String).flatMap(parse.list).map(parse.fraction).map(requireLevel),
};

export const distinctLevels: typeof levels = { ...levels, read: (value) => [...new Set(levels.read(value))] };

/** Steps, or a length of time that becomes steps once the data are known. */
export const horizon: Kind<Scalar, Scalar> = scalar(
  'a number of steps, or a time such as 10d, 2w, 6m or 30y',
  (typed) => {
    if (isLengthOfTime(typed)) return typed;
    if (/[a-df-z]/i.test(typed)) throw parse.badValue(`Give ${horizon.expected}.`);
    return parse.wholeNumber(1)(typed);
  },
  v.union([whole(1).schema, v.pipe(v.string(), v.regex(/^\s*[\d.]/))]),
);

/** A date stays text. The number of a return becomes the number of rows before it, as the library counts. */
export const start: Kind<Scalar, Scalar> = scalar('a date, or the number of a return', (typed) =>
  /^[1-9]\d*$/.test(typed) ? Number(typed) - 1 : parse.firstDay(typed),
);

/** Numbers by name: `{"A": 0.6}`, or the text `A=0.6`. */
function byName(
  read: (text: string, earlier?: parse.Named) => parse.Named,
): Kind<parse.Named | OneOrMany<string>, parse.Named> {
  return {
    schema: v.union([oneOrMany(v.string()), v.record(v.string(), v.number())]),
    expected: 'a number for each name, such as {"A": 0.6, "B": 0.4} or "A=0.6,B=0.4"',
    repeat: 'list',
    read: (value) => textsOf(value).reduce<parse.Named>((earlier, typed) => read(typed, earlier), {}),
  };
}

/**
 * Converts an object to the texts that the command line would give, so that the same checks apply to both.
 */
export function textsOf(value: Readonly<Record<string, unknown>> | OneOrMany<string>): readonly string[] {
  if (!isRecord(value)) return listed(value).map(String);
  const texts = Object.entries(value).map(([name, one]) => `"${name.replaceAll('"', '""')}"=${one}`);
  if (texts.length === 0) throw parse.badValue('Name at least one, or leave it out.');
  return texts;
}

export const shares = byName(parse.namedNumbers);
export const quantities = byName(parse.namedQuantities);
