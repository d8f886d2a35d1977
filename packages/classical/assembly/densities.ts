// The normal density, or Hansen's skewed t density, of each day's shock given its variance. The two lanes
// hold consecutive days.
import {
  MU, NU, SHAPE_NU, SHAPE_LAMBDA, SHAPE_A, SHAPE_B, A_DERIVATIVES, B_DERIVATIVES,
  CONSTANT_DERIVATIVES,
} from './garch-layout';
import { add, addProduct, addTo, at, both, div, getBoth, mul, read, sub, total, write } from './lanes';

/**
 * A sum of logs is computed as the log of a product. To avoid overflow, the exponent of the product is moved
 * to a separate sum each time this many bytes of values have been multiplied.
 */
const BYTES_PER_CHECK: usize = 128;
const EXPONENT: i64 = 0x7ff0000000000000;

/**
 * Returns the log-likelihood without its constant. It writes to `weights` the derivative of each day's
 * log-density with respect to that day's variance, followed by four zeros. It initialises `gradient` with the
 * derivatives that do not act through a variance. `garch-layout.ts` describes `terms`, `shape` and
 * `gradient`.
 */
export function scoreDensities(
  returns: usize, variances: usize, rows: i32, terms: usize, shape: usize, gradient: usize, weights: usize,
): f64 {
  memory.fill(gradient, 0, 64);
  const even = rows & ~1;
  let value = scoreDays(returns, variances, 0, even, terms, shape, 1, gradient, weights);
  if (even < rows) {
    // If the number of days is odd, the last day is computed in both lanes, with half the weight in each.
    write(returns, rows, read(returns, even));
    write(variances, rows, read(variances, even));
    value += scoreDays(returns, variances, even, rows + 1, terms, shape, 0.5, gradient, weights);
  }
  memory.fill(at(weights, rows), 0, 32);
  return value;
}

@inline function scoreDays(
  returns: usize, variances: usize, from: i32, to: i32, terms: usize, shape: usize, share: f64, gradient: usize, weights: usize,
): f64 {
  const start = <usize>from << 3, end = <usize>to << 3;
  const kernels = shape
    ? scoreSkewedT(returns, variances, start, end, read(terms, MU), shape, share, gradient, weights)
    : scoreNormal(returns, variances, start, end, read(terms, MU), share, gradient, weights);
  return -0.5 * share * (sumOfLogs(variances, start, end) + kernels);
}

function scoreNormal(
  returns: usize, variances: usize, start: usize, end: usize, mean: f64, share: f64, gradient: usize, weights: usize,
): f64 {
  const mu = both(mean), one = both(1), half = both(0.5);
  let byMu = both(0), squares = byMu;
  for (let i = start; i < end; i += 16) {
    const shock = sub(v128.load(returns + i), mu), precision = div(one, v128.load(variances + i));
    const pull = mul(shock, precision), square = mul(shock, pull);
    byMu = add(byMu, pull);
    squares = add(squares, square);
    v128.store(weights + i, mul(sub(square, one), mul(half, precision)));
  }
  addTo(gradient, MU, share * total(byMu));
  return total(squares);
}

const RUN: usize = 1024;
const KERNELS = memory.data(<i32>RUN, 16);

function scoreSkewedT(
  returns: usize, variances: usize, start: usize, end: usize, mean: f64, shape: usize, share: f64, gradient: usize, weights: usize,
): f64 {
  const nu = read(shape, SHAPE_NU), lambda = read(shape, SHAPE_LAMBDA), inverseSpread = 1 / (nu - 2);
  const mu = both(mean), one = both(1), a = getBoth(shape, SHAPE_A), b = getBoth(shape, SHAPE_B), sign = both(-0.0);
  const evenShrink = both(1 / (1 - lambda * lambda)), oddShrink = both(lambda / (1 - lambda * lambda));
  const spread = both(inverseSpread), strength = both((nu + 1) * inverseSpread);
  let byMu = both(0), pulls = byMu, pullsByZ = byMu, stretches = byMu, sidedStretches = byMu;
  let logKernels: f64 = 0;
  for (let first = start; first < end; first += RUN) {
    const last = min(end, first + RUN);
    for (let i = first; i < last; i += 16) {
      const inverse = div(one, f64x2.sqrt(v128.load(variances + i)));
      const z = mul(sub(v128.load(returns + i), mu), inverse), y = addProduct(a, b, z);
      const side = v128.and(y, sign), shrink = sub(evenShrink, v128.xor(oddShrink, side));
      const u = mul(y, shrink), kernel = addProduct(one, mul(u, u), spread);
      const pull = div(mul(strength, u), kernel), shrunk = mul(pull, shrink), byZ = mul(shrunk, z);
      v128.store(KERNELS + (i - first), kernel);
      v128.store(weights + i, mul(mul(sub(mul(b, byZ), one), both(0.5)), mul(inverse, inverse)));
      byMu = addProduct(byMu, shrunk, inverse);
      pulls = add(pulls, shrunk);
      pullsByZ = add(pullsByZ, byZ);
      stretches = addProduct(stretches, pull, u);
      sidedStretches = addProduct(sidedStretches, v128.xor(shrunk, side), u);
    }
    logKernels += sumOfLogs(KERNELS, 0, last - first);
  }
  const days = <f64>((end - start) >> 3);
  addTo(gradient, MU, share * read(shape, SHAPE_B) * total(byMu));
  for (let k = 0; k < 2; k++) {
    const own = k === 0 ? 0.5 * (inverseSpread * total(stretches) - logKernels) : total(sidedStretches);
    const moved = read(shape, A_DERIVATIVES + k) * total(pulls) + read(shape, B_DERIVATIVES + k) * total(pullsByZ);
    addTo(gradient, NU + k, share * (days * read(shape, CONSTANT_DERIVATIVES + k) + own - moved));
  }
  return (nu + 1) * logKernels;
}

function sumOfLogs(values: usize, start: usize, end: usize): f64 {
  const one = both(1), mask = i64x2.splat(EXPONENT);
  let product = one, exponents = i64x2.splat(0);
  for (let i = start; i < end; ) {
    const last = min(end, i + BYTES_PER_CHECK);
    let run = one;
    do run = mul(run, v128.load(values + i));
    while ((i += 16) < last);
    product = mul(product, run);
    const exponent = v128.and(product, mask);
    exponents = i64x2.add(exponents, i64x2.sub(i64x2.shr_u(exponent, 52), i64x2.shr_u(one, 52)));
    product = v128.or(v128.xor(product, exponent), one);
  }
  const doublings = <f64>(i64x2.extract_lane(exponents, 0) + i64x2.extract_lane(exponents, 1));
  return doublings * Math.LN2 + Math.log(f64x2.extract_lane(product, 0)) + Math.log(f64x2.extract_lane(product, 1));
}
