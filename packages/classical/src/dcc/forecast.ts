import type { OneStepLaw } from '@esg/core';
import type { ForecastContext, SeededBatch } from '@esg/core/authoring';
import { marginsDrivers, nextMoments } from '../margins/margins.js';
import { rescaledLaw } from '../resampling/rescaled-law.js';
import { circularBlocks } from '../resampling/row-sampler.js';
import { allCells } from './cells.js';
import { compiledCorrelator } from './compiled-sampler.js';
import { marginalLaw } from './copula.js';
import { type DccOptions, jointDegrees } from './options.js';
import { lowerTimes, unpack } from './packed.js';
import { correlationsOf } from './recursion.js';
import { ellipticalRows, factorOf, plainCorrelator, planSampler, type RowLaw } from './sampler.js';
import { type DccState, mappingsOf, recursionOf, structureIn } from './state.js';

type Context = ForecastContext<DccOptions>;

export function dccPaths(state: DccState, context: Context): (batch: SeededBatch) => void {
  const { horizon, options } = context;
  const structure = structureIn(context);
  const { width } = structure;
  const { coefficients } = state.estimate;
  const rows = state.pool
    ? resampledRows(state.pool, width, horizon, options.blockLength)
    : ellipticalRows(width, jointDegrees(structure, coefficients));
  const plan = planSampler(structure, coefficients, recursionOf(state, context), horizon, rows);
  const toMargins = mappingsOf(state, context)?.fromJoint;
  const drivers = marginsDrivers(state.margins, context);
  const tables = toMargins ? null : drivers.tables;
  const compiled = compiledCorrelator(structure, plan, tables);
  const correlate = compiled ?? plainCorrelator(structure, plan);
  const size = horizon * width;

  function finish(out: Float64Array, offset: number): void {
    if (toMargins)
      for (let at = 0; at < size; at++) out[offset + at] = toMargins[at % width](out[offset + at]);
    if (!compiled || !tables) drivers.plain(out, offset);
    if (options.runningMean) addRunningMean(state, out.subarray(offset, offset + size));
  }
  return (batch) => correlate(batch, finish);
}

function resampledRows(pool: Float64Array, width: number, horizon: number, blockLength: number): RowLaw {
  const pickRows = circularBlocks(pool.length / width, blockLength);
  const source: RowLaw['source'] = (random) => {
    const picks = new Int32Array(horizon);
    pickRows(random, picks);
    let step = 0;
    return (out, at) => {
      const from = picks[step++] * width;
      let squares = 0;
      for (let i = 0; i < width; i++) {
        out[at + i] = pool[from + i];
        squares += pool[from + i] * pool[from + i];
      }
      return Math.sqrt(squares / width);
    };
  };
  return { nu: null, source };
}

/** Makes the mean a running mean: each shock moves it by the shock divided by the number of rows so far. */
function addRunningMean({ margins: { fits }, rows }: DccState, path: Float64Array): void {
  fits.forEach(({ coefficients: [mu] }, asset) => {
    let shift = 0;
    for (let at = asset, seen = rows + 1; at < path.length; at += fits.length, seen++) {
      const shock = path[at] - mu;
      path[at] += shift;
      shift += shock / seen;
    }
  });
}

/** The next day's correlation matrix, packed. */
export function nextCorrelations(state: DccState, context: Omit<Context, 'horizon' | 'given'>): Float64Array {
  return correlationsOf(recursionOf(state, context).current, allCells(context.assets.length));
}

export function dccNextStep(state: DccState, context: Context): OneStepLaw | null {
  const structure = structureIn(context);
  if (structure.copula) return null;
  const { width } = structure;
  const { means, volatilities } = nextMoments(state.margins, context);
  const correlations = nextCorrelations(state, context);
  if (state.pool) {
    const factor = factorOf(correlations, width);
    const [rows, row] = [new Float64Array(state.pool.length), new Float64Array(width)];
    for (let at = 0; at < rows.length; at += width) {
      lowerTimes(factor, width, state.pool, at, row);
      rows.set(row, at);
    }
    return rescaledLaw(rows, volatilities, means);
  }
  const covariance = unpack(correlations, width).map(
    (value, at) => value * volatilities[Math.floor(at / width)] * volatilities[at % width],
  );
  const shape = marginalLaw(jointDegrees(structure, state.estimate.coefficients));
  return { kind: 'mixture', components: [{ probability: 1, mean: means, covariance, shape }] };
}
