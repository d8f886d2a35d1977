import type { GenericSchema } from 'valibot';
import type { Factor } from '../data/factors.js';
import type { MarketData } from '../data/market-data.js';
import type { RandomStream } from '../numerics/random.js';
import type { Diagnostics, FittedModel, OneStepLaw, Progress, SavedModel } from './contract.js';
import type { LatentMixture } from './latent-mixture.js';
import type { OptionSpec } from './options.js';
import type { Outlook, Revision } from './outlook.js';
import type { Resumption } from './resumption.js';
import type { Subtask, SubtaskExecutor } from './subtask.js';
import type { Target } from './target.js';
import type { ModelView } from './views.js';

/** What every hook of a model is told. */
export interface ModelContext<Options> {
  readonly options: Options;
  readonly assets: readonly string[];
  /** One an asset. Left out when all are prices. */
  readonly factors?: readonly Factor[];
  /** Given to a family with `usesTarget`, if the caller had one, to pass on to other models. A fit reads `exposures`. */
  readonly target?: Required<Target>;
  /** The conditions that the model asked for. The data that it gets hold these and no others. */
  readonly conditions: readonly string[];
}

export interface FitContext<Options, State> extends ModelContext<Options> {
  readonly seed: number;
  /**
   * Given to a family with `usesTarget`: the change in the target's value for a unit change of each factor at the last
   * close, scaled to absolute values that sum to 1. Without a target, the prices weigh the same.
   */
  readonly exposures?: Float64Array;
  /** The state of the caller's `warmStart`, if any. */
  readonly previous: State | undefined;
  /** Reports progress, lets timers and signals run, and throws if the fit was cancelled. Await it often. */
  checkpoint(progress: Progress): Promise<void>;
  /** Present when the caller gave a checkpoint store. */
  readonly resumption?: Resumption;
  /** Present when the caller has other threads for the family's `subtasks`. */
  readonly executor?: SubtaskExecutor;
}

export interface ForecastContext<Options> extends ModelContext<Options> {
  readonly horizon: number;
  /** What-if levels by condition, one a step: the level at the close before that step. Usually empty. */
  readonly given: ReadonlyMap<string, Float64Array>;
  /** Expected returns a year by asset, for the sampler of a family with `setsDrift`. */
  readonly drift?: Readonly<Record<string, number>>;
}

/** A run of consecutive paths to fill. */
export interface PathBatch {
  readonly paths: number;
  /** Zeroed, laid out as in a scenario set. */
  readonly out: Float64Array;
  /** A fresh copy of the stream of the batch's path number `path`, which is all that the path may draw on. */
  stream(path: number): RandomStream;
}

/** A batch with the request that it came from, for a model that has other models simulate its paths. */
export interface SeededBatch extends PathBatch {
  readonly seed: number;
  readonly firstPath: number;
}

/** A fit that ships with its family. */
export type CarriedFit = Pick<
  SavedModel,
  | 'assets'
  | 'factors'
  | 'conditions'
  | 'dataRange'
  | 'lastPrices'
  | 'state'
  | 'target'
  | 'historyVolatilities'
  | 'historyMeans'
  | 'conditionRanges'
>;

/** What a model says of a fit. Whatever it leaves out is empty, null or (for `converged`) true. */
export type FitSummary = Partial<
  Pick<FittedModel, 'parameters' | 'standardErrors' | 'robustStandardErrors'> &
    Omit<Diagnostics, 'aic' | 'bic'>
> & {
  /** Estimated parameters, for AIC and BIC. Default: the size of `parameters`. */
  readonly parameterCount?: number;
};

/**
 * The mathematics of a model. `defineModel` adds the rest of the contract: option and data checks, seeding,
 * immutability and saving. `State` holds estimates and market state as JSON values, typed arrays and
 * other fitted models; no hook may change it, or keep a reference to the arrays of the data that it is given.
 */
export interface ModelDefinition<Options, State, Extras extends object> {
  readonly name: string;
  /** One line for `esg models`. */
  readonly summary: string;
  readonly options: { readonly [Key in keyof Options]-?: OptionSpec };
  /** Throws for options that are valid one by one but not together. */
  checkOptions?(options: Options): void;
  minimumRows(options: Options): number;
  /** Which of the data's conditions the model uses. Default: none. `volatilities` are those with that role. */
  conditions?(
    options: Options,
    available: readonly string[],
    volatilities?: readonly string[],
  ): readonly string[];
  /** Set it if the roles of the series change the forecasts, so that a fit says which were not declared. */
  readonly usesRoles?: boolean;
  /** Set it in a model that hands its data to other models. Any other is not shown a peg or a rate that never moves. */
  readonly takesConstants?: boolean;
  /** Set it once `sampler` and `nextStep` honour `given`; until then what-if levels are refused. */
  readonly honoursGiven?: boolean;
  /** Set it if the model suits a rate's differences as well as log returns; until then rates are refused. */
  readonly takesRates?: boolean;
  /** Set it if the fit calibrates to the caller's book and horizon, which are then saved with the model. */
  readonly usesTarget?: boolean;
  /** Set it if `sampler` meets a drift itself; otherwise its paths are shifted. */
  readonly setsDrift?: boolean;
  /** Set it for a model of decades, whose rates revert. Steps shorter than a month are then refused. */
  readonly longTerm?: boolean;
  /** Set it if `fit` takes series that start late as they are, with NaN before their start. Otherwise they are backfilled. */
  readonly takesLateStarts?: boolean;
  /** The fit under a user's outlook. */
  assuming?(
    state: State,
    outlook: Outlook,
    context: ModelContext<Options> & Pick<FittedModel, 'lastPrices'>,
  ): Revision<State>;
  /** The estimates that these options name, if any, with `state` as it would be saved. */
  carried?(options: Options): CarriedFit | null;
  /** The first version of the saved format that has this state. Default 1. */
  formatVersion?(state: State): number;
  /** All that `fit` hands to its context's executor. */
  readonly subtasks?: readonly Subtask<never, unknown>[];
  fit(data: MarketData, context: FitContext<Options, State>): State | Promise<State>;
  update(state: State, rows: MarketData, context: ModelContext<Options>): State;
  summarize(state: State, context: ModelContext<Options>): FitSummary;
  /** Does the work that all paths share, and returns the function that fills a batch. */
  sampler(state: State, context: ForecastContext<Options>): (batch: SeededBatch) => void;
  nextStep?(state: State, context: ForecastContext<Options>): OneStepLaw | null;
  latentMixture?(state: State, context: ModelContext<Options>): LatentMixture | null;
  views?(state: State, data: MarketData, context: ModelContext<Options>): readonly ModelView[];
  /** Validates a saved state, in which typed arrays are plain arrays, and turns it back into `State`. */
  stateSchema(context: ModelContext<Options>): GenericSchema<unknown, State>;
  /** Methods that this family adds to its fitted models. */
  extras?(state: State, context: ModelContext<Options>): Extras;
}
