import { EsgError, RandomStream } from '@esg/core';
import { type ForecastContext, kindOf, type PathBatch, quote } from '@esg/core/authoring';
import { advance, block, pickState, stationaryLaw } from '../markov/chain.js';
import { factorOf } from '../markov/regimes.js';
import { baseOf, pricesOf } from './assets.js';
import { regimeGrowth, responseGrowth } from './drift.js';
import { MacroPath } from './macro-path.js';
import type { EconomyOptions } from './options.js';
import { countShocks, type Series, seriesOf, smoothingOf } from './series.js';
import type { EconomyState } from './state.js';
import { tenorSampler } from './tenors.js';

type Context = ForecastContext<EconomyOptions>;

export function economySampler(state: EconomyState, context: Context): (batch: PathBatch) => void {
  const { horizon, assets, drift = {} } = context;
  const unpriced = Object.keys(drift).find((name) => kindOf(context, assets.indexOf(name)) !== 'price');
  if (unpriced !== undefined)
    throw new EsgError(
      'INVALID_OPTION',
      `${quote(unpriced)} reverts to a level in economy, and takes no drift. Set that level, as in economy:inflation=0.02,longRate=0.04.`,
    );
  const series = seriesOf(context);
  const path = new MacroPath(state, series, context.options);
  const fillAssets = assetSampler(state, context, series, path);
  const columns = Int32Array.from(series, ({ factor }) => factor);
  const hasInflation = series[0]?.role === 'inflation';
  const { stepsAYear } = state;
  const [width, base, smoothing] = [assets.length, baseOf(series), smoothingOf(stepsAYear)];
  const { levels, changes, points } = path;
  const earned = new Float64Array(horizon);
  const size = countShocks(series);
  const [moves, trail] = [0, 1].map(() => new Float64Array(horizon * size));
  const fillTenors = tenorSampler(state, series, horizon, width);

  // A path is written column by column, which is quick only while it stays in the cache.
  const rows = new Float64Array(horizon * width);

  function fillMacro(random: RandomStream): void {
    path.start(random);
    for (let step = 0, at = 0; step < horizon; step++, at += width) {
      if (base >= 0) earned[step] = levels[base] / stepsAYear;
      path.step(random);
      for (let i = 0, cell = step * size; i < size; i++, cell++) {
        const change = changes[i];
        moves[cell] = change;
        trail[cell] = points[i];
        rows[at + columns[i]] = change;
      }
      // This is the one step of the index that moves its average so far.
      if (hasInflation)
        rows[at + columns[0]] = (levels[0] - changes[0] + changes[0] / smoothing) / stepsAYear;
    }
  }

  return ({ paths, out, stream }) => {
    for (let index = 0; index < paths; index++) {
      const random = stream(index);
      // Assets have a stream of their own, so that a longer horizon only extends a path.
      const own = new RandomStream(random.bits() >>> 0, random.bits() >>> 0);
      fillMacro(random);
      fillTenors(rows, trail);
      fillAssets?.(rows, earned, moves, own);
      out.set(rows, index * rows.length);
    }
  };
}

/** Writes one path's returns, given what the base earns in each step and how the series with shocks move. */
type AssetSampler = (
  out: Float64Array,
  earned: Float64Array,
  moves: Float64Array,
  random: RandomStream,
) => void;

function assetSampler(
  { assets: estimates, filtered, stepsAYear }: EconomyState,
  context: Context,
  series: readonly Series[],
  path: MacroPath,
): AssetSampler | null {
  if (!estimates) return null;
  const { horizon, assets, options, drift = {} } = context;
  const { regimes, responses, doubt } = estimates;
  const { emissions, transition } = regimes;
  const columns = Int32Array.from(pricesOf(context));
  const [count, size, states, width] = [columns.length, countShocks(series), emissions.length, assets.length];
  const first = options.regime === 'neutral' ? stationaryLaw(regimes) : advance(filtered, transition);
  const factors = emissions.map((emission) => factorOf(emission, count));

  const set = [...columns.keys()].filter((asset) => Object.hasOwn(drift, assets[columns[asset]]));
  const isFree = new Float64Array(count).fill(1);
  const shifts = new Float64Array(horizon * count);
  responseGrowth(
    path,
    set.map((asset) => block(responses, size, asset)),
    horizon,
  ).forEach((response, k) => {
    const asset = set[k];
    const wanted = Math.log1p(drift[assets[columns[asset]]]) / stepsAYear;
    isFree[asset] = 0;
    regimeGrowth(regimes, first, asset, horizon).forEach((growth, step) => {
      shifts[step * count + asset] = wanted - growth - response[step];
    });
  });

  const [draws, errors] = [new Float64Array(count), new Float64Array(count)];
  return (out, earned, moves, random) => {
    for (let i = 0; i < count; i++) draws[i] = options.uncertainty ? random.normal() : 0;
    for (let i = 0; i < count; i++) {
      errors[i] = 0;
      for (let j = 0; j < count; j++) errors[i] += doubt[i * count + j] * draws[j];
    }
    let regime = 0;
    for (let step = 0; step < horizon; step++) {
      regime = pickState(step === 0 ? first : transition, regime * states, states, random.uniform());
      const { coefficients } = emissions[regime];
      const factor = factors[regime];
      for (let i = 0; i < count; i++) {
        draws[i] = random.normal();
        let value = coefficients[i] + isFree[i] * (earned[step] + errors[i]) + shifts[step * count + i];
        for (let j = 0; j <= i; j++) value += factor[i * count + j] * draws[j];
        for (let j = 0; j < size; j++) value += responses[i * size + j] * moves[step * size + j];
        out[step * width + columns[i]] = value;
      }
    }
  };
}
