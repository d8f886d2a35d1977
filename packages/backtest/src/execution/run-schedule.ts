import type { MarketData, Model } from '@esg/core';
import { inProcess } from './in-process.js';
import type { Packing } from './packing.js';
import type { Executor, Piece, PieceResult, RunControls } from './piece.js';
import { type ModelRun, recordRun } from './run-record.js';

export interface RunOptions extends RunControls {
  /** Where the work runs. Default: in this process. It never changes a result. */
  readonly executor?: Executor;
}

/** The pieces of any one model, in the order of time. */
export type Schedule = readonly Omit<Piece, 'model'>[];

export interface ModelResult<Forecast> {
  readonly run: ModelRun;
  /** One forecast for each forecast row of all pieces, or null where it failed. */
  readonly forecasts: readonly (Forecast | null)[];
}

/** Runs the schedule for every model and joins each model's pieces. */
export async function runSchedule<Forecast>(
  data: MarketData,
  models: readonly Model[],
  schedule: Schedule,
  { unpack }: Packing<Forecast>,
  { executor = inProcess, signal, onProgress }: RunOptions,
): Promise<ModelResult<Forecast>[]> {
  const run = (pieces: readonly Piece[]): Promise<readonly PieceResult[]> =>
    executor.run({ data, pieces, models }, { signal, onProgress });
  // Every model runs its first piece before any runs its second, so a model that cannot use these data fails
  // early.
  const pieces = schedule.flatMap((part) => models.map((model) => ({ model: model.toJSON(), ...part })));
  const results = [...(await run(pieces))];

  const repairs = planRepairs(pieces, results, models.length);
  const repaired = repairs.length > 0 ? await run(repairs.map(({ piece }) => piece)) : [];
  repairs.forEach(({ index }, i) => {
    const { answers, fits, failures } = results[index];
    const repair = repaired[i];
    results[index] = {
      answers: [...repair.answers, ...answers.slice(repair.answers.length)],
      fits,
      failures: [...failures, ...repair.failures.filter(({ stage }) => stage !== 'fit')],
    };
  });

  return models.map((model, m) => {
    const own = results.filter((_, index) => index % models.length === m);
    const forecasts = own.flatMap(({ answers }) => answers.map((packed) => packed && unpack(packed)));
    return { run: recordRun(model, own, data), forecasts };
  });
}

/**
 * Plans extra pieces for those whose first fit failed, and which so had no earlier parameters to use. An
 * extra piece repeats the model's last successful chain of fits, and makes the missing forecasts.
 */
function planRepairs(
  pieces: readonly Piece[],
  results: readonly PieceResult[],
  models: number,
): { index: number; piece: Piece }[] {
  const lastGoodChains: number[][] = [];
  return pieces.flatMap((piece, index) => {
    const fitRows = lastGoodChains[index % models];
    const good = results[index].fits.map(({ row }) => row);
    if (good.length > 0) lastGoodChains[index % models] = good;
    const forecastRows = piece.forecastRows.filter((row) => row < (good[0] ?? Infinity));
    return fitRows && forecastRows.length > 0 ? [{ index, piece: { ...piece, fitRows, forecastRows } }] : [];
  });
}
