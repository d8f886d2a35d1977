// Each row of a `law` describes a diagonal Gaussian by `size` means, followed by `size` log variances.
import { add, all, exp, first, get, mul, mulAdd, put, sub, total } from './lanes';

export function draw(rows: i32, size: i32, law: usize, noise: usize, to: usize): void {
  for (let row = 0; row < rows; row++) {
    for (let j = 0; j < size; j += 4) {
      const i = 2 * row * size + j;
      const sd = exp(mul(all(0.5), get(law, i + size)));
      put(to, row * size + j, mulAdd(sd, get(noise, row * size + j), get(law, i)), size - j);
    }
  }
}

/** The backward pass of `draw`. It adds to `dLaw` instead of overwriting it. */
export function drawBackward(rows: i32, size: i32, law: usize, noise: usize, dDraw: usize, dLaw: usize): void {
  for (let row = 0; row < rows; row++) {
    for (let j = 0; j < size; j += 4) {
      const i = 2 * row * size + j;
      const d = get(dDraw, row * size + j);
      const slope = mul(mul(all(0.5), exp(mul(all(0.5), get(law, i + size)))), get(noise, row * size + j));
      const dLogVariance = mulAdd(d, slope, get(dLaw, i + size));
      put(dLaw, i, add(d, get(dLaw, i)), size - j);
      put(dLaw, i + size, dLogVariance, size - j);
    }
  }
}

/** KL(q ‖ p), summed over all rows. */
export function divergence(rows: i32, size: i32, q: usize, p: usize): f64 {
  let sum: f64 = 0;
  for (let row = 0; row < rows; row++) {
    let terms = all(0);
    for (let j = 0; j < size; j += 4) {
      const i = 2 * row * size + j;
      const gap = sub(get(q, i), get(p, i));
      const logRatio = sub(get(q, i + size), get(p, i + size));
      const spread = sub(sub(exp(logRatio), all(1)), logRatio);
      terms = add(terms, first(mulAdd(mul(gap, gap), exp(f32x4.neg(get(p, i + size))), spread), size - j));
    }
    sum += total(terms);
  }
  return sum / 2;
}

export function divergenceBackward(rows: i32, size: i32, q: usize, p: usize, weight: f32, dq: usize, dp: usize): void {
  const half = all(weight / 2);
  for (let row = 0; row < rows; row++) {
    for (let j = 0; j < size; j += 4) {
      const i = 2 * row * size + j;
      const gap = sub(get(q, i), get(p, i));
      const weightedResidual = mul(gap, exp(f32x4.neg(get(p, i + size))));
      const excess = sub(exp(sub(get(q, i + size), get(p, i + size))), all(1));
      put(dq, i, mul(all(weight), weightedResidual), size - j);
      put(dq, i + size, mul(half, excess), size - j);
      put(dp, i, mul(all(-weight), weightedResidual), size - j);
      put(dp, i + size, f32x4.neg(mul(half, mulAdd(gap, weightedResidual, excess))), size - j);
    }
  }
}
