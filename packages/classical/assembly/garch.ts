// The log-likelihood of GARCH(1, 1) or GJR with at most one regressor, under the normal distribution or
// Hansen's skewed t. Each vector holds the derivatives with respect to a pair of parameters: (mu, omega),
// (alpha, gamma), (beta, delta) and (nu, lambda).
import {
  MU, OMEGA, ALPHA, GAMMA, BETA, DELTA, NU, FIRST_VARIANCE,
  FIRST_DERIVATIVES, SHAPE_NU, SHAPE_LAMBDA, SHAPE_A, SHAPE_B, A_DERIVATIVES, B_DERIVATIVES, CONSTANT_DERIVATIVES,
} from './garch-layout';
import { add, addProduct, at, both, get, getBoth, mul, pair, put, read } from './lanes';

/**
 * A sum of logs is computed as the log of a product. The product is checked after this many days, and its log
 * is taken before it can overflow.
 */
const DAYS_PER_CHECK = 8;
const LARGEST_PRODUCT: f64 = 1e100;

/**
 * Returns the log-likelihood without its constant. It writes the eight summed scores to `gradient`, and the
 * sum of their outer products to `information`. `garch-layout.ts` describes `terms` and `shape`, and `shape`
 * is 0 for the normal distribution. `regressors` has one more entry than `returns`.
 */
export function garchPass(
  returns: usize, regressors: usize, rows: i32, terms: usize, shape: usize, gradient: usize, information: usize,
): f64 {
  // Each call is inlined with its own constants, which takes the unused branches out of the loop.
  if (shape) return pass(returns, regressors, rows, terms, shape, gradient, information, true);
  return pass(returns, regressors, rows, terms, 0, gradient, information, false);
}

@inline function pass(
  returns: usize, regressors: usize, rows: i32, terms: usize, shape: usize, gradient: usize, information: usize,
  isSkewedT: bool,
): f64 {
  const mu = read(terms, MU), omega = read(terms, OMEGA), alpha = read(terms, ALPHA);
  const gamma = read(terms, GAMMA), beta = read(terms, BETA), delta = read(terms, DELTA);
  const nu = isSkewedT ? read(shape, SHAPE_NU) : 3, lambda = isSkewedT ? read(shape, SHAPE_LAMBDA) : 0;
  const inverseSpread = 1 / (nu - 2), evenShrink = 1 / (1 - lambda * lambda);
  let variance = read(terms, FIRST_VARIANCE);
  let byMuOmega = get(terms, FIRST_DERIVATIVES), byAlphaGamma = get(terms, FIRST_DERIVATIVES + ALPHA), byBetaDelta = get(terms, FIRST_DERIVATIVES + BETA);
  let sum0 = both(0), sum1 = sum0, sum2 = sum0, sum3 = sum0;
  let logVariances: f64 = 0, logKernels: f64 = 0, squares: f64 = 0;
  memory.fill(information, 0, 64 * 8);

  let variances: f64 = 1, kernels: f64 = 1;
  for (let t = 0; t < rows; ) {
    const end = min(rows, t + DAYS_PER_CHECK);
    do {
      const shock = read(returns, t) - mu;
      let byVariance: f64, byMu: f64, kernel: f64 = 1, shapeScores = both(0);
      if (isSkewedT) {
        const inverse = 1 / Math.sqrt(variance);
        const z = shock * inverse;
        const y = read(shape, SHAPE_B) * z + read(shape, SHAPE_A);
        const side = copysign<f64>(1, y);
        const shrink = (1 - side * lambda) * evenShrink;
        const u = y * shrink;
        kernel = 1 + u * u * inverseSpread;
        kernels *= kernel;
        const pull = ((nu + 1) * u * inverseSpread) / kernel;
        const slope = pull * shrink * read(shape, SHAPE_B);
        byVariance = 0.5 * (slope * z - 1) * inverse * inverse;
        byMu = slope * inverse;
        const moved = addProduct(get(shape, A_DERIVATIVES), get(shape, B_DERIVATIVES), both(z));
        const stretched = pair(0.5 * inverseSpread, side * shrink);
        shapeScores = addProduct(addProduct(get(shape, CONSTANT_DERIVATIVES), both(pull * u), stretched), both(-pull * shrink), moved);
      } else {
        const precision = 1 / variance;
        byMu = shock * precision;
        squares += shock * byMu;
        byVariance = 0.5 * (shock * byMu - 1) * precision;
      }
      variances *= variance;
      const weight = both(byVariance);
      const score0 = addProduct(pair(byMu, 0), weight, byMuOmega);
      const score1 = mul(weight, byAlphaGamma), score2 = mul(weight, byBetaDelta);
      sum0 = add(sum0, score0);
      sum1 = add(sum1, score1);
      sum2 = add(sum2, score2);
      if (isSkewedT) sum3 = add(sum3, shapeScores);
      const score3 = isSkewedT ? add(shapeScores, pair(-0.5 * Math.log(kernel), 0)) : shapeScores;
      put(gradient, MU, score0); put(gradient, ALPHA, score1); put(gradient, BETA, score2); put(gradient, NU, score3);
      addOuterProduct(gradient, isSkewedT ? 8 : 6, information);

      const fall = 0.5 * (shock - Math.abs(shock));
      const news = alpha * shock + gamma * fall;
      const regressor = read(regressors, ++t);
      byMuOmega = addProduct(pair(-2 * news, 1), both(beta), byMuOmega);
      byAlphaGamma = addProduct(mul(both(shock), pair(shock, fall)), both(beta), byAlphaGamma);
      byBetaDelta = addProduct(pair(variance, regressor), both(beta), byBetaDelta);
      variance = omega + delta * regressor + news * shock + beta * variance;
    } while (t < end);
    if (t < rows && variances < LARGEST_PRODUCT && variances > 1 / LARGEST_PRODUCT && kernels < LARGEST_PRODUCT) continue;
    logVariances += Math.log(variances);
    logKernels += Math.log(kernels);
    variances = kernels = 1;
  }
  put(gradient, MU, sum0); put(gradient, ALPHA, sum1); put(gradient, BETA, sum2);
  put(gradient, NU, add(sum3, pair(-0.5 * logKernels, 0)));
  return -0.5 * (logVariances + (isSkewedT ? (nu + 1) * logKernels : squares));
}

/**
 * Adds the outer product of the scores to the lower triangle of an 8 by 8 matrix. The loops are unrolled,
 * because their overhead would exceed their work.
 */
@inline function addOuterProduct(scores: usize, count: i32, matrix: usize): void {
  addRow(scores, 0, matrix); addRow(scores, 1, matrix); addRow(scores, 2, matrix);
  addRow(scores, 3, matrix); addRow(scores, 4, matrix); addRow(scores, 5, matrix);
  if (count > 6) { addRow(scores, 6, matrix); addRow(scores, 7, matrix); }
}

@inline function addRow(scores: usize, i: i32, matrix: usize): void {
  const score = getBoth(scores, i), row = at(matrix, 8 * i);
  put(row, 0, addProduct(get(row, 0), score, get(scores, 0)));
  if (i >= 2) put(row, 2, addProduct(get(row, 2), score, get(scores, 2)));
  if (i >= 4) put(row, 4, addProduct(get(row, 4), score, get(scores, 4)));
  if (i >= 6) put(row, 6, addProduct(get(row, 6), score, get(scores, 6)));
}
