// For every score, lower is better. A loss is a negative P&L, but VaR and ES are positive for a loss.
import { type DiscretePnl, EsgError, type PnlDistribution, type TailRisk } from '@esg/core';
import { integrate, requireLevel } from '@esg/core/internal';

export function requireFinite(name: string, value: number): void {
  if (!Number.isFinite(value))
    throw new EsgError('INVALID_DATA', `${name} must be a finite number; got ${value}.`);
}

/** A VaR and the confidence level that it was forecast at. */
export interface VarForecast {
  readonly var: number;
  readonly level: number;
}

/** The realised P&L plus the VaR. It is negative for an exceedance. */
function marginToVar(realized: number, valueAtRisk: number): number {
  requireFinite('The realised P&L', realized);
  requireFinite('The VaR', valueAtRisk);
  return realized + valueAtRisk;
}

/**
 * The pinball loss, or quantile score, of a VaR (Koenker and Bassett 1978), in the unit of the P&L. Lower is
 * better. With g = P&L + VaR, it is -level × g if g is negative, and (1 - level) × g otherwise.
 */
export function pinball(realized: number, forecast: VarForecast): number {
  const level = requireLevel(forecast.level);
  const gap = marginToVar(realized, forecast.var);
  return gap < 0 ? -level * gap : (1 - level) * gap;
}

/**
 * The FZ0 score, which judges VaR and ES together (Fissler and Ziegel 2016; Patton, Ziegel and Chen 2019):
 *
 * FZ0 = (max(0, -P&L - VaR) / (1 - level) + VaR) / ES + ln ES - 1
 *
 * Lower is better. The difference between two scores does not depend on the unit of the P&L. The ES must be
 * above 0.
 */
export function fz0(realized: number, forecast: VarForecast & TailRisk): number {
  const { es } = forecast;
  const share = 1 - requireLevel(forecast.level);
  const excess = Math.max(0, -marginToVar(realized, forecast.var));
  if (!(es > 0 && es < Infinity)) {
    throw new EsgError(
      'INVALID_DATA',
      `The FZ0 score is not defined, because the ES is ${es}. Give ES as a positive loss.`,
    );
  }
  return (excess / share + forecast.var) / es + Math.log(es) - 1;
}

/**
 * The square of the loss beyond the VaR (Sarma, Thomas and Shah 2003). It is not a proper score, because a
 * higher VaR never scores worse. Use it only to compare models that pass a coverage test.
 */
export function regulatoryLoss(realized: number, forecast: Pick<VarForecast, 'var'>): number {
  return Math.min(0, marginToVar(realized, forecast.var)) ** 2;
}

/**
 * The continuous ranked probability score (Matheson and Winkler 1976), in the unit of the P&L. Lower is
 * better. For equally likely random draws it uses the unbiased estimator (Ferro 2014), so that sampling does
 * not penalise a model.
 */
export function crps(realized: number, forecast: PnlDistribution): number {
  requireFinite('The realised P&L', realized);
  if (forecast.kind === 'discrete') return discreteCrps(realized, forecast);
  const { centre, scale } = forecast;
  return (
    integrate((x) => forecast.cdf(x) ** 2, -Infinity, realized, centre, scale) +
    integrate((x) => (1 - forecast.cdf(x)) ** 2, realized, Infinity, centre, scale)
  );
}

/** Twice the mean quantile score of the sorted outcomes, each at its own level. */
function discreteCrps(realized: number, { values, probabilities, exact }: DiscretePnl): number {
  const n = values.length;
  const isDrawn = !exact && !probabilities && n > 1;
  let sum = 0;
  let below = 0;
  for (let i = 0; i < n; i++) {
    const probability = probabilities ? probabilities[i] : 1 / n;
    const level = isDrawn ? i / (n - 1) : below + probability / 2;
    const gap = values[i] - realized;
    sum += probability * gap * (gap > 0 ? 1 - level : -level);
    below += probability;
  }
  return 2 * sum;
}
