import {
  EsgError,
  type FittedModel,
  type MarketData,
  marketOf,
  type ScenarioSet,
  type SimulateOptions,
  simulateInChunks,
  stepsAYear,
  type Warned,
} from '@esg/core';
import { kindOf, quoteList, warning } from '@esg/core/authoring';
import { headlineFactors, marketBefore, requireKnownKeys, warned, yieldCurveOf } from '@esg/core/internal';
import { quantiles } from '../describe/quantiles.js';
import type { Sample } from '../sample.js';
import { type AcademyPoint, academyPoints } from './academy.js';
import {
  addYearEnds,
  invertedShares,
  persistenceOf,
  type TrackedFactor,
  type YearEnds,
} from './year-ends.js';

/**
 * Statistics of a yield at the end of each year, or of each year's inflation. The lowest and highest yields
 * are taken over all steps.
 */
export interface LevelStatistics {
  readonly lowest: number;
  readonly p5: number;
  readonly p50: number;
  readonly p95: number;
  readonly highest: number;
  /**
   * The median autocorrelation at a lag of one year. The history and the scenarios use windows of the same
   * length. It is null if the windows are shorter than 5 years.
   */
  readonly persistence: number | null;
}

export interface LongRunEvaluation extends Warned {
  readonly paths: number;
  readonly years: number;
  /**
   * The Academy's calibration points for each price. The limits are those of US equities, whatever the asset
   * is.
   */
  readonly academy: readonly {
    readonly name: string;
    readonly points: readonly AcademyPoint[];
    readonly met: number;
  }[];
  /** The statistics of inflation and of the main yields. */
  readonly levels: readonly {
    readonly name: string;
    readonly sample: LevelStatistics;
    readonly generated: LevelStatistics;
    /**
     * True if the generated median is outside the historical range, or if the range of the middle 90% is more
     * than twice as wide as in history. It is also true if that range is less than half as wide, unless the
     * paths are shorter than a third of the history.
     */
    readonly isFar: boolean;
    /** The 0.5th, 50th and 99.5th percentiles in the paths' last year. */
    readonly lastYear: { readonly low: number; readonly median: number; readonly high: number };
  }[];
  /**
   * The fraction of the time in which the short yield is above the long yield. It is null without two tenors.
   */
  readonly inversion: {
    readonly short: string;
    readonly long: string;
    readonly sample: number;
    readonly generated: number;
  } | null;
}

const DEFAULTS = { years: 30, paths: 20_000 };
const WIDTH_RATIO_LIMIT = 2;
const SHORTEST_WINDOW = 5;
const FEWEST_PATHS = 5000;

/**
 * Evaluates scenarios that cover many years. It checks prices against the calibration table of the American
 * Academy of Actuaries. It compares yields and inflation with history, by their levels, their persistence and
 * the inversions of the curve. By default, a model simulates 20,000 paths of 30 years.
 */
