// The density of a Gaussian with covariance D + u uᵀ, where D is diagonal. Let r be the residual, q = 1 +
// uᵀD⁻¹u and f = uᵀD⁻¹r / q. By the matrix determinant lemma, the determinant is |D| q. By the
// Sherman-Morrison formula, the quadratic form is (r - f u)ᵀD⁻¹(r - f u) + f². Both terms are positive, so
// there is no cancellation.
import { add, all, at, exp, first, get, log, mul, mulAdd, put, sub, total } from './lanes';

/**
 * The negative log density without its constant term, summed over the rows. For the backward pass, it stores
 * D⁻¹ in `precision`, and q and f in `factors`.
 */
export function rankOne(
  rows: i32, size: i32,
  x: usize, mean: usize, logVariance: usize, loading: usize, floor: f32,
  precision: usize, factors: usize,
): f64 {
  let sum: f64 = 0;
  for (let row = 0; row < rows; row++) {
    let terms = all(0);
    let strength = all(0);
    let overlap = all(0);
    for (let j = 0; j < size; j += 4) {
      const i = row * size + j;
      const floored = f32x4.pmax(get(logVariance, i), all(floor));
      const inverse = exp(f32x4.neg(floored));
      const weighted = mul(get(loading, i), inverse);
      terms = add(terms, first(floored, size - j));
      strength = add(strength, first(mul(weighted, get(loading, i)), size - j));
      overlap = add(overlap, first(mul(weighted, sub(get(x, i), get(mean, i))), size - j));
      put(precision, i, inverse, size - j);
    }
    const q: f32 = 1 + total(strength);
    const f = total(overlap) / q;
    for (let j = 0; j < size; j += 4) {
      const i = row * size + j;
      const rest = mulAdd(all(-f), get(loading, i), sub(get(x, i), get(mean, i)));
      terms = add(terms, first(mul(mul(rest, rest), get(precision, i)), size - j));
    }
    store<f32>(at(factors, 2 * row), q);
    store<f32>(at(factors, 2 * row + 1), f);
    // q - q turns an overflow into NaN, which the logarithm alone would hide.
    sum += total(terms) + f * f + f32x4.extract_lane(log(all(q)), 0) + (q - q);
  }
  return sum / 2;
}

export function rankOneBackward(
  rows: i32, size: i32,
  x: usize, mean: usize, logVariance: usize, loading: usize, floor: f32,
  precision: usize, factors: usize, weight: f32,
  dMean: usize, dLogVariance: usize, dLoading: usize,
): void {
  for (let row = 0; row < rows; row++) {
    const share = all(1 / load<f32>(at(factors, 2 * row)));
    const minusF = all(-load<f32>(at(factors, 2 * row + 1)));
    for (let j = 0; j < size; j += 4) {
      const i = row * size + j;
      const u = get(loading, i);
      const rest = mulAdd(minusF, u, sub(get(x, i), get(mean, i)));
      const weightedResidual = mul(rest, get(precision, i));
      const weightedLoading = mul(mul(u, get(precision, i)), share);
      const slope = mul(all(weight / 2), sub(all(1), mulAdd(weightedLoading, u, mul(weightedResidual, rest))));
      put(dMean, i, mul(all(-weight), weightedResidual), size - j);
      put(dLogVariance, i, v128.and(slope, f32x4.ge(get(logVariance, i), all(floor))), size - j);
      put(dLoading, i, mul(all(weight), mulAdd(minusF, weightedResidual, weightedLoading)), size - j);
    }
  }
}
