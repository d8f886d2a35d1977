import type { ModelFamily } from '@esg/core';
import { type CarriedFit, defineModel } from '@esg/core/authoring';
import { fitEconomy, MIN_ROWS, requireAboveFloors, updateEconomy } from './fit.js';
import { ECONOMY_OPTIONS, type EconomyOptions } from './options.js';
import { underOutlook } from './outlook.js';
import { US_PRESET } from './preset-us.js';
import { economySampler } from './sampler.js';
import type { Series } from './series.js';
import { type EconomyState, economyStateSchema } from './state.js';
import { summarizeEconomy } from './summary.js';

/**
 * A model of economies over decades. Inflation reverts to a long-run level, and yields revert to inflation
 * plus a real yield, above a soft floor. Assets earn the short rate and a premium that has calm and crisis
 * regimes. Other economies, spreads and exchange rates depend on those shocks. Each path draws its own values
 * of the uncertain parameters.
 *
 * ```text
 * Δg[t+1] = -K (g[t] - m) + M Δg[t] + L e[t+1]
 * r[t+1] = y[t] Δt + B Δx[t+1] + μ[s] + C[s] u[t+1]
 * ```
 *
 * The vector x holds the levels of inflation and rates. Each level is transformed to a scale on which it has
 * no floor, and g is that value minus the part that earlier series explain. K is the triangular matrix of
 * reversion speeds, m holds the long-run means, and M is the diagonal matrix of momentum. A flat or inverted
 * curve reverts faster. The assets' log returns r consist of the short rate y, the responses B, and a mean μ
 * and a shock that depend on the Markov regime s. L and C are Cholesky factors, and e and u are standard
 * normal.
 *
 * @example
 * const fitted = await economy({ inflation: 0.025 }).fit(monthlyData);
 * const us = economy({ preset: 'us' }).withoutData?.().assuming?.({ realReturn: { equity: 0.05 } });
 */
export const economy: ModelFamily<EconomyOptions> = defineModel<EconomyOptions, EconomyState>({
  name: 'economy',
  summary: 'Decades of inflation, yields and asset returns together, in monthly or longer steps',
  options: ECONOMY_OPTIONS,
  takesRates: true,
  takesLateStarts: true,
  setsDrift: true,
  longTerm: true,
  minimumRows: () => MIN_ROWS,
  formatVersion: () => 3,
  carried: (options) => (options.preset === 'us' ? startedFrom(US_PRESET, options) : null),
  fit: fitEconomy,
  update: updateEconomy,
  assuming: underOutlook,
  summarize: summarizeEconomy,
  sampler: economySampler,
  stateSchema: economyStateSchema,
});

/** The preset, with its starting levels replaced by those that the options give. */
function startedFrom(preset: CarriedFit, { inflationNow, longNow, shortNow }: EconomyOptions): CarriedFit {
  const state = preset.state as {
    series: Series[];
    levels: number[];
    previous: number[];
    macro: { floors: number[] };
  };
  const { series } = state;
  const [levels, previous, lastPrices] = [state.levels, state.previous, preset.lastPrices ?? []].map(
    (row) => [...row],
  );
  [inflationNow, longNow, shortNow].forEach((now, i) => {
    if (now === 'preset') return;
    levels[i] = i === 0 ? Math.log1p(now) : now;
    previous[i] = levels[i];
    if (i > 0) lastPrices[series[i].factor] = now;
  });
  requireAboveFloors(
    preset,
    series,
    levels.map((level) => [level]),
    state.macro.floors,
  );
  return { ...preset, lastPrices, state: { ...state, levels, previous } };
}
