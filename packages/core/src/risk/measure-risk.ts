import { requireKnownKeys } from '../arguments.js';
import { marketOf } from '../data/market-state.js';
import type { Portfolio } from '../data/portfolio.js';
import type { ScenarioSet } from '../data/scenario-set.js';
import type { FittedModel } from '../model/contract.js';
import { createValuer } from '../pricing/create-valuer.js';
import { warned } from '../warnings.js';
import { FORECAST_KEYS, type ForecastOptions } from './forecast-pnl.js';
import { checkedLevels, measureLevel, type RiskEstimate } from './measure-level.js';
import { storedOutcomes, valueOutcomes } from './outcome-source.js';
import { type Study, studyModel } from './study.js';

export interface RiskOptions {
  /** Confidence levels. Default 0.95 and 0.99. */
  readonly levels?: readonly number[];
  readonly portfolio?: Portfolio;
}

/** The VaR and ES of a portfolio at the end of the scenarios' horizon, with one entry per level. */
export function measureRisk(scenarios: ScenarioSet, options: RiskOptions = {}): RiskEstimate[] {
  requireKnownKeys('measureRisk', options, ['levels', 'portfolio']);
  const levels = checkedLevels(options.levels);
  const { horizon } = scenarios;
  const valuer = createValuer(options.portfolio ?? {}, marketOf(scenarios), horizon);
  const measured = { pnl: valueOutcomes(storedOutcomes(scenarios), valuer), horizon, names: valuer.names };
  return levels.map((level) => withWarnings(measureLevel(measured, level), valuer));
}

/**
 * Forecasts VaR and ES from a model. It uses the exact distribution if the model has one, and otherwise
 * simulates paths in chunks.
 */
export function forecastRisk(
  fitted: FittedModel,
  options: RiskOptions & ForecastOptions = {},
): RiskEstimate[] {
  requireKnownKeys('forecastRisk', options, ['levels', ...FORECAST_KEYS]);
  return estimatesOf(
    studyModel(fitted, options, { levels: checkedLevels(options.levels), byPosition: false }),
  );
}

export function estimatesOf(study: Study): RiskEstimate[] {
  return study.risk.map((estimate) => withWarnings(estimate, study));
}

function withWarnings(
  estimate: RiskEstimate,
  { warningDetails }: Pick<RiskEstimate, 'warningDetails'>,
): RiskEstimate {
  return { ...estimate, ...warned([...estimate.warningDetails, ...warningDetails]) };
}
