/** Whether an autoregression is stationary: all its partial autocorrelations lie inside (-1, 1). */
export function isStationary(terms: Float64Array): boolean {
  if (terms.length === 0) return true;
  const last = terms.length - 1;
  const partial = terms[last];
  if (!(Math.abs(partial) < 1)) return false;
  return isStationary(
    terms.slice(0, last).map((term, i) => (term + partial * terms[last - 1 - i]) / (1 - partial * partial)),
  );
}
