import { EsgError, type FactorKind, type ScenarioSet, standardNormal } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { bartlettBand } from '../describe/autocorrelation.js';
import { quantiles } from '../describe/quantiles.js';
import { profileSeries, type SeriesProfile, STYLIZED_FACTS } from '../describe/stylized-facts.js';
import { fillAdverseMoves, maxDrawdown } from '../paths/drawdown.js';
import { isConstant, weightedMean } from '../sample.js';
import { pathReturns } from './cut-paths.js';
import type { AssetCharts, AssetEvaluation, AutocorrelationChart, SeriesStatistic } from './evaluation.js';

type SeriesComparison = Pick<AssetEvaluation, 'statistics' | 'stylizedFacts'> &
  Pick<AssetCharts, 'autocorrelation' | 'squaredAutocorrelation'> & {
    /** The number of generated series that are constant, and were therefore left out. */
    readonly flatSeries: number;
  };

interface Description extends SeriesProfile {
  readonly statistics: Readonly<Record<SeriesStatistic, number>>;
}

export function recordOf<Key extends string, Value>(
  keys: readonly Key[],
  value: (key: Key) => Value,
): Record<Key, Value> {
  return Object.fromEntries(keys.map((key) => [key, value(key)])) as Record<Key, Value>;
}

/** Compares the real returns of one asset with generated series of the same length. */
export function compareSeries(
  returns: Float64Array,
  series: ScenarioSet,
  kind: FactorKind,
): SeriesComparison {
  const moving = Array.from({ length: series.paths }, (_, path) => path).filter(
    (path) => !isConstant(pathReturns(series, path)),
  );
  if (moving.length === 0) {
    throw new EsgError(
      'CONSTANT_SERIES',
      `The generated returns of ${quote(series.assets[0])} never vary along a path. Check the scenarios, or leave it out.`,
    );
  }
  const sample = describe(returns, kind);
  const generated = moving.map((path) => describe(pathReturns(series, path), kind));
  const weights = moving.map((path) => series.probabilities?.[path] ?? 1);
  const average = (figure: (one: Description) => number): number =>
    weightedMean(generated.map(figure), weights);
  const chart = (kind: 'linear' | 'squared'): AutocorrelationChart => ({
    sample: sample[kind],
    generated: sample[kind].map((_, lag) => average((one) => one[kind][lag])),
    band: bartlettBand(sample[kind], returns.length, standardNormal.quantile(0.975)),
  });
  return {
    statistics: recordOf(Object.keys(sample.statistics) as SeriesStatistic[], (key) => {
      const mean = average((one) => one.statistics[key]);
      const sd = Math.sqrt(average((one) => (one.statistics[key] - mean) ** 2));
      return { sample: sample.statistics[key], generated: { mean, sd } };
    }),
    stylizedFacts: {
      sample: recordOf(STYLIZED_FACTS, (fact) => Number(sample.facts[fact])),
      generated: recordOf(STYLIZED_FACTS, (fact) => average((one) => Number(one.facts[fact]))),
    },
    autocorrelation: chart('linear'),
    squaredAutocorrelation: chart('squared'),
    flatSeries: series.paths - moving.length,
  };
}

function describe(returns: Float64Array, kind: FactorKind): Description {
  const profile = profileSeries(returns);
  const [p01, lower, upper, p99] = quantiles(returns, [0.01, 0.25, 0.75, 0.99]);
  const deepest =
    kind !== 'rate'
      ? maxDrawdown(returns)
      : fillAdverseMoves(kind, returns, new Float64Array(returns.length)).reduce((a, b) => Math.max(a, b));
  return {
    ...profile,
    statistics: { ...profile.moments, p01, p99, iqr: upper - lower, maxDrawdown: deepest },
  };
}
