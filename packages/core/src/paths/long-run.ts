// Detects paths whose volatility collapses, explodes or settles far from its historical level.
import { kindOf } from '../data/factors.js';
import type { MarketState } from '../data/market-state.js';
import { column } from '../data/select.js';
import { quote, quoteList } from '../errors.js';
import { sortedCopy } from '../numerics/sort.js';
import { type Warning, warning } from '../warnings.js';
import type { HorizonMoments } from './assumptions.js';
import { type PathEnds, type PathSums, weightedMean } from './path-record.js';

/**
 * The plausible range of the volatility in the paths' last year, as multiples of the historical volatility.
 */
const PLAUSIBLE_RATIO = { lowest: 0.2, median: [0.6, 1.3], highest: 4 } as const;
/** After this many years, today's volatility should no longer have any effect. */
const REVERSION_YEARS = 5;
const SHORTEST_YEARS = 0.5;
/** A mean price is unreliable if the highest paths raise its log by more than this. */
const MAX_TAIL_EFFECT = 0.05;

/** The 1st, 50th and 99th percentile, over paths, of a factor's volatility in the closing steps. */
export function lateVolatilities(ends: PathEnds, width: number, factor: number): [number, number, number] {
  const sorted = sortedCopy(column(ends.lateSquares, width, factor));
  const at = (share: number): number => Math.sqrt(sorted[Math.floor(share * sorted.length)] / ends.lateSteps);
  return [at(0.01), at(0.5), at(0.99)];
}

/**
 * Classifies the percentiles of {@link lateVolatilities}, given that the long-run level should lie between
 * `low` and `high`.
 */
export function longRunFault(
  [lowest, median, highest]: readonly number[],
  low: number,
  high = low,
): 'explodes' | 'dies' | 'strays' | null {
  if (highest >= PLAUSIBLE_RATIO.highest * high) return 'explodes';
  if (lowest <= PLAUSIBLE_RATIO.lowest * low) return 'dies';
  return median < PLAUSIBLE_RATIO.median[0] * low || median > PLAUSIBLE_RATIO.median[1] * high
    ? 'strays'
    : null;
}

export interface LongRunSubject {
  readonly sums: PathSums;
  readonly moments: readonly HorizonMoments[];
  readonly market: MarketState;
  /** The indices of the factors that matter. */
  readonly factors: readonly number[];
  /** If these are unknown, the volatility of the first step is used instead. */
  readonly historyVolatilities: readonly number[] | undefined;
  /** Set for a long-term model, whose volatility follows the level of rates by design. */
  readonly longTerm?: boolean;
}

export function longRunWarnings(subject: LongRunSubject): Warning[] {
  const { sums, market } = subject;
  const years = sums.horizon / (market.stepsAYear ?? Infinity);
  const isLong = !subject.longTerm && years >= SHORTEST_YEARS;
  return [
    ...(isLong && sums.ends ? volatilityWarnings(subject, sums.ends, years) : []),
    ...dominatedMeanWarnings(subject),
  ];
}

function volatilityWarnings(
  { sums, market, factors, historyVolatilities }: LongRunSubject,
  ends: PathEnds,
  years: number,
): Warning[] {
  const width = market.assets.length;
  // A price index moves mostly by its mean, so the size of its steps says nothing of its volatility.
  const found = factors
    .filter((factor) => kindOf(market, factor) !== 'inflation')
    .map((factor) => {
      const late = lateVolatilities(ends, width, factor);
      const today = Math.sqrt(weightedMean(column(ends.firstSquares, width, factor), sums.weights));
      const history = historyVolatilities?.[factor];
      const levels =
        history === undefined
          ? [today / 2, today * 2]
          : years < REVERSION_YEARS
            ? [history, today]
            : [history];
      const [lowest, median, highest] = late.map((volatility) =>
        (volatility / (history ?? today)).toPrecision(2),
      );
      const fault = today > 0 ? longRunFault(late, Math.min(...levels), Math.max(...levels)) : null;
      return { name: market.assets[factor], fault, lowest, median, highest };
    });
  const reference = historyVolatilities ? 'the historical volatility' : 'the volatility of the first step';
  const advice =
    'Figures at this horizon are unreliable: shorten it, or use another model, such as the default.';
  const about = (
    fault: string,
    words: (first: (typeof found)[number], names: string) => Warning,
  ): Warning[] => {
    const faulty = found.filter((one) => one.fault === fault);
    return faulty.length === 0
      ? []
      : [
          words(
            faulty[0],
            quoteList(
              faulty.map(({ name }) => name),
              4,
            ),
          ),
        ];
  };
  const ending = (name: string, ratio: string): string =>
    `of ${quote(name)} ends with ${ratio} times ${reference}. ${advice}`;
  return [
    ...about('explodes', ({ name, highest }, names) =>
      warning(
        'PATHS_EXPLODE',
        `The volatility of ${names} explodes along some paths: one path in 100 ${ending(name, `over ${highest}`)}`,
        'severe',
      ),
    ),
    ...about('dies', ({ name, lowest }, names) =>
      warning(
        'PATHS_DIE',
        `The volatility of ${names} dies out along some paths: one path in 100 ${ending(name, `under ${lowest}`)}`,
        'severe',
      ),
    ),
    ...about('strays', ({ name, median }, names) =>
      warning(
        'LONG_RUN_LEVEL',
        `The volatility of ${names} settles far from its past level: the median path ${ending(name, median)}`,
      ),
    ),
  ];
}

function dominatedMeanWarnings({ moments, market, factors, longTerm }: LongRunSubject): Warning[] {
  const dominated = factors.filter((factor) => {
    if (kindOf(market, factor) === 'rate') return false;
    const { growth, uncappedGrowth = growth } = moments[factor];
    return uncappedGrowth - growth > MAX_TAIL_EFFECT;
  });
  if (dominated.length === 0) return [];
  const names = quoteList(
    dominated.map((factor) => market.assets[factor]),
    4,
  );
  return [
    warning(
      'FEW_PATHS_DECIDE',
      `A few extreme paths decide the mean price of ${names}, and ${longTerm ? 'an expected return that is not set counts' : 'the expected return and any drift count'} them only up to a cap. ` +
        'Rely on percentiles, not on means or on the ES of a short position.',
    ),
  ];
}
