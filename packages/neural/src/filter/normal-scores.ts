// A Gaussian decoder cannot learn the skew or the tails of the residuals from a few thousand rows. It is
// therefore trained on their normal scores, and its output is mapped back through their quantiles.
import { standardNormal } from '@esg/core';
import { sortedCopy } from '@esg/core/internal';

export const KNOTS = 33;
const MIDDLE = (KNOTS - 1) / 2;
/** The weight of the identity in the map. It keeps the map strictly increasing where residuals are tied. */
const BLEND = 0.01;
/** Scores are winsorised at this size before a network sees them. */
const LARGEST_SCORE = 5;
const MEAN_STEP = 0.01;

/** An increasing, piecewise linear map from a standard normal variable to a distribution with mean 0. */
export interface ScoreMap {
  /** The normal score of the sample's largest value. Beyond ±reach, the map is extrapolated linearly. */
  readonly reach: number;
  /** The values at evenly spaced scores from `-reach` to `reach`. */
  readonly knots: Float64Array;
}

export function fitScoreMap(sample: Float64Array): ScoreMap {
  const sorted = sortedCopy(sample);
  const last = sorted.length - 1;
  const reach = -standardNormal.quantile(0.5 / sorted.length);
  const knots = Float64Array.from({ length: KNOTS }, (_, knot) => {
    const score = reach * (knot / MIDDLE - 1);
    const rank = Math.min(last, Math.max(0, standardNormal.cdf(score) * sorted.length - 0.5));
    const below = Math.min(last - 1, Math.floor(rank));
    const quantile = sorted[below] + (rank - below) * (sorted[below + 1] - sorted[below]);
    return (1 - BLEND) * quantile + BLEND * score;
  });
  const map = { reach, knots };
  let mean = 0;
  for (let score = MEAN_STEP / 2; score < 8; score += MEAN_STEP) {
    const mass = MEAN_STEP * Math.exp(standardNormal.logDensity(score));
    mean += mass * (fromScore(map, score) + fromScore(map, -score));
  }
  return { reach, knots: knots.map((value) => value - mean) };
}

export function fromScore({ reach, knots }: ScoreMap, score: number): number {
  const position = (score / reach + 1) * MIDDLE;
  if (position > 0 && position < KNOTS - 1) {
    const below = position | 0;
    return knots[below] + (position - below) * (knots[below + 1] - knots[below]);
  }
  const end = knots[score < 0 ? 0 : KNOTS - 1];
  return knots[MIDDLE] + ((end - knots[MIDDLE]) * Math.abs(score)) / reach;
}

/**
 * Returns a function that standardises a value and then applies `fromScore`, for any of several maps. It
 * reads flat tables, which is faster in an inner loop.
 */
export function fromScores(
  maps: readonly ScoreMap[],
  means: Float64Array,
  sds: Float64Array,
): (map: number, value: number) => number {
  const gains = sds.map((sd, map) => MIDDLE / (sd * maps[map].reach));
  const knots = new Float64Array(maps.length * KNOTS);
  for (const [map, own] of maps.entries()) knots.set(own.knots, map * KNOTS);
  return (map, value) => {
    const position = MIDDLE + gains[map] * (value - means[map]);
    if (!(position > 0 && position < KNOTS - 1)) return fromScore(maps[map], (value - means[map]) / sds[map]);
    const below = position | 0;
    const at = map * KNOTS + below;
    return knots[at] + (position - below) * (knots[at + 1] - knots[at]);
  };
}

export function toScore({ reach, knots }: ScoreMap, value: number): number {
  let [below, above] = value < knots[MIDDLE] ? [0, MIDDLE] : [MIDDLE, KNOTS - 1];
  // Outside the knots, the search is skipped, which extrapolates the line through the median and the extreme.
  while (above - below > 1 && value >= knots[below] && value <= knots[above]) {
    const half = (below + above) >> 1;
    if (value < knots[half]) above = half;
    else below = half;
  }
  const position = below + ((above - below) * (value - knots[below])) / (knots[above] - knots[below]);
  return Math.min(LARGEST_SCORE, Math.max(-LARGEST_SCORE, reach * (position / MIDDLE - 1)));
}
