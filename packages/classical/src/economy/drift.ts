// An asset with a drift or a stated return earns that in place of its premium, and keeps its other risks.
import { RandomStream } from '@esg/core';
import { deriveSeed } from '@esg/core/authoring';
import { advance, sum } from '../markov/chain.js';
import type { Regimes } from '../markov/regimes.js';
import type { MacroPath } from './macro-path.js';

/** Mirrored pairs of paths, the same for every seed. They measure only the small part that has no closed form. */
const PILOT = { seed: deriveSeed(0, 1), pairs: 1000, pairsForMedians: 200 };
/** The step of the differences that give cumulants. */
const NUDGE = 0.05;

/** For each step, by how much an asset's regimes raise the log of its expected price, or of a `power` of that price. */
export function regimeGrowth(
  { emissions, transition }: Regimes,
  first: Float64Array,
  asset: number,
  horizon: number,
  power = 1,
): Float64Array {
  const ratios = emissions.map(({ coefficients, scatter }) =>
    Math.exp(power * coefficients[asset] + (power ** 2 * scatter[asset * (coefficients.length + 1)]) / 2),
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
 * For each step, by how much an asset's regimes raise the log of its median price. Crises skew returns, so the median
 * lies above the mean by a sixth of the third cumulant over the second (Cornish and Fisher).
 */
export function medianRegimeGrowth(
  regimes: Regimes,
  first: Float64Array,
  asset: number,
  horizon: number,
): Float64Array {
  const [farDown, down, up, farUp] = [-2, -1, 1, 2].map((nudges) => {
    let total = 0;
    return regimeGrowth(regimes, first, asset, horizon, nudges * NUDGE).map((growth) => {
      total += growth;
      return total;
    });
  });
  return increments(
    up.map((_, step) => {
      const third = (farUp[step] - 2 * up[step] + 2 * down[step] - farDown[step]) / (2 * NUDGE ** 3);
      const second = (up[step] + down[step]) / NUDGE ** 2;
      const mean = (up[step] - down[step]) / (2 * NUDGE) - (third * NUDGE ** 2) / 6;
      return mean - third / (6 * second);
    }),
  );
}
