import type { OptionSpecsOf } from '@esg/core/authoring';

export interface GarchOptions {
  /** The variance recursion. Default `garch`. */
  readonly variance: 'garch' | 'gjr' | 'egarch' | 'tgarch' | 'aparch' | 'cgarch' | 'figarch';
  /**
   * The distribution of the innovations. `empirical` fits by normal quasi-likelihood, and resamples the
   * residuals. Default `normal`.
   */
  readonly distribution: 'normal' | 't' | 'skew-t' | 'ged' | 'empirical';
  /** The number of lags of the shock, whose coefficients are alpha and gamma. Default 1. */
  readonly p: number;
  /** The number of lags of the variance, whose coefficients are beta. Default 1. */
  readonly q: number;
  /**
   * The model of the mean. `in-volatility` and `in-variance` add a premium in proportion to the same day's
   * volatility or variance. Default `constant`.
   */
  readonly mean: 'zero' | 'constant' | 'ar' | 'in-volatility' | 'in-variance';
  /** Lags of an `ar` mean. Default 1. */
  readonly lags: number;
  /** Degrees of freedom of `t` and `skew-t`. Default `estimate`. */
  readonly nu: number | 'estimate';
  /**
   * Whether the previous close of each condition, such as the VIX, is a regressor of the variance. It is
   * first transformed to the scale of the recursion, for example squared for GARCH. Default false.
   */
  readonly regressors: boolean;
  /**
   * How the recursion starts: `benchmark` as in fGarch and the published benchmark (the default), `backcast`
   * as in arch, or `sample` as in rugarch.
   */
  readonly start: 'benchmark' | 'backcast' | 'sample';
  /** The number of consecutive rows of `empirical` residuals that are drawn together. Default 1. */
  readonly blockLength: number;
}

export const VARIANCE_NAMES: readonly GarchOptions['variance'][] = [
  'garch',
  'gjr',
  'egarch',
  'tgarch',
  'aparch',
  'cgarch',
  'figarch',
];

const ANY_ORDER = { variance: ['garch', 'gjr', 'egarch', 'tgarch', 'aparch'] } as const;

export const garchOptionSpecs: OptionSpecsOf<GarchOptions> = {
  variance: {
    type: 'choice',
    choices: VARIANCE_NAMES,
    default: 'garch',
    help: 'variance recursion',
  },
  distribution: {
    type: 'choice',
    choices: ['normal', 't', 'skew-t', 'ged', 'empirical'],
    default: 'normal',
    help: 'distribution of the innovations',
  },
  p: {
    type: 'integer',
    min: 1,
    max: 10,
    default: 1,
    help: 'lags of the shock (alpha, gamma)',
    onlyWhen: ANY_ORDER,
  },
  q: {
    type: 'integer',
    min: 0,
    max: 10,
    default: 1,
    help: 'lags of the variance (beta)',
    onlyWhen: ANY_ORDER,
  },
  mean: {
    type: 'choice',
    choices: ['zero', 'constant', 'ar', 'in-volatility', 'in-variance'],
    default: 'constant',
    help: 'mean of the returns',
  },
  lags: {
    type: 'integer',
    min: 1,
    max: 10,
    default: 1,
    help: 'lags of the AR mean',
    onlyWhen: { mean: ['ar'] },
  },
  nu: {
    type: 'number',
    min: 2.05,
    max: 500,
    words: ['estimate'],
    default: 'estimate',
    help: 'degrees of freedom',
    onlyWhen: { distribution: ['t', 'skew-t'] },
  },
  regressors: {
    type: 'boolean',
    default: false,
    help: 'let the conditions, such as the VIX, drive the variance',
  },
  start: {
    type: 'choice',
    choices: ['benchmark', 'backcast', 'sample'],
    default: 'benchmark',
    help: 'start of the recursion: as in fGarch, arch or rugarch',
  },
  blockLength: {
    type: 'integer',
    min: 1,
    default: 1,
    help: 'consecutive residual rows drawn at a time',
    onlyWhen: { distribution: ['empirical'] },
  },
};

export const DEFAULT_GARCH_OPTIONS = Object.fromEntries(
  Object.entries(garchOptionSpecs).map(([key, spec]) => [key, spec.default]),
) as unknown as GarchOptions;
