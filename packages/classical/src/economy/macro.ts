// Inflation and rates: a triangular vector autoregression with two lags, on the linear scale of each series.
import { mean, variance } from '@esg/core/authoring';
import { clamp, estimateGap, type GapFit, MAX_SPEED, type Regressor } from './gap.js';
import { LEVEL_PRIORS, shrink } from './level-priors.js';
import { centred, differences, firstKnown, known, regress } from './regression.js';
import {
  countShocks,
  indexOfRole,
  isCurveFactor,
  isOnCurve,
  isSquared,
  levelAt,
  pointOf,
  type Role,
  type Series,
  slopeAt,
} from './series.js';

/**
 * A series' point is its level on the linear scale (see `levelAt`). The point equals the series' gap plus
 * `loadings` times the points of earlier series. In one step the gap moves toward its entry in `means` at the
 * rate in `speeds`. It also moves by `reversion` times the earlier gaps' distances from their means, by
 * `momentum` times its last change, and by a shock. Matrices are row-major, with a column for each series
 * that has a shock.
 */
export interface Macro {
  readonly floors: Float64Array;
  readonly loadings: Float64Array;
  readonly means: Float64Array;
  /** The effective sample size of each mean, in rows. A prior counts as extra rows. */
  readonly rows: Float64Array;
  /** The share of its own distance that a gap closes in a step. */
  readonly speeds: Float64Array;
  /** The standard errors of the speeds, relative to the speeds. */
  readonly speedErrors: Float64Array;
  /** The effect of the distances of earlier series on each gap. */
  readonly reversion: Float64Array;
  /** The extra speed of reversion when the curve is flat or inverted. */
  readonly inversionSpeed: number;
  readonly momentum: Float64Array;
  /** The lower Cholesky factor of the covariance of the shocks. */
  readonly shocks: Float64Array;
}

/**
 * The prior half-lives, in years. Decades of data contain few cycles of a yield, and least squares alone
 * overstates how fast it reverts. The value for `long` applies to the real yield. A nominal yield also
 * follows the cycles of inflation.
 */
export const PRIOR_HALF_LIVES: Readonly<Record<Role | 'nominalLong', number>> = {
  inflation: 5,
  long: 4,
  nominalLong: 10,
  short: 3,
  bend: 2,
  other: 3,
  spread: 2,
  tenor: 1,
};
/**
 * Yields ignore bursts of inflation that are expected to pass, and least squares mistakes that for slow
 * reversion. In the US, where monthly data distinguish the two best, the estimate is 3 years.
 */
const LONGEST_REAL_HALF_LIFE = 4;
/**
 * The central bank moves first: while the real long yield is below its mean, the prior expects bills to rise
 * by an extra half of that distance.
 */
const POLICY_PRIOR = { mean: -0.5, sd: 0.25 };
/**
 * Tight policy ends in rate cuts, so an inversion lasts about a year, whereas a steep curve lasts several
 * years.
 */
const INVERSION_PRIOR = { mean: -4, sd: 1 };
/**
 * One step ahead, the seasonality and noise of a price index look like lasting shocks. The variance of
 * simulated inflation is therefore capped at this multiple of its historical variance.
 */
const MAX_INFLATION_VARIANCE_RATIO = 2;
/**
 * The slope below which a curve counts as flat, on the linear scale. It is about half a percentage point of
 * yield. The extra reversion starts at this slope, and reaches its full size when the curve inverts. This
 * value and `INVERSION_PRIOR` were chosen so that the simulated US curve is inverted about as often as the
 * real one has been.
 */
export const FLAT_CURVE = 0.3;
/** A long-run yield stays at least this far above its floor. */
const FLOOR_MARGIN = 0.005;
/** A rate off the curve that has always been above this is assumed to be positive by nature. */
const CLEARLY_POSITIVE = 0.002;

export function floorsOf(
  series: readonly Series[],
  levels: readonly Float64Array[],
  floor: number | 'auto',
): Float64Array {
  const lows = levels.map((values) => known(values).reduce((a, b) => Math.min(a, b)));
  const onCurve = lows.filter((_, i) => isOnCurve(series[i].role));
  return Float64Array.from(series, ({ role }, i) => {
    if (role === 'inflation') return Math.min(-0.05, lows[i] - 0.02);
    if (role !== 'spread' && floor !== 'auto') return floor;
    if (isOnCurve(role)) return floorUnder(Math.min(...onCurve));
    if (lows[i] > CLEARLY_POSITIVE) return 0;
    return role === 'spread' && lows[i] > 0 ? lows[i] - CLEARLY_POSITIVE : floorUnder(lows[i]);
  });
}

export function floorUnder(lowestYield: number): number {
  return Math.min(-0.01, lowestYield - FLOOR_MARGIN);
}

/** One economy's history on the linear scale, and what has been estimated of it so far. */
interface Estimation {
  readonly series: readonly Series[];
  readonly stepsAYear: number;
  readonly points: readonly Float64Array[];
  readonly floors: Float64Array;
  /** The long-run points of the series that have been estimated so far. */
  readonly targets: number[];
}

