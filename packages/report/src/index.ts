export { type GeneratedReportOptions, generatedReport } from './allocation/generated-report.js';
export { allocationReport, hedgeReport, type OptimumReportOptions } from './allocation/optimum-report.js';
export type { AllocationRecord, FrontierPoint, HedgeRecord, OptimumSource } from './allocation/records.js';
export { type RulesReportOptions, rulesReport } from './allocation/rules-report.js';
export { type AllocationChartOptions, allocationCharts } from './allocation/standalone.js';
export { type StrategyReportOptions, strategyReport } from './backtest/strategy-report.js';
export { type VarBacktestReportOptions, varBacktestReport } from './backtest/var-backtest-report.js';
export type { DayFigures } from './book/day-sections.js';
export { type RiskReportOptions, riskReport } from './book/risk-report.js';
export { type StressReportOptions, stressReport } from './book/stress-report.js';
export { type FanChartOptions, fanChart, type VarChartOptions, varChart } from './charts/standalone.js';
export type { VarSeries } from './charts/var-chart.js';
export { type ComparisonReportOptions, comparisonReport } from './comparison/comparison-report.js';
export type { TodaysRisk } from './comparison/today.js';
export { type EvaluationReportOptions, evaluationReport } from './evaluation/evaluation-report.js';
export { type FitReportOptions, fitReport } from './fit/fit-report.js';
export type { ResidualCheck } from './fit/residuals.js';
export {
  type DataNote,
  type Overview,
  type OverviewReportOptions,
  overviewReport,
} from './overview/overview-report.js';
export type { RunInfo } from './page/page.js';
export { type ProjectionChartOptions, projectionCharts } from './projection/figures.js';
export { type ProjectionReportOptions, projectionReport } from './projection/projection-report.js';
