import * as v from 'valibot';
import { findNonFinite } from '../arguments.js';
import type { DataRange } from '../data/data-range.js';
import { factorSchema } from '../data/factor-schema.js';
import { isValidLevel } from '../data/factors.js';
import { FREQUENCIES } from '../data/frequency.js';
import { storedFactors } from '../data/roles.js';
import { stepsAYear } from '../data/steps.js';
import { EsgError } from '../errors.js';
import type { FittedModel, SavedModel } from './contract.js';
import { targetSchema } from './target.js';

const FORMAT = 'esg-model';
/**
 * Version 2 adds rates, targets, and quarterly and annual rows. Version 3 adds declared roles, constant factors and
 * the correlations of `multiscale`. A model is saved in the lowest version that holds it.
 */
const FORMAT_VERSION = 3;

const date = v.nullable(v.pipe(v.string(), v.isoDate()));
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(1));
const names = v.pipe(
  v.array(v.string()),
  v.transform((list) => Object.freeze(list)),
);

const envelope = v.pipe(
  v.object({
    format: v.literal(FORMAT),
    formatVersion: v.picklist([1, 2, FORMAT_VERSION]),
    model: v.string(),
    options: v.record(v.string(), v.union([v.string(), v.number(), v.boolean()])),
    assets: names,
    factors: v.optional(v.array(factorSchema)),
    target: v.optional(targetSchema),
    historyVolatilities: v.optional(v.array(v.number())),
    historyMeans: v.optional(v.array(v.number())),
    conditionRanges: v.optional(v.array(v.tuple([v.number(), v.number()]))),
    conditions: names,
    dataRange: v.object({
      start: date,
      fitEnd: date,
      end: date,
      fitRows: count,
      rows: count,
      frequency: v.picklist(FREQUENCIES),
      stepsAYear: v.optional(v.pipe(v.number(), v.gtValue(0))),
      backfilled: v.optional(v.array(v.object({ asset: v.string(), rows: count }))),
      constant: v.optional(names),
      moved: v.optional(names),
    }),
    lastPrices: v.nullable(v.array(v.number())),
    parameters: v.record(v.string(), v.number()),
    state: v.unknown(),
    checksum: v.string(),
  }),
  v.check(
    ({ assets, lastPrices, factors, historyVolatilities, historyMeans }) =>
      [lastPrices, factors, historyVolatilities, historyMeans].every(
        (list) => (list ?? assets).length === assets.length,
      ),
    'expected one last price for each asset',
  ),
  v.check(
    (saved) =>
      (saved.lastPrices ?? []).every((level, at) =>
        isValidLevel(saved.factors?.[at]?.kind ?? 'price', level),
      ),
    'expected last prices above zero',
  ),
);

/** Schema of a saved `Float64Array` of finite numbers: `length` of them, or whole rows of `width`. */
export function savedNumbers(
  size: { length: number } | { width: number },
): v.GenericSchema<unknown, Float64Array> {
  const fits = (length: number): boolean =>
    'length' in size ? length === size.length : length % size.width === 0;
  return v.pipe(
    v.custom<number[]>(
      (input) => Array.isArray(input) && fits(input.length) && input.every(Number.isFinite),
      'length' in size ? `expected ${size.length} numbers` : `expected rows of ${size.width} numbers`,
    ),
    v.transform((numbers) => Float64Array.from(numbers)),
  );
}

/**
 * The key of a method that returns an object as plain data, as quickly as possible, for a thread that only
 * simulates. @internal
 */
export const HAND_OVER: unique symbol = Symbol('hand over');

/**
 * Marks a model that was passed between threads and has no checksum. JSON cannot hold a bigint, so no file
 * can carry this mark.
 */
const HANDED_OVER = 1n;

export function saveModel(
  fitted: FittedModel,
  target: FittedModel['target'],
  state: unknown,
  stateVersion = 1,
): SavedModel {
  const body = toPlain(bodyOf(fitted, target, state, stateVersion), false) as Omit<SavedModel, 'checksum'>;
  return { ...body, checksum: checksumOf(body) };
}

/** Like {@link saveModel}, but without the checksum and the standard errors, which take most of the time. */
export function handOverModel(fitted: FittedModel, target: FittedModel['target'], state: unknown): unknown {
  return {
    ...(toPlain(bodyOf(fitted, target, state, FORMAT_VERSION), true) as object),
    checksum: '',
    mark: HANDED_OVER,
  };
}

/**
 * A model as plain data that `restoreModel` accepts on another thread, after a structured clone. Use the
 * restored model only to simulate. @internal
 */
export function handOver(fitted: FittedModel): unknown {
  return toPlain(fitted, true);
}

