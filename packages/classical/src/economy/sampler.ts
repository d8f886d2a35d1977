import { EsgError, RandomStream } from '@esg/core';
import { type ForecastContext, kindOf, type PathBatch, quote } from '@esg/core/authoring';
import { assetSampler } from './asset-sampler.js';
import { BlockSampler, type PathShape } from './block-sampler.js';
import { exchangeRateSampler } from './exchange-rates.js';
import { NONE_SET } from './long-run.js';
import type { EconomyOptions } from './options.js';
import { countShocks } from './series.js';
import { countAssetDrivers, type EconomyState, pricesOf } from './state.js';

export function economySampler(
  state: EconomyState,
  context: ForecastContext<EconomyOptions>,
): (batch: PathBatch) => void {
  const { horizon, assets, options, drift = {} } = context;
  const unpriced = Object.keys(drift).find((name) => kindOf(context, assets.indexOf(name)) !== 'price');
  if (unpriced !== undefined)
    throw new EsgError(
      'INVALID_OPTION',
      `${quote(unpriced)} reverts to a level in economy, and takes no drift. Set that level, as in economy:inflation=0.02,longRate=0.04.`,
    );
  const { others, exchangeRates, stepsAYear } = state;
  const firstDrivers = [
    countShocks(state.series) + countAssetDrivers(pricesOf(context, exchangeRates).length),
  ];
  for (const [k, { series }] of others.entries()) firstDrivers.push(firstDrivers[k] + countShocks(series));
  const count = firstDrivers[others.length];
  const isLinked = others.length + exchangeRates.factors.length > 0;
  const shape: PathShape = {
    horizon,
    width: assets.length,
    stepsAYear,
    isUncertain: options.uncertainty,
    drivers: isLinked ? { values: new Float64Array(horizon * count), width: count } : null,
  };
  const home = new BlockSampler(state, options, shape, 0);
  const linked = others.map((block, k) => new BlockSampler(block, NONE_SET, shape, firstDrivers[k]));
  const fillAssets = assetSampler(state, context, home, shape.drivers);
  const fillExchangeRates = exchangeRateSampler(exchangeRates, context, [home, ...linked], shape);

  // A path is written column by column, which is fast only in a buffer that is small enough for the cache.
  const rows = new Float64Array(horizon * assets.length);
  return ({ paths, out, stream }) => {
    for (let index = 0; index < paths; index++) {
      const random = stream(index);
      // Each part has its own random stream, so that a longer horizon only extends a path, and adding a part
      // does not change the others.
      const [seed, number] = [random.bits() >>> 0, random.bits() >>> 0];
      const streamOf = (part: number): RandomStream => new RandomStream(seed, (number + part) >>> 0);
      home.fill(rows, random);
      fillAssets?.(rows, streamOf(0));
      for (let k = 0; k < linked.length; k++) linked[k].fill(rows, streamOf(k + 2));
      fillExchangeRates?.(rows, streamOf(1));
      out.set(rows, index * rows.length);
    }
  };
}
