// Simulates GARCH(1, 1) and GJR. The layout is that of a scenario set: one path after another, with one row
// of `width` assets per step.
import { add, addProduct, at, falls, mul, read, write } from './lanes';
import { fillNormals, gamma, normal, startStream, uniform } from './random';

// The indices of each asset's values in `laws`.
const MODE = 0, SPREAD = 1, HALF_NU_MINUS_ONE = 2, LAMBDA = 3, HANSEN_A = 4, INVERSE_B = 5;
const LAW_VALUES = 6;

/**
 * Draws independent innovations. `laws` is 0 for the normal distribution. Otherwise it has six values per
 * asset: the `mode` and `spread` of the gamma sampler, (nu - 2) / 2, and Hansen's lambda, a and 1 / b.
 */
export function drawInnovations(
  seed: f64, firstPath: f64, paths: i32, steps: i32, width: i32, laws: usize, isSkewed: bool, out: usize,
): void {
  for (let path = 0; path < paths; path++) {
    startStream(<u64>seed, <u64>firstPath + path);
    if (!laws) {
      fillNormals(at(out, path * steps * width), steps * width);
      continue;
    }
    for (let step = 0; step < steps; step++) {
      const row = at(out, (path * steps + step) * width);
      for (let asset = 0; asset < width; asset++) {
        const law = at(laws, LAW_VALUES * asset);
        let z = normal();
        z *= Math.sqrt(read(law, HALF_NU_MINUS_ONE) / gamma(read(law, MODE), read(law, SPREAD)));
        if (isSkewed) {
          const lambda = read(law, LAMBDA);
          z = ((lambda + copysign<f64>(1, uniform() - 0.5 * (1 - lambda))) * Math.abs(z) - read(law, HANSEN_A)) * read(law, INVERSE_B);
        }
        write(row, asset, z);
      }
    }
  }
}

/**
 * Turns innovations into returns in place, two paths at a time, so `paths` must be even. `terms` holds five
 * values per asset: mu, alpha, gamma, beta, and the first step's variance minus its intercept. `intercepts`
 * has the layout of one path.
 */
export function driveFirstOrder(rows: usize, paths: i32, steps: i32, width: i32, terms: usize, intercepts: usize): void {
  const stride = <usize>width << 3, size = stride * <usize>steps;
  for (let path = 0; path < paths; path += 2) {
    const low = rows + size * <usize>path, high = low + size;
    for (let asset = 0; asset < width; asset++) {
      const own = at(terms, 5 * asset);
      const mu = v128.load64_splat(own), alpha = v128.load64_splat(own, 8), gamma = v128.load64_splat(own, 16);
      const beta = v128.load64_splat(own, 24);
      let carried = v128.load64_splat(own, 32);
      let i = <usize>asset << 3;
      do {
        const variance = add(v128.load64_splat(intercepts + i), carried);
        const z = v128.load64_lane(high + i, v128.load64_splat(low + i), 1);
        const change = addProduct(mu, f64x2.sqrt(variance), z);
        v128.store64_lane(low + i, change, 0);
        v128.store64_lane(high + i, change, 1);
        carried = mul(addProduct(beta, addProduct(mul(alpha, z), gamma, falls(z)), z), variance);
      } while ((i += stride) < size);
    }
  }
}
