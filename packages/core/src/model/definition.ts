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

/** The context that every hook of a model receives. */
export interface ModelContext<Options> {
  readonly options: Options;
  readonly assets: readonly string[];
  /** One description per asset. It is left out when all assets are prices. */
  readonly factors?: readonly Factor[];
  /**
   * The caller's target, which a family with `usesTarget` can pass on to other models. Its own fit reads
   * `exposures`.
   */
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
  /**
   * What-if levels by condition. For each step they give the level at the previous close. The map is usually
   * empty.
   */
  readonly given: ReadonlyMap<string, Float64Array>;
  /** Expected returns a year by asset, for the sampler of a family with `setsDrift`. */
  readonly drift?: Readonly<Record<string, number>>;
}

/** A batch of consecutive paths for a sampler to fill. */
export interface PathBatch {
  readonly paths: number;
  /** The output, filled with zeros and laid out as in a scenario set. */
  readonly out: Float64Array;
  /**
   * Returns a new copy of the random stream of path number `path` in the batch. The path must use no other
   * randomness.
   */
  stream(path: number): RandomStream;
}

/** A batch with its seed and first path, for a model that delegates its simulation to other models. */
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

/**
 * What a model reports about a fit. A field that it leaves out is empty or null, and `converged` defaults to
 * true.
 */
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
  /**
   * Set it if the roles of the series change the forecasts, so that a fit reports the roles that were
   * inferred.
   */
  readonly usesRoles?: boolean;
  /**
   * Set it in a model that passes its data to other models. Otherwise pegs and constant rates are removed
   * from the data.
   */
  readonly takesConstants?: boolean;
  /** Set it once `sampler` and `nextStep` honour `given`; until then what-if levels are refused. */
  readonly honoursGiven?: boolean;
  /** Set it if the model suits a rate's differences as well as log returns; until then rates are refused. */
  readonly takesRates?: boolean;
  /** Set it if the fit calibrates to the caller's book and horizon, which are then saved with the model. */
  readonly usesTarget?: boolean;
  /** Set it if `sampler` meets a drift itself; otherwise its paths are shifted. */
  readonly setsDrift?: boolean;
  /**
   * Set it for a long-term model, whose rates revert to a mean. Steps shorter than a month are then refused.
   */
  readonly longTerm?: boolean;
  /** Set it if `fit` takes series that start late as they are, with NaN before their start. Otherwise they are backfilled. */
  readonly takesLateStarts?: boolean;
  /** Revises the fit to follow a user's outlook. */
  assuming?(
    state: State,
    outlook: Outlook,
    context: ModelContext<Options> & Pick<FittedModel, 'lastPrices'>,
  ): Revision<State>;
  /** The shipped estimates that these options select, if any, with `state` in its saved form. */
  carried?(options: Options): CarriedFit | null;
  /** The first version of the saved format that has this state. Default 1. */
  formatVersion?(state: State): number;
  /** Every subtask that `fit` may pass to the executor of its context. */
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
