// Turns the normal scores that the network generates into returns.
import { type Garch, nextVariance } from './garch.js';
import { fromScore, fromScores, toScore } from './normal-scores.js';
import type { CalibratedFilter, Calibration, Filter } from './state.js';

/** The cap on a variance is at least this multiple of today's variance, and of its long-run level. */
const LEAST_CEILING_FACTOR = 3;
/** The cap on the common variance, as a multiple of its peak in the fit. */
export const COMMON_HEADROOM = 4;

export function ceilingOf(peak: number, today: number, headroom: number): number {
  return Math.max(headroom * peak, LEAST_CEILING_FACTOR * today, LEAST_CEILING_FACTOR);
}

/**
 * Multiplies alpha by `gain`, as far as beta can be lowered to compensate. The persistence does not change,
 * so neither does the expected variance of any later step.
 */
export function withGain({ omega, alpha, theta, beta }: Garch, gain: number): Garch {
  const moved = Math.min(beta, (gain - 1) * alpha * (1 + theta * theta));
  return { omega, alpha: alpha + moved / (1 + theta * theta), theta, beta: beta - moved };
}

/**
 * Turns paths of scores into returns, in place. Each path starts at today's variances, and updates them with
 * its own returns.
 */
export function scoresToReturns(filter: CalibratedFilter, paths: Float64Array, horizon: number): void {
  const { margins, common, storms, calibration } = filter;
  const { commonLaw, slopes, ownScales } = calibration;
  const width = margins.length;
  const today = Float64Array.from(margins, ({ volatility }) => volatility.variance);
  const ceilings = Float64Array.from(margins, ({ volatility: { peak, variance } }) =>
    ceilingOf(peak, variance, storms.headroom),
  );
  const commonCeiling = common
    ? ceilingOf(common.volatility.peak, common.volatility.variance, COMMON_HEADROOM)
    : 1;
  const commonGarch = common && withGain(common.volatility, storms.gain);
  const means = Float64Array.from(margins, ({ mean }) => mean);
  const sds = Float64Array.from(margins, ({ sd }) => sd);
  const sdsToday = sds.map((sd, asset) => sd * Math.sqrt(today[asset]));
  const loadings = common?.loadings ?? new Float64Array(width);
  const variances = new Float64Array(width);
  const scores = scoresToResiduals(filter, calibration, paths);
  let commonVariance = 1;

  for (let row = 0; row < scores.length; row++) {
    const step = row % horizon;
    if (step === 0) commonVariance = common?.volatility.variance ?? 1;
    const score = scores[row];
    let factor = 0;
    if (common && commonLaw && commonGarch) {
      const residual = fromScore(common.scores, toScore(commonLaw, score));
      factor = Math.sqrt(commonVariance) * residual;
      commonVariance = Math.min(commonCeiling, nextVariance(commonGarch, commonVariance, residual));
    }
    const before = step === 0 ? today : variances;
    for (let asset = 0, at = row * width; asset < width; asset++, at++) {
      const residual = ownScales[asset] * (paths[at] - slopes[asset] * score) + loadings[asset] * factor;
      const sd = step === 0 ? sdsToday[asset] : sds[asset] * Math.sqrt(before[asset]);
      paths[at] = means[asset] + sd * residual;
      if (step + 1 < horizon)
        variances[asset] = Math.min(
          ceilings[asset],
          nextVariance(margins[asset].volatility, before[asset], residual),
        );
    }
  }
}

/**
 * Maps each asset's scores back through its quantiles, in place. Returns the score of the common factor in
 * each of the resulting rows.
 */
export function scoresToResiduals(
  { margins, common }: Filter,
  { means, sds }: Pick<Calibration, 'means' | 'sds'>,
  table: Float64Array,
): Float64Array {
  const width = margins.length;
  const valueFrom = fromScores(
    margins.map(({ scores }) => scores),
    means,
    sds,
  );
  const weights = common?.weights ?? new Float64Array(width);
  const factor = new Float64Array(table.length / width);
  for (let row = 0, at = 0; row < factor.length; row++) {
    let score = 0;
    for (let asset = 0; asset < width; asset++, at++) {
      table[at] = valueFrom(asset, table[at]);
      score += weights[asset] * table[at];
    }
    factor[row] = score;
  }
  return factor;
}
