import {
  type FittedModel,
  forecastPnl,
  type MarketData,
  type Model,
  RandomStream,
  realizedPnl,
  sliceRows,
} from '@esg/core';
import { deriveSeed } from '@esg/core/authoring';
import { pit } from '@esg/eval';
import type { Run } from '../study.js';

export const WEEKS = 4;
export const SCENARIOS = 250;

export interface Periods<Fitted> {
  /** The fitted model of each period. */
  readonly fits: readonly Fitted[];
  /** For each asset and period, the fraction of the scenarios that are above the realised return. */
  readonly fractions: readonly (readonly number[])[];
}

/**
 * Refits the model on all rows before the start of each period. Unlike `walkForward`, it evaluates every
 * asset from one fit.
 */
export async function forecastPeriods<Fitted extends FittedModel>(
  run: Run,
  model: Model<Fitted>,
  data: MarketData,
  periodStarts: readonly number[],
): Promise<Periods<Fitted>> {
  run.progress(`Refitting ${model.label}`);
  const fits: Fitted[] = [];
  const fractions = data.assets.map((): number[] => []);
  for (const row of periodStarts) {
    const fitted = await model.fit(sliceRows(data, 0, row), {
      seed: deriveSeed(run.seed, 2 * row),
      warmStart: fits.at(-1),
    });
    fits.push(fitted);
    const seed = deriveSeed(run.seed, 2 * row + 1);
    // The paths use the streams numbered below `paths`, so this one is independent of them.
    const random = new RandomStream(seed, SCENARIOS);
    for (const [asset, name] of data.assets.entries()) {
      const portfolio = { weights: { [name]: 1 } };
      const law = forecastPnl(fitted, { portfolio, horizon: WEEKS, paths: SCENARIOS, seed });
      fractions[asset].push(1 - pit(realizedPnl(data, portfolio, row, WEEKS), law, { random }));
    }
  }
  const unconverged = fits.filter(({ diagnostics }) => !diagnostics.converged).length;
  if (unconverged > 0) run.warn([`${model.label}: ${unconverged} of ${fits.length} fits did not converge.`]);
  return { fits, fractions };
}
