import { requireKnownKeys } from '../arguments.js';
import { marketOf } from '../data/market-state.js';
import type { Portfolio } from '../data/portfolio.js';
import type { ScenarioSet } from '../data/scenario-set.js';
import { EsgError } from '../errors.js';
import type { FittedModel } from '../model/contract.js';
import { createValuer } from '../pricing/create-valuer.js';
import { unitOf } from '../pricing/portfolio.js';
import { changesFor, type Valuer } from '../pricing/valuer.js';
import { type Warned, warned } from '../warnings.js';
import { requireFinitePnls } from './discrete-pnl.js';
import { FORECAST_KEYS, type ForecastOptions, portfolioOf, requestOf } from './forecast-pnl.js';
import { checkedLevels } from './measure-level.js';
import type { RiskOptions } from './measure-risk.js';
import { distributionOfColumns } from './measures.js';
import { storedOutcomes } from './outcome-source.js';
import { outcomesOf } from './pnl-matrix.js';
import { applyViews, type View } from './what-if/views.js';

/**
 * If a long-short book's net value is below this fraction of its gross value, the net value does not measure
 * its size.
 */
const LEAST_NET_SHARE = 0.01;

export interface RelativeOptions extends RiskOptions, ForecastOptions {
  /** Weights are shares of the book's value. Positions and holdings are scaled to that value. */
  readonly benchmark: Portfolio;
  /** The size of the benchmark, in place of the book's value. */
  readonly nav?: number;
  readonly views?: readonly View[];
}

export interface RelativeRisk extends Warned {
  /**
   * The annualised standard deviation of the book's return minus the benchmark's. It is null if the length of
   * a step is unknown.
   */
  readonly trackingError: number | null;
  readonly risk: readonly {
    readonly level: number;
    /** The VaR of the book minus the benchmark, in the book's unit. `es` is the corresponding ES. */
    readonly var: number;
    readonly es: number;
    readonly benchmarkVar: number;
    /** The book's VaR divided by the benchmark's. It is null if the benchmark's VaR is not positive. */
    readonly varRatio: number | null;
  }[];
}

/**
 * A book's risk against a benchmark of the same value, on the same scenarios.
 *
 * @example
 * const { trackingError } = relativeRisk(fitted, { portfolio, benchmark: { weights: { SPY: 0.6, AGG: 0.4 } } });
 */
export function relativeRisk(source: FittedModel | ScenarioSet, options: RelativeOptions): RelativeRisk {
  requireKnownKeys('relativeRisk', options, ['benchmark', 'nav', 'levels', 'views', ...FORECAST_KEYS]);
  const { benchmark, nav, views = [] } = options;
  const levels = checkedLevels(options.levels);
  const market = marketOf(source);
  const plain = outcomesOf(source, options);
  const drawn = (): ScenarioSet => ('simulate' in source ? source.simulate(requestOf(options)) : source);
  const outcomes = views.length === 0 ? plain.outcomes : storedOutcomes(applyViews(drawn(), views).scenarios);
  const [book, reference] = [options.portfolio, benchmark].map((portfolio) =>
    createValuer(portfolioOf({ portfolio, given: options.given }), market, plain.horizon),
  );
  const size =
    unitOf(options.portfolio ?? {}) === 'fraction' ? 1 : (nav ?? sizeOf(book, 'book', ' Give `nav`.'));
  const scale =
    size / (unitOf(benchmark) === 'fraction' ? 1 : sizeOf(reference, 'benchmark', ' Give one that is long.'));

  const [own, other] = [book, reference].map(() => new Float64Array(outcomes.countPaths()));
  let done = 0;
  for (const chunk of outcomes.chunks()) {
    own.set(book.pnl(changesFor(book, chunk)), done);
    other.set(reference.pnl(changesFor(reference, chunk)), done);
    done += chunk.paths;
  }
  const scaled = requireFinitePnls(other).map((pnl) => scale * pnl);
  const active = requireFinitePnls(own).map((pnl, at) => pnl - scaled[at]);
  const { probabilities } = outcomes;
  const [ownLaw, otherLaw, activeLaw] = [own, scaled, active].map((pnls) =>
    distributionOfColumns(pnls, 1, probabilities),
  );
  const meanOf = (values: Float64Array): number =>
    values.reduce((sum, value, at) => sum + value * (probabilities?.[at] ?? 1 / values.length), 0);
  const mean = meanOf(active);
  const variance = meanOf(active.map((pnl) => (pnl - mean) ** 2));
  return {
    trackingError: market.stepsAYear && Math.sqrt((variance * market.stepsAYear) / plain.horizon) / size,
    risk: levels.map((level) => {
      const benchmarkVar = otherLaw.tail(level).var;
      const varRatio = benchmarkVar > 0 ? ownLaw.tail(level).var / benchmarkVar : null;
      return { level, ...activeLaw.tail(level), benchmarkVar, varRatio };
    }),
    ...warned(
      reference.warningDetails.map((one) => ({ ...one, message: `In the benchmark: ${one.message}` })),
    ),
  };
}

/**
 * The sum of the positions' values, or null if that is too small relative to the gross value to measure the
 * book's size. @internal
 */
export function netValueOf(values: readonly number[]): number | null {
  const net = values.reduce((sum, value) => sum + value, 0);
  return net > LEAST_NET_SHARE * values.reduce((sum, value) => sum + Math.abs(value), 0) ? net : null;
}

function sizeOf({ values }: Valuer, subject: string, advice: string): number {
  const net = netValueOf([...values]);
  if (net !== null) return net;
  throw new EsgError(
    'INVALID_PORTFOLIO',
    `The ${subject} is worth little or nothing compared with its gross positions, so the book and the benchmark cannot be scaled to the same value.${advice}`,
  );
}
