import { requireLevel } from '../arguments.js';
import { EsgError } from '../errors.js';
import { type Warned, type Warning, warned, warning } from '../warnings.js';
import { ROUNDING } from './discrete-pnl.js';
import type { DiscretePnl, PnlDistribution, TailRisk } from './pnl-distribution.js';
import { samplingError, type VarianceOfMean } from './sampling-error.js';

const DEFAULT_LEVELS = [0.95, 0.99];
/** A tail with fewer outcomes than this is mostly sampling noise. */
const FEWEST_TAIL_OUTCOMES = 5;

export interface EsContribution {
  /** The name of the asset, or of the position. */
  readonly asset: string;
  /** Its mean loss in the portfolio's tail; negative for a hedge. */
  readonly es: number;
  /** The same as a fraction of the portfolio's ES; null when that is zero. */
  readonly share: number | null;
}

/** Losses are positive: a fraction of value for weights, money for holdings and positions. */
export interface RiskMeasure extends TailRisk {
  readonly level: number;
  readonly horizon: number;
  readonly contributions: readonly EsContribution[];
  /** True when nothing was sampled. */
  readonly exact: boolean;
  readonly warnings: readonly string[];
}

/** A risk measure with its sampling errors and warnings. */
export interface RiskEstimate extends RiskMeasure, Warned {
  /** The Monte Carlo standard error, 0 where exact. It says nothing of the model's own error. */
  readonly varError: number;
  readonly esError: number;
  /** The effective number of scenarios at and beyond the VaR; null for a closed form. */
  readonly tailScenarios: number | null;
}

export interface Measured {
  readonly pnl: PnlDistribution;
  readonly horizon: number;
  /** The names of the positions, for the ES contributions. */
  readonly names: readonly string[];
  /** The distinct rows of history that each step is drawn from, for a model that resamples. */
  readonly days?: number;
  /** The variance estimator to use if the outcomes are not independent draws, as under views. */
  readonly varianceOf?: VarianceOfMean;
}

export function checkedLevels(levels: readonly number[] = DEFAULT_LEVELS): number[] {
  if (Array.isArray(levels) && levels.length > 0) return levels.map(requireLevel);
  throw new EsgError('INVALID_OPTION', 'levels is a list of at least one confidence level, such as [0.99].');
}

export function measureLevel(
  { pnl, horizon, names, days, varianceOf }: Measured,
  level: number,
): RiskEstimate {
  const tail = pnl.tail(level);
  const losses = pnl.esContributions(level);
  const contributions = names.map((asset, i) => ({
    asset,
    es: losses[i],
    share: tail.es === 0 ? null : losses[i] / tail.es,
  }));
  const measure = { level, horizon, ...tail, contributions, exact: pnl.exact };
  if (pnl.kind === 'continuous')
    return { ...measure, varError: 0, esError: 0, tailScenarios: null, ...warned([]) };
  const error = samplingError(pnl, level, varianceOf);
  const warnings = [
    ...(days === undefined ? [] : fewDaysWarnings(days, horizon, level)),
    ...(pnl.exact ? [] : fewPathsWarnings(pnl, error.tailScenarios, level)),
  ];
  return { ...measure, ...error, ...warned(warnings) };
}

/**
 * Warns if the tail rests on few historical rows. Each step is another chance to draw a bad day, so the count
 * is multiplied by the horizon.
 */
function fewDaysWarnings(days: number, horizon: number, level: number): Warning[] {
  const inTail = Math.floor((1 - level + ROUNDING) * days * horizon) + 1;
  if (inTail >= FEWEST_TAIL_OUTCOMES) return [];
  return [
    warning(
      'THIN_TAIL',
      `VaR and ES at ${level} rest on ${inTail} of ${days} rows of history and may be far too low. Use a lower level, or give the model more history.`,
    ),
  ];
}

function fewPathsWarnings({ values }: DiscretePnl, tailScenarios: number, level: number): Warning[] {
  const inTail = Math.round(tailScenarios);
  if (inTail >= FEWEST_TAIL_OUTCOMES) return [];
  return [
    warning(
      'FEW_PATHS',
      `VaR and ES at ${level} rest on ${inTail} of ${values.length} outcomes and may be far too low. Use more paths or a lower level.`,
    ),
  ];
}
