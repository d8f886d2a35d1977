// Simulates one path of a block's inflation and rates, and keeps the values that the rest of the model needs.
import type { RandomStream } from '@esg/core';
import type { SetLevels } from './long-run.js';
import { MacroPath } from './macro-path.js';
import { countShocks, smoothingOf } from './series.js';
import type { Block } from './state.js';
import { tenorSampler } from './tenors.js';

/** The shocks on which later parts of the model depend, indexed by `step * width + driver`. */
export interface Drivers {
  readonly values: Float64Array;
  readonly width: number;
}

export interface PathShape {
  readonly horizon: number;
  /** The number of factors. */
  readonly width: number;
  readonly stepsAYear: number;
  readonly isUncertain: boolean;
  /** Null if the model has no linked block and no exchange rate. */
  readonly drivers: Drivers | null;
}

export class BlockSampler {
  readonly path: MacroPath;
  /** How many series have shocks. */
  readonly size: number;
  /** The level before each step and its change during the step, indexed by `step * size + series`. */
  readonly before: Float64Array;
  readonly moves: Float64Array;
  private readonly pointHistory: Float64Array;
  private readonly columns: Int32Array;
  private readonly fillTenors: ReturnType<typeof tenorSampler>;

  /**
   * The block's own draws are the drivers from `firstDriver` on. Its shocks depend on the drivers before
   * those.
   */
  constructor(
    private readonly block: Block & { readonly links?: Float64Array },
    set: SetLevels,
    private readonly shape: PathShape,
    private readonly firstDriver: number,
  ) {
    this.path = new MacroPath(block, set, shape.isUncertain);
    this.size = countShocks(block.series);
    this.before = new Float64Array(shape.horizon * this.size);
    this.moves = this.before.slice();
    this.pointHistory = this.before.slice();
    this.columns = Int32Array.from(block.series, ({ factor }) => factor);
    this.fillTenors = tenorSampler(block, shape.horizon, shape.width);
  }

  fill(rows: Float64Array, random: RandomStream): void {
    const { path, size, before, moves, pointHistory, columns, firstDriver } = this;
    const { horizon, width, stepsAYear, drivers } = this.shape;
    const { levels, changes, points, linkedShocks, draws } = path;
    const { links, series } = this.block;
    const hasInflation = series[0]?.role === 'inflation';
    const smoothing = smoothingOf(stepsAYear);
    path.start(random);
    for (let step = 0, at = 0; step < horizon; step++, at += width) {
      for (let i = 0; i < size; i++) before[step * size + i] = levels[i];
      if (links && drivers)
        for (let i = 0; i < size; i++) linkedShocks[i] = linkedShock(links, i, firstDriver, drivers, step);
      path.step(random);
      if (drivers) drivers.values.set(draws, step * drivers.width + firstDriver);
      for (let i = 0, cell = step * size; i < size; i++, cell++) {
        const change = changes[i];
        moves[cell] = change;
        pointHistory[cell] = points[i];
        rows[at + columns[i]] = change;
      }
      // Underlying inflation is a moving average. This recovers the index's log change that moves the average
      // by that much.
      if (hasInflation)
        rows[at + columns[0]] = (levels[0] - changes[0] + changes[0] / smoothing) / stepsAYear;
    }
    this.fillTenors(rows, pointHistory);
  }
}

/**
 * The contribution of the first `count` drivers, in one step, to the series that has row `row` of `links`.
 */
export function linkedShock(
  links: Float64Array,
  row: number,
  count: number,
  drivers: Drivers,
  step: number,
): number {
  let sum = 0;
  for (let j = 0; j < count; j++) sum += links[row * count + j] * drivers.values[step * drivers.width + j];
  return sum;
}
