import type { RandomStream } from '@esg/core';
import { MAX_SPEED } from './gap.js';
import { convert, type LongRun, longRunOf, meanErrors, pointsOf, type SetLevels } from './long-run.js';
import { FLAT_CURVE } from './macro.js';
import { countShocks, indexOfRole, isSquared, levelAt } from './series.js';
import type { Block } from './state.js';

/**
 * The standard deviation of the log of a path's volatility. Calm and volatile decades differ by more than
 * sampling error explains.
 */
const VOLATILITY_UNCERTAINTY = 0.2;

/** Simulates inflation and rates, one path at a time. */
export class MacroPath {
  /**
   * For each series with a shock: its level, the change of that level in the last step, and its point on the
   * linear scale.
   */
  readonly levels: Float64Array;
  readonly changes: Float64Array;
  readonly points: Float64Array;
  /** The independent shocks of the last step. */
  readonly draws: Float64Array;
  /** What other parts of the model add to each series' next move. */
  readonly linkedShocks: Float64Array;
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
  private readonly speedFactors: Float64Array;
  private scale = 1;

  constructor(state: Block, set: SetLevels, isUncertain: boolean) {
    const { series, macro, levels, previous } = state;
    const zeros = (): Float64Array => new Float64Array(series.length);
    const [gaps, before] = [levels, previous].map((row) => convert(pointsOf(row, series, macro), macro, -1));
    this.state = state;
    this.isUncertain = isUncertain;
    this.squared = Uint8Array.from(series, ({ role }) => Number(isSquared(role)));
    this.short = indexOfRole(series, 'short');
    this.linkedShocks = zeros();
    this.longRun = longRunOf(macro, series, set);
    this.firstGaps = gaps;
    this.firstMoves = gaps.map((gap, i) => gap - before[i]);
    this.levels = zeros();
    this.changes = zeros();
    this.means = zeros();
    this.distances = zeros();
    this.moves = zeros();
    this.points = zeros();
    this.speedFactors = zeros().fill(1);
    this.draws = new Float64Array(countShocks(series));
  }

  /**
   * Resets the path to today and draws its parameters. A `sign` of -1 gives the antithetic path, with
   * opposite errors in the means and opposite shocks.
   */
  start(random: RandomStream, sign = 1): void {
    const { state, means, draws, speedFactors, longRun } = this;
    const { speeds, speedErrors } = state.macro;
    means.set(longRun.means);
    this.scale = sign;
    if (this.isUncertain) {
      for (let i = 0; i < draws.length; i++) {
        draws[i] = sign * random.normal();
        speedFactors[i] = Math.min(Math.exp(speedErrors[i] * random.normal()), MAX_SPEED / speeds[i]);
      }
      const errors = meanErrors(state.macro, state.series, longRun.isSet, draws);
      for (let i = 0; i < draws.length; i++) means[i] += errors[i];
      this.scale *= Math.exp(VOLATILITY_UNCERTAINTY * random.normal());
    }
    for (let i = 0; i < means.length; i++) this.distances[i] = this.firstGaps[i] - means[i];
    this.moves.set(this.firstMoves);
    this.levels.set(state.levels);
  }

  step(random: RandomStream): void {
    const {
      levels,
      changes,
      means,
      distances,
      moves,
      points,
      speedFactors,
      draws,
      linkedShocks,
      scale,
      squared,
      short,
    } = this;
    const { floors, loadings, speeds, reversion, momentum, shocks, inversionSpeed } = this.state.macro;
    const size = draws.length;
    // Each matrix is triangular, so one pass is enough. `distances` keeps the previous step's values until
    // all series have read them.
    for (let i = 0, row = 0; i < size; i++, row += size) {
      const draw = scale * random.normal();
      const distance = distances[i];
      let pull = -speeds[i] * distance;
      let move = linkedShocks[i] + momentum[i] * moves[i] + shocks[row + i] * draw;
      let point = means[i] + distance;
      if (i === short && point > -FLAT_CURVE && distance > 0)
        pull -= inversionSpeed * Math.min(point + FLAT_CURVE, distance, FLAT_CURVE);
      for (let j = 0; j < i; j++) {
        pull += reversion[row + j] * distances[j];
        move += shocks[row + j] * draws[j];
        point += loadings[row + j] * points[j];
      }
      move += speedFactors[i] * pull;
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
