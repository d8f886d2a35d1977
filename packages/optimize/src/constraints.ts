import { EsgError } from '@esg/core';
import { quote, quoteList } from '@esg/core/authoring';
import { dot, sum } from './matrix.js';

/** A number for each column, keyed by the column's name. */
export type ByName = Readonly<Record<string, number>>;

/** A limit on a sum of weights. */
export interface GroupLimit {
  /** The names whose weights are added, or a coefficient for each name. */
  readonly members: readonly string[] | ByName;
  readonly min?: number;
  readonly max?: number;
}

/** The constraints on a portfolio. The weights always sum to 1. */
export interface Constraints {
  /**
   * The lower bound on the weights: one number for all assets, or a number for each name. The default of 0
   * forbids short sales.
   */
  readonly minWeight?: number | ByName;
  /**
   * The upper bound on the weights: one number for all assets, or a number for each name. By default there is
   * none.
   */
  readonly maxWeight?: number | ByName;
  readonly groups?: readonly GroupLimit[];
  /** The minimum expected return over the horizon, before costs. */
  readonly minReturn?: number;
  /** The expected return of every asset over the horizon. By default these are the means of the scenarios. */
  readonly expectedReturns?: ByName;
  /** The current weights. An asset that is not named has a weight of 0. */
  readonly held?: ByName;
  /**
   * The cost of a trade, as a share of the value bought or sold. It is added to the risk, and needs `held`.
   */
  readonly cost?: number | ByName;
  /** The maximum of purchases plus sales, as a share of the portfolio's value. It needs `held`. */
  readonly maxTurnover?: number;
}

/** One inequality as the user stated it, so that a conflict can name it and loosen it. */
export interface Limit {
  readonly kind: 'minWeight' | 'maxWeight' | 'group' | 'minReturn' | 'maxTurnover';
  /** 1 for an upper limit, and -1 for a lower one. */
  readonly side: 1 | -1;
  readonly value: number;
  /**
   * For a bound, this is 1 at each column to which it applies. For a limit on a sum, it holds the sum's
   * coefficients.
   */
  readonly coefficients: Float64Array;
  /** The text of the limit in a message, if it had this value. */
  describe(value: number): string;
}

export interface Problem {
  readonly limits: readonly Limit[];
  /** The required sum of the amounts. It is null for a hedge. */
  readonly budget: number | null;
  readonly held: Float64Array | null;
  readonly costs: Float64Array;
}

/**
 * A solution may violate a limit by this much, which is far above the solver's rounding error and far below a
 * tradable amount.
 */
const TOLERANCE = 1e-7;

export function problemOf(names: readonly string[], constraints: Constraints, means: Float64Array): Problem {
  const { minWeight = 0, maxWeight, groups = [], minReturn, cost = 0, maxTurnover } = constraints;
  const held = constraints.held ? vectorOf(names, constraints.held, 'held') : null;
  const costs = vectorOf(names, cost, 'cost');
  if (costs.some((one) => one < 0 || one >= 1))
    throw invalid(
      '`cost` is a share of the value traded, from 0 to under 1. Write 10 basis points as 0.001.',
    );
  if (!held && (maxTurnover !== undefined || costs.some((one) => one > 0)))
    throw invalid('Costs and turnover are counted from the weights held now. Give those in the option held.');
  const limits = [
    ...boundsOf(names, 'minWeight', minWeight, 0),
    ...boundsOf(names, 'maxWeight', maxWeight),
    ...groups.flatMap((group) => groupLimits(names, group)),
  ];
  if (minReturn !== undefined) limits.push(keyedLimit('minReturn', -1, minReturn, means));
  if (maxTurnover !== undefined) limits.push(keyedLimit('maxTurnover', 1, maxTurnover, new Float64Array(0)));
  return { limits, budget: 1, held, costs };
}

function keyedLimit(
  kind: Limit['kind'],
  side: Limit['side'],
  value: number,
  coefficients: Float64Array,
): Limit {
  return { kind, side, value: finite(kind, value), coefficients, describe: (at) => `\`${kind}: ${at}\`` };
}

/**
 * If the bound is given by name, columns that it does not name get `otherwise`. An infinite bound gives no
 * limit.
 */
