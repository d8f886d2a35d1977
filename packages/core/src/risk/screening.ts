// Fully revalues only the scenarios that can reach the tail. The others get the value of a polynomial in the
// factors, which is fitted to some scenarios and checked on others. If the check fails, all scenarios are
// fully revalued.
import { cholesky, choleskySolve } from '../numerics/cholesky.js';
import { createScratch } from '../numerics/scratch.js';
import type { Valuer } from '../pricing/valuer.js';
import { quantileIndex } from './discrete-pnl.js';
import { selectTail } from './select-tail.js';

/** The factors with the most curvature, which also enter with their products and cubes. */
const CURVED_FACTORS = 3;
/** The scenarios that the polynomial is fitted to, for each of its terms. Half as many check it. */
const ROWS_PER_TERM = 4;
/** Screening is not worth its own cost if fitting takes more than this share of the scenarios. */
const LARGEST_FITTED_SHARE = 0.2;
/**
 * The polynomial is unreliable far from its data, so a scenario is fully revalued if a curved factor moves by
 * more standard deviations than this.
 */
const MAX_DEVIATIONS = 4;
/** The check fails if the root mean square error is over this share of the P&L's standard deviation. */
const LARGEST_ERROR = 0.02;
/**
 * A scenario can reach the tail if its distance from the VaR is within this multiple of the largest error
 * seen.
 */
const MARGIN = 2;

const termBuffer = createScratch(Float64Array);

/**
 * The P&L of each row of `changes`. It is exact in the worst `share` of the probability, and approximate
 * elsewhere. The valuer must take one row per outcome.
 */
export function screenedPnls(
  valuer: Valuer,
  changes: Float64Array,
  width: number,
  probabilities: Float64Array | null,
  share: number,
): Float64Array {
  const rows = changes.length / width;
  const deviations = deviationsOf(changes, width, valuer.needed);
  const moving = valuer.needed.filter((factor) => deviations[factor] > 0);
  const curved = mostCurved(valuer, moving, deviations);
  const size = 1 + 2 * moving.length + productsOf(curved).length;
  const stride = Math.floor(rows / (ROWS_PER_TERM * size));
  if (stride * LARGEST_FITTED_SHARE < 1) return valuer.pnl(changes);

  const pnls = new Float64Array(rows);
  const isValued = new Uint8Array(rows);
  /** Values the wanted rows that were not valued before, and returns how far each was from its estimate. */
  function value(isWanted: (row: number) => boolean): { picked: number[]; errors: Float64Array } {
    const picked: number[] = [];
    for (let row = 0; row < rows; row++) if (!isValued[row] && isWanted(row)) picked.push(row);
    const own = new Float64Array(picked.length * width);
    picked.forEach((row, at) => {
      for (let factor = 0; factor < width; factor++) own[at * width + factor] = changes[row * width + factor];
    });
    const errors = valuer.pnl(own).map((pnl, at) => {
      const error = Math.abs(pnl - pnls[picked[at]]);
      pnls[picked[at]] = pnl;
      isValued[picked[at]] = 1;
      return error;
    });
    return { picked, errors };
  }

  const largestDeviation = (row: number): number => {
    let most = 0;
    for (const factor of curved)
      most = Math.max(most, Math.abs(changes[row * width + factor]) / deviations[factor]);
    return most;
  };
  value((row) => largestDeviation(row) > MAX_DEVIATIONS);
  // Scenarios with large moves are rare, so all of them are included in the fit.
  const { picked } = value((row) => row % stride === 0 || largestDeviation(row) > 0.85 * MAX_DEVIATIONS);
  const termsOf = termWriter(changes, width, deviations, moving, curved);
  const coefficients = leastSquares(picked, size, termsOf, pnls);
  if (!coefficients) return valuer.pnl(changes);
  const terms = termBuffer(size);
  for (let row = 0; row < rows; row++) {
    if (isValued[row]) continue;
    termsOf(row, terms);
    let estimate = 0;
    for (let term = 0; term < size; term++) estimate += coefficients[term] * terms[term];
    pnls[row] = estimate;
  }

  const { errors } = value((row) => row % (2 * stride) === stride >> 1);
  const meanSquare = errors.reduce((sum, error) => sum + error * error, 0) / errors.length;
  if (!(Math.sqrt(meanSquare) <= LARGEST_ERROR * deviationsOf(pnls, 1, [0])[0])) {
    value(() => true);
    return pnls;
  }
  for (let latest = errors, largest = 0; latest.length > 0; ) {
    largest = latest.reduce((most, error) => Math.max(most, error), largest);
    const sorted = selectTail(pnls, probabilities, share);
    const threshold = sorted.values[quantileIndex(sorted, share)] + MARGIN * largest;
    latest = value((row) => pnls[row] <= threshold).errors;
  }
  return pnls;
}

