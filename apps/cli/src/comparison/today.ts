import type { Comparison } from '@esg/backtest';
import {
  type FittedModel,
  forecastRisk,
  type MarketData,
  type Model,
  type RiskEstimate,
  sliceRows,
} from '@esg/core';
import { warningsOf } from '@esg/core/internal';
import type { TodaysRisk } from '@esg/report';
import type { Terminal } from '../terminal/terminal.js';

const FAN = { paths: 5000, steps: { daily: 21, weekly: 13, monthly: 12, quarterly: 8, annual: 10 } } as const;

/** The recommended model, fitted as the backtest would fit it after the last row, with its risk and scenarios. */
export async function todayFromRecommended(
  comparison: Comparison,
  models: readonly Model[],
  data: MarketData,
  terminal: Terminal,
): Promise<{ fitted: FittedModel; today: Required<TodaysRisk> & { risk: RiskEstimate[] } }> {
  const { window, levels, portfolio, horizon, seed } = comparison.settings;
  const [best] = models.filter(({ label }) => label === comparison.recommendation.model);
  const fitted = await best.fit(sliceRows(data, window === null ? 0 : data.rows - window), {
    seed,
    target: { portfolio, horizon },
    onProgress: terminal.progress(`Fitting ${best.name}`),
  });
  const risk = forecastRisk(fitted, { levels, portfolio, horizon, seed });
  for (const warning of warningsOf(fitted.diagnostics))
    terminal.warn({ ...warning, message: `${best.label}, in today's fit: ${warning.message}` });
  const scenarios = fitted.simulate({ horizon: FAN.steps[data.frequency], paths: FAN.paths, seed });
  return { fitted, today: { model: best.label, risk, scenarios } };
}
