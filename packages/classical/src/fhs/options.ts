import { EsgError } from '@esg/core';
import type { ModelDefinition, OptionSpecsOf } from '@esg/core/authoring';
import { type GarchOptions, VARIANCE_NAMES } from '../margins/options.js';
import { rowsIn, windowOption } from '../resampling/window.js';

export interface FhsOptions {
  /**
   * The estimate of volatility that rescales past returns. `stv` (short-term volatility) is an EWMA, and
   * `ltv` (long-term volatility) takes the past volatility to be constant. `covariance` is an EWMA covariance
   * matrix, `moment` also matches other moments, `index` is a volatility index, and `garch` is a GARCH model.
   * Default `stv`.
   */
  readonly filter: 'stv' | 'ltv' | 'covariance' | 'moment' | 'index' | 'garch';
  /**
   * The number of most recent rows to draw from. The default, `auto`, is 500, or all rows for the `index` and
   * `garch` filters.
   */
  readonly window: number | 'all' | 'auto';
  /**
   * The EWMA decay, λ in the filter F(λ, μ, P, Q). `ltv` has λ = 1, and uses this value for μ. Default 0.97.
   */
  readonly lambda: number;
  /** The decay μ of the EWMA that estimates today's volatility. By default it equals `lambda`. */
  readonly mu: number | 'lambda';
  /** The number of rows P that initialise the EWMA of past days' volatility. Default 500. */
  readonly devolWindow: number;
  /** The number of rows Q that initialise the EWMA of today's volatility. Default 500. */
  readonly revolWindow: number;
  /** How many moments the `moment` filter matches, 2 to 4. Default 2. */
  readonly moments: number;
  /** The recursion of the `garch` filter. Default `gjr`. */
  readonly variance: GarchOptions['variance'];
}

const DEFAULT_DECAY = 0.97;
const EWMA_FILTERS: readonly FhsOptions['filter'][] = ['stv', 'ltv', 'covariance', 'moment'];
const TWO_VOLATILITIES = { filter: ['stv', 'ltv', 'covariance'] } as const;

export const fhsOptionSpecs: OptionSpecsOf<FhsOptions> = {
  filter: {
    type: 'choice',
    choices: [...EWMA_FILTERS, 'index', 'garch'],
    default: 'stv',
    help: 'how past days are rescaled to today',
  },
  window: windowOption('auto'),
  lambda: {
    type: 'number',
    min: 0.5,
    max: 1,
    default: DEFAULT_DECAY,
    help: 'EWMA decay',
    onlyWhen: { filter: EWMA_FILTERS },
  },
  mu: {
    type: 'number',
    min: 0.5,
    max: 1,
    words: ['lambda'],
    default: 'lambda',
    help: "decay of today's volatility",
    onlyWhen: TWO_VOLATILITIES,
  },
  devolWindow: {
    type: 'integer',
    min: 10,
    default: 500,
    help: "rows that initialise past days' volatility (P)",
    onlyWhen: { filter: EWMA_FILTERS },
  },
  revolWindow: {
    type: 'integer',
    min: 10,
    default: 500,
    help: "rows that initialise today's volatility (Q)",
    onlyWhen: TWO_VOLATILITIES,
  },
  moments: {
    type: 'integer',
    min: 2,
    max: 4,
    default: 2,
    help: 'moments matched (k)',
    onlyWhen: { filter: ['moment'] },
  },
  variance: {
    type: 'choice',
    choices: VARIANCE_NAMES,
    default: 'gjr',
    help: 'variance recursion',
    onlyWhen: { filter: ['garch'] },
  },
};

export function checkFhsOptions(options: FhsOptions): void {
  const { filter, lambda, mu } = options;
  if (filter === 'ltv' && mu !== 'lambda' && lambda !== DEFAULT_DECAY) {
    throw new EsgError('INVALID_OPTION', 'fhs: the ltv filter has one decay. Set lambda or mu, not both.');
  }
  if ((filter === 'covariance' || filter === 'moment') && Math.max(lambda, revolDecay(options)) === 1) {
    throw new EsgError(
      'INVALID_OPTION',
      `fhs: the ${filter} filter needs a decay below 1. For a constant volatility use filter=ltv.`,
    );
  }
}

export function revolDecay({ lambda, mu }: FhsOptions): number {
  return mu === 'lambda' ? lambda : mu;
}

export function windowRows({ window, filter }: FhsOptions): number {
  if (window !== 'auto') return rowsIn(window);
  return EWMA_FILTERS.includes(filter) ? 500 : Infinity;
}

/** The hooks in which the filters differ. */
export type Filter<State> = Pick<
  ModelDefinition<FhsOptions, State, object>,
  'fit' | 'update' | 'summarize' | 'sampler' | 'nextStep' | 'views' | 'stateSchema'
>;
