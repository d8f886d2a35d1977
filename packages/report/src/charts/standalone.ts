import type { Frequency, Portfolio, ScenarioSet } from '@esg/core';
import { requireInteger, requireKnownKeys } from '@esg/core/internal';
import { scenarioFan } from './fan-chart.js';
import { type VarSeries, varAgainstPnl } from './var-chart.js';

const DEFAULT_WIDTH = 720;
const MIN_WIDTH = 200;

export interface FanChartOptions {
  /** Default: equal weights. */
  readonly portfolio?: Portfolio;
  /** The length of a step, for the axis label. Default `daily`. */
  readonly frequency?: Frequency;
  /** In pixels; the chart then scales with its container. Default 720. */
  readonly width?: number;
}

/**
 * An HTML fragment with a fan chart of a portfolio's P&L along the scenarios. Paths are weighted by their
 * probabilities.
 */
export function fanChart(scenarios: ScenarioSet, options: FanChartOptions = {}): string {
  requireKnownKeys('fanChart', options, ['portfolio', 'frequency', 'width']);
  const { portfolio = {}, frequency = 'daily', width = DEFAULT_WIDTH } = options;
  return scenarioFan(scenarios, portfolio, frequency).draw(requireInteger('width', width, MIN_WIDTH)).markup;
}

export interface VarChartOptions {
  /** With `fraction` (the default) the P&L is shown in percent, and with `amount` as it is. */
  readonly unit?: 'fraction' | 'amount';
  /** In pixels; the chart then scales with its container. Default 720. */
  readonly width?: number;
}

/**
 * An HTML fragment with a chart of the VaR at up to three levels against the realised P&L. Every exceedance
 * is marked.
 */
export function varChart(series: VarSeries, options: VarChartOptions = {}): string {
  requireKnownKeys('varChart', options, ['unit', 'width']);
  const { unit = 'fraction', width = DEFAULT_WIDTH } = options;
  return varAgainstPnl(series, unit).draw(requireInteger('width', width, MIN_WIDTH)).markup;
}
