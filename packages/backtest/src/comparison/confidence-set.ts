import { DEFAULT_SEED, RandomStream } from '@esg/core';
import { mean } from '@esg/core/authoring';
import { requireKnownKeys } from '@esg/core/internal';
import type { SimulationOptions } from '../var-tests/test-result.js';
import { dependenceSpan, MIN_LOSSES, requireLosses } from './diebold-mariano.js';

const RESAMPLES = 4999;

/**
 * The p-values of the Model Confidence Set (Hansen, Lunde and Nason 2011), one for each series of losses: the
 * 90% set holds the models with p ≥ 0.1, and the best has p = 1. It uses the range statistic and a circular
 * bootstrap with blocks of ⌊n^(1/3)⌋ days. With under 10 days no model is ruled out.
 */
export function modelConfidenceSet(
  losses: readonly ArrayLike<number>[],
  options: SimulationOptions = {},
): number[] {
  requireKnownKeys('modelConfidenceSet', options, ['seed']);
  const pValues = losses.map(() => 1);
  if (requireLosses(losses) < MIN_LOSSES || losses.length === 1) return pValues;
  const means = losses.map(mean);
  const errors = resampledErrors(losses, new RandomStream(options.seed ?? DEFAULT_SEED));

  let pairs = losses.flatMap((_, worse) =>
    losses.flatMap((_other, better) => {
      if (!(means[worse] > means[better] || (means[worse] === means[better] && worse > better))) return [];
      const gaps = errors[worse].map((error, draw) => Math.abs(error - errors[better][draw]));
      // With this floor, models that differ only by rounding count as equal.
      const floor = 1e-10 * (Math.abs(means[worse]) + Math.abs(means[better])) + Number.MIN_VALUE;
      const spread = Math.max(floor, Math.sqrt(mean(gaps.map((gap) => gap * gap))));
      const statistic = means[worse] - means[better] > floor ? (means[worse] - means[better]) / spread : 0;
      return [{ worse, better, statistic, draws: gaps.map((gap) => gap / spread) }];
    }),
  );
  for (let highest = 0; pairs.length > 0; ) {
    const { worse, statistic } = pairs.reduce((most, pair) =>
      pair.statistic > most.statistic ? pair : most,
    );
    let extreme = 1;
    for (let draw = 0; draw < RESAMPLES; draw++)
      if (pairs.some(({ draws }) => draws[draw] >= statistic)) extreme++;
    highest = Math.max(highest, extreme / (RESAMPLES + 1));
    pValues[worse] = highest;
    pairs = pairs.filter((pair) => pair.worse !== worse && pair.better !== worse);
  }
  return pValues;
}

/** For each model, how far each resample's mean loss lies from the sample's. All models share the resamples. */
function resampledErrors(losses: readonly ArrayLike<number>[], random: RandomStream): Float64Array[] {
  const count = losses[0].length;
  const block = dependenceSpan(count);
  const runningSums = losses.map((series) => {
    const centre = mean(series);
    const sums = new Float64Array(count + block + 1);
    for (let i = 0; i < count + block; i++) sums[i + 1] = sums[i] + (series[i % count] - centre) / count;
    return sums;
  });
  const errors = losses.map(() => new Float64Array(RESAMPLES));
  for (let draw = 0; draw < RESAMPLES; draw++) {
    for (let left = count; left > 0; left -= block) {
      const from = random.below(count);
      const to = from + Math.min(block, left);
      for (let model = 0; model < errors.length; model++)
        errors[model][draw] += runningSums[model][to] - runningSums[model][from];
    }
  }
  return errors;
}
