import type { Progress } from '@esg/core';
import type { NamedBytes, ReadOptions } from '@esg/io/browser';

export interface Source {
  readonly files: readonly NamedBytes[];
  readonly options: ReadOptions;
}

export interface Question {
  /** As the command line writes them. */
  readonly models: readonly string[];
  readonly weights?: Readonly<Record<string, number>>;
  readonly horizon: number;
  readonly start?: string;
  /** Of the charts, in pixels. */
  readonly width: number;
}

/** How the files were read, and what can be run on them. */
export interface Reading {
  readonly span: string;
  readonly assets: readonly string[];
  /** Models with options that suit these data, for the first selection. */
  readonly rivals: readonly string[];
  readonly decisions: readonly string[];
  readonly warnings: readonly string[];
  readonly families: readonly { readonly name: string; readonly summary: string }[];
}

export interface Table {
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** One model's results. The charts are HTML from `@esg/report`, which escapes what it draws. */
export interface ModelResult {
  readonly model: string;
  readonly varChart: string;
  /** Null if the fit to all the data failed; `warnings` then says why. */
  readonly today: {
    readonly title: string;
    readonly figures: readonly { readonly label: string; readonly value: string }[];
    readonly fanChart: string;
  } | null;
  readonly warnings: readonly string[];
}

export interface Result {
  /** The label of the model to use. */
  readonly recommended: string;
  readonly verdict: readonly string[];
  readonly warnings: readonly string[];
  readonly ranking: Table;
  /** Best first. */
  readonly models: readonly ModelResult[];
  /** A whole HTML page. */
  readonly report: string;
}

/** Without a question, the files are only read. */
export interface Request extends Source {
  readonly question?: Question;
}

export type Reply =
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'reading'; readonly reading: Reading }
  | { readonly kind: 'result'; readonly result: Result }
  | { readonly kind: 'error'; readonly message: string };
