import type { EconomyOptions } from '@esg/classical';
import type { JobRequest } from '@esg/jobs';
import type { Description, Figure, Table } from './messages.js';

export interface ProjectionRequest {
  readonly plan: JobRequest<'project'>;
  /** The long-run levels of `economy`, and those that its preset starts from. */
  readonly levels: Partial<EconomyOptions>;
  /** Of the charts, in pixels. */
  readonly width: number;
}

/** What a history, or the preset, lets a plan hold. */
export interface Offer extends Description {
  readonly assets: readonly string[];
  readonly funds: readonly string[];
  readonly isPreset: boolean;
  readonly hasInflation: boolean;
}

export interface ProjectionResult {
  readonly figures: readonly Figure[];
  readonly warnings: readonly string[];
  /** HTML from `@esg/report`, which escapes what it draws. */
  readonly charts: readonly { readonly title: string; readonly html: string }[];
  readonly tables: readonly Table[];
  /** A whole HTML page. */
  readonly report: string;
}
