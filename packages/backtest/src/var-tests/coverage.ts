import { chiSquareSurvival, logGamma } from '@esg/core/internal';
import { drawHits, type HitDays, type Hits, hitShuffler } from './hits.js';
import {
  asymptoticResult,
  exactResult,
  isAsExtreme,
  notDefined,
  simulatedResult,
  type TestResult,
} from './test-result.js';

/** The usual rule for χ²: at least this many expected in the rarest cell. */
const FEWEST_EXPECTED = 5;

/**
 * The zone of the Basel Committee (1996), from the probability that a correct VaR has at most this many
 * exceedances.
 */
export interface TrafficLight {
  readonly zone: 'green' | 'yellow' | 'red';
  readonly observations: number;
  readonly exceedances: number;
  readonly cumulativeProbability: number;
}

/** Kupiec's (1995) test of the share of hits. */
export function kupiecTest({ days, observations, rate }: Hits): TestResult {
  const statistic = coverageRatio(days.length, observations, rate);
  const asymptoticP = chiSquareSurvival(statistic, 1);
  if (observations * rate >= FEWEST_EXPECTED) return asymptoticResult(statistic, asymptoticP);
  let pValue = 0;
  for (let count = 0; count <= observations; count++) {
    if (isAsExtreme(coverageRatio(count, observations, rate), statistic))
      pValue += binomialProbability(count, observations, rate);
  }
  return exactResult(statistic, pValue, asymptoticP);
}

/** Christoffersen's (1998) test that a hit does not make the next day's hit more or less likely. */
export function independenceTest(hits: Hits, seed: number): TestResult {
  const { days, observations } = hits;
  if (observations < 2) return notDefined('it needs two days');
  const statistic = independenceRatio(days, observations);
  const asymptoticP = chiSquareSurvival(statistic, 1);
  const rarer = Math.min(days.length, observations - days.length);
  if (rarer === 0) return exactResult(statistic, 1, asymptoticP);
  if ((rarer * rarer) / observations >= FEWEST_EXPECTED) return asymptoticResult(statistic, asymptoticP);
  const shuffle = hitShuffler(hits);
  return simulatedResult(statistic, asymptoticP, seed, (random) =>
    independenceRatio(shuffle(random), observations),
  );
}

/** Christoffersen's (1998) conditional coverage: Kupiec's ratio on all days plus the independence ratio. */
export function conditionalCoverageTest(hits: Hits, seed: number): TestResult {
  const { observations, rate } = hits;
  const ratio = (days: HitDays): number =>
    coverageRatio(days.length, observations, rate) + independenceRatio(days, observations);
  const statistic = ratio(hits.days);
  const asymptoticP = chiSquareSurvival(statistic, 2);
  if (observations * rate >= FEWEST_EXPECTED) return asymptoticResult(statistic, asymptoticP);
  return simulatedResult(statistic, asymptoticP, seed, (random) => ratio(drawHits(hits, random)));
}

/** Kupiec's (1995) time until first failure. One waiting time is never a large sample, so it is exact. */
export function firstFailureTest({ days, observations, rate }: Hits): TestResult {
  if (days.length === 0) return notDefined('there is no exceedance');
  const statistic = coverageRatio(1, days[0] + 1, rate);
  let extreme = 0;
  let total = 0;
  for (let wait = 1, chance = rate; wait <= observations; wait++, chance *= 1 - rate) {
    total += chance;
    if (isAsExtreme(coverageRatio(1, wait, rate), statistic)) extreme += chance;
  }
  return exactResult(statistic, extreme / total, chiSquareSurvival(statistic, 1));
}

/** The zone of the last `observations` days. */
export function trafficLight(hits: Hits, observations: number): TrafficLight {
  const exceedances = Array.from(hits.days).filter((day) => day >= hits.observations - observations).length;
  let sum = 0;
  for (let count = 0; count <= exceedances; count++)
    sum += binomialProbability(count, observations, hits.rate);
  // In a very short sample even zero exceedances have a cumulative probability above 95%, but they are still
  // green.
  const zone = sum < 0.95 || exceedances === 0 ? 'green' : sum < 0.9999 ? 'yellow' : 'red';
  return { zone, observations, exceedances, cumulativeProbability: Math.min(1, sum) };
}

/** One cell of a likelihood ratio, with 0 ln 0 = 0. */
function cell(observed: number, expected: number): number {
  return observed === 0 ? 0 : 2 * observed * Math.log(observed / expected);
}

function coverageRatio(count: number, observations: number, rate: number): number {
  const expected = observations * rate;
  return Math.max(0, cell(count, expected) + cell(observations - count, observations - expected));
}

function independenceRatio(days: HitDays, observations: number): number {
  const pairs = observations - 1;
  let both = 0;
  for (let i = 1; i < days.length; i++) if (days[i] === days[i - 1] + 1) both++;
  const fromHit = days.length - Number(days[days.length - 1] === pairs);
  const toHit = days.length - Number(days[0] === 0);
  return Math.max(
    0,
    cell(both, (fromHit * toHit) / pairs) +
      cell(fromHit - both, (fromHit * (pairs - toHit)) / pairs) +
      cell(toHit - both, ((pairs - fromHit) * toHit) / pairs) +
      cell(pairs - fromHit - toHit + both, ((pairs - fromHit) * (pairs - toHit)) / pairs),
  );
}

function binomialProbability(count: number, trials: number, rate: number): number {
  const logWays = logGamma(trials + 1) - logGamma(count + 1) - logGamma(trials - count + 1);
  return Math.exp(logWays + count * Math.log(rate) + (trials - count) * Math.log1p(-rate));
}
