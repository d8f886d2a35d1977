// An asset with a drift earns that in place of the short rate and its premium, and keeps its other risks.
import { RandomStream } from '@esg/core';
import { deriveSeed } from '@esg/core/authoring';
import { advance, sum } from '../markov/chain.js';
import type { Regimes } from '../markov/regimes.js';
import type { MacroPath } from './macro-path.js';

/** Mirrored pairs of paths, the same for every seed. They measure only the small part that has no closed form. */
const PILOT = { seed: deriveSeed(0, 1), pairs: 1000 };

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

/** The same for the responses of several assets to rates and inflation. */
export function responseGrowth(
  path: MacroPath,
  responses: readonly Float64Array[],
  horizon: number,
): Float64Array[] {
  const ratios = responses.map(() => new Float64Array(horizon));
  const paths = responses[0]?.length ? 2 * PILOT.pairs : 0;
  for (let index = 0; index < paths; index++) {
    const random = new RandomStream(PILOT.seed, index >> 1);
    const totals = new Float64Array(responses.length);
    path.start(random, index % 2 === 0 ? 1 : -1);
    for (let step = 0; step < horizon; step++) {
      path.step(random);
      for (let asset = 0; asset < totals.length; asset++) {
        const own = responses[asset];
        for (let i = 0; i < own.length; i++) totals[asset] += own[i] * path.changes[i];
        ratios[asset][step] += Math.expm1(totals[asset]) / paths;
      }
    }
  }
  return ratios.map((own) => own.map((ratio, step) => Math.log1p(ratio) - Math.log1p(own[step - 1] ?? 0)));
}
