import type { GaussianRows, RandomStream } from '@esg/core';
import type { Arena } from '../engine/arena.js';
import type { Matrix } from '../engine/heap.js';
import { rowSampler } from '../training/gaussian-head.js';
import { gaussianRows } from '../training/gaussian-rows.js';
import { gather, pathNoise } from '../training/rows.js';
import { type Network, Pass } from './network.js';
import type { TempvaeOptions } from './options.js';

export interface Past {
  /** The standardised returns before the forecast, as a sequence with a row for each path. */
  returns(): Matrix;
  /** The contribution of those returns to the gates of the posterior's GRU. */
  readonly gateInput: Matrix;
}

/** The noise for draws from the posterior. It is zero with `deterministic`. */
export function posteriorNoise(
  ops: Arena,
  { latent, deterministic }: TempvaeOptions,
  streams: readonly RandomStream[],
  steps: number,
): Matrix {
  return deterministic
    ? ops.zeros(steps * streams.length, latent)
    : ops.constant(pathNoise(streams, latent, steps), latent);
}

/**
 * Draws the past latent variables once from each stream. Returns the final state of the prior, the final
 * state of the decoder, and the last returns.
 */
function statesAfter(
  ops: Arena,
  network: Network<Matrix>,
  options: TempvaeOptions,
  past: Past,
  streams: readonly RandomStream[],
): Float32Array[] {
  const paths = streams.length;
  const pass = new Pass(ops, network, paths);
  const { draws } = pass.infer(past.gateInput, posteriorNoise(ops, options, streams, options.window - 1));
  const returns = network.autoregressive ? past.returns() : ops.zeros(paths, network.assets);
  return [
    pass.priorStates(ops.stack(ops.zeros(paths, network.latent), draws)),
    pass.decoderStates(draws, () => pass.lag(returns)),
    returns,
  ].map((sequence) => ops.read(pass.lastStep(sequence)));
}

/**
 * The Gaussian distributions of the next row, for `each` latent draws from every stream. The draws of one
 * stream share their past latent variables, because those take the most time.
 */
export function nextRows(
  ops: Arena,
  network: Network<Matrix>,
  options: TempvaeOptions,
  past: Past,
  streams: readonly RandomStream[],
  each: number,
): GaussianRows {
  const { latent } = network;
  const owners = new Int32Array(streams.length * each).map((_, row) => Math.floor(row / each));
  const [prior, decoder, previous] = statesAfter(ops, network, options, past, streams).map((states) =>
    gather(ops, states, states.length / streams.length, owners),
  );
  const pass = new Pass(ops, network, owners.length);
  const draw = ops.draw(
    pass.priorDistribution(prior),
    ops.constant(pathNoise(streams, each * latent), latent),
  );
  return gaussianRows(ops, pass.returnDistribution(pass.decoderStates(draw, () => previous, decoder)));
}

/**
 * Fills `out` with paths of standardised returns. Each path draws its past latent variables from the
 * posterior, and its future ones from the prior. The encoder therefore never sees a return of the forecast
 * period.
 */
export function forecast(
  ops: Arena,
  network: Network<Matrix>,
  options: TempvaeOptions,
  past: Past,
  streams: readonly RandomStream[],
  out: Float64Array,
): void {
  const { assets, latent } = network;
  const paths = streams.length;
  const horizon = out.length / (paths * assets);
  const pass = new Pass(ops, network, paths);
  const states = statesAfter(ops, network, options, past, streams);
  const previous = states[2];
  let carried = states.slice(0, 2);

  for (let step = 0; step < horizon; step++) {
    carried = ops.scope(() => {
      const [prior, decoder] = carried.map((values) => ops.constant(values, values.length / paths));
      const draw = ops.draw(pass.priorDistribution(prior), ops.constant(pathNoise(streams, latent), latent));
      const state = pass.decoderStates(draw, () => ops.constant(previous, assets), decoder);
      const sample = rowSampler(ops, pass.returnDistribution(state));
      for (let path = 0; path < paths; path++) {
        const at = (path * horizon + step) * assets;
        sample(path, streams[path], out, at);
        if (network.autoregressive) previous.set(out.subarray(at, at + assets), path * assets);
      }
      return [pass.priorStates(draw, prior), state].map(ops.read);
    });
  }
}
