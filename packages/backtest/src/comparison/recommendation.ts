import { hasEnoughForecasts } from '@esg/core/internal';
import { percent, rejects } from '../var-tests/findings.js';
import type { RankedModel, Recommendation } from './comparison.js';

const TEST_NAMES = "Kupiec's and Christoffersen's tests";
const TESTS = `${TEST_NAMES} at every level`;

/**
 * Recommends the best-scoring model that passes the coverage tests, or the best of all if none passes.
 * `models` must be in order of rank.
 */
export function recommend(models: readonly RankedModel[]): Recommendation {
  const [best] = models;
  const passing = models.find(({ levels }) =>
    levels.every(({ kupiec, christoffersen }) => !rejects(kupiec) && !rejects(christoffersen)),
  );
  const { model } = passing ?? best;
  const passesCoverage = passing?.levels.some(hasEnoughForecasts) ?? false;
  return { model, passesCoverage, sentence: reasonFor(passing, models) };
}

function reasonFor(passing: RankedModel | undefined, models: readonly RankedModel[]): string {
  const [best] = models;
  const isAlone = models.length === 1;
  if (!passing) {
    return isAlone
      ? `${best.model} did not pass ${TESTS}, so compare it with other models before you rely on it.`
      : `No model passed ${TESTS}, so use ${best.model}, which has the best score, with caution.`;
  }
  const tested = passing.levels.filter(hasEnoughForecasts);
  const untested = passing.levels.filter((level) => !hasEnoughForecasts(level));
  if (tested.length === 0) {
    const choice = isAlone
      ? ''
      : ` Until then, ${passing.model} has the best score among the models that no test rejects.`;
    return `There are too few forecasts to test the VaR. ${forecastsNeeded(untested)}${choice}`;
  }
  const tests = untested.length === 0 ? TESTS : `${TEST_NAMES} at ${listLevels(tested)}`;
  const isSmallSample = tested.some(({ kupiec }) => kupiec.method === 'exact');
  const caveat = isSmallSample ? ', though on so few forecasts a wrong model often passes too' : '';
  const rest =
    untested.length === 0 ? '' : ` There are too few forecasts to test it at ${listLevels(untested)}.`;
  if (isAlone) return `${best.model} passed ${tests}${caveat}.${rest}`;
  if (passing === best)
    return `Use ${best.model}: it has the best score, and passed ${tests}${caveat}.${rest}`;
  const cost = passing.inConfidenceSet ? '' : `, but scored significantly worse than ${best.model}`;
  return `Use ${passing.model}: it has the best score of those that passed ${tests}${cost}${caveat}.${rest}`;
}

function listLevels(levels: RankedModel['levels']): string {
  return levels.map(({ level }) => percent(level)).join(' and ');
}

function forecastsNeeded(levels: RankedModel['levels']): string {
  const lowest = Math.min(...levels.map(({ level }) => level));
  const needed = Math.ceil(1 / (1 - lowest) - 1e-9).toLocaleString('en-US');
  return `A test at ${percent(lowest)} needs at least ${needed}, so test over a longer period.`;
}
