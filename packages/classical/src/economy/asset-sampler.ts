import { EsgError, type RandomStream } from '@esg/core';
import { type ForecastContext, quote } from '@esg/core/authoring';
import { yieldCurveOf } from '@esg/core/internal';
import { dot } from '../estimation/vectors.js';
import { advance, block, pickState, stationaryLaw } from '../markov/chain.js';
import { factorOf } from '../markov/regimes.js';
import { type Assets, baseOf } from './assets.js';
import type { BlockSampler, Drivers } from './block-sampler.js';
import { medianRegimeGrowth, medianResponses, regimeGrowth, responseGrowth } from './drift.js';
import { weightsOf } from './new-curve.js';
import type { EconomyOptions } from './options.js';
import { isCurveFactor, placeOf } from './series.js';
import { countAssetDrivers, type EconomyState, pricesOf, type StatedReturn } from './state.js';

type Context = ForecastContext<EconomyOptions>;

/** What an asset's return is counted from: the base, a stated return's yardstick, or nothing under a drift. */
type Footing = 'base' | StatedReturn['over'] | 'drift';

/** Writes one path's returns, once the first economy's path is in `rows`. */
export function assetSampler(
  state: EconomyState,
  context: Context,
  home: BlockSampler,
  drivers: Drivers | null,
): ((rows: Float64Array, random: RandomStream) => void) | null {
  if (!state.assets) return null;
  const { horizon, assets, options } = context;
  const { regimes, responses, doubt } = state.assets;
  const { emissions, transition } = regimes;
  const columns = Int32Array.from(pricesOf(context, state.exchangeRates));
  const { size, moves } = home;
  const [count, states, width] = [columns.length, emissions.length, assets.length];
  const shares = stationaryLaw(regimes);
  const first = options.regime === 'neutral' ? shares : advance(state.filtered, transition);
  const factors = emissions.map((emission) => factorOf(emission, count));
  const names = Array.from(columns, (at) => assets[at]);
  const footings = names.map((name) => footingOf(name, state, context));
  const shifts = shiftsOf({ ...state, assets: state.assets }, context, { names, footings, first, home });
  const earners = [...new Set(footings)].map((footing) => earnerOf(footing, state, context, home));
  const earned = footings.map((footing) => earners[[...new Set(footings)].indexOf(footing)].earned);
  const linked = drivers ? countAssetDrivers(count) - 1 : 0;
  const centres = names.map((_, i) =>
    dot(
      shares,
      emissions.map(({ coefficients }) => coefficients[i]),
    ),
  );

  const [draws, errors] = [new Float64Array(count), new Float64Array(count)];
  return (rows, random) => {
    for (const earner of earners) earner.fill(rows);
    for (let i = 0; i < count; i++) draws[i] = options.uncertainty ? random.normal() : 0;
    for (let i = 0; i < count; i++) {
      errors[i] = 0;
      if (footings[i] === 'base')
        for (let j = 0; j < count; j++) errors[i] += doubt[i * count + j] * draws[j];
    }
    let regime = 0;
    for (let step = 0; step < horizon; step++) {
      regime = pickState(step === 0 ? first : transition, regime * states, states, random.uniform());
      const { coefficients } = emissions[regime];
      const factor = factors[regime];
      const at = drivers ? step * drivers.width + size : 0;
      for (let i = 0; i < count; i++) {
        draws[i] = random.normal();
        let value = coefficients[i];
        for (let j = 0; j <= i; j++) value += factor[i * count + j] * draws[j];
        if (drivers && i < linked) drivers.values[at + i] = value - centres[i];
        for (let j = 0; j < size; j++) value += responses[i * size + j] * moves[step * size + j];
        rows[step * width + columns[i]] = value + earned[i][step] + errors[i] + shifts[step * count + i];
      }
      if (drivers) drivers.values[at + linked] = Number(regime === states - 1) - shares[states - 1];
    }
  };
}

