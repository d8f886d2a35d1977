import { add, all, get, mul, mulAdd, put, sub } from './lanes';

/**
 * Rounds tiny values to 0. Unused weights decay toward subnormal numbers, on which many processors are a
 * hundred times slower.
 */
@inline function flushed(x: v128, smallest: f32): v128 {
  return v128.andnot(x, f32x4.lt(f32x4.abs(x), all(smallest)));
}

/**
 * One step of Adam (Kingma and Ba 2015), in place. The gradient includes `decay` times the weights, and
 * `rate` already includes the bias correction.
 */
export function adam(size: i32, weights: usize, gradient: usize, first: usize, second: usize, rate: f32, decay: f32): void {
  for (let i = 0; i < size; i += 4) {
    const g = mulAdd(all(decay), get(weights, i), get(gradient, i));
    const m = flushed(mulAdd(all(0.9), get(first, i), mul(all(0.1), g)), 1e-30);
    const v = flushed(mulAdd(all(0.999), get(second, i), mul(all(0.001), mul(g, g))), 1e-30);
    const step = f32x4.div(mul(all(rate), m), add(f32x4.sqrt(v), all(1e-7)));
    put(weights, i, flushed(sub(get(weights, i), step), 1e-12), size - i);
    put(first, i, m, size - i);
    put(second, i, v, size - i);
  }
}
