const POINTS = 8;

/** Gauss-Legendre nodes and weights on [-1, 1], by Newton's method on the Legendre polynomial. */
const RULE: readonly { node: number; weight: number }[] = Array.from({ length: POINTS }, (_, i) => {
  let node = Math.cos((Math.PI * (i + 0.75)) / (POINTS + 0.5));
  let slope = 0;
  for (let iteration = 0; iteration < 8; iteration++) {
    let [previous, value] = [1, node];
    for (let n = 2; n <= POINTS; n++)
      [previous, value] = [value, ((2 * n - 1) * node * value - (n - 1) * previous) / n];
    slope = (POINTS * (node * value - previous)) / (node * node - 1);
    node -= value / slope;
  }
  return { node, weight: 2 / ((1 - node * node) * slope * slope) };
});

/** An infinite range ends about exp(24) times `scale` from `centre`, where even a t(2) tail is negligible. */
const LOG_CUTOFF = 24;

/**
 * The integral of a smooth `f` from `from` to `to`, either of which may be infinite. Like a density, `f` must
 * vary on the given `scale` near `centre`, and more slowly further away.
 * @internal
 */
export function integrate(
  f: (x: number) => number,
  from: number,
  to: number,
  centre: number,
  scale: number,
): number {
  const stretch = (x: number): number =>
    Number.isFinite(x) ? Math.asinh((x - centre) / scale) : Math.sign(x) * LOG_CUTOFF;
  const end = stretch(to);
  let total = 0;
  for (let start = stretch(from); start < end; ) {
    const stop = Math.min(end, start + Math.max(0.75, Math.abs(start) / 4));
    const half = (stop - start) / 2;
    for (const { node, weight } of RULE) {
      const grown = Math.exp(start + half * (1 + node));
      total += (half * weight * f(centre + (scale * (grown - 1 / grown)) / 2) * (grown + 1 / grown)) / 2;
    }
    start = stop;
  }
  return total * scale;
}
