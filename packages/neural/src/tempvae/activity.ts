import type { RandomStream } from '@esg/core';
import type { Arena } from '../engine/arena.js';
import type { Matrix } from '../engine/heap.js';
import { posteriorNoise } from './forecast.js';
import { type Network, Pass, windowsOf } from './network.js';
import type { TempvaeOptions } from './options.js';

const WINDOWS_AT_ONCE = 128;

/** How much each latent unit responds to the returns: statistics (21) and (A2) of Buch et al. (2023). */
export interface Activity {
  readonly window: number;
  readonly latent: number;
  /**
   * The activity of each unit at each step, indexed by `step * latent + unit`. It is the variance, over the
   * windows, of the posterior mean minus the prior mean.
   */
  readonly values: Float64Array;
  /** The fraction of `values` that are at or above the option `activityThreshold`. */
  readonly activeShare: number;
  /** The number of units that are active in at least half of the steps. */
  readonly activeUnits: number;
}

export function describeActivity(
  values: Float64Array,
  { window, latent, activityThreshold }: TempvaeOptions,
): Activity {
  const activeSteps = new Int32Array(latent);
  for (const [at, value] of values.entries()) if (value >= activityThreshold) activeSteps[at % latent]++;
  return {
    window,
    latent,
    values: values.slice(),
    activeShare: activeSteps.reduce((a, b) => a + b) / values.length,
    activeUnits: activeSteps.filter((steps) => 2 * steps >= window).length,
  };
}

/** Measures the activity over all windows of a table of standardised returns. */
export function measureActivity(
  ops: Arena,
  network: Network<Matrix>,
  options: TempvaeOptions,
  returns: Float32Array,
  random: RandomStream,
): Float64Array {
  const { window, latent } = options;
  const { assets } = network;
  const windows = returns.length / assets - window + 1;
  const sums = new Float64Array(window * latent);
  const squares = new Float64Array(window * latent);
  for (let first = 0; first < windows; first += WINDOWS_AT_ONCE) {
    const batch = Math.min(WINDOWS_AT_ONCE, windows - first);
    const [q, p] = ops.scope(() => {
      const pass = new Pass(ops, network, batch);
      const starts = Int32Array.from({ length: batch }, (_, i) => first + i);
      const gateInput = pass.read(windowsOf(ops, returns, assets, starts, window));
      const { posterior, draws } = pass.infer(
        gateInput,
        posteriorNoise(ops, options, Array(batch).fill(random), window),
      );
      return [posterior, pass.priorDistribution(pass.priorStates(pass.lag(draws)))].map(ops.read);
    });
    for (let row = 0; row < window * batch; row++) {
      for (let unit = 0; unit < latent; unit++) {
        const gap = q[2 * row * latent + unit] - p[2 * row * latent + unit];
        const at = Math.floor(row / batch) * latent + unit;
        sums[at] += gap;
        squares[at] += gap * gap;
      }
    }
  }
  return squares.map((square, at) => Math.max(0, square / windows - (sums[at] / windows) ** 2));
}
