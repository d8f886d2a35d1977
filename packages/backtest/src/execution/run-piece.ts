import { EsgError, type FittedModel, type MarketData, type Model, sliceRows } from '@esg/core';
import { deriveSeed } from '@esg/core/authoring';
import { createCheckpoint, findNonFinite, warned, warningsOf } from '@esg/core/internal';
import { dayBooksOf, portfolioAt } from './day-book.js';
import { forecastOutlook } from './outlook.js';
import { OUTLOOK_PACKING, RISK_PACKING } from './packing.js';
import type { Failure, FitRecord, Piece, PieceResult, RunControls } from './piece.js';
import { scoreRiskForecast } from './risk-forecast.js';

/** Errors in the request itself. They would recur in every window, so they stop the run. */
const FATAL_CODES: readonly string[] = ['ABORTED', 'UNKNOWN_COLUMN', 'UNKNOWN_MODEL', 'UNSUPPORTED'];

/** Runs one piece with the model that it names. A model is handed no row at or after the one it forecasts. */
export async function runPiece(
  piece: Piece,
  data: MarketData,
  model: Model,
  controls: RunControls = {},
): Promise<PieceResult> {
  const { window, forecastRows, question: request } = piece;
  // Slicing a frozen array is some 60 times slower, which shows when every day has a refit.
  const history = { ...data, dates: data.dates && [...data.dates] };
  const checkpoint = createCheckpoint(controls);
  const dayBookAt = dayBooksOf(request, data, forecastRows[0]);
  const forecasts: (number[] | null)[] = [];
  const fits: FitRecord[] = [];
  const failures: Failure[] = [];
  let lastFit: FittedModel | undefined;
  let current: FittedModel | undefined;
  let rowsSeen = 0;

  async function refit(row: number): Promise<void> {
    try {
      lastFit = await model.fit(sliceRows(history, window === null ? 0 : row - window, row), {
        seed: deriveSeed(piece.seed, 2 * row),
        signal: controls.signal,
        warmStart: lastFit,
        target: { portfolio: portfolioAt(request, row), horizon: request.horizon },
      });
      const { diagnostics } = lastFit;
      fits.push({ row, converged: diagnostics.converged, ...warned(warningsOf(diagnostics)) });
      [current, rowsSeen] = [lastFit, row];
    } catch (error) {
      failures.push(describeFailure('fit', row, error));
    }
  }

  function forecast(row: number): number[] | null {
    if (!current) return null;
    let stage: Failure['stage'] = 'update';
    try {
      if (rowsSeen < row) [current, rowsSeen] = [current.update(sliceRows(data, rowsSeen, row)), row];
      stage = 'forecast';
      const seed = deriveSeed(piece.seed, 2 * row + 1);
      const packed =
        request.kind === 'risk'
          ? RISK_PACKING.pack(scoreRiskForecast(current, request, dayBookAt(row), seed))
          : OUTLOOK_PACKING.pack(forecastOutlook(current, request, seed));
      if (findNonFinite(packed) >= 0) throw new Error('The forecast is not a finite number.');
      // JSON has no -0, and a result must not depend on whether it crossed a queue.
      return packed.map((value) => value + 0);
    } catch (error) {
      failures.push(describeFailure(stage, row, error));
      return null;
    }
  }

  let nextFit = 0;
  for (const row of forecastRows) {
    while (piece.fitRows[nextFit] <= row) await refit(piece.fitRows[nextFit++]);
    forecasts.push(forecast(row));
    await checkpoint({ done: forecasts.length, total: forecastRows.length, message: model.label });
  }
  return { answers: forecasts, fits, failures };
}

function describeFailure(stage: Failure['stage'], row: number, error: unknown): Failure {
  const fallback = stage === 'fit' ? 'FIT_FAILED' : 'NUMERICAL_FAILURE';
  const code = error instanceof EsgError ? error.code : fallback;
  if (FATAL_CODES.includes(code)) throw error;
  return { stage, row, code, message: error instanceof Error ? error.message : String(error) };
}
