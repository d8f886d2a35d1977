// What every page and its worker send each other.
import type { Progress } from '@esg/core';
import type { NamedBytes } from '@esg/io/browser';
import type { JobRequest } from '@esg/jobs';

/** The keys of a request that say how the files are read. */
export type ReadOptions = JobRequest<'inspect'>;

export interface Source {
  readonly files: readonly NamedBytes[];
  readonly options: ReadOptions;
}

/** A file of positions, with the curves and the currency that they are valued in. */
export interface Book {
  readonly positions?: NamedBytes;
  readonly curves: readonly {
    readonly file: NamedBytes;
    readonly quote: 'par' | 'zero';
    readonly currency?: string;
  }[];
  readonly base?: string;
}

/** Without a request, the source is only read. */
export interface Task<Request> extends Source {
  readonly book: Book;
  readonly request?: Request;
}

export type Reply<Reading, Result> =
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'reading'; readonly reading: Reading }
  | { readonly kind: 'result'; readonly result: Result }
  | { readonly kind: 'error'; readonly message: string };

/** What a page says of the files that were read. */
export interface Description {
  readonly span: string;
  readonly decisions: readonly string[];
  readonly warnings: readonly string[];
}

export interface Table {
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export interface Figure {
  readonly label: string;
  readonly value: string;
}
