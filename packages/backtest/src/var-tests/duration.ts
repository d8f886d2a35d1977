import { chiSquareSurvival } from '@esg/core/internal';
import { type HitDays, type Hits, hitShuffler } from './hits.js';
import { notDefined, simulatedResult, type TestResult } from './test-result.js';

/** Evenly spaced hits would drive the shape to infinity. */
const SHAPE_RANGE = [0.001, 10] as const;

export interface DurationTest extends TestResult {
  /**
   * The shape of the Weibull distribution of the durations between exceedances. It is 1 if they have no
   * memory, and below 1 if exceedances cluster.
   */
  readonly shape: number | null;
}

/**
 * Christoffersen and Pelletier's (2004) test that the durations between exceedances have no memory. Durations
 * are whole days and the Weibull distribution is continuous, so the χ² test rejects too often even in long
 * samples. The p-value is therefore simulated.
 */
export function durationTest(hits: Hits, seed: number): DurationTest {
  const { days, observations } = hits;
  if (days.length < 2) return { ...notDefined('it needs two exceedances'), shape: null };
  if (days.length === observations) return { ...notDefined('the VaR is exceeded on every day'), shape: null };
  const fitWeibull = weibullFitter(hits);
  const { ratio, shape } = fitWeibull(days);
  const shuffle = hitShuffler(hits);
  const result = simulatedResult(
    ratio,
    chiSquareSurvival(ratio, 1),
    seed,
    (random) => fitWeibull(shuffle(random)).ratio,
  );
  return { ...result, shape };
}

/**
 * Returns a function that fits a Weibull distribution to any sample with as many exceedances as `hits`. The
 * durations at both ends are censored.
 */
function weibullFitter({ days: { length }, observations }: Hits): (days: HitDays) => WeibullFit {
  const complete = length - 1;
  const logs = new Float64Array(observations + 1).map((_, wait) => Math.log(wait));
  // Most waits are short and repeat, so each length is raised to a power once.
  const tally = new Int32Array(observations + 1);
  const waits = new Int32Array(length + 1);
  const [logWaits, counts] = [new Float64Array(length + 1), new Float64Array(length + 1)];
  return (days) => {
    let distinct = 0;
    let meanLog = 0;
    const count = (wait: number): void => {
      if (tally[wait]++ === 0) waits[distinct++] = wait;
    };
    for (let i = 0; i < complete; i++) {
      count(days[i + 1] - days[i]);
      meanLog += logs[days[i + 1] - days[i]] / complete;
    }
    if (days[0] > 0) count(days[0] + 1);
    if (days[complete] < observations - 1) count(observations - 1 - days[complete]);
    for (let i = 0; i < distinct; i++) {
      logWaits[i] = logs[waits[i]];
      counts[i] = tally[waits[i]];
      tally[waits[i]] = 0;
    }
    return maximizeProfile(logWaits.subarray(0, distinct), counts, meanLog, complete);
  };
}

interface WeibullFit {
  readonly ratio: number;
  readonly shape: number;
}

/**
 * Maximises the likelihood with the scale profiled out. `meanLog` is the mean log of the `complete`
 * (uncensored) durations.
 */
function maximizeProfile(
  logWaits: Float64Array,
  counts: Float64Array,
  meanLog: number,
  complete: number,
): WeibullFit {
  // The profile is concave in the shape, so Newton's steps need only be kept in range.
  let shape = 1;
  let atOne = 0;
  for (let step = 0; ; step++) {
    let total = 0;
    let first = 0;
    let second = 0;
    for (let i = 0; i < logWaits.length; i++) {
      const logWait = logWaits[i];
      const power = counts[i] * Math.exp(shape * logWait);
      total += power;
      first += power * logWait;
      second += power * logWait * logWait;
    }
    const profile = Math.log(shape / total) + shape * meanLog;
    if (step === 0) atOne = profile;
    const score = 1 / shape + meanLog - first / total;
    const information = 1 / (shape * shape) + second / total - (first / total) ** 2;
    const next = Math.min(SHAPE_RANGE[1], Math.max(SHAPE_RANGE[0], shape / 2, shape + score / information));
    if (Math.abs(next - shape) < 1e-7 || step === 100)
      return { ratio: Math.max(0, 2 * complete * (profile - atOne)), shape: next };
    shape = next;
  }
}
