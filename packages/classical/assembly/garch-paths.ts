// Paths of GARCH(1, 1) and GJR. Tables "by asset" hold `size` values, an even number, for each quantity in turn.
import { add, addProduct, at, falls, get, mul, put, read, write } from './lanes';
import { fillNormals, gamma, normal, startStream, uniform } from './random';

/**
 * Draws `steps` rows of `width` independent innovations for each of `paths` paths, into rows that are `size` long and
 * laid out a step at a time, so that neighbouring lanes are different assets or paths. `laws`, or 0 for the normal, has
 * six values an asset: the gamma's mode and spread, (nu - 2) / 2, and Hansen's lambda, a and 1 / b.
 */
export function drawInnovations(
  seed: f64, firstPath: f64, paths: i32, steps: i32, width: i32, size: i32, laws: usize, isSkewed: bool, out: usize,
): void {
  for (let path = 0; path < paths; path++) {
    startStream(<u64>seed, <u64>firstPath + path);
    if (!laws) {
      fillNormals(at(out, path * width), steps, width, size);
      continue;
    }
    for (let step = 0; step < steps; step++) {
      const row = at(out, step * size + path * width);
      for (let asset = 0; asset < width; asset++) {
        const law = at(laws, 6 * asset);
        let z = normal();
        z *= Math.sqrt(read(law, 2) / gamma(read(law, 0), read(law, 1)));
        if (isSkewed) {
          const lambda = read(law, 3);
          z = ((lambda + copysign<f64>(1, uniform() - 0.5 * (1 - lambda))) * Math.abs(z) - read(law, 4)) * read(law, 5);
        }
        write(row, asset, z);
      }
    }
  }
}

/**
 * Turns `steps` rows of innovations into returns in place. `terms` holds by asset mu, alpha, gamma, beta, the first
 * step's variance less its intercept, and room for one more. `intercepts` has a row a step.
 */
export function driveFirstOrder(rows: usize, steps: i32, size: i32, terms: usize, intercepts: usize): void {
  const alphas = at(terms, size), gammas = at(alphas, size), betas = at(gammas, size), carried = at(betas, 2 * size);
  memory.copy(carried, at(betas, size), <usize>size << 3);
  for (let step = 0; step < steps; step++) {
    const row = at(rows, step * size), intercept = at(intercepts, step * size);
    for (let i = 0; i < size; i += 2) {
      const variance = add(get(intercept, i), get(carried, i)), z = get(row, i);
      put(row, i, addProduct(get(terms, i), f64x2.sqrt(variance), z));
      put(carried, i, mul(addProduct(get(betas, i), addProduct(mul(get(alphas, i), z), get(gammas, i), falls(z)), z), variance));
    }
  }
}

/** From the layout of `drawInnovations` to that of a scenario set, a path at a time. */
export function gatherPaths(rows: usize, paths: i32, steps: i32, width: i32, size: i32, out: usize): void {
  let to = out;
  for (let path = 0; path < paths; path++) {
    for (let step = 0; step < steps; step++) {
      let from = at(rows, step * size + path * width);
      const end = at(from, width);
      do {
        store<f64>(to, load<f64>(from));
        to += 8;
      } while ((from += 8) < end);
    }
  }
}
