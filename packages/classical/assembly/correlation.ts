// The likelihood pass of DCC(1, 1), vectorised over days. Q - target = a ∂Q/∂a + g ∂Q/∂g, so only the
// derivatives need a recursion.
import { compositeDays, fullDays } from './correlation-days';
import { read } from './lanes';
import { dotOctets, OCTET, octet } from './octets';

/**
 * The number of octets in `out` per block of eight days: three for the density, then the scores of a, g and
 * b.
 */
const RESULTS = 6;
const A_SCORE = 3, G_SCORE = 4, B_SCORE = 5;

/**
 * `residuals` and `lagged` hold one octet per asset for each block of eight days, and `lagged` is one day
 * behind. For each cell, `assets` holds the two 32-bit byte offsets of its assets' octets. `diagonal` is 0
 * for the full likelihood, and `fallTarget` is 0 if the model has no g. `scratch` has room for 5 octets per
 * cell, followed by the space that the density needs.
 */
export function correlationPass(
  residuals: usize, lagged: usize, blocks: i32, width: i32, cells: i32, assets: usize, diagonal: usize,
  target: usize, fallTarget: usize, a: f64, g: f64, b: f64, nu: f64, scratch: usize, out: usize,
): void {
  const q = scratch, byA = octet(q, cells), byG = octet(byA, cells), byB = octet(byG, cells), weights = octet(byB, cells);
  memory.fill(scratch, 0, weights - scratch);
  for (let block = 0; block < blocks; block++) {
    const before = octet(lagged, block * width), results = octet(out, block * RESULTS);
    for (let cell = 0; cell < cells; cell++) {
      const x = before + load<usize>(assets + (<usize>cell << 3)), y = before + load<usize>(assets + (<usize>cell << 3), 4);
      const at = <usize>cell * OCTET;
      const level = read(target, cell);
      let partialA = load<f64>(byA + at, 56), partialB = load<f64>(byB + at, 56), partialG: f64 = 0, fallLevel: f64 = 0;
      if (fallTarget) {
        partialG = load<f64>(byG + at, 56);
        fallLevel = read(fallTarget, cell);
      }
      let gap = a * partialA + g * partialG;
      for (let day: usize = 0; day < OCTET; day += 8) {
        const first = load<f64>(x + day), second = load<f64>(y + day);
        partialB = gap + b * partialB;
        partialA = first * second - level + b * partialA;
        gap = a * partialA;
        if (fallTarget) {
          partialG = 0.25 * (first - Math.abs(first)) * (second - Math.abs(second)) - fallLevel + b * partialG;
          gap += g * partialG;
          store<f64>(byG + at + day, partialG);
        }
        store<f64>(byA + at + day, partialA);
        store<f64>(byB + at + day, partialB);
        store<f64>(q + at + day, level + gap);
      }
    }
    const z = octet(residuals, block * width), rest = octet(weights, cells);
    if (diagonal) compositeDays(q, z, width, nu, cells, assets, diagonal, rest, weights, results);
    else fullDays(q, z, width, nu, rest, weights, results);
    dotOctets(octet(results, A_SCORE), weights, byA, cells);
    if (fallTarget) dotOctets(octet(results, G_SCORE), weights, byG, cells);
    dotOctets(octet(results, B_SCORE), weights, byB, cells);
  }
}
