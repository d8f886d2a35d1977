import { EsgError } from '@esg/core';
import { requireInteger } from '@esg/core/internal';
import { requireValues } from '../sample.js';

/** A piecewise linear path, given by its points. */
export interface Path {
  readonly dimension: number;
  /** The coordinates, indexed by `point * dimension + coordinate`. */
  readonly values: ArrayLike<number>;
}

/** Checks a path and counts its points. */
export function countPoints({ dimension, values }: Path): number {
  requireValues('A path', values, requireInteger('dimension', dimension, 1));
  if (values.length % dimension === 0) return values.length / dimension;
  throw new EsgError(
    'INVALID_DATA',
    `${values.length} values do not make whole points of dimension ${dimension}. Give every coordinate of every point.`,
  );
}

/**
 * The lead-lag transform, which pairs a path with a copy that is one step behind. The leading coordinates
 * come first. The area between the two is half the sum of the squared steps, so the signature of the result
 * captures volatility (Flint, Hambly and Lyons 2016).
 */
export function leadLag(path: Path): Path {
  const { dimension } = path;
  const points = 2 * countPoints(path) - 1;
  const values = new Float64Array(2 * points * dimension);
  for (let point = 0; point < points; point++) {
    for (let i = 0; i < dimension; i++) {
      values[2 * point * dimension + i] = path.values[((point + 1) >> 1) * dimension + i];
      values[(2 * point + 1) * dimension + i] = path.values[(point >> 1) * dimension + i];
    }
  }
  return { dimension: 2 * dimension, values };
}

/**
 * Adds time as the first coordinate, running evenly from 0 to 1. The signature of the result then depends on
 * when each move happens.
 */
export function addTime(path: Path): Path {
  const points = countPoints(path);
  const dimension = path.dimension + 1;
  const values = new Float64Array(points * dimension);
  for (let point = 0; point < points; point++) {
    values[point * dimension] = point / Math.max(1, points - 1);
    for (let i = 1; i < dimension; i++)
      values[point * dimension + i] = path.values[point * path.dimension + i - 1];
  }
  return { dimension, values };
}
