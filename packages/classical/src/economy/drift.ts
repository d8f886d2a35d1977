// An asset with a drift or a stated return earns that instead of its premium, and keeps its other risks.
import { RandomStream, standardNormal } from '@esg/core';
import { deriveSeed } from '@esg/core/authoring';
import { advance, sum } from '../markov/chain.js';
import type { Regimes } from '../markov/regimes.js';
import type { MacroPath } from './macro-path.js';

/**
 * The pilot simulation uses antithetic pairs of paths, and does not depend on the user's seed. It estimates
 * only the small part that has no closed form.
 */
const PILOT = { seed: deriveSeed(0, 1), pairs: 1000, pairsForMedians: 200 };
/** Few iterations are needed, because the search for each step's median starts from the previous median. */
const NEWTON_ROUNDS = 3;
const NEGLIGIBLE = 1e-9;

/** For each step, the increase in the log of an asset's expected price that is due to its regimes. */
export function regimeGrowth(
  { emissions, transition }: Regimes,
  first: Float64Array,
  asset: number,
  horizon: number,
): Float64Array {
  const ratios = emissions.map(({ coefficients, scatter }) =>
    Math.exp(coefficients[asset] + scatter[asset * (coefficients.length + 1)] / 2),
  );
  let weights = first;
  return new Float64Array(horizon).map(() => {
    const grown = weights.map((weight, regime) => weight * ratios[regime]);
    const total = sum(grown);
    weights = advance(
      grown.map((weight) => weight / total),
      transition,
    );
    return Math.log(total);
  });
}

/**
 * For each asset and step, the mean over the pilot paths of `measure`, applied to the cumulative response to
 * rates and inflation.
 */
function meanResponses(
  path: MacroPath,
  responses: readonly Float64Array[],
  { horizon, pairs }: { readonly horizon: number; readonly pairs: number },
  measure: (total: number) => number,
): Float64Array[] {
  const means = responses.map(() => new Float64Array(horizon));
  const paths = responses[0]?.length ? 2 * pairs : 0;
  for (let index = 0; index < paths; index++) {
    const random = new RandomStream(PILOT.seed, index >> 1);
    const totals = new Float64Array(responses.length);
    path.start(random, index % 2 === 0 ? 1 : -1);
    for (let step = 0; step < horizon; step++) {
      path.step(random);
      for (let asset = 0; asset < totals.length; asset++) {
        const own = responses[asset];
        for (let i = 0; i < own.length; i++) totals[asset] += own[i] * path.changes[i];
        means[asset][step] += measure(totals[asset]) / paths;
      }
    }
  }
  return means;
}

function increments(totals: Float64Array): Float64Array {
  return totals.map((total, step) => total - (totals[step - 1] ?? 0));
}

/**
 * For each asset and step, the increase in the log of the expected price that is due to the response to rates
 * and inflation.
 */
export function responseGrowth(
  path: MacroPath,
  responses: readonly Float64Array[],
  horizon: number,
): Float64Array[] {
  return meanResponses(path, responses, { horizon, pairs: PILOT.pairs }, Math.expm1).map((ratios) =>
    increments(ratios.map(Math.log1p)),
  );
}

/**
 * Like `responseGrowth`, for the median price. The responses are nearly symmetric, so their mean is used as
 * their median.
 */
export function medianResponses(
  path: MacroPath,
  responses: readonly Float64Array[],
  horizon: number,
): Float64Array[] {
  return meanResponses(path, responses, { horizon, pairs: PILOT.pairsForMedians }, Number).map(increments);
}

/**
 * For each step, the increase in the log of an asset's median price that is due to its regimes. Given the
 * number of crisis steps so far, the cumulative return is normal, so its distribution is a normal mixture
 * over that number.
 */
export function medianRegimeGrowth(
  { emissions, transition }: Regimes,
  first: Float64Array,
  asset: number,
  horizon: number,
): Float64Array {
  const means = emissions.map(({ coefficients }) => coefficients[asset]);
  const variances = emissions.map(({ coefficients, scatter }) => scatter[asset * (coefficients.length + 1)]);
  if (emissions.length === 1) return new Float64Array(horizon).fill(means[0]);
  // Entry k is the probability of k crisis steps so far, jointly with the last step being calm or being a
  // crisis.
  let [calm, crisis] = [
    [first[0], 0],
    [0, first[1]],
  ];
  let median = 0;
  return new Float64Array(horizon).map((_, step) => {
    const before = median;
    median += first[0] * means[0] + first[1] * means[1];
    for (let round = 0; round < NEWTON_ROUNDS; round++) {
      let [below, density] = [0, 0];
      for (let crises = 0; crises <= step + 1; crises++) {
        const [chance, calms] = [calm[crises] + crisis[crises], step + 1 - crises];
        if (chance < NEGLIGIBLE) continue;
        const deviation = Math.sqrt(calms * variances[0] + crises * variances[1]);
        const z = (median - calms * means[0] - crises * means[1]) / deviation;
        below += chance * standardNormal.cdf(z);
        density += (chance * Math.exp(-0.5 * z * z)) / (Math.sqrt(2 * Math.PI) * deviation);
      }
      median -= (below - 0.5) / density;
    }
    const into = (regime: number): number[] =>
      calm.map((own, crises) => own * transition[regime] + crisis[crises] * transition[2 + regime]);
    [calm, crisis] = [
      [...into(0), 0],
      [0, ...into(1)],
    ];
    return median - before;
  });
}
