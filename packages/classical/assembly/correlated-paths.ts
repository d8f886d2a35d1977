import { add, addProduct, at, both, div, falls, get, getBoth, mul, put, read, write } from './lanes';
import { fillNormals, gamma, resumeStream, saveStream, startStream } from './random';

export function startStreams(seed: f64, firstPath: f64, paths: i32, streams: usize): void {
  for (let path = 0; path < paths; path++) {
    startStream(<u64>seed, <u64>firstPath + path);
    saveStream(at(streams, 2 * path));
  }
}

/**
 * Draws the next `width` values of each path into `rows`, whose rows are `size` values apart, and `count`
 * more values into `extras`. The draws are normal if `nu` is 0. Otherwise the draws of a path share one
 * random scale, which makes them multivariate t with `nu` degrees of freedom.
 */
export function drawElliptical(
  streams: usize, paths: i32, nu: f64, rows: usize, width: i32, size: i32, extras: usize, count: i32,
): void {
  const mode = nu / 2 - 1.0 / 3, spread = 1 / Math.sqrt(9 * mode);
  for (let path = 0; path < paths; path++) {
    const row = at(rows, path * size), extra = at(extras, path * count);
    resumeStream(at(streams, 2 * path));
    const scale = nu ? Math.sqrt((nu - 2) / (2 * gamma(mode, spread))) : 1;
    fillNormals(row, width);
    fillNormals(extra, count);
    saveStream(at(streams, 2 * path));
    if (!nu) continue;
    for (let i = 0; i < width; i++) write(row, i, scale * read(row, i));
    for (let i = 0; i < count; i++) write(extra, i, scale * read(extra, i));
  }
}

/**
 * Completes one step of DCC(1, 1) for one path. It adds a weighted sum of the path's `lags` previous rows,
 * which precede `row` in memory, to `mixed`, and writes the result to `row`, scaled to unit variance.
 * `weights` has two values per lag: one for the row and one for its negative part. `shared` and `own` are the
 * diagonals of the shared and the path-specific parts of Q, and `own` is updated. `size` is a multiple of 4.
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
