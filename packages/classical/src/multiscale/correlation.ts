// Time-varying correlations. Each group of components has a covariance matrix C, which is a weighted sum of
// moving averages of the products of its scores. A past row's scores u become √C √H⁻¹ u, where H is their
// covariance over the history and the roots are symmetric. This is the covariance filter of Meschieri and
// Idda (2024), with one H for all rows. Each factor is then scaled back to its own variance, so that only the
// correlations change.
import { symmetricPower } from '../estimation/matrix-roots.js';
import { type Group, sizeOfGroup } from './components.js';
import { CORRELATION, FILTER } from './constants.js';
import { rateOf } from './filter.js';
import { clamp, products, unpacked } from './products.js';

const [FAST_RATE, SLOW_RATE] = CORRELATION.halfLives.map(rateOf);
const [FAST_WEIGHT, SLOW_WEIGHT] = CORRELATION.weights;
const WHOLE_WEIGHT = 1 - FAST_WEIGHT - SLOW_WEIGHT;

/** Each factor's mean square, and then the lower triangle of each group's covariance, row by row. */
export type Moments = Float64Array;

export interface Averages {
  readonly fast: Moments;
  readonly slow: Moments;
  readonly whole: Moments;
  /** The weighted sum of the three. */
  readonly current: Moments;
  rows: number;
}

export function momentCount(groups: readonly Group[], width: number): number {
  return groups.map(sizeOfGroup).reduce((sum, size) => sum + (size * (size + 1)) / 2, width);
}

/** The moments at which all scores are uncorrelated, with a mean square of 1. */
export function unitMoments(groups: readonly Group[], width: number): Moments {
  const moments = new Float64Array(momentCount(groups, width));
  let at = width;
  for (const group of groups) {
    const size = sizeOfGroup(group);
    for (const [i, loading] of group.loadings.entries())
      moments[group.members[Math.floor(i / size)]] += loading ** 2;
    for (let row = 0; row < size; row++, at += row) moments[at + row] = 1;
  }
  return moments;
}

export function startAverages(groups: readonly Group[], width: number): Averages {
  const unit = unitMoments(groups, width);
  return copyAverages({ fast: unit, slow: unit, whole: unit, current: unit, rows: FILTER.startingRows });
}

export function copyAverages({ fast, slow, whole, current, rows }: Averages): Averages {
  return { fast: fast.slice(), slow: slow.slice(), whole: whole.slice(), current: current.slice(), rows };
}

/**
 * Updates the averages with row number `row` of the scores. `residuals` holds that row's residuals, and is
 * overwritten. With a positive `leverage`, a fall of the first component gets more weight, because shares are
 * more correlated when they fall.
 */
export function observeScores(
  averages: Averages,
  groups: readonly Group[],
  scores: readonly Float64Array[],
  row: number,
  residuals: Float64Array,
  leverage: number,
): void {
  const { fast, slow, whole, current } = averages;
  const share = 1 / ++averages.rows;
  const slowRate = Math.max(share, SLOW_RATE);
  const observe = (at: number, product: number): void => {
    const recent = fast[at] + FAST_RATE * (product - fast[at]);
    const older = slow[at] + slowRate * (product - slow[at]);
    const all = whole[at] + share * (product - whole[at]);
    fast[at] = recent;
    slow[at] = older;
    whole[at] = all;
    current[at] = FAST_WEIGHT * recent + SLOW_WEIGHT * older + WHOLE_WEIGHT * all;
  };
  const width = residuals.length;
  for (let at = 0; at < width; at++) residuals[at] = clamp(residuals[at], CORRELATION.largestResidual);
  for (let g = 0, at = width; g < groups.length; g++) {
    const { members, loadings } = groups[g];
    const size = sizeOfGroup(groups[g]);
    const [own, first] = [scores[g], row * size];
    for (let i = first; i < first + size; i++) {
      // The spread between two twins can have an outlier even if neither twin has one.
      const clipped = clamp(own[i], CORRELATION.largestResidual * Math.sqrt(current[at + i - first]));
      const tilt = g === 0 && i === first ? CORRELATION.asymmetry * leverage * Math.abs(clipped) : 0;
      const excess = own[i] - clipped + tilt;
      if (excess !== 0) {
        own[i] -= excess;
        for (let j = 0; j < members.length; j++)
          residuals[members[j]] -= excess * loadings[j * size + i - first];
      }
      for (let j = first; j <= i; j++) observe(at++, own[i] * own[j]);
    }
  }
  for (let at = 0; at < width; at++) observe(at, residuals[at] * residuals[at]);
}

/**
 * The standard deviation of the sum of `risks` times the residuals, with the correlations of `moments` and
 * the variances of `unit`.
 */
export function deviationOf(
  risks: Float64Array,
  groups: readonly Group[],
  moments: Moments,
  unit: Moments,
  scratch: Float64Array,
): number {
  let variance = 0;
  for (let g = 0, at = risks.length; g < groups.length; g++) {
    const { members, loadings } = groups[g];
    const size = sizeOfGroup(groups[g]);
    for (let i = 0; i < size; i++) scratch[i] = 0;
    for (let j = 0; j < members.length; j++) {
      const factor = members[j];
      if (risks[factor] === 0 || !(moments[factor] > 0)) continue;
      const risk = risks[factor] * Math.sqrt(unit[factor] / moments[factor]);
      for (let i = 0; i < size; i++) scratch[i] += risk * loadings[j * size + i];
    }
    for (let i = 0; i < size; i++) {
      let sum = 0;
      for (let j = 0; j < i; j++) sum += moments[at++] * scratch[j];
      variance += scratch[i] * (2 * sum + moments[at++] * scratch[i]);
    }
  }
  return Math.sqrt(Math.max(0, variance));
}

/**
 * The loadings that turn uncorrelated scores into residuals with these moments, and the variances of those
 * residuals.
 */
export function loadingsAt(
  groups: readonly Group[],
  moments: Moments,
  width: number,
): { loadings: Float64Array[]; variances: Float64Array } {
  const variances = new Float64Array(width);
  const loadings = rootsOf(groups, moments, width, 0.5).map((root, g) => {
    const size = sizeOfGroup(groups[g]);
    const own = products(groups[g].loadings, root, size);
    groups[g].members.forEach((factor, j) => {
      for (let at = j * size; at < (j + 1) * size; at++) variances[factor] += own[at] * own[at];
    });
    return own;
  });
  return { loadings, variances };
}

/** The symmetric square root, or its inverse, of each group's covariance matrix. */
export function rootsOf(
  groups: readonly Group[],
  moments: Moments,
  width: number,
  power: 0.5 | -0.5,
): Float64Array[] {
  let at = width;
  return groups.map(sizeOfGroup).map((size) => {
    const matrix = unpacked(moments, at, size);
    at += (size * (size + 1)) / 2;
    return symmetricPower(matrix, size, power);
  });
}
