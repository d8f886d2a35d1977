import { createHash } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';
import { type FittedModel, type MarketData, type ModelList, restoreModel } from '@esg/core';
import {
  FREQUENCIES,
  factorSchema,
  findNonFinite,
  firstKnownRows,
  handOver,
  ROLES,
} from '@esg/core/internal';
import * as v from 'valibot';
import { exactJson, malformed, naturalNumber, parseJson } from './task.js';

/**
 * The input that all tasks of a run share. It is the market data for a backtest, and a saved model for paths
 * or risk.
 */
export interface Input {
  readonly hash: string;
  /** The bytes are in shared memory, so sending them to a thread copies nothing. */
  readonly bytes: Uint8Array;
  /**
   * True for a model that this process serialised with V8 for its own threads. A model from a queue is always
   * JSON.
   */
  readonly isHandedOver?: true;
}

const NEWLINE = 10;

const headerSchema = v.strictObject({
  assets: v.pipe(v.array(v.string()), v.nonEmpty()),
  factors: v.optional(v.array(factorSchema)),
  conditions: v.array(v.string()),
  conditionRoles: v.optional(v.array(v.nullable(v.picklist(ROLES)))),
  carried: v.optional(v.array(v.strictObject({ name: v.string(), dates: v.array(v.string()) }))),
  rows: naturalNumber,
  hasPrices: v.boolean(),
  hasRanges: v.optional(v.boolean()),
  /** For each asset, the number of rows before its history starts. */
  lateRows: v.optional(v.array(naturalNumber)),
  dates: v.nullable(v.array(v.string())),
  previousDate: v.nullable(v.string()),
  frequency: v.picklist(FREQUENCIES),
});

/** SHA-256 in hexadecimal. */
export function hashOf(...parts: readonly (string | Uint8Array)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');
}

export function inputOf(...parts: readonly Uint8Array[]): Input {
  const bytes = new Uint8Array(new SharedArrayBuffer(parts.reduce((sum, part) => sum + part.length, 0)));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return { hash: hashOf(bytes), bytes };
}

/**
 * Encodes market data as one line of JSON, followed by the returns, conditions, prices and ranges as raw
 * doubles.
 */
export function encodeMarketData(data: MarketData): Input {
  const { assets, factors, conditions, conditionRoles, rows, dates, previousDate, frequency, ...tables } =
    data;
  // A field that is added to MarketData must be named here, or this does not compile.
  const { returns, conditionValues, prices, ranges, carried, ...forgotten } = tables;
  forgotten satisfies Record<keyof typeof forgotten, never>;
  const lateRows = firstKnownRows(data);
  const header = {
    ...{ assets, factors, conditions, rows, hasPrices: prices !== null, dates, previousDate, frequency },
    conditionRoles,
    carried,
    ...(ranges && { hasRanges: true }),
    ...(lateRows.some((late) => late > 0) && { lateRows }),
  };
  const doubles = [returns, conditionValues, prices, ranges].flatMap((table) =>
    table ? [bytesOf(table)] : [],
  );
  return inputOf(Buffer.from(`${JSON.stringify(header)}\n`), ...doubles);
}

export function decodeMarketData({ bytes }: Input): MarketData {
  const start = bytes.indexOf(NEWLINE) + 1;
  const { hasPrices, hasRanges, lateRows, ...header } = parseJson(
    headerSchema,
    textOf(bytes.subarray(0, start)),
    'data set',
  );
  const { assets, conditions, rows, dates, factors = assets } = header;
  if (dates && dates.length !== rows) throw malformed('data set', 'expected one date for each row');
  if (factors.length !== assets.length) throw malformed('data set', 'expected one factor for each asset');
  const table = rows * assets.length;
  const pricesStart = table + rows * conditions.length;
  const rangesStart = pricesStart + (hasPrices ? table : 0);
  const isLate = (at: number): boolean =>
    at >= 0 && at < table && Math.floor(at / assets.length) < (lateRows?.[at % assets.length] ?? 0);
  const mayBeUnknown = (at: number): boolean => at >= rangesStart || isLate(at) || isLate(at - pricesStart);
  const values = doublesOf(
    bytes.subarray(start),
    rangesStart + (hasRanges ? table : 0),
    'data set',
    mayBeUnknown,
  );
  return Object.freeze({
    ...header,
    returns: values.subarray(0, table),
    conditionValues: values.subarray(table, pricesStart),
    prices: hasPrices ? values.subarray(pricesStart, rangesStart) : null,
    ...(hasRanges && { ranges: values.subarray(rangesStart) }),
  });
}

export function encodeFitted(fitted: FittedModel): Input {
  return inputOf(Buffer.from(exactJson(fitted.toJSON())));
}

export function handOverFitted(fitted: FittedModel): Input {
  return { ...inputOf(serialize(handOver(fitted))), isHandedOver: true };
}

export function decodeFitted({ bytes, isHandedOver }: Input, models: ModelList): FittedModel {
  const saved = isHandedOver ? deserialize(bytes) : parseJson(v.unknown(), textOf(bytes), 'saved model');
  return restoreModel(saved, models);
}

export function bytesOf({ buffer, byteOffset, byteLength }: Float64Array): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

export function textOf({ buffer, byteOffset, byteLength }: Uint8Array): string {
  return Buffer.from(buffer, byteOffset, byteLength).toString();
}

/**
 * Reads exactly `length` doubles. They are copied only if the bytes are in shared memory or are not aligned.
 */
export function anyDoublesOf(bytes: Uint8Array, length: number, what: string): Float64Array {
  if (bytes.length !== 8 * length) throw malformed(what, `expected ${8 * length} bytes, got ${bytes.length}`);
  const own =
    bytes.byteOffset % 8 === 0 && bytes.buffer instanceof ArrayBuffer ? bytes : new Uint8Array(bytes);
  return new Float64Array(own.buffer, own.byteOffset, length);
}

/**
 * Like `anyDoublesOf`, but it refuses numbers that are not finite. NaN is allowed where `mayBeUnknown` is
 * true.
 */
export function doublesOf(
  bytes: Uint8Array,
  length: number,
  what: string,
  mayBeUnknown?: (at: number) => boolean,
): Float64Array {
  const values = anyDoublesOf(bytes, length, what);
  const isBad = (value: number, at: number): boolean =>
    !Number.isFinite(value) && !(Number.isNaN(value) && mayBeUnknown?.(at));
  if (findNonFinite(values) >= 0 && values.some(isBad)) throw malformed(what, 'expected finite numbers');
  return values;
}
