import { add, all, at, exp, first, get, log, mul, mulAdd, put, total } from './lanes';

/** 2³² divided by the golden ratio. */
const STRIDE: i32 = 0x9e3779b9;

/**
 * The finaliser of MurmurHash3. It must match src/engine/plain.ts, so that all backends draw the same
 * numbers.
 */
@inline function mix(word: v128): v128 {
  let x = i32x4.mul(v128.xor(word, i32x4.shr_u(word, 16)), i32x4.splat(0x85ebca6b));
  x = i32x4.mul(v128.xor(x, i32x4.shr_u(x, 13)), i32x4.splat(0xc2b2ae35));
  return v128.xor(x, i32x4.shr_u(x, 16));
}

/**
 * Sets each unit to 1 with probability σ(logit). Each uniform number is a hash of the row's two keys, the
 * counter and the index of the unit.
 */
export function bernoulli(rows: i32, size: i32, logits: usize, keys: usize, counter: i32, to: usize, toRow: i32): void {
  for (let row = 0; row < rows; row++) {
    const seed = mix(i32x4.add(v128.load32_splat(at(keys, 2 * row)), i32x4.splat(counter)));
    let index = i32x4.add(v128.xor(seed, v128.load32_splat(at(keys, 2 * row + 1))), i32x4(0, STRIDE, 2 * STRIDE, 3 * STRIDE));
    for (let j = 0; j < size; j += 4) {
      const bits = i32x4.shr_u(mix(index), 8);
      const uniform = mul(f32x4.convert_i32x4_s(bits), all(1.0 / 16777216));
      const isOn = f32x4.lt(mulAdd(uniform, exp(f32x4.neg(get(logits, row * size + j))), uniform), all(1));
      put(to, row * toRow + j, v128.and(isOn, all(1)), size - j);
      index = i32x4.add(index, i32x4.splat(4 * STRIDE));
    }
  }
}

/**
 * Returns Σ ln(1 + exp(x)). It is computed as Σ max(x, 0) + ln Π (1 + exp(-|x|)), so that 32 factors share
 * one logarithm. `slopes` receives `factor` times the derivative σ(x), which reuses the exponential.
 */
export function softplus(size: i32, x: usize, factor: f32, slopes: usize): f64 {
  let sum: f64 = 0;
  for (let from = 0; from < size; from += 128) {
    const end = min(size, from + 128);
    // With two short loops instead of one long one, the processor can work on more exponentials at once.
    for (let i = from; i < end; i += 4) put(slopes, i, exp(f32x4.neg(f32x4.abs(get(x, i)))), size - i);
    let linear = all(0);
    let factors = all(1);
    for (let i = from; i < end; i += 4) {
      const isPositive = f32x4.gt(get(x, i), all(0));
      const small = first(get(slopes, i), size - i);
      linear = add(linear, first(v128.and(get(x, i), isPositive), size - i));
      factors = mulAdd(factors, small, factors);
      put(slopes, i, f32x4.div(mul(all(factor), v128.bitselect(all(1), small, isPositive)), add(all(1), small)), size - i);
    }
    sum += total(add(linear, log(factors)));
  }
  return sum;
}
