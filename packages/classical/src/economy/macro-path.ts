import type { RandomStream } from '@esg/core';
import { FASTEST } from './gap.js';
import { convert, type LongRun, longRunOf, meanErrors, pointsOf, type SetLevels } from './long-run.js';
import { FLAT_CURVE } from './macro.js';
import { countShocks, isSquared, levelAt, placeOf } from './series.js';
import type { Block } from './state.js';

/** The standard deviation of the log of a path's volatility. Calm and restless decades differ by more than sampling explains. */
const VOLATILITY_DOUBT = 0.2;

/** One path of inflation and rates at a time. */
export class MacroPath {
  /** For each series with a shock: where it stands, how the last step changed it, and its point on the linear scale. */
  readonly levels: Float64Array;
  readonly changes: Float64Array;
  readonly points: Float64Array;
  /** The independent shocks of the last step. */
  readonly draws: Float64Array;
  /** What other parts of the model add to each series' next move. */
  readonly pushes: Float64Array;
  private readonly state: Block;
  private readonly isUncertain: boolean;
  private readonly squared: Uint8Array;
  private readonly short: number;
  private readonly longRun: LongRun;
  private readonly firstGaps: Float64Array;
  private readonly firstMoves: Float64Array;
  private readonly means: Float64Array;
  private readonly distances: Float64Array;
  private readonly moves: Float64Array;
  private readonly paces: Float64Array;
  private scale = 1;

  constructor(state: Block, set: SetLevels, isUncertain: boolean) {
    const { series, macro, levels, previous } = state;
    const room = (): Float64Array => new Float64Array(series.length);
    const [gaps, before] = [levels, previous].map((row) => convert(pointsOf(row, series, macro), macro, -1));
    this.state = state;
    this.isUncertain = isUncertain;
    this.squared = Uint8Array.from(series, ({ role }) => Number(isSquared(role)));
    this.short = placeOf(series, 'short');
    this.pushes = room();
    this.longRun = longRunOf(macro, series, set);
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
      const errors = meanErrors(state.macro, state.series, longRun.isSet, draws);
      for (let i = 0; i < draws.length; i++) means[i] += errors[i];
      this.scale *= Math.exp(VOLATILITY_DOUBT * random.normal());
    }
    for (let i = 0; i < means.length; i++) this.distances[i] = this.firstGaps[i] - means[i];
    this.moves.set(this.firstMoves);
    this.levels.set(state.levels);
  }

  step(random: RandomStream): void {
    const { levels, changes, means, distances, moves, points, paces, draws, pushes, scale, squared, short } =
      this;
    const { floors, loadings, speeds, reversion, momentum, shocks, inversionSpeed } = this.state.macro;
    const size = draws.length;
    // Each matrix is triangular, so one pass does. `distances` keeps the last step's until all have read them.
    for (let i = 0, row = 0; i < size; i++, row += size) {
      const draw = scale * random.normal();
      const distance = distances[i];
      let pull = -speeds[i] * distance;
      let move = pushes[i] + momentum[i] * moves[i] + shocks[row + i] * draw;
      let point = means[i] + distance;
      if (i === short && point > -FLAT_CURVE && distance > 0)
        pull -= inversionSpeed * Math.min(point + FLAT_CURVE, distance, FLAT_CURVE);
      for (let j = 0; j < i; j++) {
        pull += reversion[row + j] * distances[j];
        move += shocks[row + j] * draws[j];
        point += loadings[row + j] * points[j];
      }
      move += paces[i] * pull;
      point += move;
      const level = levelAt(point, floors[i], squared[i] === 1);
      draws[i] = draw;
      moves[i] = move;
      points[i] = point;
      changes[i] = level - levels[i];
      levels[i] = level;
    }
    for (let i = 0; i < size; i++) distances[i] += moves[i];
  }
}
