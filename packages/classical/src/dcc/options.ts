import { EsgError } from '@esg/core';
import type { OptionSpecsOf } from '@esg/core/authoring';
import { checkGarchOptions } from '../margins/layout.js';
import { type GarchOptions, garchOptionSpecs } from '../margins/options.js';

/** The options of `garch` describe each asset's margin. */
export interface DccOptions extends GarchOptions {
  /**
   * The correlation model. With `adcc`, joint falls can raise correlations more than joint rises do. Default
   * `dcc`.
   */
  readonly correlation: 'dcc' | 'adcc' | 'constant';
  /** The number of lags of the shocks, whose coefficients are a and g. Default 1. */
  readonly m: number;
  /** The number of lags of the correlation, whose coefficients are b. Default 1. */
  readonly n: number;
  /**
   * The joint distribution of the residuals. With t, skew-t or ged margins, `normal` and `t` are copulas. The
   * default, `auto`, is t for those margins, and otherwise the same as `distribution`.
   */
  readonly innovations: 'auto' | 'normal' | 't' | 'empirical';
  /**
   * `full` is the likelihood of all assets jointly, and `composite` is a sum over pairs of assets. The
   * default, `auto`, is `composite` for a wide panel: more than 50 assets, or fewer than 10 rows per asset.
   */
  readonly likelihood: 'auto' | 'full' | 'composite';
  /**
   * The weight with which the long-run correlations are shrunk toward their mean. The default, `auto`,
   * estimates it for a wide panel, and is otherwise 0.
   */
  readonly shrinkage: number | 'auto';
  /**
   * The long-run target of the joint falls in `adcc`: their `centred` moments as in rmgarch (the default), or
   * their `raw` moments as in Cappiello, Engle and Sheppard (2006).
   */
  readonly fallTarget: 'centred' | 'raw';
  /**
   * Whether the mean is updated along each path, as the mean of the history and the path so far. Default
   * false.
   */
  readonly runningMean: boolean;
}

const DYNAMIC = { correlation: ['dcc', 'adcc'] } as const;

export const dccOptionSpecs: OptionSpecsOf<DccOptions> = {
  correlation: {
    type: 'choice',
    choices: ['dcc', 'adcc', 'constant'],
    default: 'dcc',
    help: 'how correlations move',
  },
  m: {
    type: 'integer',
    min: 1,
    max: 5,
    default: 1,
    help: 'lags of the joint shocks (a, g)',
    onlyWhen: DYNAMIC,
  },
  n: { type: 'integer', min: 1, max: 5, default: 1, help: 'lags of the correlation (b)', onlyWhen: DYNAMIC },
  innovations: {
    type: 'choice',
    choices: ['auto', 'normal', 't', 'empirical'],
    default: 'auto',
    help: 'joint distribution of the residuals; auto follows distribution',
  },
  likelihood: {
    type: 'choice',
    choices: ['auto', 'full', 'composite'],
    default: 'auto',
    help: 'full uses all assets jointly; composite uses pairs of assets',
  },
  shrinkage: {
    type: 'number',
    min: 0,
    max: 1,
    words: ['auto'],
    default: 'auto',
    help: 'shrinkage of the long-run correlations toward their mean',
  },
  fallTarget: {
    type: 'choice',
    choices: ['centred', 'raw'],
    default: 'centred',
    help: 'moments of the joint falls: centred as in rmgarch, or raw as in the original paper',
    onlyWhen: { correlation: ['adcc'] },
  },
  runningMean: {
    type: 'boolean',
    default: false,
    help: "update the mean with a path's own returns",
    onlyWhen: { mean: ['constant'] },
  },
  ...garchOptionSpecs,
};

export function checkDccOptions(options: DccOptions): void {
  checkGarchOptions(options);
  const { distribution, innovations } = options;
  if (distribution !== 'empirical' || innovations === 'auto' || innovations === 'empirical') return;
  throw new EsgError(
    'INVALID_OPTION',
    `dcc: empirical margins cannot have ${innovations} innovations. Leave out either distribution or innovations.`,
  );
}

/**
 * The layout of the correlation coefficients: m values of a, m of g if the model is asymmetric, n of b, and
 * then 1 / nu if it is estimated.
 */
export interface Structure {
  readonly width: number;
  readonly m: number;
  /** The index of the first g. It equals `b`, the index of the first b, if there is no g. */
  readonly g: number;
  readonly b: number;
  readonly n: number;
  /** The index of 1 / nu, or -1 if nu is not estimated. */
  readonly inverseNu: number;
  readonly names: readonly string[];
  readonly asymmetric: boolean;
  readonly centredFalls: boolean;
  readonly joint: 'normal' | 't' | 'empirical';
  /** Whether the margins keep their own distributions, so that the joint distribution only links them. */
  readonly copula: boolean;
  /** The degrees of freedom of a joint t if they are fixed, and otherwise infinity. */
  readonly fixedNu: number;
}

export function structureOf(options: DccOptions, width: number): Structure {
  const { correlation, distribution, innovations, nu } = options;
  const isDynamic = correlation !== 'constant' && width > 1;
  const [m, n] = isDynamic ? [options.m, options.n] : [0, 0];
  const asymmetric = isDynamic && correlation === 'adcc';
  const heavyMargins = distribution !== 'normal' && distribution !== 'empirical';
  const asked = innovations === 'auto' ? (heavyMargins ? 't' : distribution) : innovations;
  const copula = heavyMargins && asked !== 'empirical';
  // A single asset has no dependence, so a copula's degrees of freedom cannot be estimated.
  const joint = copula && width === 1 ? 'normal' : asked;
  const lagged = (stem: string, count: number): string[] =>
    Array.from({ length: count }, (_, i) => (i === 0 ? stem : `${stem}${i + 1}`));
  const names = [...lagged('a', m), ...lagged('g', asymmetric ? m : 0), ...lagged('b', n)];
  const inverseNu = joint === 't' && nu === 'estimate' ? names.push('nu') - 1 : -1;
  const fixedNu = joint === 't' && nu !== 'estimate' ? nu : Infinity;
  return {
    width,
    m,
    g: m,
    b: asymmetric ? 2 * m : m,
    n,
    inverseNu,
    names,
    asymmetric,
    centredFalls: options.fallTarget === 'centred',
    joint,
    copula,
    fixedNu,
  };
}

export function jointDegrees({ inverseNu, fixedNu }: Structure, coefficients: Float64Array): number {
  return inverseNu >= 0 ? 1 / coefficients[inverseNu] : fixedNu;
}
