import type { Piece } from '@esg/backtest';
import { EsgError, type SimulateOptions } from '@esg/core';
import type { RiskChunk } from '@esg/core/internal';
import * as v from 'valibot';

/** A unit of work. Its outcome depends only on the task and on the run's input. */
export type Task =
  | { readonly kind: 'piece'; readonly piece: Piece }
  | { readonly kind: 'paths'; readonly options: SimulateOptions }
  | ({ readonly kind: 'risk' } & RiskChunk);

export const naturalNumber = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const count = v.pipe(naturalNumber, v.minValue(1));
const rows = v.pipe(
  v.array(count),
  v.check((list) => list.every((row, i) => i === 0 || row > list[i - 1]), 'expected ascending rows'),
);
// Portfolios, levels and the options of models and of `simulate` are checked in full by the code that takes them.
const request = { portfolio: v.looseObject({}), horizon: count, paths: count };
const simulation = v.looseObject({ horizon: count, paths: count });

const taskSchema: v.GenericSchema<Task> = v.variant('kind', [
  v.strictObject({
    kind: v.literal('piece'),
    piece: v.strictObject({
      model: v.strictObject({
        name: v.string(),
        options: v.record(v.string(), v.union([v.string(), v.number(), v.boolean()])),
      }),
      seed: naturalNumber,
      window: v.nullable(count),
      fitRows: rows,
      forecastRows: rows,
      question: v.variant('kind', [
        v.strictObject({
          ...request,
          kind: v.literal('risk'),
          levels: v.array(v.number()),
          books: v.optional(v.array(v.strictObject({ row: naturalNumber, portfolio: request.portfolio }))),
        }),
        v.strictObject({ ...request, kind: v.literal('outlook'), level: v.number() }),
      ]),
    }),
  }),
  v.strictObject({ kind: v.literal('paths'), options: simulation }),
  v.strictObject({
    kind: v.literal('risk'),
    options: simulation,
    portfolio: v.looseObject({}),
    recorded: naturalNumber,
  }),
]);

export function parseTask(text: string): Task {
  return parseJson(taskSchema, text, 'job');
}

/**
 * Parses and validates JSON. It returns the parsed value instead of the schema's output, which would lose an
 * asset called `__proto__`.
 */
export function parseJson<Value>(schema: v.GenericSchema<Value>, text: string, what: string): Value {
  const json = v.safeParse(v.pipe(v.string(), v.parseJson()), text);
  const checked = json.success ? v.safeParse(schema, json.output, { abortEarly: true }) : json;
  if (checked.success) return json.output as Value;
  const [issue] = checked.issues;
  throw malformed(what, `${v.getDotPath(issue) ?? 'all of it'}: ${issue.message.slice(0, 200)}`);
}

export function malformed(what: string, reason: string): EsgError {
  return new EsgError(
    'QUEUE_FAILURE',
    `A ${what} is malformed (${reason}). Run one version of esg everywhere, and let nothing else write to its keys in Redis.`,
  );
}

/**
 * Writes JSON without changing any number. It keeps -0, which affects the bytes of a scenario file, and
 * refuses NaN and infinities, which `JSON.stringify` would write as null.
 */
export function exactJson(value: unknown): string {
  if (typeof value === 'number' && !Number.isFinite(value))
    throw new EsgError('INVALID_OPTION', `An option of this run is ${value}. Give it a finite number.`);
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : JSON.stringify(value);
  if (Array.isArray(value) && value.every((entry) => Number.isFinite(entry) && !Object.is(entry, -0)))
    return JSON.stringify(value);
  if (Array.isArray(value) || ArrayBuffer.isView(value))
    return `[${Array.from(value as ArrayLike<unknown>, exactJson).join()}]`;
  const entries = Object.entries(value).filter(([, entry]) => entry !== undefined);
  return `{${entries.map(([key, entry]) => `${JSON.stringify(key)}:${exactJson(entry)}`).join()}}`;
}
