export {
  type Autocorrelation,
  type AutocorrelationOptions,
  autocorrelation,
} from './describe/autocorrelation.js';
export { type Moments, moments } from './describe/moments.js';
export { type QqData, type QqOptions, qqData, quantiles } from './describe/quantiles.js';
export { type StylizedFact, stylizedFacts } from './describe/stylized-facts.js';
export { evaluationSubtasks } from './evaluate/compare-asset.js';
export { type EvaluateOptions, evaluate } from './evaluate/evaluate.js';
export type {
  AssetCharts,
  AssetEvaluation,
  AutocorrelationChart,
  CorrelationTest,
  Evaluation,
  EvaluationCharts,
  HistogramChart,
  Memorisation,
  Range,
  SeriesStatistic,
  SideBySide,
  Spread,
  StylizedFactScores,
} from './evaluate/evaluation.js';
export type { EvaluationExecutor } from './evaluate/executor.js';
export { checkMemorisation, type MemorisationOptions } from './evaluate/memorisation.js';
export { type BerkowitzTest, berkowitz, berkowitzTail } from './hypothesis/berkowitz.js';
export { ksOneSample, ksTwoSample, wasserstein } from './hypothesis/distances.js';
export { archLm, jarqueBera, type LagOptions, ljungBox } from './hypothesis/series-tests.js';
export type { ChiSquareTest, TestResult } from './hypothesis/test-result.js';
export type { AcademyPoint } from './long-run/academy.js';
export { evaluateLongRun, type LevelStatistics, type LongRunEvaluation } from './long-run/long-run.js';
export { drawdownCurve, ivar, maxDrawdown } from './paths/drawdown.js';
export { type LogSignatureOptions, logSignature } from './paths/log-signature.js';
export { addTime, leadLag, type Path } from './paths/path.js';
export { normaliseSignature, type SignatureOptions, signature } from './paths/signature.js';
export { type SignatureTestOptions, signatureTest } from './paths/signature-test.js';
export type { Sample, WeightedSample } from './sample.js';
export { type PitTests, pit, pitTests } from './scores/pit.js';
export { crps, fz0, pinball, regulatoryLoss, type VarForecast } from './scores/pnl-scores.js';
export { energyScore, type GaussianNll, gaussianNll, variogramScore } from './scores/scenario-scores.js';