interface SeriesFit {
  readonly fit: GapFit;
  /** Keyed by the index of an earlier series. */
  readonly loadings?: ReadonlyMap<number, number>;
  readonly reversion?: ReadonlyMap<number, number>;
  readonly inversionSpeed?: number;
  /** The point to which the series reverts, and the weight of the prior in that estimate. */
  readonly target: number;
  readonly priorWeight?: number;
}

/**
 * Estimates everything except the covariance of the shocks, and returns the residuals from which that is
 * estimated.
 */
export function estimateMacro(
  series: readonly Series[],
  levels: readonly Float64Array[],
  floors: Float64Array,
  { stepsAYear, isReal }: { readonly stepsAYear: number; readonly isReal?: boolean },
): { macro: Omit<Macro, 'shocks'>; residuals: Float64Array[] } {
  const size = countShocks(series);
  const points = levels.map((values, i) =>
    values.map((level) => pointOf(level, floors[i], isSquared(series[i].role))),
  );
  const estimation: Estimation = { series, stepsAYear, points, floors, targets: [] };
  const fits = series.map(({ role }, i) => {
    const own =
      role === 'inflation'
        ? fitInflation(estimation, i)
        : role === 'long'
          ? fitLong(estimation, i, isReal)
          : role === 'short'
            ? fitShort(estimation, i)
            : fitFollower(estimation, i);
    estimation.targets.push(own.target);
    return own;
  });
  const each = (value: (own: SeriesFit) => number): Float64Array => Float64Array.from(fits, value);
  const table = (key: 'loadings' | 'reversion'): Float64Array =>
    new Float64Array(series.length * size).map(
      (_, at) => fits[Math.floor(at / size)][key]?.get(at % size) ?? 0,
    );
  return {
    macro: {
      floors,
      loadings: table('loadings'),
      means: each(({ target, loadings = [] }) =>
        [...loadings].reduce((gap, [j, weight]) => gap - weight * estimation.targets[j], target),
      ),
      rows: each(({ fit, priorWeight = 0 }) => known(fit.residuals).length / (1 - priorWeight)),
      speeds: each(({ fit }) => fit.speed),
      speedErrors: each(({ fit }) => fit.speedError),
      reversion: table('reversion'),
      inversionSpeed: fits[indexOfRole(series, 'short')]?.inversionSpeed ?? 0,
      momentum: each(({ fit }) => fit.momentum),
    },
    residuals: fits.slice(0, size).map(({ fit }) => fit.residuals),
  };
}

function fitInflation({ points, floors, stepsAYear }: Estimation, i: number): SeriesFit {
  const [gap, floor] = [points[i], floors[i]];
  const fit = estimateGap(
    {
      gap,
      distance: centred(gap),
      regressors: [],
      halfLife: PRIOR_HALF_LIVES.inflation,
      maxVariance: MAX_INFLATION_VARIANCE_RATIO * variance(known(gap)),
    },
    stepsAYear,
  );
  const centre = mean(known(gap));
  const error = fit.meanError * slopeAt(centre, floor, true);
  const { level, priorWeight } = shrink(levelAt(centre, floor, true), error, LEVEL_PRIORS.inflation);
  return { fit, target: pointOf(level, floor, true), priorWeight };
}

/**
 * The long-run change in the point of yield `i` per unit change in the point of inflation, such that the two
 * levels move one for one (the Fisher effect). `at` holds the points of both series. Without a price index
 * the ratio is 0.
 */
function fisherRatio(
  { series, floors }: Estimation,
  i: number,
  at: readonly [inflation: number, own: number],
): number {
  if (series[0].role !== 'inflation') return 0;
  return slopeAt(at[0], floors[0], true) / slopeAt(at[1], floors[i], false);
}

/**
 * The mean real level of yield `i`, and each row's distance from it. The mean uses the rows that have both
 * the yield and inflation.
 */
function realPart(estimation: Estimation, i: number): { level: number; distance: Float64Array } {
  const { series, points, floors } = estimation;
  const first = firstKnown(points[0], points[i]);
  const [inflation, own] = [points[0], points[i]].map((values) => mean(values.subarray(first)));
  const ratio = fisherRatio(estimation, i, [inflation, own]);
  return {
    level:
      levelAt(own, floors[i], false) -
      (series[0].role === 'inflation' ? levelAt(inflation, floors[0], true) : 0),
    distance: points[i].map((point, row) => point - own - (ratio * (points[0][row] - inflation) || 0)),
  };
}

