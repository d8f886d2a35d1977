import type { Distribution } from '../numerics/distributions.js';

export interface NamedValues {
  readonly name: string;
  readonly values: Float64Array;
}

/** The data of one diagnostic chart. A report can draw every kind, so it needs no knowledge of the model. */
export type ModelView =
  /** Values over the data's rows. A line shorter than the data covers its last rows. */
  | {
      readonly kind: 'history';
      readonly title: string;
      readonly label: string;
      readonly lines: readonly NamedValues[];
      /** The lines are shares that sum to 1, such as regime probabilities. */
      readonly stacked?: boolean;
    }
  /** Values against a counter that starts at 1, such as the loss by epoch. */
  | {
      readonly kind: 'curve';
      readonly title: string;
      readonly label: string;
      readonly stepLabel: string;
      readonly lines: readonly NamedValues[];
    }
  /** Standardised residuals in time order, which should look like independent draws from `reference`. */
  | {
      readonly kind: 'residuals';
      readonly title: string;
      readonly values: Float64Array;
      readonly reference: Distribution;
    }
  /** A row-major table for a heat map. */
  | {
      readonly kind: 'matrix';
      readonly title: string;
      readonly rows: readonly string[];
      readonly columns: readonly string[];
      readonly values: Float64Array;
      /** Correlations get a fixed colour scale from -1 to 1. */
      readonly scale: 'correlation' | 'magnitude';
    };
