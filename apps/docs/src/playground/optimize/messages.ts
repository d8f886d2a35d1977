import type { JobRequest } from '@esg/jobs';
import type { Figure, Table } from '../messages.js';

export interface AllocationRequest {
  readonly settings: JobRequest<'optimize'>;
  /** Of the charts, in pixels. */
  readonly width: number;
}

export interface AllocationResult {
  readonly title: string;
  readonly figures: readonly Figure[];
  readonly remarks: readonly string[];
  readonly warnings: readonly string[];
  readonly table: Table;
  /** HTML from `@esg/report`, which escapes what it draws. */
  readonly charts: readonly { readonly title: string; readonly html: string }[];
  /** A whole HTML page. */
  readonly report: string;
}