function footingOf(name: string, { stated }: EconomyState, { drift = {} }: Context): Footing {
  const over = stated.find((one) => one.name === name)?.over;
  if (!Object.hasOwn(drift, name)) return over ?? 'base';
  if (!over) return 'drift';
  throw new EsgError('INVALID_OPTION', `${quote(name)} has both a drift and a stated return. Keep one.`);
}

interface Earner {
  /** The log return of each step of the current path. */
  readonly earned: Float64Array;
  fill(rows: Float64Array): void;
}

function earnerOf(
  footing: Footing,
  { series, stepsAYear }: EconomyState,
  context: Context,
  { before, size }: BlockSampler,
): Earner {
  const { horizon, assets } = context;
  const earned = new Float64Array(horizon);
  const base = baseOf(series);
  const index = placeOf(series, 'inflation');
  if (footing === 'drift' || (footing === 'inflation' ? index : base) < 0) return { earned, fill: () => {} };
  if (footing === 'base')
    return {
      earned,
      fill() {
        for (let step = 0; step < horizon; step++) earned[step] = before[step * size + base] / stepsAYear;
      },
    };
  if (footing === 'inflation') {
    const { factor } = series[index];
    return {
      earned,
      fill(rows) {
        for (let step = 0; step < horizon; step++) earned[step] = rows[step * assets.length + factor];
      },
    };
  }
  // Cash is a bill of one step, which in annual steps lies some way up the curve.
  const { tenors = [], factors = [], quote: quoted } = yieldCurveOf(context) ?? {};
  const anchors = [...series.keys()].filter((i) => isCurveFactor(series[i].role));
  const known = anchors.map((i) => tenors[factors.indexOf(series[i].factor)]);
  const weights = weightsOf(Math.max(1 / stepsAYear, Math.min(...known)), known);
  return {
    earned,
    fill() {
      for (let step = 0; step < horizon; step++) {
        let level = 0;
        for (let k = 0; k < anchors.length; k++) level += weights[k] * before[step * size + anchors[k]];
        earned[step] = (quoted === 'par' ? 2 * Math.log1p(level / 2) : level) / stepsAYear;
      }
    },
  };
}

interface Holdings {
  readonly names: readonly string[];
  readonly footings: readonly Footing[];
  /** The law of the first regime. */
  readonly first: Float64Array;
  readonly home: BlockSampler;
}

/** What each step adds so that a drift holds for the expected price, and a stated return for the median one. Without either, it takes out the response to the moves of rates that are expected today. */
function shiftsOf(
  {
    assets: { regimes, responses, isOutlookPriced },
    stated,
    stepsAYear,
  }: EconomyState & { readonly assets: Assets },
  { horizon, drift = {} }: Context,
  { names, footings, first, home }: Holdings,
): Float64Array {
  const shifts = new Float64Array(horizon * names.length);
  const rates = new Map([
    ...Object.entries(drift),
    ...stated.map(
      ({ name, rate, fixedInflation = 0 }) => [name, (1 + rate) * (1 + fixedInflation) - 1] as const,
    ),
  ]);
  const drifting = [...names.keys()].filter((asset) => footings[asset] === 'drift');
  const others = [...names.keys()].filter(
    (asset) => !drifting.includes(asset) && (isOutlookPriced || footings[asset] !== 'base'),
  );
  for (const [set, ofResponses, ofRegimes] of [
    [drifting, responseGrowth, regimeGrowth],
    [others, medianResponses, medianRegimeGrowth],
  ] as const) {
    const own = set.map((asset) => block(responses, home.size, asset));
    ofResponses(home.path, own, horizon).forEach((response, k) => {
      const rate = rates.get(names[set[k]]);
      const growth = rate === undefined ? null : ofRegimes(regimes, first, set[k], horizon);
      for (let step = 0; step < horizon; step++)
        shifts[step * names.length + set[k]] =
          Math.log1p(rate ?? 0) / stepsAYear - (growth?.[step] ?? 0) - response[step];
    });
  }
  return shifts;
}
