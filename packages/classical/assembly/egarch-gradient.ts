import { scoreDensities } from './densities';
import { MU, OMEGA, ALPHA, GAMMA, BETA, DELTA, FIRST_VARIANCE, FIRST_DERIVATIVES } from './garch-layout';
import { addTo, both, exponential, read, write } from './lanes';

const MEAN_ABSOLUTE_NORMAL: f64 = 0.7978845608028654;

/**
 * The equivalent of `garchGradient` for EGARCH(1, 1). It takes no regressor, and stores each day's log
 * variance in the array that would hold the regressor.
 */
export function egarchGradient(
  returns: usize, logVariances: usize, rows: i32, terms: usize, shape: usize, gradient: usize, variances: usize, weights: usize,
): f64 {
  const mu = read(terms, MU), alpha = read(terms, ALPHA), gamma = read(terms, GAMMA), beta = read(terms, BETA);
  const base = read(terms, OMEGA) - alpha * MEAN_ABSOLUTE_NORMAL;
  let logVariance = Math.log(read(terms, FIRST_VARIANCE));
  for (let t = 0; t < rows; t++) {
    if (!(Math.abs(logVariance) < 700)) return NaN;
    const inverse = f64x2.extract_lane(exponential(both(-0.5 * logVariance)), 0), shock = read(returns, t) - mu;
    write(logVariances, t, logVariance);
    write(variances, t, 1 / (inverse * inverse));
    logVariance = base + beta * logVariance + (alpha * Math.abs(shock) + gamma * shock) * inverse;
  }
  const value = scoreDensities(returns, variances, rows, terms, shape, gradient, weights);

  // `later` is the derivative of the log-likelihood of all later days with respect to the next day's log
  // variance.
  let later: f64 = 0, byMu: f64 = 0, byOmega: f64 = 0, bySize: f64 = 0, byGamma: f64 = 0, byBeta: f64 = 0;
  for (let t = rows - 1; t >= 0; t--) {
    const variance = read(variances, t), inverse = 1 / Math.sqrt(variance), z = (read(returns, t) - mu) * inverse;
    const byZ = alpha * <f64>(<i32>(z > 0) - <i32>(z < 0)) + gamma;
    byMu -= later * byZ * inverse;
    byOmega += later;
    bySize += later * Math.abs(z);
    byGamma += later * z;
    byBeta += later * read(logVariances, t);
    later = read(weights, t) * variance + later * (beta - 0.5 * byZ * z);
  }
  addTo(gradient, MU, byMu);
  addTo(gradient, OMEGA, byOmega);
  addTo(gradient, ALPHA, bySize - MEAN_ABSOLUTE_NORMAL * byOmega);
  addTo(gradient, GAMMA, byGamma);
  addTo(gradient, BETA, byBeta);
  for (let k = 0; k <= DELTA; k++) addTo(gradient, k, (later * read(terms, FIRST_DERIVATIVES + k)) / read(terms, FIRST_VARIANCE));
  return value;
}
