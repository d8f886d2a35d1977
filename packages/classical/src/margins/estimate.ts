import { column, mean, variance } from '@esg/core/authoring';
import { isBetter, type Likelihood, type Maximum, maximize } from '../estimation/maximize.js';
import { lazyStandardErrors, type StandardErrors, standardErrors } from '../estimation/standard-errors.js';
import { compiledLikelihood } from './compiled-likelihood.js';
import { type Layout, reported, varianceCoefficients } from './layout.js';
import { plainLikelihood } from './likelihood.js';
import { constraintsOf, startsOf, withConstantVariance } from './search-space.js';
import { type Series, seriesOf } from './series.js';

/** One asset's maximum-likelihood fit, in the units of its returns. */
export interface Estimate {
  readonly coefficients: Float64Array;
  readonly errors: StandardErrors;
  readonly logLikelihood: number;
  readonly converged: boolean;
  readonly activeBounds: string[];
  /** Whether all starts led to these estimates, here or in the fits that this one continues. */
  readonly hasOnePeak?: boolean;
}

/** An earlier fit to nearly the same rows, which is used as a warm start. */
export type EarlierFit = Pick<Estimate, 'coefficients' | 'hasOnePeak'>;

/**
 * If the gain in log-likelihood over constant variance is above this, volatility clusters so clearly that the
 * first starting point finds the best optimum. In 2,220 fits to stocks, another starting point won only at
 * gains of up to 375.
 */
const CLEAR_CLUSTERING = 500;
/**
 * If a refit gains less than this over the earlier estimates, the data have changed too little to need other
 * starting points.
 */
const SMALL_REFIT_GAIN = 0.05;
/**
 * The same threshold if the likelihood had a single peak. In 3,082 refits to stocks it missed one optimum,
 * which was better by 0.2.
 */
const SMALL_GAIN_ON_ONE_PEAK = 2;
const SAME_PEAK = 1e-3;

export function estimate(
  layout: Layout,
  returns: Float64Array,
  regressors: Float64Array,
  earlier?: EarlierFit,
): Estimate {
  const { series, scale, rescale, unscale } = standardize(layout, returns, regressors);
  const likelihood = likelihoodOf(layout, series);
  const warm = earlier && { ...earlier, coefficients: rescale(earlier.coefficients) };
  const { best, hasOnePeak } = search(layout, likelihood, series, warm);
  // If the likelihood has a kink in the mean at every observation, the Hessian is differenced over about one
  // standard error.
  const hasKinks = layout.variance.hasKinks || layout.law.hasKinks;
  const steps = hasKinks ? layout.mean.names.map(() => 1 / Math.sqrt(returns.length)) : [];
  return {
    coefficients: unscale(best.x),
    errors: lazyStandardErrors(best.x.length, () =>
      standardErrors(likelihoodOf(layout, series), best, (x) => reported(layout, unscale(x)), steps),
    ),
    logLikelihood: best.value - returns.length * Math.log(scale),
    converged: best.converged,
    activeBounds: best.active.map((bound) => bound.name),
    ...(hasOnePeak && { hasOnePeak }),
  };
}

function search(
  layout: Layout,
  likelihood: Likelihood,
  series: Series,
  warm: EarlierFit | undefined,
): { best: Maximum; hasOnePeak?: boolean } {
  const starts = startsOf(layout, series.mean);
  const first = warm?.coefficients ?? starts[0];
  let best = maximize(likelihood, first);
  if (best.converged) {
    const gain = warm ? best.value - likelihood.evaluate(first, new Float64Array(first.length)) : Infinity;
    if (gain < (warm?.hasOnePeak ? SMALL_GAIN_ON_ONE_PEAK : SMALL_REFIT_GAIN))
      return { best, hasOnePeak: warm?.hasOnePeak };
    if (clusteringGain(layout, likelihood, best) >= CLEAR_CLUSTERING) return { best };
  }
  let hasOnePeak = true;
  for (const start of starts.filter((other) => other !== first)) {
    const candidate = maximize(likelihood, start);
    hasOnePeak &&= Math.abs(candidate.value - best.value) < SAME_PEAK;
    if (isBetter(candidate, best)) best = candidate;
  }
  return { best, hasOnePeak };
}

function clusteringGain(layout: Layout, likelihood: Likelihood, { x, value }: Maximum): number {
  return value - likelihood.evaluate(withConstantVariance(layout, x), new Float64Array(x.length));
}

function likelihoodOf(layout: Layout, series: Series): Likelihood {
  const pass = compiledLikelihood(layout, series) ?? plainLikelihood(layout, series);
  return {
    constraints: constraintsOf(layout),
    evaluate: (x, gradient) => pass(x, gradient, null),
    information(x) {
      const information = new Float64Array(x.length * x.length);
      pass(x, new Float64Array(x.length), information);
      return information;
    },
  };
}

interface Standardized {
  readonly series: Series;
  readonly scale: number;
  /**
   * `unscale` converts coefficients from the optimiser's units to the data's, and `rescale` converts them
   * back.
   */
  unscale(x: Float64Array): Float64Array;
  rescale(natural: Float64Array): Float64Array;
}

/** The optimiser works on standardised data, so that it takes the same steps for r and for 100 r. */
function standardize(layout: Layout, returns: Float64Array, regressors: Float64Array): Standardized {
  const { varianceOffset, regressorOffset, lawOffset } = layout;
  const width = lawOffset - regressorOffset;
  const scale = Math.sqrt(variance(returns));
  const scaled = new Float64Array(returns.length);
  for (let t = 0; t < scaled.length; t++) scaled[t] = returns[t] / scale;
  const signed = layout.variance.regressors?.signed;
  const centres = Array.from({ length: width }, (_, k) => mean(column(regressors, width, k)));
  const relative = regressors.map((value, at) =>
    signed ? value - centres[at % width] : value / centres[at % width],
  );

  /**
   * A coefficient in the data's units is its factor times its value in the optimiser's units. ω is also
   * shifted.
   */
  function unitsAt(x: Float64Array): { factors: Float64Array; shift: number } {
    const intercept = layout.variance.interceptUnits(varianceCoefficients(layout, x), scale);
    const factors = new Float64Array(x.length).fill(1);
    factors.set(layout.mean.dimensions.map((dimension) => scale ** dimension));
    factors[varianceOffset] = intercept.factor;
    factors.set(
      centres.map((centre) => intercept.factor / (signed ? 1 : centre)),
      regressorOffset,
    );
    const centring = signed
      ? centres.reduce((sum, centre, k) => sum + x[regressorOffset + k] * centre, 0)
      : 0;
    return { factors, shift: intercept.shift - centring };
  }
  return {
    series: seriesOf(scaled, relative),
    scale,
    unscale(x) {
      const { factors, shift } = unitsAt(x);
      return x.map((value, i) => value * factors[i] + (i === varianceOffset ? shift : 0));
    },
    rescale(natural) {
      const { factors, shift } = unitsAt(natural);
      return natural.map((value, i) => (value - (i === varianceOffset ? shift : 0)) / factors[i]);
    },
  };
}
