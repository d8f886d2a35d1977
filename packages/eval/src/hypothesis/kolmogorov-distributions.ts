// The null distributions of the two-sided Kolmogorov-Smirnov distance, for continuous data.

const MOST_EXACT_VALUES = 10_000;
const MOST_EXACT_PAIRS = 1e7;
/** From this k on, 1 / k! is smaller than the rounding error. */
const FACTORIAL_TERMS = 20;

/** P(D ≥ distance) for one sample of n values. */
export function oneSampleSurvival(distance: number, n: number): number {
  if (distance <= 0.5 / n) return 1;
  if (distance >= 1) return 0;
  // In the far tail, the empirical cdf almost never crosses both bounds, so the two one-sided probabilities
  // add up. Computing 1 - cdf would lose precision there.
  if (distance >= 0.5 || n * distance * distance > 4) return 2 * oneSidedSurvival(distance, n);
  return n > MOST_EXACT_VALUES ? limitSurvival(distance, n) : Math.max(0, 1 - durbinCdf(distance, n));
}

/**
 * P(D ≥ distance) for samples of m and n values. It is the fraction of the lattice paths that leave the band
 * (Hodges 1958).
 */
export function twoSampleSurvival(distance: number, m: number, n: number): number {
  if (m * n > MOST_EXACT_PAIRS) return limitSurvival(distance, (m * n) / (m + n));
  const bound = distance * m * n - 1e-6;
  // The recursion holds probabilities, not counts of paths, so it neither overflows nor cancels (Viehmann 2021).
  const left = new Float64Array(n + 1);
  for (let i = 0; i <= m; i++) {
    for (let j = 0; j <= n; j++) {
      if (Math.abs(i * n - j * m) >= bound) left[j] = 1;
      else if (j > 0) left[j] = (i * left[j] + j * left[j - 1]) / (i + j);
    }
  }
  return left[n];
}

/**
 * Kolmogorov's limiting distribution, with the first-order correction of its argument by 1 / (6 √n) (Vrbik
 * 2018).
 */
function limitSurvival(distance: number, size: number): number {
  const x = distance * Math.sqrt(size) + 1 / (6 * Math.sqrt(size));
  if (x < 0.15) return 1;
  let sum = 0;
  for (let k = 40; k >= 1; k--) sum = Math.exp(-2 * k * k * x * x) - sum;
  return Math.min(1, 2 * sum);
}

/** The one-sided tail probability of Birnbaum and Tingey (1951). Each term is computed in logarithms. */
function oneSidedSurvival(distance: number, n: number): number {
  let sum = 0;
  let logChoices = 0;
  for (let j = 0; distance + j / n < 1; j++) {
    const share = distance + j / n;
    sum += Math.exp(logChoices + (n - j) * Math.log1p(-share) + (j - 1) * Math.log(share));
    logChoices += Math.log((n - j) / (j + 1));
  }
  return distance * sum;
}

/**
 * P(D < distance), which is n! / nⁿ times the middle entry of Hⁿ (Durbin 1973; Marsaglia, Tsang and Wang
 * 2003). H is treated as a band matrix, and is applied to a vector n times.
 */
function durbinCdf(distance: number, n: number): number {
  const k = Math.ceil(n * distance);
  const h = k - n * distance;
  const size = 2 * k - 1;
  const band = new Float64Array(size * FACTORIAL_TERMS);
  for (let i = 0; i < size; i++) {
    // Entry (i, j) is of order i - j + 1.
    for (let order = 0, factorial = 1; order < FACTORIAL_TERMS && order <= i + 1; factorial *= ++order) {
      const isFirstColumn = order === i + 1;
      let entry = isFirstColumn ? 1 - h ** order : 1;
      if (i === size - 1) entry += (isFirstColumn ? Math.max(0, 2 * h - 1) ** order : 0) - h ** order;
      band[i * FACTORIAL_TERMS + order] = entry / factorial;
    }
  }
  let vector = new Float64Array(size + 1);
  let next = new Float64Array(size + 1);
  vector[k - 1] = 1;
  let logScale = 0;
  for (let step = 1; step <= n; step++) {
    for (let i = 0; i < size; i++) {
      let sum = 0;
      const last = Math.min(i + 1, FACTORIAL_TERMS - 1);
      for (let order = 0; order <= last; order++)
        sum += band[i * FACTORIAL_TERMS + order] * vector[i + 1 - order];
      // Each multiplication by H grows the vector by a factor of about e, so dividing by e prevents overflow.
      next[i] = sum / Math.E;
    }
    logScale += 1 + Math.log(step / n);
    [vector, next] = [next, vector];
  }
  return vector[k - 1] * Math.exp(logScale);
}