function deviationsOf(values: Float64Array, width: number, columns: readonly number[]): Float64Array {
  const deviations = new Float64Array(width);
  const rows = values.length / width;
  for (const column of columns) {
    let [sum, squares] = [0, 0];
    for (let at = column; at < values.length; at += width) {
      const gap = values[at] - values[column];
      sum += gap;
      squares += gap * gap;
    }
    deviations[column] = Math.sqrt(Math.max(0, squares / rows - (sum / rows) ** 2));
  }
  return deviations;
}

/** The factors with the largest second difference of the P&L, for a move of two standard deviations. */
function mostCurved(valuer: Valuer, factors: readonly number[], deviations: Float64Array): number[] {
  const width = deviations.length;
  const bumps = new Float64Array((2 * factors.length + 1) * width);
  factors.forEach((factor, at) => {
    bumps[(2 * at + 1) * width + factor] = 2 * deviations[factor];
    bumps[(2 * at + 2) * width + factor] = -2 * deviations[factor];
  });
  const pnls = valuer.pnl(bumps);
  const curvature = (at: number): number => Math.abs(pnls[2 * at + 1] + pnls[2 * at + 2] - 2 * pnls[0]);
  return [...factors.keys()]
    .sort((a, b) => curvature(b) - curvature(a))
    .slice(0, CURVED_FACTORS)
    .map((at) => factors[at]);
}

/**
 * The cross terms as triples of factors: each product of two different factors, padded with -1, and each
 * product of three.
 */
function productsOf(factors: readonly number[]): number[][] {
  return factors.flatMap((a, i) =>
    factors
      .slice(i)
      .flatMap((b, j) => [...(j > 0 ? [[a, b, -1]] : []), ...factors.slice(i + j).map((c) => [a, b, c])]),
  );
}

type TermWriter = (row: number, terms: Float64Array) => void;

/** A constant, each factor and its square, and the products of the curved ones, all in standard deviations. */
function termWriter(
  changes: Float64Array,
  width: number,
  deviations: Float64Array,
  moving: readonly number[],
  curved: readonly number[],
): TermWriter {
  const factors = Int32Array.from(moving);
  const scales = Float64Array.from(moving, (factor) => 1 / deviations[factor]);
  // Term 0 is the constant 1, which the padding -1 selects. The linear terms follow it.
  const products = Int32Array.from(productsOf(curved).flat(), (factor) => moving.indexOf(factor) + 1);
  const count = factors.length;
  return (row, terms) => {
    terms[0] = 1;
    for (let at = 0; at < count; at++) {
      const move = changes[row * width + factors[at]] * scales[at];
      terms[1 + at] = move;
      terms[1 + count + at] = move * move;
    }
    for (let at = 0, term = 1 + 2 * count; at < products.length; at += 3)
      terms[term++] = terms[products[at]] * terms[products[at + 1]] * terms[products[at + 2]];
  };
}

function leastSquares(
  rows: readonly number[],
  size: number,
  termsOf: TermWriter,
  pnls: Float64Array,
): Float64Array | null {
  const [products, moments, terms] = [size * size, size, size].map((length) => new Float64Array(length));
  for (const row of rows) {
    termsOf(row, terms);
    for (let i = 0; i < size; i++) {
      const term = terms[i];
      moments[i] += term * pnls[row];
      for (let j = 0; j <= i; j++) products[i * size + j] += term * terms[j];
    }
  }
  // Interpolated tenors are collinear with their neighbours, so a small ridge keeps the system solvable.
  for (let i = 0; i < size; i++) products[i * size + i] += 1e-8 * rows.length;
  const factor = cholesky(products, size);
  return factor && choleskySolve(factor, moments);
}
