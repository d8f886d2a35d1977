import { add, addProduct, at, both, div, get, getBoth, mul, put, sub } from './lanes';

/** The averages that a variance weighs. The trend follows them. */
const AVERAGES = 10;

/**
 * For each of `rows` rows, an even number, writes the derivatives of its log volatility in the filter's eleven
 * parameters, and then its surprise. `terms` and `out` hold `rows` values for each of those in turn.
 */
export function multiscaleScores(terms: usize, sizes: usize, rows: i32, weights: usize, out: usize): void {
  const stride = <usize>rows << 3, one = both(1);
  for (let row = 0; row < rows; row += 2) {
    let variance = both(0);
    let term = at(terms, row);
    for (let k = 0; k < AVERAGES; k++, term += stride) variance = addProduct(variance, getBoth(weights, k), v128.load(term));
    const trend = v128.load(term), lean = mul(getBoth(weights, AVERAGES), trend);
    const root = f64x2.sqrt(addProduct(one, lean, lean));
    const half = div(both(0.5), variance);
    let to = at(out, row);
    term = at(terms, row);
    for (let k = 0; k < AVERAGES; k++, term += stride, to += stride) v128.store(to, mul(mul(getBoth(weights, k), v128.load(term)), half));
    const residual = div(get(sizes, row), mul(f64x2.sqrt(variance), add(lean, root)));
    put(to, 0, div(trend, root));
    put(to, rows, sub(mul(residual, f64x2.sqrt(residual)), one));
  }
}
