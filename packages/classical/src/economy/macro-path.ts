import type { RandomStream } from '@esg/core';
import { convert, type LongRun, longRunOf, meanErrors, pointsOf } from './long-run.js';
import { FASTEST } from './macro.js';
import type { EconomyOptions } from './options.js';
import { countShocks, levelAt, type Series } from './series.js';
import type { EconomyState } from './state.js';

/** The standard deviation of the log of a path's volatility. Calm and restless decades differ by more than sampling explains. */
const VOLATILITY_DOUBT = 0.2;

/** One path of inflation and rates at a time. */
export class MacroPath {
  /** For each series with a shock: where it stands, how the last step changed it, and its point on the linear scale. */
  readonly levels: Float64Array;
  readonly changes: Float64Array;
  readonly points: Float64Array;
  private readonly state: EconomyState;
  private readonly series: readonly Series[];
  private readonly isUncertain: boolean;
  private readonly hasInflation: boolean;
  private readonly longRun: LongRun;
  private readonly firstGaps: Float64Array;
  private readonly firstMoves: Float64Array;
  private readonly means: Float64Array;
  private readonly distances: Float64Array;
  private readonly moves: Float64Array;
  private readonly paces: Float64Array;
  private readonly draws: Float64Array;
  private scale = 1;

  constructor(state: EconomyState, series: readonly Series[], options: EconomyOptions) {
    const { macro, levels, previous } = state;
    const room = (): Float64Array => new Float64Array(series.length);
    const [gaps, before] = [levels, previous].map((row) => convert(pointsOf(row, series, macro), macro, -1));
    this.state = state;
    this.series = series;
    this.isUncertain = options.uncertainty;
    this.hasInflation = series[0]?.role === 'inflation';
    this.longRun = longRunOf(macro, series, options);
    this.firstGaps = gaps;
    this.firstMoves = gaps.map((gap, i) => gap - before[i]);
    this.levels = room();
    this.changes = room();
    this.means = room();
    this.distances = room();
    this.moves = room();
    this.points = room();
    this.paces = room().fill(1);
    this.draws = new Float64Array(countShocks(series));
  }

  /** Goes back to today and draws the path's parameters. A `sign` of -1 mirrors the means and the shocks. */
  start(random: RandomStream, sign = 1): void {
    const { state, means, draws, paces, longRun } = this;
    const { speeds, speedErrors } = state.macro;
    means.set(longRun.means);
    this.scale = sign;
    if (this.isUncertain) {
      for (let i = 0; i < draws.length; i++) {
        draws[i] = sign * random.normal();
        paces[i] = Math.min(Math.exp(speedErrors[i] * random.normal()), FASTEST / speeds[i]);
      }
      const errors = meanErrors(state.macro, this.series, longRun.isSet, draws, state.rows);
      for (let i = 0; i < draws.length; i++) means[i] += errors[i];
      this.scale *= Math.exp(VOLATILITY_DOUBT * random.normal());
    }
    for (let i = 0; i < means.length; i++) this.distances[i] = this.firstGaps[i] - means[i];
    this.moves.set(this.firstMoves);
    this.levels.set(state.levels);
  }

  step(random: RandomStream): void {
    const { levels, changes, means, distances, moves, points, paces, draws, scale, hasInflation } = this;
    const { floors, loadings, speeds, reversion, momentum, shocks } = this.state.macro;
    const size = draws.length;
    // Each matrix is triangular, so one pass does. `distances` keeps the last step's until all have read them.
    for (let i = 0, row = 0; i < size; i++, row += size) {
      const draw = scale * random.normal();
      const distance = distances[i];
      let pull = -speeds[i] * distance;
      let move = momentum[i] * moves[i] + shocks[row + i] * draw;
      let point = means[i] + distance;
      for (let j = 0; j < i; j++) {
        pull += reversion[row + j] * distances[j];
        move += shocks[row + j] * draws[j];
        point += loadings[row + j] * points[j];
      }
      move += paces[i] * pull;
      point += move;
      const level = levelAt(point, floors[i], hasInflation && i === 0);
      draws[i] = draw;
      moves[i] = move;
      points[i] = point;
      changes[i] = level - levels[i];
      levels[i] = level;
    }
    for (let i = 0; i < size; i++) distances[i] += moves[i];
  }
}
