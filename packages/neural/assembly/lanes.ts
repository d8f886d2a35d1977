// SIMD helpers that work on four floats at a time. The last vector of a row may be read past the row's end,
// but only its valid lanes are written or summed.

@inline export function at(address: usize, index: i32): usize {
  return address + ((<usize>index) << 2);
}

@inline export function get(address: usize, index: i32): v128 {
  return v128.load(at(address, index));
}

/** Stores the first `count` lanes, or all four. */
@inline export function put(address: usize, index: i32, value: v128, count: i32): void {
  const to = at(address, index);
  if (count >= 4) v128.store(to, value);
  else if (count === 1) v128.store32_lane(to, value, 0);
  else {
    v128.store64_lane(to, value, 0);
    if (count === 3) v128.store32_lane(to + 8, value, 2);
  }
}

/** Zeroes all but the first `count` lanes. */
@inline export function first(value: v128, count: i32): v128 {
  return v128.and(value, i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(count)));
}

@inline export function total(v: v128): f32 {
  return f32x4.extract_lane(v, 0) + f32x4.extract_lane(v, 1) + f32x4.extract_lane(v, 2) + f32x4.extract_lane(v, 3);
}

@inline export function all(x: f32): v128 {
  return f32x4.splat(x);
}

@inline export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

@inline export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

@inline export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

/** a b + c. It is not a fused multiply-add, so every machine rounds it in the same way. */
@inline export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return add(mul(a, b), c);
}

/**
 * exp(x) = 2ⁿ exp(r), with a Taylor series for the remainder r. The relative error is below 3e-7, and NaN
 * stays NaN.
 */
@inline export function exp(value: v128): v128 {
  const x = f32x4.pmin(f32x4.pmax(value, all(-87)), all(88));
  const n = f32x4.nearest(mul(x, all(1.44269504)));
  const r = mulAdd(n, all(2.12194440e-4), mulAdd(n, all(-0.693359375), x));
  let series = mulAdd(r, all(1.0 / 720), all(1.0 / 120));
  series = mulAdd(r, series, all(1.0 / 24));
  series = mulAdd(r, series, all(1.0 / 6));
  series = mulAdd(r, series, all(0.5));
  series = mulAdd(r, mulAdd(r, series, all(1)), all(1));
  // Adding 2^23 + 127 leaves the biased exponent in the low bits.
  return mul(series, i32x4.shl(add(n, all(8388735)), 23));
}

/**
 * The natural logarithm of a finite x > 0. With x = 2ᵉ m and m in [√½, √2), it is e ln 2 + 2 artanh((m - 1) /
 * (m + 1)).
 */
@inline export function log(x: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(x, i32x4.splat(0x3f3504f3)), 23);
  const m = i32x4.sub(x, i32x4.shl(exponent, 23));
  const s = f32x4.div(sub(m, all(1)), add(m, all(1)));
  const s2 = mul(s, s);
  let series = mulAdd(s2, all(2.0 / 9), all(2.0 / 7));
  series = mulAdd(s2, series, all(2.0 / 5));
  series = mulAdd(s2, mulAdd(s2, series, all(2.0 / 3)), all(2));
  return mulAdd(f32x4.convert_i32x4_s(exponent), all(0.69314718), mul(s, series));
}

/**
 * Returns 1 / (1 + 2^t), or (1 - 2^t) / (1 + 2^t) if `isOdd`. Let n be the whole number nearest to t. 2^(t -
 * n) is replaced by its Padé approximant of degree 3, (even + odd) / (even - odd), whose division merges with
 * the outer division. That halves the chain of dependent instructions. The error is below 2e-7, and NaN stays
 * NaN.
 */
@inline function rationalSigmoid(exponent: v128, isOdd: bool): v128 {
  const t = f32x4.pmin(f32x4.pmax(exponent, all(-120)), all(120));
  // Adding 2^23 + 127 rounds to n, and leaves the biased exponent of 2^n in the low bits.
  const shifted = add(t, all(8388735));
  const f = sub(t, sub(shifted, all(8388735)));
  const f2 = mul(f, f);
  const even = mulAdd(f2, all(0.048045301), all(1));
  const odd = mul(f, mulAdd(f2, all(0.0027752054), all(0.34657359)));
  const below = sub(even, odd);
  const above = mul(add(even, odd), i32x4.shl(shifted, 23));
  return f32x4.div(isOdd ? sub(below, above) : below, add(below, above));
}

/**
 * Training uses the faster approximation. Simulation uses the plain formula, because a saved model must
 * reproduce its paths to the last digit.
 */
@inline export function sigmoid(x: v128, isFast: bool): v128 {
  return isFast ? rationalSigmoid(mul(x, all(-1.44269504)), false) : f32x4.div(all(1), add(all(1), exp(f32x4.neg(x))));
}

@inline export function tanh(x: v128, isFast: bool): v128 {
  return isFast ? rationalSigmoid(mul(x, all(-2.88539008)), true) : sub(all(1), f32x4.div(all(2), add(all(1), exp(add(x, x)))));
}
