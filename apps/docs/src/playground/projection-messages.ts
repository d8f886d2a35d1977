import type { EconomyOptions } from '@esg/classical';
import type { Plan, Progress } from '@esg/core';
import type { Source, Table } from './messages.js';

export interface ProjectionQuestion {
  readonly plan: Plan;
  readonly drift: Readonly<Record<string, number>>;
  /** The long-run levels of `economy`, and those that its preset starts from. */
  readonly levels: Partial<EconomyOptions>;
  /** Of the charts, in pixels. */
  readonly width: number;
}

/** What a history, or the preset, lets a plan hold. */
export interface Offer {
  readonly span: string;
  readonly assets: readonly string[];
  readonly funds: readonly string[];
  readonly isPreset: boolean;
  readonly hasInflation: boolean;
  readonly decisions: readonly string[];
  readonly warnings: readonly string[];
}

export interface ProjectionResult {
  readonly figures: readonly { readonly label: string; readonly value: string }[];
  readonly warnings: readonly string[];
  /** HTML from `@esg/report`, which escapes what it draws. */
  readonly charts: readonly { readonly title: string; readonly html: string }[];
  readonly tables: readonly Table[];
  /** A whole HTML page. */
  readonly report: string;
}

/** Without files the preset serves. Without a question, the source is only read. */
export interface ProjectionRequest extends Source {
  readonly question?: ProjectionQuestion;
}

export type ProjectionReply =
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'offer'; readonly offer: Offer }
  | { readonly kind: 'result'; readonly result: ProjectionResult }
  | { readonly kind: 'error'; readonly message: string };
