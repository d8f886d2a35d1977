import { add, addProduct, at, both, div, falls, get, getBoth, mul, put } from './lanes';

/**
 * Finishes one path's step of DCC(1, 1). It adds the path's own `lags` earlier rows, which precede `row`, to `mixed`,
 * and writes the sum to `row` with unit variances. `weights` has two a lag: of the row, and of its falls. `own` holds
 * the diagonal of the path's own part of Q, and is moved on. `size` is a multiple of 4.
 */
export function mixOwnShocks(
  mixed: usize, row: usize, size: i32, lags: i32, weights: usize, shared: usize, own: usize, a: f64, g: f64, b: f64,
): void {
  for (let i = 0; i < size; i += 4) {
    let low = get(mixed, i), high = get(mixed, i + 2);
    let past = at(row, i - size);
    if (g === 0) {
      for (let lag = 0; lag < lags; lag++, past = at(past, -size)) {
        const weight = getBoth(weights, 2 * lag);
        low = addProduct(low, weight, get(past, 0));
        high = addProduct(high, weight, get(past, 2));
      }
    } else {
      for (let lag = 0; lag < lags; lag++, past = at(past, -size)) {
        const weight = getBoth(weights, 2 * lag), fallWeight = getBoth(weights, 2 * lag + 1);
        low = add(low, addProduct(mul(weight, get(past, 0)), fallWeight, falls(get(past, 0))));
        high = add(high, addProduct(mul(weight, get(past, 2)), fallWeight, falls(get(past, 2))));
      }
    }
    for (let k = i; k < i + 4; k += 2) {
      const z = div(k === i ? low : high, f64x2.sqrt(add(get(shared, k), get(own, k))));
      put(row, k, z);
      put(own, k, addProduct(mul(both(b), get(own, k)), addProduct(mul(both(a), z), both(g), falls(z)), z));
    }
  }
}