export function boundsOf(
  names: readonly string[],
  kind: 'minWeight' | 'maxWeight',
  bound: number | ByName | undefined,
  otherwise?: number,
): Limit[] {
  const side = kind === 'maxWeight' ? 1 : -1;
  if (bound === undefined || bound === side * Infinity) return [];
  if (typeof bound === 'number')
    return [keyedLimit(kind, side, bound, new Float64Array(names.length).fill(1))];
  const own = Object.entries(bound).map(
    ([name, value]): Limit => ({
      ...keyedLimit(kind, side, value, vectorOf(names, { [name]: 1 }, kind)),
      describe: (at) => `\`${kind}\` of ${at} for ${quote(name)}`,
    }),
  );
  if (otherwise === undefined) return own;
  const others = Float64Array.from(names, (name) => Number(!Object.hasOwn(bound, name)));
  return [...own, keyedLimit(kind, side, otherwise, others)];
}

function groupLimits(names: readonly string[], { members, min, max }: GroupLimit): Limit[] {
  const terms: ByName = Array.isArray(members)
    ? Object.fromEntries(members.map((name) => [name, 1]))
    : (members as ByName);
  const coefficients = vectorOf(names, terms, 'groups');
  const text = Object.entries(terms)
    .map(
      ([name, size]) => `${size < 0 ? '-' : '+'}${Math.abs(size) === 1 ? '' : `${Math.abs(size)}*`}${name}`,
    )
    .join('')
    .replace(/^\+/, '');
  if (text === '' || (min === undefined && max === undefined))
    throw invalid('Each of the groups needs members, and a min or a max.');
  return (
    [
      [-1, min, '>='],
      [1, max, '<='],
    ] as const
  ).flatMap(([side, value, sign]): Limit[] =>
    value === undefined
      ? []
      : [
          {
            kind: 'group',
            side,
            value: finite('groups', value),
            coefficients,
            describe: (at) => quote(`${text}${sign}${at}`),
          },
        ],
  );
}

/** One number for each column. Columns that are not named get 0. */
export function vectorOf(names: readonly string[], values: number | ByName, key: string): Float64Array {
  const vector = new Float64Array(names.length);
  if (typeof values === 'number') return vector.fill(finite(key, values));
  for (const [name, value] of Object.entries(values)) {
    const at = names.indexOf(name);
    if (at < 0)
      throw new EsgError(
        'UNKNOWN_COLUMN',
        `\`${key}\` names ${quote(name)}, which is not among the assets. Choose from ${quoteList(names)}.`,
      );
    vector[at] = finite(key, value);
  }
  return vector;
}

/** The size of each trade that leads to `amounts`. */
export function tradedTo({ held }: Problem, amounts: Float64Array): Float64Array {
  return amounts.map((amount, i) => (held ? Math.abs(amount - held[i]) : 0));
}

/**
 * Describes the limits that `amounts` violate. It checks the limits as the user stated them, independently of
 * the solver's program.
 */
export function brokenLimits(problem: Problem, amounts: Float64Array): string[] {
  const broken = problem.limits
    .filter(({ kind, side, value, coefficients }) => {
      const exceeds = (reached: number): boolean =>
        !(side * (reached - value) <= TOLERANCE * Math.max(1, Math.abs(value)));
      if (kind === 'maxTurnover') return exceeds(sum(tradedTo(problem, amounts)));
      if (kind === 'minWeight' || kind === 'maxWeight')
        return amounts.some((amount, i) => coefficients[i] === 1 && exceeds(amount));
      return exceeds(dot(coefficients, amounts));
    })
    .map((limit) => limit.describe(limit.value));
  const meetsBudget = problem.budget === null || Math.abs(sum(amounts) - problem.budget) <= TOLERANCE;
  return meetsBudget ? broken : [...broken, 'weights that sum to 1'];
}

export function requireWithinLimits(problem: Problem, amounts: Float64Array): Float64Array {
  const broken = brokenLimits(problem, amounts);
  if (broken.length === 0) return amounts;
  throw new EsgError(
    'NUMERICAL_FAILURE',
    `The solver's answer does not meet ${broken.join(' and ')}, so it is not given. Loosen that limit a little.`,
  );
}

function finite(key: string, value: number): number {
  if (Number.isFinite(value)) return value;
  throw invalid(`\`${key}\` has the value ${quote(value)}. Give a finite number.`);
}

function invalid(message: string): EsgError {
  return new EsgError('INVALID_OPTION', message);
}
