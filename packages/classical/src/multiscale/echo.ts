// The lead-lag term, which the code and saved models call the echo. It is the part of the next residuals that
// recent ones predict. It comes from a reduced-rank vector autoregression on the last row and on an average
// of the rows before it, and keeps only the canonical correlations that noise would not reach. Those are
// large for markets that close at different hours, for a spread that takes a week to close, and for smoothed
// returns.
import { eigenpairs } from '../estimation/matrix-roots.js';
import { type Group, sizeOfGroup } from './components.js';
import { CORRELATION, ECHO } from './constants.js';
import { rateOf } from './filter.js';
import { clamp, meanProducts, products, transposed, winsorised } from './products.js';

const LATE_RATE = rateOf(ECHO.lateHalfLife);
/** The mean square of the average of uncorrelated rows. */
const LATE_SQUARE = LATE_RATE / (2 - LATE_RATE);

/** The winsorised residuals of the last row, and then the average of those before it. */
export type Recent = Float64Array;

/**
 * The expected residuals are `loadings` times a signal. The signal is `weights` times the last row, or, if
 * `isLate`, times the average of the earlier rows.
 */
export interface Echo {
  readonly isLate: boolean;
  readonly weights: Float64Array;
  readonly loadings: Float64Array;
}

/** Updates `recent` in place with the row of `table` that starts at `first`. */
export function updateRecent(recent: Recent, table: Float64Array, first: number): void {
  const width = recent.length / 2;
  for (let at = 0; at < width; at++) {
    recent[width + at] += LATE_RATE * (recent[at] - recent[width + at]);
    recent[at] = clamp(table[first + at], CORRELATION.largestResidual);
  }
}

export function writeEcho(echoes: readonly Echo[], recent: Recent, out: Float64Array): void {
  for (let at = 0; at < out.length; at++) out[at] = 0;
  for (let echo = 0; echo < echoes.length; echo++) {
    const { isLate, weights, loadings } = echoes[echo];
    const first = isLate ? out.length : 0;
    let signal = 0;
    for (let at = 0; at < out.length; at++) signal += weights[at] * recent[first + at];
    signal = clamp(signal, ECHO.largest);
    for (let at = 0; at < out.length; at++) out[at] += signal * loadings[at];
  }
}

/**
 * Estimates the lead-lag terms from winsorised residuals, on the components of a group of all factors. The
 * late terms are fitted to what the last row leaves unexplained.
 */
export function estimateEchoes(table: Float64Array, group: Group): Echo[] {
  const [width, size] = [group.members.length, sizeOfGroup(group)];
  const rows = table.length / width;
  const unexplained = winsorised(products(table, group.weights, width), CORRELATION.largestResidual);
  const [last, earlier] = [new Float64Array(rows * size), new Float64Array(rows * size)];
  const recent = new Float64Array(2 * size);
  for (let first = 0; first < unexplained.length; first += size) {
    for (let at = 0; at < size; at++) {
      last[first + at] = recent[at];
      earlier[first + at] = recent[size + at];
    }
    updateRecent(recent, unexplained, first);
  }

  return [last, earlier].flatMap((predictors) => {
    const isLate = predictors === earlier;
    const noise =
      (ECHO.noiseThresholds[isLate ? 'late' : 'last'] ** 2 * (isLate ? LATE_SQUARE : 1) * size) / rows;
    const crossMoments = meanProducts(predictors, unexplained, rows);
    const significant = eigenpairs(products(crossMoments, crossMoments, size), size).filter(
      ({ value }) => value > noise,
    );
    return significant.map(({ value, vector }) => {
      const raw = products(predictors, Float64Array.from(vector), size);
      const deviation = Math.sqrt(meanProducts(raw, raw, rows)[0]);
      const direction = Float64Array.from(vector, (entry) => entry / deviation);
      const signals = raw.map((signal) => signal / deviation);
      const effect = meanProducts(signals, unexplained, rows).map((slope) => slope * (1 - noise / value));
      for (let row = 0; row < rows; row++)
        for (let at = 0; at < size; at++) unexplained[row * size + at] -= signals[row] * effect[at];
      return {
        isLate,
        weights: products(transposed(group.weights, width), direction, size),
        loadings: products(group.loadings, effect, size),
      };
    });
  });
}
