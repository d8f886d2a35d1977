import type { Description, Figure, Table } from './messages.js';

export interface BacktestRequest {
  /** As the command line writes them. */
  readonly models: readonly string[];
  readonly weights?: Readonly<Record<string, number>>;
  readonly horizon: number;
  readonly start?: string;
  /** Of the charts, in pixels. */
  readonly width: number;
}

/** How the files were read, and what can be run on them. */
export interface Reading extends Description {
  /** Those that can be given weights: none where there are positions. */
  readonly assets: readonly string[];
  /** The models that the command would run on these data, for the first selection. */
  readonly usualModels: readonly string[];
  readonly families: readonly { readonly name: string; readonly summary: string }[];
}

/** One model's results. The charts are HTML from `@esg/report`, which escapes what it draws. */
export interface ModelResult {
  readonly model: string;
  readonly varChart: string;
  /** Null if the fit to all the data failed; `warnings` then says why. */
  readonly today: {
    readonly title: string;
    readonly figures: readonly Figure[];
    /** A sentence on what the figures are measured in. */
    readonly unit: string;
    /** Null for weights. */
    readonly positions: Table | null;
    readonly fanChart: string;
  } | null;
  readonly warnings: readonly string[];
}

export interface BacktestResult {
  /** The label of the model to use. */
  readonly recommended: string;
  readonly answer: string;
  readonly findings: readonly string[];
  readonly warnings: readonly string[];
  readonly ranking: Table;
  /** Best first. */
  readonly models: readonly ModelResult[];
  /** A whole HTML page. */
  readonly report: string;
}
