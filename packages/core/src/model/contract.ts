import type { DataRange } from '../data/data-range.js';
import type { Factor } from '../data/factors.js';
import type { MarketData } from '../data/market-data.js';
import type { ScenarioSet } from '../data/scenario-set.js';
import type { Distribution } from '../numerics/distributions.js';
import type { Warning } from '../warnings.js';
import type { LatentMixture } from './latent-mixture.js';
import type { OptionSpecs, OptionValues } from './options.js';
import type { Outlook } from './outlook.js';
import type { Subtask, SubtaskExecutor } from './subtask.js';
import type { Target } from './target.js';
import type { ModelView } from './views.js';

/**
 * A model's name and options. Another thread, a queue or a file needs only these to find the model in a model
 * list.
 */
export interface ModelSpec {
  readonly name: string;
  readonly options: OptionValues;
}

/** A model with all its options resolved, not yet fitted. */
export interface Model<Fitted extends FittedModel = FittedModel> extends ModelSpec {
  /** As the command line writes it, without options at their defaults: `garch:variance=gjr`. */
  readonly label: string;
  /** The fewest rows that `fit` takes. */
  readonly minimumRows: number;
  /**
   * Set for a long-term model. Its steps are a month or longer, its rates revert to a mean, and each path
   * draws its own means.
   */
  readonly longTerm?: boolean;
  /**
   * Present when the options select estimates that ship with the model. Call it instead of `fit`, which then
   * throws.
   */
  withoutData?(): Fitted;
  fit(data: MarketData, options?: FitOptions): Promise<Fitted>;
  toJSON(): ModelSpec;
}

/** An entry of a model list. Call it to get a {@link Model}: `garch({ variance: 'gjr' })`. */
export interface ModelFamily<Options = OptionValues, Fitted extends FittedModel = FittedModel> {
  (options?: Partial<Options>): Model<Fitted>;
  readonly modelName: string;
  readonly summary: string;
  readonly options: OptionSpecs;
  /** The parts of a fit that may run on other threads. */
  readonly subtasks?: readonly Subtask<never, unknown>[];
  /** Validates the parsed JSON of a saved model of this family, and restores the model. */
  restore(saved: unknown): Fitted;
}

/** Families in which models are looked up by name. */
export type ModelList = readonly ModelFamily<never>[];

export interface Progress {
  readonly done: number;
  readonly total: number;
  /** What is being worked on, or a figure such as the current loss. */
  readonly message?: string;
  /**
   * The estimated time left, given when units of work differ in cost. It is null until there is an estimate.
   */
  readonly secondsLeft?: number | null;
}

export interface FitOptions {
  readonly seed?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** An earlier fit of the same model to the same assets, which a model may start its search from. */
  readonly warmStart?: FittedModel;
  /** Where a long training run stores its progress, so that the same fit resumes after an interruption. */
  readonly checkpoints?: CheckpointStore;
  /** The book and horizon that the fit is for. A family that calibrates to them saves them. */
  readonly target?: Target;
  /** Where the independent parts of a fit run, such as each asset's GARCH. Default: on this thread. */
  readonly executor?: SubtaskExecutor;
}

/**
 * Stores checkpoints as text. A key is safe as a file name, and identifies a model with its options, data,
 * seed and warm start.
 */
export interface CheckpointStore {
  /** Resolves to undefined if nothing is stored under the key. */
  load(key: string): Promise<string | undefined>;
  save(key: string, text: string): Promise<void>;
  /** Called when the fit has finished, whether or not it saved anything. */
  remove(key: string): Promise<void>;
}

/**
 * What-if levels of conditions, by name. Value k is the level at the close before step k, so the first value
 * replaces today's level. The last value applies until the end of the horizon.
 */
export type Given = Readonly<Record<string, number | readonly number[]>>;

export interface SimulateOptions {
  /** Steps ahead; a step is as long as a row of the data. */
  readonly horizon: number;
  readonly paths: number;
  readonly seed?: number;
  /** The index of the first path, from 0. Consecutive chunks give the same paths as one large call. */
  readonly firstPath?: number;
  /** What-if levels of conditions. A model that does not use those conditions refuses them. */
  readonly given?: Given;
  /**
   * Expected annual simple returns by asset, which replace the model's own: 0.06 is 6%. For a rate, it is the
   * change per year.
   */
  readonly drift?: Readonly<Record<string, number>>;
  /** A buffer for the result, which is used if it is large enough. It saves allocations in a loop. */
  readonly into?: Float64Array;
}

export interface Diagnostics {
  /** Whether the estimation converged. It is also true for a model that has nothing to estimate. */
  readonly converged: boolean;
  /**
   * The log-likelihood of the fitted data, as decimal log returns. It is null, like `aic` and `bic`, for a
   * model that has none.
   */
  readonly logLikelihood: number | null;
  readonly aic: number | null;
  readonly bic: number | null;
  /** The constraints that are binding at the estimates. */
  readonly activeBounds: readonly string[];
  /** All that a user should know before trusting the fit, including non-convergence and active bounds. */
  readonly warnings: readonly string[];
  /** The same warnings with their codes and severities. Every family made by `defineModel` has them. */
  readonly warningDetails?: readonly Warning[];
  /** The model's own figures and choices, such as a persistence or a block length. */
  readonly details: Readonly<Record<string, number | string | boolean>>;
}