function bodyOf(
  fitted: FittedModel,
  target: FittedModel['target'],
  state: unknown,
  stateVersion: number,
): object {
  const {
    model,
    assets,
    historyVolatilities,
    conditionRanges,
    conditions,
    dataRange,
    lastPrices,
    parameters,
  } = fitted;
  const { factors, hasRoles } = storedFactors(fitted);
  const needsTwo = factors || target || ['quarterly', 'annual'].includes(dataRange.frequency);
  return {
    format: FORMAT,
    formatVersion: Math.max(stateVersion, hasRoles || dataRange.constant ? 3 : needsTwo ? 2 : 1),
    model: model.name,
    options: model.toJSON().options,
    assets,
    factors,
    target,
    historyVolatilities,
    historyMeans: fitted.historyMeans,
    conditionRanges,
    conditions,
    dataRange,
    lastPrices,
    parameters,
    state,
  };
}

/** Parses a saved model that is given as JSON text, and returns any other value unchanged. */
export function fromText(saved: unknown): unknown {
  if (typeof saved !== 'string') return saved;
  const json = v.safeParse(v.pipe(v.string(), v.parseJson()), saved.replace(/^\ufeff/, ''));
  if (json.success) return json.output;
  throw new EsgError(
    'INVALID_SAVED_MODEL',
    'The text is not valid JSON, or is incomplete. Give the text that JSON.stringify(fitted) made, and not the name of its file.',
  );
}

/** Validates all but the state, which only the model's family understands. */
export function parseSavedModel(given: unknown): SavedModel {
  const json = fromText(given);
  if (!v.is(v.object({ format: v.literal(FORMAT) }), json)) {
    throw new EsgError(
      'INVALID_SAVED_MODEL',
      'This is not a saved esg model. Make one with "esg fit --out" or toJSON().',
    );
  }
  const { checksum, ...body } = json as Record<string, unknown>;
  if (typeof body.formatVersion === 'number' && body.formatVersion > FORMAT_VERSION) {
    throw new EsgError(
      'INVALID_SAVED_MODEL',
      `The saved model has format version ${body.formatVersion}, and this esg reads up to ${FORMAT_VERSION}. Upgrade esg.`,
    );
  }
  const saved = parseSaved(envelope, json, 'model');
  if (body.mark !== HANDED_OVER && checksum !== checksumOf(body))
    throw damaged('its checksum does not match, so it was changed after it was saved');
  return { ...saved, dataRange: withTrueFrequency(saved.dataRange) };
}

/**
 * Format version 1 labelled quarterly and annual rows as monthly, so the frequency is corrected from the
 * dates.
 */
function withTrueFrequency(range: DataRange): DataRange {
  if (range.frequency !== 'monthly') return range;
  const steps = stepsAYear(range);
  return steps === 4 || steps === 1 ? { ...range, frequency: steps === 4 ? 'quarterly' : 'annual' } : range;
}

export function parseSaved<Output>(
  schema: v.GenericSchema<unknown, Output>,
  json: unknown,
  place: string,
): Output {
  const result = v.safeParse(schema, json, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw damaged(`${[place, v.getDotPath(issue)].filter(Boolean).join('.')}: ${issue.message.slice(0, 200)}`);
}

function damaged(reason: string): EsgError {
  return new EsgError(
    'INVALID_SAVED_MODEL',
    `The saved model is damaged (${reason}). Use an intact copy, or fit it again.`,
  );
}

/** A deep copy with typed arrays and models as plain JSON. JSON would write NaN as null, so that is refused. */
function toPlain(value: unknown, isHandOver: boolean): unknown {
  if (typeof value === 'number' && !Number.isFinite(value)) {
    throw new EsgError(
      'NUMERICAL_FAILURE',
      `The model's state holds ${value} and cannot be saved. Check the data and fit it again.`,
    );
  }
  if (typeof value !== 'object' || value === null) return value;
  if (isHandOver && HAND_OVER in value) return (value[HAND_OVER] as () => unknown)();
  if ('toJSON' in value && typeof value.toJSON === 'function')
    return isHandOver ? toPlain(value.toJSON(), true) : value.toJSON();
  if (value instanceof Float64Array && findNonFinite(value) < 0) return numbersOf(value);
  if (Array.isArray(value) || ArrayBuffer.isView(value))
    return Array.from(value as ArrayLike<unknown>, (entry) => toPlain(entry, isHandOver));
  const defined = Object.entries(value).filter(([, entry]) => entry !== undefined);
  return Object.fromEntries(defined.map(([key, entry]) => [key, toPlain(entry, isHandOver)]));
}

/** Copies with a loop, because `Array.from` would box each number and is slower. */
function numbersOf(values: Float64Array): number[] {
  const numbers: number[] = [];
  for (let i = 0; i < values.length; i++) numbers.push(values[i]);
  return numbers;
}

/** 32-bit FNV-1a over the UTF-16 code units of the JSON text with sorted keys. */
function checksumOf(body: object): string {
  const text = JSON.stringify(withSortedKeys(body));
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

/**
 * Sorts the keys in advance. A JSON replacer would be called for every number, which doubles the time for a
 * large model.
 */
function withSortedKeys(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(withSortedKeys);
  if ('toJSON' in value && typeof value.toJSON === 'function') return withSortedKeys(value.toJSON());
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(entries.map(([key, entry]) => [key, withSortedKeys(entry)]));
}