export function evaluateLongRun(
  source: FittedModel | ScenarioSet,
  history: MarketData,
  options: Partial<Pick<SimulateOptions, 'horizon' | 'paths' | 'seed' | 'drift'>> = {},
): LongRunEvaluation {
  const isModel = 'simulate' in source;
  requireKnownKeys('evaluateLongRun', options, isModel ? ['horizon', 'paths', 'seed', 'drift'] : []);
  const market = marketOf(source);
  const own = stepsAYear(history);
  const steps = market.stepsAYear ?? own;
  const { horizon = Math.round(DEFAULTS.years * steps), paths = DEFAULTS.paths } = isModel ? options : source;
  const [years, pastYears] = [horizon / steps, history.rows / own].map((length) => Math.floor(length + 1e-9));
  if (Math.min(years, pastYears) < 1)
    throw new EsgError(
      'INSUFFICIENT_DATA',
      'The scenarios and the history must each cover a year or more. Give longer ones.',
    );

  const factors = headlineFactors(history).filter(
    (at) => market.assets.includes(history.assets[at]) && (history.prices || kindOf(history, at) !== 'rate'),
  );
  const track = (start: (at: number) => number | undefined): TrackedFactor[] =>
    factors.map((at) => ({ name: history.assets[at], kind: kindOf(history, at), start: start(at) ?? 0 }));
  const tracked = track(
    (at) => market.levels?.[market.assets.indexOf(history.assets[at])] ?? marketOf(history).levels?.[at],
  );
  const pair = [...factors.keys()].filter((k) => yieldCurveOf(history)?.factors.includes(factors[k]));
  const generated = gather(
    isModel ? simulateInChunks(source, { ...options, horizon, paths }) : [source],
    tracked,
    pair,
    years,
    steps,
  );
  const past = { ...history, paths: 1, horizon: history.rows, probabilities: null, lastPrices: null };
  const sample = gather(
    [past],
    track((at) => marketBefore(history, 0).levels?.[at]),
    pair,
    pastYears,
    own,
  );

  const weights = isModel ? null : source.probabilities;
  const inYear = (k: number, year: number): Sample => ({
    values: generated.ends[k].values.filter((_, at) => at % years === year - 1),
    weights,
  });
  const window = Math.min(years, pastYears);
  const academy = tracked.flatMap(({ name, kind }, k) => {
    if (kind !== 'price') return [];
    const points = academyPoints((year) => inYear(k, year), years);
    return [{ name, points, met: points.filter(({ isMet }) => isMet).length }];
  });
  const levels = tracked.flatMap(({ name, kind }, k) => {
    if (kind === 'price') return [];
    const [low, median, high] = quantiles(inYear(k, years), [0.005, 0.5, 0.995]);
    const real = statisticsOf(sample.ends[k], pastYears, window, null);
    const simulated = statisticsOf(generated.ends[k], years, window, weights);
    const ratio = (simulated.p95 - simulated.p5) / (real.p95 - real.p5);
    // Paths of a few years need not cover the range of several decades, so short paths are never called too
    // narrow.
    const isNarrow = ratio < 1 / WIDTH_RATIO_LIMIT && 3 * years >= pastYears;
    const isFar =
      simulated.p50 < real.lowest || simulated.p50 > real.highest || ratio > WIDTH_RATIO_LIMIT || isNarrow;
    return [{ name, sample: real, generated: simulated, isFar, lastYear: { low, median, high } }];
  });
  const inverted = generated.inverted.reduce(
    (sum, share, path) => sum + share * (weights?.[path] ?? 1 / paths),
    0,
  );
  const withoutStart = market.levels
    ? []
    : tracked.filter(({ kind }) => kind === 'rate').map(({ name }) => name);
  return {
    paths,
    years,
    academy,
    levels,
    inversion:
      pair.length === 2
        ? {
            short: tracked[pair[0]].name,
            long: tracked[pair[1]].name,
            sample: sample.inverted[0],
            generated: inverted,
          }
        : null,
    ...warned([
      ...(paths < FEWEST_PATHS
        ? [
            warning(
              'FEW_PATHS',
              `With ${paths} paths, the Monte Carlo error of the extreme long-run percentiles is larger than the 2% tolerance of the Academy's calibration points. Give ${FEWEST_PATHS} paths or more.`,
            ),
          ]
        : []),
      ...(market.stepsAYear === null
        ? [
            warning(
              'STEP_ASSUMED',
              `The scenarios do not say how long a step is, so it is taken to be ${history.frequency}, as the history's rows are. If it is not, read the history with \`frequency\`.`,
            ),
          ]
        : []),
      ...(withoutStart.length > 0
        ? [
            warning(
              'START_ASSUMED',
              `The scenarios do not give the starting levels of ${quoteList(withoutStart)}, so the levels in the last row of the history are used.`,
            ),
          ]
        : []),
    ]),
  };
}

function gather(
  chunks: Iterable<ScenarioSet>,
  tracked: readonly TrackedFactor[],
  pair: readonly number[],
  years: number,
  steps: number,
): { ends: YearEnds[]; inverted: number[] } {
  const ends = tracked.map((): YearEnds => ({ values: [], lowest: Infinity, highest: -Infinity }));
  const inverted: number[][] = [];
  for (const chunk of chunks) {
    for (const [k, factor] of tracked.entries()) addYearEnds(ends[k], chunk, factor, years, steps);
    if (pair.length === 2)
      inverted.push(
        invertedShares(
          chunk,
          pair.map((k) => tracked[k]),
        ),
      );
  }
  return { ends, inverted: inverted.flat() };
}

function statisticsOf(
  { values, lowest, highest }: YearEnds,
  years: number,
  window: number,
  weights: Float64Array | null,
): LevelStatistics {
  const [p5, p50, p95] = quantiles(
    { values, weights: weights && values.map((_, at) => weights[Math.floor(at / years)]) },
    [0.05, 0.5, 0.95],
  );
  // The history is one path, so all its windows are used. Of each generated path, only the first window is
  // used.
  const isHistory = values.length === years;
  const starts = Array.from({ length: isHistory ? years - window + 1 : values.length / years }, (_, k) =>
    isHistory ? k : k * years,
  );
  const each = starts.map((start) => persistenceOf(values.slice(start, start + window)));
  const persistence =
    window < SHORTEST_WINDOW
      ? null
      : quantiles({ values: each, weights: isHistory ? null : weights }, [0.5])[0];
  return { lowest, p5, p50, p95, highest, persistence };
}
