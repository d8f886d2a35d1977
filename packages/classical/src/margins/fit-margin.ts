// Fits one asset's GARCH model. The assets are fitted independently, so a wide panel can be fitted on several
// threads.
import { type Distribution, EsgError, type Subtask } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { type EarlierFit, type Estimate, estimate } from './estimate.js';
import { fittedLaw, layoutOf } from './layout.js';
import type { GarchOptions } from './options.js';
import { lastDays, type Process } from './process.js';
import { replay } from './recursion.js';
import { seriesOf } from './series.js';

/** The largest share of the returns that may lie outside the fit's own 99% range. */
const MAX_SHARE_OUTSIDE = 0.05;

export interface Margin extends Estimate, Process {
  /** The share of returns that are exactly zero. */
  readonly zeroShare: number;
}

interface MarginRequest {
  readonly options: GarchOptions;
  readonly conditions: readonly string[];
  readonly name: string;
  readonly returns: Float64Array;
  readonly lagged: Float64Array;
  readonly earlier: EarlierFit | undefined;
}

export const marginFit: Subtask<MarginRequest, { margin: Margin; standardized: Float64Array }> = {
  name: 'garch-margin',
  run({ options, conditions, name, returns, lagged, earlier }) {
    const layout = layoutOf(options, conditions);
    const fit = estimate(layout, returns, lagged, earlier);
    if (!Number.isFinite(fit.logLikelihood)) {
      throw new EsgError(
        'FIT_FAILED',
        `No variance recursion fits ${quote(name)}. Check its returns for errors, or try variance=garch.`,
      );
    }
    const { days, standardized } = replay(layout, fit.coefficients, seriesOf(returns, lagged));
    if (!layout.law.isNormal) refuseCollapse(name, fittedLaw(layout, fit.coefficients), standardized);
    let zeros = 0;
    for (let t = 0; t < returns.length; t++) if (returns[t] === 0) zeros++;
    const margin = { ...fit, memory: lastDays(layout, days), zeroShare: zeros / returns.length };
    return { margin, standardized };
  },
};

/** A t likelihood grows without limit as the variance shrinks onto repeated returns, and then forecasts no risk. */
function refuseCollapse(name: string, law: Distribution, standardized: Float64Array): void {
  const [low, high] = [law.quantile(0.005), law.quantile(0.995)];
  let outside = 0;
  for (let t = 0; t < standardized.length; t++)
    if (standardized[t] < low || standardized[t] > high) outside++;
  const share = outside / standardized.length;
  if (share <= MAX_SHARE_OUTSIDE) return;
  throw new EsgError(
    'INVALID_DATA',
    `The distribution fitted to ${quote(name)} has collapsed onto its unchanged prices: ${(100 * share).toFixed(0)}% of the returns ` +
      'lie outside its 99% range. Use distribution=empirical, or weekly data.',
  );
}
