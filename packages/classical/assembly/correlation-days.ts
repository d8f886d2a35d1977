// The joint log-density of the residuals of eight days given their Q, and its derivative with respect to each
// cell of Q. Each function writes three octets to `out`: the log-determinant, the radial term (the squared
// Mahalanobis distance, or under a t distribution the log of its kernel), and the distance times its
// `tailWeight`. A `nu` of 0 means the normal distribution.
import { add, addProduct, both, div, logarithm, mul, read, sub } from './lanes';
import { dotOctets, OCTET, octet, scaledDifference } from './octets';

const SUM = memory.data(64, 16);
const ZERO = memory.data(64, 16);
/** Logarithms are slow, so a sum of logs is computed as the log of a product of this many factors. */
const FACTORS = 16;

/** Minus twice the derivative of the log-density with respect to the squared Mahalanobis distance. */
@inline function tailWeight(distance: v128, nu: f64, size: f64): v128 {
  return nu > 0 ? div(both(nu + size), add(both(nu - 2), distance)) : both(1);
}

/**
 * The likelihood of all assets jointly, for cells in packed order. `scratch` has room for 2 width² + 4 width
 * octets.
 */
export function fullDays(q: usize, z: usize, width: i32, nu: f64, scratch: usize, weights: usize, out: usize): void {
  // `factor` holds the rows of the Cholesky factor L, and `inverse` holds the columns of its inverse.
  const factor = scratch, inverse = octet(factor, width * width);
  const reciprocals = octet(inverse, width * width), scaled = octet(reciprocals, width);
  const whitened = octet(scaled, width), solved = octet(whitened, width);
  for (let i = 0, cell = q; i < width; i++, cell += OCTET) {
    const row = octet(factor, i * width), reciprocal = octet(reciprocals, i);
    for (let j = 0; j < i; j++, cell += OCTET) {
      dotOctets(SUM, row, octet(factor, j * width), j);
      scaledDifference(octet(row, j), cell, SUM, octet(reciprocals, j));
    }
    dotOctets(SUM, row, row, i);
    for (let lane: usize = 0; lane < OCTET; lane += 16) {
      const own = v128.load(cell + lane), pivot = sub(own, v128.load(SUM + lane));
      const checked = v128.bitselect(pivot, both(NaN), f64x2.gt(pivot, mul(both(1e-10), own)));
      const root = div(both(1), f64x2.sqrt(checked));
      v128.store(reciprocal + lane, root);
      v128.store(octet(inverse, i * width + i) + lane, root);
      v128.store(octet(scaled, i) + lane, mul(v128.load(octet(z, i) + lane), f64x2.sqrt(own)));
      v128.store(octet(solved, i) + lane, div(checked, own));
    }
    dotOctets(SUM, row, whitened, i);
    scaledDifference(octet(whitened, i), octet(scaled, i), SUM, reciprocal);
    for (let j = 0; j < i; j++) {
      dotOctets(SUM, octet(row, j), octet(inverse, j * width + j), i - j);
      scaledDifference(octet(inverse, j * width + i), ZERO, SUM, reciprocal);
    }
  }

  dotOctets(SUM, whitened, whitened, width);
  for (let lane: usize = 0; lane < OCTET; lane += 16) {
    let logs = both(0);
    for (let first = 0; first < width; first += FACTORS) {
      let product = both(1);
      for (let i = first; i < min(width, first + FACTORS); i++) product = mul(product, v128.load(octet(solved, i) + lane));
      logs = add(logs, logarithm(product));
    }
    const distance = v128.load(SUM + lane), tail = tailWeight(distance, nu, width);
    v128.store(out + lane, logs);
    v128.store(out + lane, nu > 0 ? logarithm(add(both(1), div(distance, both(nu - 2)))) : distance, OCTET);
    v128.store(out + lane, mul(tail, distance), 2 * OCTET);
    v128.store(reciprocals + lane, tail);
  }

  for (let i = 0, cell: usize = 0; i < width; i++, cell += OCTET) {
    const column = octet(inverse, i * width + i), own = octet(solved, i);
    dotOctets(own, column, octet(whitened, i), width - i);
    const weighted0 = mul(v128.load(reciprocals), v128.load(own)), weighted1 = mul(v128.load(reciprocals, 16), v128.load(own, 16));
    const weighted2 = mul(v128.load(reciprocals, 32), v128.load(own, 32)), weighted3 = mul(v128.load(reciprocals, 48), v128.load(own, 48));
    for (let j = 0; j <= i; j++, cell += OCTET) {
      const other = octet(solved, j), weight = weights + cell;
      dotOctets(SUM, column, octet(inverse, j * width + i), width - i);
      v128.store(weight, sub(mul(weighted0, v128.load(other)), v128.load(SUM)));
      v128.store(weight, sub(mul(weighted1, v128.load(other, 16)), v128.load(SUM, 16)), 16);
      v128.store(weight, sub(mul(weighted2, v128.load(other, 32)), v128.load(SUM, 32)), 32);
      v128.store(weight, sub(mul(weighted3, v128.load(other, 48)), v128.load(SUM, 48)), 48);
    }
    cell -= OCTET;
    for (let lane: usize = 0; lane < OCTET; lane += 16) {
      const weighted = mul(v128.load(reciprocals + lane), v128.load(own + lane));
      const byScale = div(sub(both(1), mul(weighted, v128.load(octet(scaled, i) + lane))), v128.load(q + cell + lane));
      v128.store(weights + cell + lane, mul(both(0.5), add(v128.load(weights + cell + lane), byScale)));
    }
  }
}

