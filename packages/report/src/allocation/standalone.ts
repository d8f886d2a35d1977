import type { RulesBacktest } from '@esg/backtest';
import { requireInteger, requireKnownKeys } from '@esg/core/internal';
import { frontierCharts, rulesCharts } from './figures.js';
import { riskNameOf } from './optimum-report.js';
import type { AllocationRecord } from './records.js';

export interface AllocationChartOptions {
  /** In pixels; the charts then scale with their container. Default 720. */
  readonly width?: number;
}

/** HTML fragments with an optimum's frontier, or with the weights, drawdowns and values of a backtest. */
export function allocationCharts(
  source: AllocationRecord | RulesBacktest,
  options: AllocationChartOptions = {},
): { title: string; html: string }[] {
  requireKnownKeys('allocationCharts', options, ['width']);
  const width = requireInteger('width', options.width ?? 720, 200);
  const charts =
    'rules' in source
      ? rulesCharts(source)
      : source.frontier
        ? frontierCharts(source.frontier, riskNameOf(source))
        : [];
  return charts.map(({ title, chart }) => ({ title, html: chart.draw(width).markup }));
}
