// The inputs of the reports on an optimum. The results of the job `optimize` have these shapes.

type ByName = Readonly<Record<string, number>>;

export interface FrontierPoint {
  readonly expectedReturn: number;
  readonly objective: number;
  readonly holdout: number | null;
  readonly weights: ByName;
}

/** The scenarios that an optimum was found on. */
export interface OptimumSource {
  readonly model: string | null;
  readonly scenarios: string | null;
  readonly asOf: string | null;
  readonly horizon: number;
  /** The number of steps in a year. If it is given, the horizon is shown in days, weeks or months. */
  readonly stepsAYear?: number | null;
  readonly paths: number;
  readonly measure: 'es' | 'drawdown' | 'risk-parity';
  readonly level: number;
  /** A sentence on the expected returns that the risk is measured with. */
  readonly means: string;
  readonly holdout: number | null;
  readonly holdoutMethod: 'fresh-paths' | 'cross-validation' | null;
  readonly cost: number;
}

export interface AllocationRecord extends OptimumSource {
  readonly weights: ByName;
  readonly risk: number;
  readonly contributions: ByName | null;
  readonly turnover: number | null;
  readonly heldRisk: number | null;
  readonly equalRisk: number;
  readonly trades: readonly { readonly name: string; readonly change: number }[];
  readonly expectedReturns: { readonly byName: ByName; readonly origin: string } | null;
  readonly frontier: readonly FrontierPoint[] | null;
}

export interface HedgeRecord extends OptimumSource {
  readonly hedge: readonly {
    readonly name: string;
    readonly quantity: number;
    readonly value: number;
    readonly cost: number;
  }[];
  readonly before: number;
  readonly after: number;
  readonly outlay: number;
  readonly carry: number;
  readonly base: string | null;
}
