// The log-likelihood of `garchPass` and its gradient, without the information matrix. The two lanes hold
// consecutive days. The gradient comes from one backward (adjoint) pass, whereas `garchPass` carries each
// derivative forwards. Each loop is small enough to keep its values in registers.
import { scoreDensities } from './densities';
import { MU, OMEGA, ALPHA, GAMMA, BETA, DELTA, FIRST_VARIANCE, FIRST_DERIVATIVES } from './garch-layout';
import { add, addProduct, addTo, at, both, falls, get, getBoth, mul, pair, put, read, sub, total, write } from './lanes';

/**
 * The arguments are those of `garchPass`. `returns`, `regressors`, `variances` and `weights`
 * have room for four more values than there are rows.
 */
export function garchGradient(
  returns: usize, regressors: usize, rows: i32, terms: usize, shape: usize, gradient: usize, variances: usize, weights: usize,
  hasRegressor: bool,
): f64 {
  fillVariances(returns, hasRegressor ? regressors : 0, rows, terms, variances);
  const value = scoreDensities(returns, variances, rows, terms, shape, gradient, weights);
  carryBack(weights, rows, read(terms, BETA));
  addVarianceScores(returns, variances, weights, rows, terms, gradient);
  if (hasRegressor) addTo(gradient, DELTA, dot(at(regressors, 1), at(weights, 1), rows - 1));
  // The first day's variance depends on every parameter.
  for (let k = 0; k <= DELTA; k++) addTo(gradient, k, read(weights, 0) * read(terms, FIRST_DERIVATIVES + k));
  return value;
}

function fillVariances(returns: usize, regressors: usize, rows: i32, terms: usize, variances: usize): void {
  const mu = getBoth(terms, MU), omega = getBoth(terms, OMEGA), alpha = getBoth(terms, ALPHA), gamma = getBoth(terms, GAMMA);
  const beta = getBoth(terms, BETA), betaSquared = mul(beta, beta);
  const first = read(terms, FIRST_VARIANCE), later = at(variances, 1), end = <usize>rows << 3;
  write(variances, 0, first);
  // If h' = d + beta h, then two days later h'' = d' + beta d + beta² h. In this form neither lane depends on
  // the other's variance.
  let before = pair(0, first), variance = before;
  let i: usize = 0;
  do {
    const shock = sub(v128.load(returns + i), mu);
    let drive = addProduct(omega, addProduct(mul(alpha, shock), gamma, falls(shock)), shock);
    if (regressors) drive = addProduct(drive, getBoth(terms, DELTA), v128.load(regressors + i, 8));
    variance = addProduct(addProduct(drive, beta, f64x2.shuffle(before, drive, 1, 2)), betaSquared, variance);
    v128.store(later + i, variance);
    before = drive;
  } while ((i += 16) < end);
}

/**
 * Adds to each day's weight the weights of later days, whose variances depend on that day's variance through
 * beta.
 */
function carryBack(weights: usize, rows: i32, memory: f64): void {
  const beta = both(memory), betaSquared = mul(beta, beta);
  let after = both(0), carried = after;
  for (let t = (rows - 1) & ~1; t >= 0; t -= 2) {
    const own = get(weights, t);
    carried = addProduct(addProduct(own, beta, f64x2.shuffle(own, after, 1, 2)), betaSquared, carried);
    put(weights, t, carried);
    after = own;
  }
}

function addVarianceScores(returns: usize, variances: usize, weights: usize, rows: i32, terms: usize, gradient: usize): void {
  const mu = getBoth(terms, MU), next = at(weights, 1), end = <usize>(rows - 1) << 3;
  let byOmega = both(0), shocks = byOmega, fallen = byOmega, byAlpha = byOmega, byGamma = byOmega, byBeta = byOmega;
  for (let i: usize = 0; i < end; i += 16) {
    const weight = v128.load(next + i), shock = sub(v128.load(returns + i), mu);
    const weighted = mul(weight, shock), weightedFall = mul(weight, falls(shock));
    byOmega = add(byOmega, weight);
    shocks = add(shocks, weighted);
    fallen = add(fallen, weightedFall);
    byAlpha = addProduct(byAlpha, weighted, shock);
    byGamma = addProduct(byGamma, weightedFall, shock);
    byBeta = addProduct(byBeta, weight, v128.load(variances + i));
  }
  addTo(gradient, MU, -2 * (read(terms, ALPHA) * total(shocks) + read(terms, GAMMA) * total(fallen)));
  addTo(gradient, OMEGA, total(byOmega));
  addTo(gradient, ALPHA, total(byAlpha));
  addTo(gradient, GAMMA, total(byGamma));
  addTo(gradient, BETA, total(byBeta));
}

/** If `count` is odd, the value after the last one in `right` must be 0. */
function dot(left: usize, right: usize, count: i32): f64 {
  let sum = both(0);
  for (let i = 0; i < count; i += 2) sum = addProduct(sum, get(left, i), get(right, i));
  return total(sum);
}