/**
 * One component of a mixture distribution. Any weighted sum w·r of the log returns is w·mean + √(wᵀ
 * covariance w) Z, where Z follows `shape`. With several assets, that holds only for elliptical
 * distributions.
 */
export interface MixtureComponent {
  readonly probability: number;
  readonly mean: Float64Array;
  /** Row-major, assets by assets. */
  readonly covariance: Float64Array;
  readonly shape: Distribution;
}

/** The exact distribution of the next row's log returns. */
export type OneStepLaw =
  | {
      readonly kind: 'finite';
      /** Every possible row, at `outcome * assets + asset`. */
      readonly returns: Float64Array;
      /** The probability of each outcome; null when all are equally likely. */
      readonly probabilities: Float64Array | null;
      /**
       * The number of distinct historical rows that the outcomes come from. Default: the number of outcomes.
       */
      readonly days?: number;
    }
  | { readonly kind: 'mixture'; readonly components: readonly MixtureComponent[] };

/** A model's estimates, together with the state of the market after the last row seen. It is immutable. */
export interface FittedModel {
  readonly model: Model;
  readonly assets: readonly string[];
  /** One description per asset. It is left out when all assets are prices. */
  readonly factors?: readonly Factor[];
  /** The book and horizon that the fit was calibrated to. Only families that use a target have it. */
  readonly target?: Required<Target>;
  /**
   * The standard deviation of each asset's one-step changes in the fitted data. Older saved models lack it.
   */
  readonly historyVolatilities?: readonly number[];
  /** The mean of each asset's one-step changes in the fitted data. Older saved models lack it. */
  readonly historyMeans?: readonly number[];
  /** Each condition's lowest and highest level in the fit. Older saved models lack it. */
  readonly conditionRanges?: readonly (readonly [low: number, high: number])[];
  /** The conditions that the model uses, which `update` therefore needs. */
  readonly conditions: readonly string[];
  readonly dataRange: DataRange;
  /** The closes of the last row; null when only returns are known. */
  readonly lastPrices: Float64Array | null;
  /**
   * The estimates by name, such as `SPX.alpha1`, in the units of decimal log returns. It is empty if nothing
   * is estimated.
   */
  readonly parameters: Readonly<Record<string, number>>;
  /**
   * Standard errors from the Hessian, keyed like `parameters`. Null means that the model, or one estimate,
   * has none.
   */
  readonly standardErrors: Readonly<Record<string, number | null>> | null;
  /** Sandwich standard errors, which remain valid if the distribution of the innovations is misspecified. */
  readonly robustStandardErrors: Readonly<Record<string, number | null>> | null;
  readonly diagnostics: Diagnostics;
  /**
   * Returns a model with the same parameters, whose state is updated with new rows or closes. They must
   * directly follow the last row seen.
   */
  update(rows: MarketData | NewCloses): this;
  simulate(options: SimulateOptions): ScenarioSet;
  /**
   * Returns the same fit with stated expected returns or another starting point. Only a long-term model has
   * this method.
   */
  assuming?(outlook: Outlook): FittedModel;
  /** The distribution of the first simulated step if it is known exactly, or else null. */
  nextStep(given?: Given): OneStepLaw | null;
  /**
   * The first step as a mixture of Gaussians over latent draws, if the model has that form. Backtests use it.
   */
  latentMixture?(): LatentMixture | null;
  /** The data for diagnostic charts of this fit. `data` must be the data that it was fitted to. */
  views(data: MarketData): readonly ModelView[];
  toJSON(): SavedModel;
}

/** A fitted model as JSON. */
export interface SavedModel {
  readonly format: 'esg-model';
  readonly formatVersion: number;
  readonly model: string;
  /** All options, including defaults, so that a later change of a default does not change this model. */
  readonly options: OptionValues;
  readonly assets: readonly string[];
  readonly factors?: readonly Factor[];
  readonly target?: Required<Target>;
  readonly historyVolatilities?: readonly number[];
  readonly historyMeans?: readonly number[];
  readonly conditionRanges?: FittedModel['conditionRanges'];
  readonly conditions: readonly string[];
  readonly dataRange: DataRange;
  readonly lastPrices: readonly number[] | null;
  /** For people to read; the model is restored from `state`. */
  readonly parameters: Readonly<Record<string, number>>;
  readonly state: unknown;
  /**
   * A checksum of all other fields, independent of their order and spacing. It detects accidental changes,
   * not forgery.
   */
  readonly checksum: string;
}

/** One new close of every series, or several in order. The model knows the close before them. */
export interface NewCloses {
  readonly prices: Readonly<Record<string, number | ArrayLike<number>>>;
  readonly conditions?: Readonly<Record<string, number | ArrayLike<number>>>;
  /** `YYYY-MM-DD`. A model that was fitted to dated rows needs `date`, or `dates` for several closes. */
  readonly date?: string;
  readonly dates?: readonly string[];
}
