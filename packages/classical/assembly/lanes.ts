// Helpers for doubles and for SIMD vectors of two doubles. The two halves of a vector are its lanes.
// Arithmetic treats both lanes alike, so a result does not depend on the lane in which it was computed.

@inline export function at(address: usize, index: i32): usize {
  return address + ((<usize>index) << 3);
}

@inline export function read(address: usize, index: i32): f64 {
  return load<f64>(at(address, index));
}

@inline export function write(address: usize, index: i32, value: f64): void {
  store<f64>(at(address, index), value);
}

@inline export function addTo(address: usize, index: i32, value: f64): void {
  write(address, index, read(address, index) + value);
}

@inline export function get(address: usize, index: i32): v128 {
  return v128.load(at(address, index));
}

@inline export function getBoth(address: usize, index: i32): v128 {
  return v128.load64_splat(at(address, index));
}

@inline export function put(address: usize, index: i32, value: v128): void {
  v128.store(at(address, index), value);
}

@inline export function both(value: f64): v128 {
  return f64x2.splat(value);
}

@inline export function pair(low: f64, high: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(low), 1, high);
}

@inline export function lowBoth(v: v128): v128 {
  return f64x2.shuffle(v, v, 0, 0);
}

@inline export function highBoth(v: v128): v128 {
  return f64x2.shuffle(v, v, 1, 1);
}

@inline export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

@inline export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

@inline export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

@inline export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

/** sum + a b. */
@inline export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

@inline export function total(v: v128): f64 {
  return f64x2.extract_lane(v, 0) + f64x2.extract_lane(v, 1);
}

/** min(v, 0). */
@inline export function falls(v: v128): v128 {
  return f64x2.pmin(v, both(0));
}

/** Adding this constant rounds a small number to an integer, which is then in the lowest bits of the sum. */
const ROUNDER: f64 = 6755399441055744.0;
const LN2_HIGH: f64 = 6.93147180369123816490e-1;
const LN2_LOW: f64 = 1.90821492927058770002e-10;

/** exp(x) for x from -700 to 700, by Taylor's series about the nearest multiple of ln 2. */
@inline export function exponential(x: v128): v128 {
  const shifted = addProduct(both(ROUNDER), x, both(Math.LOG2E));
  const k = sub(shifted, both(ROUNDER));
  const r = sub(sub(x, mul(k, both(LN2_HIGH))), mul(k, both(LN2_LOW)));
  const r2 = mul(r, r);
  let even = addProduct(both(1.0 / 3628800), r2, both(1.0 / 479001600));
  let odd = addProduct(both(1.0 / 362880), r2, both(1.0 / 39916800));
  even = addProduct(both(1.0 / 40320), r2, even);
  odd = addProduct(both(1.0 / 5040), r2, odd);
  even = addProduct(both(1.0 / 720), r2, even);
  odd = addProduct(both(1.0 / 120), r2, odd);
  even = addProduct(both(1.0 / 24), r2, even);
  odd = addProduct(both(1.0 / 6), r2, odd);
  even = addProduct(both(0.5), r2, even);
  const series = add(both(1), addProduct(r, r2, addProduct(even, r, odd)));
  return i64x2.add(series, i64x2.shl(shifted, 52));
}

@inline export function logarithm(x: v128): v128 {
  return pair(Math.log(f64x2.extract_lane(x, 0)), Math.log(f64x2.extract_lane(x, 1)));
}
