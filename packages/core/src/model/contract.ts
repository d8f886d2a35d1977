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

/** A model as data: all that a thread, a queue or a file needs to find it again in a model list. */
export interface ModelSpec {
  readonly name: string;
  readonly options: OptionValues;
}

/** A model with its options settled, not yet fitted. */
export interface Model<Fitted extends FittedModel = FittedModel> extends ModelSpec {
  /** As the command line writes it, without options at their defaults: `garch:variance=gjr`. */
  readonly label: string;
  /** The fewest rows that `fit` takes. */
  readonly minimumRows: number;
  /** Set for a model of decades: a step is a month or longer, rates revert, and each path draws its own means. */
  readonly longTerm?: boolean;
  /** Present when the options name estimates that the model carries. It stands in for `fit`, which is then refused. */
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
  /** What its fits may hand to other threads. */
  readonly subtasks?: readonly Subtask<never, unknown>[];
  /** Validates the parsed JSON of a saved model of this family and brings it back. */
  restore(saved: unknown): Fitted;
}

/** Families in which models are looked up by name. */
export type ModelList = readonly ModelFamily<never>[];

export interface Progress {
  readonly done: number;
  readonly total: number;
  /** What is being worked on, or a figure such as the current loss. */
  readonly message?: string;
  /** Given where the units differ in cost, so that their count does not tell the time. Null while it is unknown. */
  readonly secondsLeft?: number | null;
}

export interface FitOptions {
  readonly seed?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** An earlier fit of the same model to the same assets, which a model may start its search from. */
  readonly warmStart?: FittedModel;
  /** Where a model that trains for long keeps its progress, so that the same fit resumes after an interruption. */
  readonly checkpoints?: CheckpointStore;
  /** The book and horizon that the fit is for. A family that calibrates to them saves them. */
  readonly target?: Target;
  /** Where the independent parts of a fit run, such as each asset's GARCH. Default: on this thread. */
  readonly executor?: SubtaskExecutor;
}

/** Text by key. A key is safe as a file name, and stands for one model, its options, data, seed and warm start. */
export interface CheckpointStore {
  /** Undefined when there is none. */
  load(key: string): Promise<string | undefined>;
  save(key: string, text: string): Promise<void>;
  /** Called when the fit has finished, whether or not it saved anything. */
  remove(key: string): Promise<void>;
}

/**
 * What-if levels of conditions, by name. Value k is the level at the close before step k, so the first one
 * stands in for today's. The last value holds to the end of the horizon.
 */
export type Given = Readonly<Record<string, number | readonly number[]>>;

export interface SimulateOptions {
  /** Steps ahead; a step is as long as a row of the data. */
  readonly horizon: number;
  readonly paths: number;
  readonly seed?: number;
  /** Index of the first path, from 0. Chunks taken with it join up to the paths of one large call. */
  readonly firstPath?: number;
  /** Refused by a model that does not use these conditions. */
  readonly given?: Given;
  /** Expected simple returns a year, by asset, in place of the model's own: 0.06 is 6%. For a rate, its change a year. */
  readonly drift?: Readonly<Record<string, number>>;
  /** Room for the result, which is used if it is large enough. It spares a loop the cost of fresh memory. */
  readonly into?: Float64Array;
}

export interface Diagnostics {
  /** True as well for a model that has nothing to estimate. */
  readonly converged: boolean;
  /** Of the decimal log returns of the fit; null, like `aic` and `bic`, for a model that has none. */
  readonly logLikelihood: number | null;
  readonly aic: number | null;
  readonly bic: number | null;
  /** Constraints that the estimates sit on. */
  readonly activeBounds: readonly string[];
  /** All that a user should know before trusting the fit, including non-convergence and active bounds. */
  readonly warnings: readonly string[];
  /** The same, with codes and severities. Every family of `defineModel` has them. */
  readonly warningDetails?: readonly Warning[];
  /** The model's own figures and choices, such as a persistence or a block length. */
  readonly details: Readonly<Record<string, number | string | boolean>>;
}

/**
 * One part of a mixture. Any weighted sum w·r of the log returns is w·mean + √(wᵀ covariance w) Z, where Z
 * follows `shape`. With several assets that holds for elliptical laws only.
 */
export interface MixtureComponent {
  readonly probability: number;
  readonly mean: Float64Array;
  /** Row-major, assets by assets. */
  readonly covariance: Float64Array;
  readonly shape: Distribution;
}

/** The exact law of the next row's log returns. */
export type OneStepLaw =
  | {
      readonly kind: 'finite';
      /** Every possible row, at `outcome * assets + asset`. */
      readonly returns: Float64Array;
      /** One an outcome; null when all are equally likely. */
      readonly probabilities: Float64Array | null;
      /** The distinct rows of history that the outcomes are made from. Default: one an outcome. */
      readonly days?: number;
    }
  | { readonly kind: 'mixture'; readonly components: readonly MixtureComponent[] };

/** Estimates together with the market's state after the last row seen. It never changes. */
export interface FittedModel {
  readonly model: Model;
  readonly assets: readonly string[];
  /** One an asset. Left out when all are prices. */
  readonly factors?: readonly Factor[];
  /** What the fit was calibrated to, where its family does that. */
  readonly target?: Required<Target>;
  /** Each asset's standard deviation of one row, over the rows of the fit. Older saved models lack it. */
  readonly historyVolatilities?: readonly number[];
  /** Each asset's mean change of one row, over the same rows. Older saved models lack it. */
  readonly historyMeans?: readonly number[];
  /** Each condition's lowest and highest level in the fit. Older saved models lack it. */
  readonly conditionRanges?: readonly (readonly [low: number, high: number])[];
  /** The conditions that the model uses, which `update` therefore needs. */
  readonly conditions: readonly string[];
  readonly dataRange: DataRange;
  /** The closes of the last row; null when only returns are known. */
  readonly lastPrices: Float64Array | null;
  /** Flat, such as `SPX.alpha1`, in the units of decimal log returns. Empty where nothing is estimated. */
  readonly parameters: Readonly<Record<string, number>>;
  /** From the Hessian, keyed like `parameters`; null for the model or for one estimate that has none. */
  readonly standardErrors: Readonly<Record<string, number | null>> | null;
  /** Sandwich errors, which hold under a wrong innovation law too. */
  readonly robustStandardErrors: Readonly<Record<string, number | null>> | null;
  readonly diagnostics: Diagnostics;
  /** The same parameters, with the state moved on through `rows`, which must follow the last row seen, or through new closes. */
  update(rows: MarketData | NewCloses): this;
  simulate(options: SimulateOptions): ScenarioSet;
  /** The same estimates with stated returns, or from another start. Only a model of decades has it. */
  assuming?(outlook: Outlook): FittedModel;
  /** The law of the first simulated step where it is known exactly, else null. */
  nextStep(given?: Given): OneStepLaw | null;
  /** The same step as a mixture of Gaussians over latent draws, where the model is one. Backtests use it. */
  latentMixture?(): LatentMixture | null;
  /** What is worth drawing about this fit, given the data that it was fitted to. */
  views(data: MarketData): readonly ModelView[];
  toJSON(): SavedModel;
}

/** A fitted model as JSON. */
export interface SavedModel {
  readonly format: 'esg-model';
  readonly formatVersion: number;
  readonly model: string;
  /** All of them, so that a later change of a default does not change this model. */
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
  /** Of all other fields, whatever their order and spacing. It reveals accidents, not forgery. */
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
