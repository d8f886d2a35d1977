import { EsgError } from '@esg/core';
import { findNonFinite, requireInteger, requireKnownKeys } from '@esg/core/internal';
import { requireValues } from '../sample.js';
import { countPoints, type Path } from './path.js';

const MOST_TERMS = 2 ** 22;
const DEEPEST = 24;

export interface SignatureOptions {
  /** The highest level kept. */
  readonly depth: number;
}

/**
 * The index at which each level, from level 1, starts in a flat signature. The last entry is the total
 * length.
 */
export function levelStarts(dimension: number, depth: number): number[] {
  requireInteger('depth', depth, 1);
  const starts = [0];
  for (let level = 1, size = dimension; level <= depth; level++, size *= dimension) {
    starts.push(starts[level - 1] + size);
    if (starts[level] > MOST_TERMS || level > DEEPEST) {
      throw new EsgError(
        'LIMIT_EXCEEDED',
        `A signature of dimension ${dimension} is too large at depth ${depth}. Use a depth of at most ${level - 1}.`,
      );
    }
  }
  return starts;
}

/**
 * The iterated integrals of a path at levels 1 to `depth`, without the leading 1. Level k has dimensionᵏ terms, in
 * the order of their words with the last letter changing fastest, as in iisignature.
 */
export function signature(path: Path, options: SignatureOptions): Float64Array {
  requireKnownKeys('signature', options, ['depth']);
  const { dimension, values } = path;
  const { depth } = options;
  const points = countPoints(path);
  const starts = levelStarts(dimension, depth);
  const terms = new Float64Array(starts[depth]);
  if (dimension === 2 && depth === 4) planeSignature(values, terms);
  else {
    const step = new Float64Array(dimension);
    const product = new Float64Array(terms.length);
    for (let point = 1; point < points; point++) {
      for (let i = 0, at = point * dimension; i < dimension; i++, at++)
        step[i] = values[at] - values[at - dimension];
      appendSegment(terms, step, starts, product);
    }
  }
  if (findNonFinite(terms) < 0) return terms;
  throw new EsgError(
    'NUMERICAL_FAILURE',
    'The signature overflows. Scale the path down, or lower the depth.',
  );
}

/**
 * Multiplies the signature by exp(step) (Chen 1954), in Horner's form. It starts with the highest level, so
 * that it can work in place.
 */
function appendSegment(
  terms: Float64Array,
  step: Float64Array,
  starts: number[],
  product: Float64Array,
): void {
  const dimension = step.length;
  for (let level = starts.length - 1; level >= 1; level--) {
    for (let i = 0; i < dimension; i++) product[i] = step[i] / level;
    for (let k = 1; k < level; k++) {
      const share = 1 / (level - k);
      for (let from = starts[k - 1], to = starts[k]; from < starts[k]; from++) {
        const factor = (product[from] + terms[from]) * share;
        for (let i = 0; i < dimension; i++) product[to++] = factor * step[i];
      }
    }
    for (let at = starts[level - 1]; at < starts[level]; at++) terms[at] += product[at];
  }
}

/**
 * A faster version for two dimensions and depth 4, which is what the signature test uses. It keeps the
 * partial products in local variables instead of an array.
 */
function planeSignature(values: ArrayLike<number>, terms: Float64Array): void {
  for (let at = 2; at < values.length; at += 2) {
    const x = values[at] - values[at - 2];
    const y = values[at + 1] - values[at - 1];
    for (let i = 0; i < 2; i++) {
      const first = i === 0 ? x : y;
      const one = terms[i];
      const toFourth = (first * 0.25 + one) * (1 / 3);
      const toThird = (first * (1 / 3) + one) * 0.5;
      const toSecond = first * 0.5 + one;
      for (let j = 0; j < 2; j++) {
        const second = j === 0 ? x : y;
        const word = 2 * i + j;
        const two = terms[2 + word];
        const fourth = (toFourth * second + two) * 0.5;
        const third = toThird * second + two;
        const endingX = fourth * x + terms[6 + 2 * word];
        const endingY = fourth * y + terms[7 + 2 * word];
        terms[14 + 4 * word] += endingX * x;
        terms[15 + 4 * word] += endingX * y;
        terms[16 + 4 * word] += endingY * x;
        terms[17 + 4 * word] += endingY * y;
        terms[6 + 2 * word] += third * x;
        terms[7 + 2 * word] += third * y;
        terms[2 + word] = two + toSecond * second;
      }
      terms[i] = one + first;
    }
  }
}

/**
 * The tensor normalisation of Chevyrev and Oberhauser (2022), which bounds a signature without losing
 * information. Level k is multiplied by λᵏ, where λ is chosen so that a squared norm s above 4 becomes 8 - 16
 * / s. The norm includes the leading 1.
 */
export function normaliseSignature(terms: ArrayLike<number>, options: { dimension: number }): Float64Array {
  requireKnownKeys('normaliseSignature', options, ['dimension']);
  const dimension = requireInteger('dimension', options.dimension, 1);
  requireValues('A signature', terms, dimension);
  const scaled = new Float64Array(terms);
  const levels: Float64Array[] = [];
  for (let start = 0, size = dimension; start < scaled.length; start += size, size *= dimension) {
    if (start + size > scaled.length) {
      throw new EsgError(
        'INVALID_DATA',
        `${terms.length} terms are not whole levels of a signature of dimension ${dimension}. Give its path's dimension.`,
      );
    }
    levels.push(scaled.subarray(start, start + size));
  }
  const squares = levels.map((level) => level.reduce((sum, term) => sum + term * term, 0));
  const total = squares.reduce((sum, square) => sum + square, 1);
  if (total <= 4) return scaled;
  if (total === Infinity)
    throw new EsgError('NUMERICAL_FAILURE', 'The signature overflows. Scale the path down.');
  const lambda = Math.sqrt(solvePolynomial(squares, 7 - 16 / total));
  levels.forEach((level, k) => {
    const factor = lambda ** (k + 1);
    for (let i = 0; i < level.length; i++) level[i] *= factor;
  });
  return scaled;
}

/**
 * Finds the x in (0, 1] where Σ coefficients[k] xᵏ⁺¹ = target. The sum is convex, so Newton's method
 * converges from above.
 */
function solvePolynomial(coefficients: readonly number[], target: number): number {
  let x = Math.min(1, ...coefficients.map((coefficient, k) => (target / coefficient) ** (1 / (k + 1))));
  for (;;) {
    let value = 0;
    let slope = 0;
    for (let k = coefficients.length - 1; k >= 0; k--) {
      value = (value + coefficients[k]) * x;
      slope = slope * x + (k + 1) * coefficients[k];
    }
    const fall = (value - target) / slope;
    if (!(fall > 1e-14 * x)) return x;
    x -= fall;
  }
}
