// What a page and its worker send each other.
import type { Progress, Warning } from '@esg/core';
import type { NamedBytes } from '@esg/io/browser';
import type { JobRequest } from '@esg/jobs';

export interface InputFile extends NamedBytes {
  readonly role: 'prices' | 'positions' | 'curve' | 'benchmark';
}

export interface Curve {
  readonly file: string;
  readonly quote: 'par' | 'zero' | 'real';
  readonly currency?: string;
}

/** The files, and how they are read. */
export interface Source {
  readonly files: readonly InputFile[];
  readonly options: JobRequest<'inspect'>;
  readonly curves: readonly Curve[];
}

export interface Task<Request> extends Source {
  /** Without a request, the files are only read. */
  readonly request?: Request;
  /** The width of the charts, in pixels. */
  readonly width: number;
}

export type Reply<Offer> =
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'reading'; readonly reading: Reading<Offer> }
  | { readonly kind: 'result'; readonly blocks: readonly Block[] }
  | { readonly kind: 'error'; readonly message: string };

export interface Reading<Offer> {
  /** What was found in the files. */
  readonly blocks: readonly Block[];
  /** How the files were read, in sentences. */
  readonly decisions: readonly string[];
  /** The choices that the files allow. It is null while nothing can be run. */
  readonly offer: Offer | null;
  /** Why nothing can be run, if the files were refused. */
  readonly refusal?: string;
}

export type Note = Pick<Warning, 'severity' | 'message'>;
export type Pair = readonly [label: string, value: string];

export interface Table {
  readonly kind: 'table';
  readonly caption: string;
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** The number of leading columns that hold text and not numbers. The default is 1. */
  readonly textColumns?: number;
}

/** A piece of a reading or of a result. Only a chart is HTML, which `@esg/report` has escaped. */
export type Block =
  | Table
  | { readonly kind: 'heading' | 'lead' | 'text' | 'hint'; readonly text: string }
  | { readonly kind: 'figures' | 'inputs'; readonly pairs: readonly Pair[] }
  | { readonly kind: 'notes'; readonly notes: readonly Note[] }
  | { readonly kind: 'chart'; readonly title: string; readonly html: string }
  | { readonly kind: 'fold'; readonly title: string; readonly blocks: readonly Block[] }
  | { readonly kind: 'download'; readonly label: string; readonly name: string; readonly text: string }
  | {
      readonly kind: 'choice';
      readonly label: string;
      readonly options: readonly { readonly name: string; readonly blocks: readonly Block[] }[];
    };
