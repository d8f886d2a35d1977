// Weighted sums of simple returns over rescaled rows of residuals, vectorised over assets.
import { add, addProduct, at, both, div, get, mul, pair, read, sub, total, write } from './lanes';

/** Up to this absolute value, the Padé approximant of degree five is exact to rounding error. */
const SMALL: f64 = 0.28;

/** The coefficients of the approximant. Loading them from memory is faster than building the vectors. */
const PADE = memory.data<f64>([420, 420, 15120, 15120, 30, 30, 3360, 3360, 30240, 30240], 16);

/** (exp(x) - 1) / 2. */
@inline function halfGrowth(x: v128, square: v128): v128 {
  const odd = mul(x, addProduct(get(PADE, 2), square, add(square, get(PADE, 0))));
  const even = addProduct(get(PADE, 8), square, addProduct(get(PADE, 6), square, get(PADE, 4)));
  return div(odd, sub(even, odd));
}

// `terms` holds one record for each pair of assets. These are the byte offsets of its vectors.
const WEIGHT: usize = 0;
const MEAN: usize = 16;
const SCALE: usize = 32;
const LIMIT: usize = 48;
const EXPOSURE: usize = 64;
const LOADING: usize = 80;
const MOVE: usize = 96;
const RECORD: usize = 112;

/** For each of `rows` rows of residuals z, writes Σ weight (exp(mean + scale z) - 1) to `out`. */
export function weightedGrowth(residuals: usize, rows: i32, width: i32, terms: usize, out: usize): void {
  const end = terms + RECORD * <usize>((width + 1) >> 1);
  for (let row = 0; row < rows; row++) {
    let sum = both(0), largest = sum;
    let term = terms, z = at(residuals, row * width);
    do {
      const move = mul(v128.load(term, SCALE), v128.load(z)), change = add(v128.load(term, MEAN), move);
      const square = mul(change, change);
      v128.store(term, move, MOVE);
      largest = f64x2.pmax(largest, square);
      sum = addProduct(sum, v128.load(term, WEIGHT), halfGrowth(change, square));
      z += 16;
    } while ((term += RECORD) < end);
    write(out, row, isSmall(largest) ? 2 * total(sum) : sumOfLargeGrowth(terms, end, 1, 0));
  }
}

/**
 * Like `weightedGrowth`, but row j produces the outcomes from starts[j] up to, but not including, starts[j +
 * 1]. Each move, scale z, is clipped at its limit and multiplied by the outcome's entry in `stretches` (or by
 * 1 if `stretches` is 0). Each asset's log return then gains loading × (the outcome's entry in `moves` - Σ
 * exposure × move), so that the portfolio moves by the given amount.
 */
export function steeredGrowth(
  residuals: usize, rows: i32, width: i32, terms: usize, starts: usize, moves: usize, stretches: usize, out: usize,
): void {
  const end = terms + RECORD * <usize>((width + 1) >> 1);
  for (let row = 0; row < rows; row++) {
    let portfolioMove = both(0);
    let term = terms, z = at(residuals, row * width);
    do {
      const limit = v128.load(term, LIMIT);
      const move = f64x2.pmax(f64x2.pmin(mul(v128.load(term, SCALE), v128.load(z)), limit), f64x2.neg(limit));
      v128.store(term, move, MOVE);
      portfolioMove = addProduct(portfolioMove, v128.load(term, EXPOSURE), move);
      z += 16;
    } while ((term += RECORD) < end);
    const range = starts + (<usize>row << 2);
    for (let outcome = load<i32>(range), last = load<i32>(range, 4); outcome < last; outcome++) {
      const stretch = stretches ? read(stretches, outcome) : 1, gap = read(moves, outcome) - stretch * total(portfolioMove);
      const gaps = both(gap), factors = both(stretch);
      let sum = both(0), largest = sum;
      term = terms;
      do {
        const change = changeOf(term, factors, gaps);
        const square = mul(change, change);
        largest = f64x2.pmax(largest, square);
        sum = addProduct(sum, v128.load(term, WEIGHT), halfGrowth(change, square));
      } while ((term += RECORD) < end);
      write(out, outcome, isSmall(largest) ? 2 * total(sum) : sumOfLargeGrowth(terms, end, stretch, gap));
    }
  }
}

@inline function changeOf(term: usize, stretch: v128, gap: v128): v128 {
  return addProduct(addProduct(v128.load(term, MEAN), stretch, v128.load(term, MOVE)), gap, v128.load(term, LOADING));
}

@inline function isSmall(squares: v128): bool {
  return f64x2.extract_lane(squares, 0) <= SMALL * SMALL && f64x2.extract_lane(squares, 1) <= SMALL * SMALL;
}

/**
 * Sums a row again when it has a large return. A function call in the main loop would force that loop's
 * values out of the registers.
 */
function sumOfLargeGrowth(terms: usize, end: usize, stretch: f64, gap: f64): f64 {
  let sum = both(0);
  for (let term = terms; term < end; term += RECORD) {
    const weight = v128.load(term, WEIGHT);
    // An asset that is not held cannot matter, even if its price overflows.
    const change = v128.and(changeOf(term, both(stretch), both(gap)), f64x2.ne(weight, both(0)));
    const square = mul(change, change);
    const growth = isSmall(square)
      ? mul(both(2), halfGrowth(change, square))
      : pair(Math.expm1(f64x2.extract_lane(change, 0)), Math.expm1(f64x2.extract_lane(change, 1)));
    sum = addProduct(sum, weight, growth);
  }
  return total(sum);
}
