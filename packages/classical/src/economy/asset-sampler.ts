import { EsgError, type RandomStream } from '@esg/core';
import { type ForecastContext, quote } from '@esg/core/authoring';
import { yieldCurveOf } from '@esg/core/internal';
import { dot } from '../estimation/vectors.js';
import { advance, block, pickState, stationaryLaw } from '../markov/chain.js';
import { factorOf } from '../markov/regimes.js';
import { type Assets, baseOf } from './assets.js';
import type { BlockSampler, Drivers } from './block-sampler.js';
import { medianRegimeGrowth, medianResponses, regimeGrowth, responseGrowth } from './drift.js';
import { interpolationWeights } from './new-curve.js';
import type { EconomyOptions } from './options.js';
import { indexOfRole, isCurveFactor } from './series.js';
import { countAssetDrivers, type EconomyState, pricesOf, type StatedReturn } from './state.js';

type Context = ForecastContext<EconomyOptions>;

/**
 * The rate to which an asset's premium is added: the series of `baseOf`, the inflation or cash over which a
 * return was stated, or none for an asset with a drift.
 */
type Benchmark = 'base' | StatedReturn['over'] | 'drift';

/**
 * Returns a function that writes one path's asset returns. The first economy's path must already be in
 * `rows`.
 */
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
  const benchmarks = names.map((name) => benchmarkOf(name, state, context));
  const shifts = shiftsOf({ ...state, assets: state.assets }, context, { names, benchmarks, first, home });
  const sources = [...new Set(benchmarks)].map((benchmark) =>
    benchmarkReturnsOf(benchmark, state, context, home),
  );
  const earned = benchmarks.map((benchmark) => sources[[...new Set(benchmarks)].indexOf(benchmark)].earned);
  const linked = drivers ? countAssetDrivers(count) - 1 : 0;
  const centres = names.map((_, i) =>
    dot(
      shares,
      emissions.map(({ coefficients }) => coefficients[i]),
    ),
  );

  const [draws, errors] = [new Float64Array(count), new Float64Array(count)];
  return (rows, random) => {
    for (const source of sources) source.fill(rows);
    for (let i = 0; i < count; i++) draws[i] = options.uncertainty ? random.normal() : 0;
    for (let i = 0; i < count; i++) {
      errors[i] = 0;
      if (benchmarks[i] === 'base')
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

function benchmarkOf(name: string, { stated }: EconomyState, { drift = {} }: Context): Benchmark {
  const over = stated.find((one) => one.name === name)?.over;
  if (!Object.hasOwn(drift, name)) return over ?? 'base';
  if (!over) return 'drift';
  throw new EsgError(
    'INVALID_OPTION',
    `${quote(name)} has both a drift and a stated return. Keep one of them.`,
  );
}

interface BenchmarkReturns {
  /** The log return of each step of the current path. */
  readonly earned: Float64Array;
  fill(rows: Float64Array): void;
}

function benchmarkReturnsOf(
  benchmark: Benchmark,
  { series, stepsAYear }: EconomyState,
  context: Context,
  { before, size }: BlockSampler,
): BenchmarkReturns {
  const { horizon, assets } = context;
  const earned = new Float64Array(horizon);
  const base = baseOf(series);
  const index = indexOfRole(series, 'inflation');
  if (benchmark === 'drift' || (benchmark === 'inflation' ? index : base) < 0)
    return { earned, fill: () => {} };
  if (benchmark === 'base')
    return {
      earned,
      fill() {
        for (let step = 0; step < horizon; step++) earned[step] = before[step * size + base] / stepsAYear;
      },
    };
  if (benchmark === 'inflation') {
    const { factor } = series[index];
    return {
      earned,
      fill(rows) {
        for (let step = 0; step < horizon; step++) earned[step] = rows[step * assets.length + factor];
      },
    };
  }
  // Cash is a bill that matures in one step. With annual steps, its yield is not the shortest on the curve.
  const { tenors = [], factors = [], quote: quoted } = yieldCurveOf(context) ?? {};
  const anchors = [...series.keys()].filter((i) => isCurveFactor(series[i].role));
  const known = anchors.map((i) => tenors[factors.indexOf(series[i].factor)]);
  const weights = interpolationWeights(Math.max(1 / stepsAYear, Math.min(...known)), known);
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

interface ShiftInputs {
  readonly names: readonly string[];
  readonly benchmarks: readonly Benchmark[];
  /** The probability of each regime on the first step. */
  readonly first: Float64Array;
  readonly home: BlockSampler;
}

/**
 * The amount added to each asset's log return on each step, so that a drift holds for the expected price and
 * a stated return holds for the median price. For other assets it removes the response to the moves of rates
 * that are already expected today.
 */
function shiftsOf(
  {
    assets: { regimes, responses, isOutlookPriced },
    stated,
    stepsAYear,
  }: EconomyState & { readonly assets: Assets },
  { horizon, drift = {} }: Context,
  { names, benchmarks, first, home }: ShiftInputs,
): Float64Array {
  const shifts = new Float64Array(horizon * names.length);
  const rates = new Map([
    ...Object.entries(drift),
    ...stated.map(
      ({ name, rate, fixedInflation = 0 }) => [name, (1 + rate) * (1 + fixedInflation) - 1] as const,
    ),
  ]);
  const drifting = [...names.keys()].filter((asset) => benchmarks[asset] === 'drift');
  const others = [...names.keys()].filter(
    (asset) => !drifting.includes(asset) && (isOutlookPriced || benchmarks[asset] !== 'base'),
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
