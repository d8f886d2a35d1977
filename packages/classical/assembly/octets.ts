// An octet is one quantity on eight consecutive days. Its four vectors are independent, so the processor can
// add them in parallel.
import { addProduct, both } from './lanes';

export const OCTET: usize = 64;

@inline export function octet(address: usize, index: i32): usize {
  return address + ((<usize>index) << 6);
}

/** The dot product of two arrays of `count` octets, computed separately for each of the eight days. */
@inline export function dotOctets(out: usize, left: usize, right: usize, count: i32): void {
  let sum0 = both(0), sum1 = sum0, sum2 = sum0, sum3 = sum0;
  for (let a = left, b = right, end = octet(left, count); a < end; a += OCTET, b += OCTET) {
    sum0 = addProduct(sum0, v128.load(a), v128.load(b));
    sum1 = addProduct(sum1, v128.load(a, 16), v128.load(b, 16));
    sum2 = addProduct(sum2, v128.load(a, 32), v128.load(b, 32));
    sum3 = addProduct(sum3, v128.load(a, 48), v128.load(b, 48));
  }
  v128.store(out, sum0); v128.store(out, sum1, 16); v128.store(out, sum2, 32); v128.store(out, sum3, 48);
}

/** out = (minuend - subtrahend) factor. */
@inline export function scaledDifference(out: usize, minuend: usize, subtrahend: usize, factor: usize): void {
  v128.store(out, f64x2.mul(f64x2.sub(v128.load(minuend), v128.load(subtrahend)), v128.load(factor)));
  v128.store(out, f64x2.mul(f64x2.sub(v128.load(minuend, 16), v128.load(subtrahend, 16)), v128.load(factor, 16)), 16);
  v128.store(out, f64x2.mul(f64x2.sub(v128.load(minuend, 32), v128.load(subtrahend, 32)), v128.load(factor, 32)), 32);
  v128.store(out, f64x2.mul(f64x2.sub(v128.load(minuend, 48), v128.load(subtrahend, 48)), v128.load(factor, 48)), 48);
}
