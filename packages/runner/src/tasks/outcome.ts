import type { Piece, PieceResult } from '@esg/backtest';
import { type ErrorCode, EsgError } from '@esg/core';
import * as v from 'valibot';
import { textOf } from './input.js';
import { malformed, naturalNumber, parseJson } from './task.js';

/** An `EsgError` as plain data. Any other machine would throw the same error, so the task is not retried. */
export interface TaskError {
  readonly code: string;
  readonly message: string;
}

/** The outcome of a task. It is a piece's result as JSON, paths or their P&L as raw doubles, or an error. */
export type Outcome = Uint8Array | TaskError;

const refusal = { code: v.string(), message: v.string() };

const warningSchema = v.strictObject({ ...refusal, severity: v.picklist(['info', 'warning', 'severe']) });

const pieceResultSchema: v.GenericSchema<PieceResult> = v.strictObject({
  answers: v.array(v.nullable(v.array(v.pipe(v.number(), v.finite())))),
  fits: v.array(
    v.strictObject({
      row: naturalNumber,
      converged: v.boolean(),
      warnings: v.array(v.string()),
      warningDetails: v.optional(v.array(warningSchema)),
    }),
  ),
  failures: v.array(
    v.strictObject({ ...refusal, stage: v.picklist(['fit', 'update', 'forecast']), row: naturalNumber }),
  ),
});

export function encodePieceResult(result: PieceResult): Uint8Array {
  return new TextEncoder().encode(JSON.stringify(result));
}

export function decodePieceResult(bytes: Uint8Array, { forecastRows }: Piece): PieceResult {
  const result = parseJson(pieceResultSchema, textOf(bytes), 'result');
  if (result.answers.length === forecastRows.length) return result;
  throw malformed('result', `expected ${forecastRows.length} forecasts, got ${result.answers.length}`);
}

export function decodeTaskError(bytes: Uint8Array): TaskError {
  return parseJson(v.strictObject(refusal), textOf(bytes), 'result');
}

export function bytesOrThrow(outcome: Outcome): Uint8Array {
  if (outcome instanceof Uint8Array) return outcome;
  throw errorOf(outcome);
}

export function errorOf({ code, message }: TaskError): EsgError {
  return new EsgError(code as ErrorCode, message);
}
