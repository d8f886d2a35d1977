// The mean-reverting series, which are underlying inflation and the rates, and the scale on which their
// dynamics are linear.
import type { MarketData } from '@esg/core';
import { column, mean } from '@esg/core/authoring';
import { firstKnown } from './regression.js';

/**
 * `long`, `short` and `bend` are the factors of a curve, and `other` is a yield that is not on it. A `tenor` follows the
 * curve's factors, with no shock of its own. A `spread` does not move with the curve's level.
 */
export const ROLES = ['inflation', 'long', 'short', 'bend', 'other', 'spread', 'tenor'] as const;
export type Role = (typeof ROLES)[number];

export interface Series {
  readonly role: Role;
  /** Its column in the data. */
  readonly factor: number;
}

/** The columns of one economy. */
export interface Members {
  readonly indices: readonly number[];
  readonly curve?: { readonly tenors: readonly number[]; readonly factors: readonly number[] } | null;
  readonly others?: readonly number[];
}

/**
 * Orders the series. Each may depend only on those before it, so the system is stable if each series reverts.
 */
export function seriesOf({ indices, curve, others = [] }: Members): Series[] {
  const { tenors = [], factors = [] } = curve ?? {};
  const nearest = (years: number): number => {
    const gaps = tenors.map((tenor) => Math.abs(Math.log(tenor / years)));
    return factors[gaps.indexOf(Math.min(...gaps))];
  };
  const candidates: [Role, readonly (number | undefined)[]][] = [
    ['inflation', indices],
    ['long', [nearest(10)]],
    ['short', [nearest(0.25)]],
    ['bend', [nearest(2), nearest(30)]],
    ['other', others],
    ['tenor', factors],
  ];
  const series: Series[] = [];
  for (const [role, places] of candidates)
    for (const factor of places)
      if (factor !== undefined && !series.some((one) => one.factor === factor)) series.push({ role, factor });
  return series;
}

/** The index of the first series with this role, or -1. */
export function indexOfRole(series: readonly Series[], role: Role): number {
  return series.findIndex((one) => one.role === role);
}

export function isCurveFactor(role: Role): boolean {
  return role === 'long' || role === 'short' || role === 'bend';
}

export function isOnCurve(role: Role): boolean {
  return isCurveFactor(role) || role === 'tenor';
}

/** How many series have shocks. They come first. */
export function countShocks(series: readonly Series[]): number {
  return series.filter(({ role }) => role !== 'tenor').length;
}

const YIELD_UNIT = 0.002;
const SQUARED_UNIT = 0.01;

/** Whether the level grows with the square of its point. */
export function isSquared(role: Role): boolean {
  return role === 'inflation' || role === 'spread';
}

/**
 * The level of a series, given its point, which is its value on the linear scale. Far above the floor a yield
 * grows as the point to the power 1.5, and inflation and spreads grow as its square. Their volatility
 * therefore rises with the level, and falls to zero toward the floor.
 */
export function levelAt(point: number, floor: number, squared: boolean): number {
  const root = point + Math.sqrt(point * point + 1);
  return floor + root * (squared ? SQUARED_UNIT * root : YIELD_UNIT * Math.sqrt(root));
}

export function pointOf(level: number, floor: number, squared: boolean): number {
  const height = level - floor;
  const root = squared ? Math.sqrt(height / SQUARED_UNIT) : (height / YIELD_UNIT) ** (2 / 3);
  return (root - 1 / root) / 2;
}

/** The derivative of the level with respect to the point. */
export function slopeAt(point: number, floor: number, squared: boolean): number {
  return ((squared ? 2 : 1.5) * (levelAt(point, floor, squared) - floor)) / Math.hypot(point, 1);
}

/** The weight of the latest step in underlying inflation, a moving average with a memory of one year. */
export function smoothingOf(stepsAYear: number): number {
  return -Math.expm1(-1 / stepsAYear);
}

/**
 * Each series' level on every row, with NaN before its start. `before` holds the levels on the row before the
 * first, if they are known.
 */
export function levelsOf(
  data: MarketData,
  series: readonly Series[],
  stepsAYear: number,
  before?: Float64Array,
): Float64Array[] {
  const width = data.assets.length;
  const smoothing = smoothingOf(stepsAYear);
  return series.map(({ role, factor }, i) => {
    if (role !== 'inflation' && data.prices) return column(data.prices, width, factor);
    const changes = column(data.returns, width, factor);
    const first = firstKnown(changes);
    let level = before?.[i] ?? stepsAYear * mean(changes.subarray(first, first + Math.ceil(2 * stepsAYear)));
    return changes.map((change, row) => {
      if (row < first) return Number.NaN;
      level += role === 'inflation' ? smoothing * (stepsAYear * change - level) : change;
      return level;
    });
  });
}
