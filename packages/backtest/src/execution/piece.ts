import type { FitOptions, MarketData, Model, ModelSpec, Portfolio, Warning } from '@esg/core';

/** A failure at one row. The run continues after it. */
export interface Failure {
  readonly stage: 'fit' | 'update' | 'forecast';
  /** The first row that was to be forecast, counted from 0. */
  readonly row: number;
  /** An `EsgError`'s code, or `FIT_FAILED` or `NUMERICAL_FAILURE` for any other error. */
  readonly code: string;
  readonly message: string;
}

/** A fit that succeeded, on rows before `row`. */
export interface FitRecord {
  readonly row: number;
  readonly converged: boolean;
  readonly warnings: readonly string[];
  readonly warningDetails?: readonly Warning[];
}

/** What to compute from the model at each forecast row. */
export type ForecastRequest = {
  readonly portfolio: Portfolio;
  readonly horizon: number;
  readonly paths: number;
} & (
  | {
      readonly kind: 'risk';
      readonly levels: readonly number[];
      /** For a history of positions: each book that replaces `portfolio` from its row on, ascending. */
      readonly books?: readonly { readonly row: number; readonly portfolio: Portfolio }[];
    }
  | { readonly kind: 'outlook'; readonly level: number }
);

/** An alias of {@link ForecastRequest}. */
export type Question = ForecastRequest;

/**
 * A part of a run, as JSON: a chain of fits of one model, each started from the one before, and the forecasts
 * made from them. Its result depends on it and the data alone.
 */
export interface Piece {
  readonly model: ModelSpec;
  readonly seed: number;
  /** The length of the rolling window in rows, or null for an expanding window. */
  readonly window: number | null;
  /** The rows at which the model is fitted, ascending. Each fit uses only the rows before its own. */
  readonly fitRows: readonly number[];
  /**
   * The rows to forecast, ascending. Each forecast comes from the last successful fit at or before its row,
   * updated with the rows before it.
   */
  readonly forecastRows: readonly number[];
  readonly question: ForecastRequest;
}

/** The result of a piece. It is plain JSON, and all its numbers are finite. */
export interface PieceResult {
  /** Each row's forecast, packed as it is stored and sent; null where there is none. */
  readonly answers: readonly (readonly number[] | null)[];
  readonly fits: readonly FitRecord[];
  readonly failures: readonly Failure[];
}

export type RunControls = Pick<FitOptions, 'signal' | 'onProgress'>;

export interface Job {
  readonly data: MarketData;
  readonly pieces: readonly Piece[];
  /** The models that the pieces name, for an executor that has no model list to look them up in. */
  readonly models: readonly Model[];
}

/**
 * Runs pieces of work, for example on threads. A run gives it one job, and a second one if some fits failed.
 */
export interface Executor {
  /** The result of `runPiece` for each piece, in the order of the pieces. Progress counts forecast rows. */
  run(job: Job, controls: RunControls): Promise<readonly PieceResult[]>;
}