/**
 * The composite likelihood, a sum over the pairs of assets in the cells. `scratch` has room for 2 width
 * octets.
 */
export function compositeDays(
  q: usize, z: usize, width: i32, nu: f64, cells: i32, assets: usize, diagonal: usize, scratch: usize, weights: usize, out: usize,
): void {
  const inverseDeviations = scratch, ownWeights = octet(scratch, width);
  memory.fill(out, 0, 3 * OCTET);
  memory.fill(ownWeights, 0, <usize>width * OCTET);
  for (let i = 0; i < width; i++) {
    const own = octet(q, <i32>read(diagonal, i));
    for (let lane: usize = 0; lane < OCTET; lane += 16)
      v128.store(octet(inverseDeviations, i) + lane, div(both(1), f64x2.sqrt(v128.load(own + lane))));
  }
  const inverseSpread = both(1 / (nu - 2));
  for (let first = 0; first < cells; first += 2 * FACTORS) {
    const end = min(cells, first + 2 * FACTORS);
    for (let lane: usize = 0; lane < OCTET; lane += 16) {
      let determinants = both(1), kernels = both(1), weightedDistances = both(0);
      for (let cell = first; cell < end; cell++) {
        const i = load<usize>(assets + (<usize>cell << 3)) + lane, j = load<usize>(assets + (<usize>cell << 3), 4) + lane;
        if (i === j) continue;
        const x = v128.load(z + i), y = v128.load(z + j), xy = mul(x, y);
        const scale = mul(v128.load(inverseDeviations + i), v128.load(inverseDeviations + j));
        const rho = mul(v128.load(octet(q, cell) + lane), scale);
        const determinant = sub(both(1), mul(rho, rho)), inverse = div(both(1), determinant);
        const distance = mul(sub(addProduct(mul(x, x), y, y), mul(add(rho, rho), xy)), inverse);
        const tail = tailWeight(distance, nu, 2);
        determinants = mul(determinants, f64x2.pmax(determinant, both(0)));
        if (nu > 0) kernels = mul(kernels, addProduct(both(1), distance, inverseSpread));
        weightedDistances = addProduct(weightedDistances, tail, distance);
        const byRho = mul(addProduct(rho, tail, sub(xy, mul(rho, distance))), inverse), bySpread = mul(byRho, rho);
        v128.store(octet(weights, cell) + lane, mul(byRho, scale));
        v128.store(ownWeights + i, add(v128.load(ownWeights + i), bySpread));
        v128.store(ownWeights + j, add(v128.load(ownWeights + j), bySpread));
      }
      v128.store(out + lane, add(v128.load(out + lane), logarithm(determinants)));
      v128.store(out + lane, add(v128.load(out + lane, OCTET), nu > 0 ? logarithm(kernels) : weightedDistances), OCTET);
      v128.store(out + lane, add(v128.load(out + lane, 2 * OCTET), weightedDistances), 2 * OCTET);
    }
  }
  for (let i = 0; i < width; i++) {
    const cell = <usize>read(diagonal, i) * OCTET;
    for (let lane: usize = 0; lane < OCTET; lane += 16)
      v128.store(weights + cell + lane, div(mul(both(-0.5), v128.load(octet(ownWeights, i) + lane)), v128.load(q + cell + lane)));
  }
}
