import { requireKnownKeys, requireLevel } from '../arguments.js';
import { marketOf } from '../data/market-state.js';
import type { ScenarioSet } from '../data/scenario-set.js';
import { EsgError } from '../errors.js';
import type { FittedModel } from '../model/contract.js';
import type { Portfolio } from '../positions/portfolio.js';
import { changesFor, createValuer } from '../positions/valuer.js';
import { FORECAST_KEYS, type ForecastOptions, forecastPnl } from './forecast-pnl.js';
import type { PnlDistribution, TailRisk } from './pnl-distribution.js';
import { valuedPnl } from './valued-outcomes.js';

const DEFAULT_LEVELS = [0.95, 0.99];
/** A tail of fewer outcomes than this is mostly luck. */
const FEWEST_TAIL_OUTCOMES = 5;

export interface RiskOptions {
  /** Confidence levels. Default 0.95 and 0.99. */
  readonly levels?: readonly number[];
  readonly portfolio?: Portfolio;
}

export interface EsContribution {
  readonly asset: string;
  /** The asset's mean loss in the portfolio's tail; negative for a hedge. */
  readonly es: number;
  /** The same as a fraction of the portfolio's ES; null when that is zero. */
  readonly share: number | null;
}

/** Losses are positive: a fraction of value for weights, money for holdings. */
export interface RiskMeasure extends TailRisk {
  readonly level: number;
  readonly horizon: number;
  readonly contributions: readonly EsContribution[];
  /** True when nothing was sampled. */
  readonly exact: boolean;
  readonly warnings: readonly string[];
}

/** VaR and ES of a portfolio at the end of the scenarios' horizon, one entry a level. */
export function measureRisk(scenarios: ScenarioSet, options: RiskOptions = {}): RiskMeasure[] {
  requireKnownKeys('measureRisk', options, ['levels', 'portfolio']);
  const levels = checkedLevels(options.levels);
  const valuer = createValuer(options.portfolio ?? {}, marketOf(scenarios), scenarios.horizon);
  const pnl = valuedPnl(changesFor(valuer, scenarios), scenarios.probabilities, valuer, false);
  return levels.map((level) => measure(pnl, level, scenarios.horizon, valuer.names));
}

/** VaR and ES straight from a model: from its exact law where it has one, else from paths taken in chunks. */
export function forecastRisk(
  fitted: FittedModel,
  options: RiskOptions & ForecastOptions = {},
): RiskMeasure[] {
  requireKnownKeys('forecastRisk', options, ['levels', ...FORECAST_KEYS]);
  const { levels: asked, ...forecast } = options;
  const levels = checkedLevels(asked);
  const pnl = forecastPnl(fitted, forecast);
  return levels.map((level) =>
    measure(pnl, level, options.horizon ?? 1, createValuer(options.portfolio ?? {}, marketOf(fitted)).names),
  );
}

function checkedLevels(levels: readonly number[] = DEFAULT_LEVELS): number[] {
  if (Array.isArray(levels) && levels.length > 0) return levels.map(requireLevel);
  throw new EsgError('INVALID_OPTION', 'levels is a list of at least one confidence level, such as [0.99].');
}

function measure(
  pnl: PnlDistribution,
  level: number,
  horizon: number,
  assets: readonly string[],
): RiskMeasure {
  const tail = pnl.tail(level);
  const losses = pnl.esContributions(level);
  const contributions = assets.map((asset, i) => ({
    asset,
    es: losses[i],
    share: tail.es === 0 ? null : losses[i] / tail.es,
  }));
  return {
    level,
    horizon,
    ...tail,
    contributions,
    exact: pnl.exact,
    warnings: thinTailWarnings(pnl, level, tail),
  };
}

function thinTailWarnings(pnl: PnlDistribution, level: number, tail: TailRisk): string[] {
  if (pnl.kind === 'continuous') return [];
  const outcomes = pnl.values.findLastIndex((value) => value <= -tail.var) + 1;
  if (outcomes >= FEWEST_TAIL_OUTCOMES) return [];
  const remedy = pnl.exact ? 'a longer window' : 'more paths';
  return [
    `VaR and ES at ${level} rest on ${outcomes} of ${pnl.values.length} outcomes and may be far too low. Use ${remedy} or a lower level.`,
  ];
}