/** The long yield reverts to underlying inflation plus a real yield. */
function fitLong(estimation: Estimation, i: number, isReal = false): SeriesFit {
  const { series, points, floors, targets, stepsAYear } = estimation;
  const hasInflation = series[0].role === 'inflation';
  const real = realPart(estimation, i);
  const halfLife = PRIOR_HALF_LIVES[hasInflation || isReal ? 'long' : 'nominalLong'];
  const longestHalfLife = hasInflation ? LONGEST_REAL_HALF_LIFE : undefined;
  const fit = estimateGap(
    { gap: points[i], distance: real.distance, regressors: [], halfLife, longestHalfLife },
    stepsAYear,
  );
  const error = fit.meanError * slopeAt(mean(known(points[i])), floors[i], false);
  const { level, priorWeight } = shrink(
    real.level,
    error,
    hasInflation || isReal ? LEVEL_PRIORS.realYield : LEVEL_PRIORS.nominalYield,
  );
  const nominal = level + (hasInflation ? levelAt(targets[0], floors[0], true) : 0);
  const target = pointOf(Math.max(nominal, floors[i] + 2 * FLOOR_MARGIN), floors[i], false);
  const reversion = new Map([[0, fit.speed * fisherRatio(estimation, i, [targets[0], target])]]);
  // Real yields differ from one era to the next, so the error of their mean has a floor, however long the
  // history is.
  const posteriorError = Math.max(error * Math.sqrt(1 - priorWeight), LEVEL_PRIORS.realYield.sd);
  return { fit, target, priorWeight: 1 - (posteriorError / error) ** 2, reversion };
}

/** The short yield is the long one plus a slope. The curve flattens while the real long yield is low. */
function fitShort(estimation: Estimation, i: number): SeriesFit {
  const { series, points, floors, targets, stepsAYear } = estimation;
  const long = i - 1;
  const [floor, hasInflation] = [floors[i], series[0].role === 'inflation'];
  const gap = points[i].map((point, row) => point - points[long][row]);
  const [realLong, realShort] = [long, i].map((at) => realPart(estimation, at).distance);
  const inverted = gap.map((value) => clamp(value + FLAT_CURVE, 0, FLAT_CURVE));
  const regressors: Regressor[] = [
    { values: inverted, ...INVERSION_PRIOR },
    { values: realLong, ...POLICY_PRIOR, ...(!hasInflation && { mean: 0 }) },
  ];
  const distance = centred(realShort.map((value, row) => value - realLong[row]));
  // The variance is capped, because a few extreme months would otherwise make the slope vary more than it
  // ever has. The part that inflation and the long yield explain is removed from both its level and its
  // changes.
  const ownVariance = (of: (values: Float64Array) => Float64Array): number =>
    variance(
      known(
        regress(
          centred(of(gap)),
          [0, long].map((j) => centred(of(points[j]))),
        ).residuals,
      ),
    );
  const maxVariance =
    (ownVariance((values) => values) * variance(known(differences(gap)))) / ownVariance(differences);
  const fit = estimateGap(
    { gap, distance, regressors, halfLife: PRIOR_HALF_LIVES.short, maxVariance },
    stepsAYear,
  );
  const inversionSpeed = clamp(-fit.regressors[0], 0, MAX_SPEED - fit.speed);
  const policy = clamp(fit.regressors[1], -fit.speed, 0);

  const longCentre = mean(points[long].subarray(firstKnown(gap)));
  const centre = longCentre + mean(known(gap));
  const slope = levelAt(longCentre, floor, false) - levelAt(centre, floor, false);
  const { level, priorWeight } = shrink(
    slope,
    fit.meanError * slopeAt(centre, floor, false),
    LEVEL_PRIORS.slope,
  );
  const target = pointOf(
    Math.max(levelAt(targets[long], floor, false) - level, floor + FLOOR_MARGIN),
    floor,
    false,
  );
  const onLong = fisherRatio(estimation, long, [targets[0], targets[long]]);
  const onShort = fisherRatio(estimation, i, [targets[0], target]);
  const reversion = new Map([
    [0, fit.speed * (onShort - onLong) - policy * onLong],
    [long, policy],
  ]);
  return { fit, target, priorWeight, inversionSpeed, reversion, loadings: new Map([[long, 1]]) };
}

/** Any other rate is regressed on the curve's factors, and its residual gap reverts to its mean. */
function fitFollower({ series, points, targets, stepsAYear }: Estimation, i: number): SeriesFit {
  const parents = [...series.keys()].filter((j) => j < i && isCurveFactor(series[j].role));
  const first = firstKnown(points[i], ...parents.map((j) => points[j]));
  const [own, ...theirs] = [i, ...parents].map((j) => centred(points[j].subarray(first)));
  const weights = regress(own, theirs).coefficients;
  const mix = (pointAt: (j: number) => number): number =>
    parents.reduce((sum, j, k) => sum + weights[k] * pointAt(j), 0);
  const gap = points[i].map((point, row) => point - mix((j) => points[j][row]));
  const halfLife = PRIOR_HALF_LIVES[series[i].role];
  return {
    fit: estimateGap({ gap, distance: centred(gap), regressors: [], halfLife }, stepsAYear),
    target: mean(known(gap)) + mix((j) => targets[j]),
    loadings: new Map(parents.map((j, k) => [j, weights[k]])),
  };
}
