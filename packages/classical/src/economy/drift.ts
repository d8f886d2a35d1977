// An asset with a drift or a stated return earns that in place of its premium, and keeps its other risks.
import { RandomStream, standardNormal } from '@esg/core';
import { deriveSeed } from '@esg/core/authoring';
import { advance, sum } from '../markov/chain.js';
import type { Regimes } from '../markov/regimes.js';
import type { MacroPath } from './macro-path.js';

/** Mirrored pairs of paths, the same for every seed. They measure only the small part that has no closed form. */
const PILOT = { seed: deriveSeed(0, 1), pairs: 1000, pairsForMedians: 200 };
/** Each step's median starts close to the last one's. */
const NEWTON_ROUNDS = 3;
const NEGLIGIBLE = 1e-9;

/** For each step, by how much an asset's regimes raise the log of its expected price. */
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

/** For each asset and step, the mean of `measure` of the asset's response to rates and inflation so far. */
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

/** For each step, by how much the responses of several assets to rates and inflation raise the log of their expected prices. */
export function responseGrowth(
  path: MacroPath,
  responses: readonly Float64Array[],
  horizon: number,
): Float64Array[] {
  return meanResponses(path, responses, { horizon, pairs: PILOT.pairs }, Math.expm1).map((ratios) =>
    increments(ratios.map(Math.log1p)),
  );
}

/** The same for the log of their median prices. The responses are nearly symmetric, so their mean serves. */
export function medianResponses(
  path: MacroPath,
  responses: readonly Float64Array[],
  horizon: number,
): Float64Array[] {
  return meanResponses(path, responses, { horizon, pairs: PILOT.pairsForMedians }, Number).map(increments);
}

/**
 * For each step, by how much an asset's regimes raise the log of its median price. Given the number of steps in crisis
 * so far, the sum is normal, so its law is a mixture over that number.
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
  // By the number of steps in crisis, the chances that the last step was calm and that it was one of crisis.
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
