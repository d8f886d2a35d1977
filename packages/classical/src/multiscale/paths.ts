// Simulates paths. The first step is drawn from the outcomes of `next-step.ts`. Each later step draws a row
// of the pool, adds the lead-lag term, and takes each factor's volatility from its recursion. The target does
// not affect the later steps.
import type { RandomStream } from '@esg/core';
import type { PathBatch } from '@esg/core/authoring';
import { CORRELATION, PATHS } from './constants.js';
import { updateRecent, writeEcho } from './echo.js';
import { LONG_RUN } from './filter.js';
import { largestMoveOf } from './margin.js';
import { type Context, firstStep, indexRatios, outcomeWriter } from './next-step.js';
import { clamp } from './products.js';
import { varianceAfter } from './recursion.js';
import { rowsOf } from './rows.js';
import type { MultiscaleState } from './state.js';
import { drawOutcome } from './tails.js';

export function sampler(state: MultiscaleState, context: Context): (batch: PathBatch) => void {
  const { margins, echoes, exposures, residuals: pool } = state.estimates;
  const { horizon } = context;
  const width = margins.length;
  const rowCount = pool.length / width;
  // Under a what-if, the index's path takes the place of the recursions.
  const ratios = indexRatios(state, context);
  const first = firstStep(state, ratios?.[0] ?? 1);
  const { day, law, filtered, scales } = first;
  const rows = day ? rowsOf(day).slice() : pool;
  const writeOutcome = outcomeWriter(first, exposures, rows);
  const bookMoves = new Float64Array(law.values.length);
  first.writeBookMoves(bookMoves);

  const each = (of: (margin: (typeof margins)[number], at: number) => number): Float64Array =>
    Float64Array.from(margins, of);
  const givenVolatilities = ratios
    ? Array.from(ratios, (ratio) =>
        each(({ elasticity }, at) => filtered[at] * (ratio / ratios[0]) ** elasticity),
      )
    : [];
  const limits = each((margin, at) =>
    largestMoveOf(
      margin,
      givenVolatilities.reduce((most, given) => Math.max(most, given[at]), scales[at]),
    ),
  );
  const ceilings = each(({ highestVolatility }, at) => Math.max(highestVolatility, filtered[at]));
  // A recursion's variance is that of a move, and a volatility is per unit of residual.
  const perResidual = each(({ meanSquare }) => 1 / meanSquare);
  const biases = each(({ recursionBias }) => (ratios ? 1 : recursionBias));
  const corrections = each((_, at) => biases[at] * state.course.scales[at] - 1);
  const startVariances = each(({ meanSquare }, at) => {
    const own = state.variances[at];
    return own + PATHS.filterShare * (meanSquare * (filtered[at] / biases[at]) ** 2 - own);
  });
  const recursions = margins.map(({ recursion }) => recursion);
  const settledRecursions = recursions.map(({ intercept, falls, rises, memory }, at) => ({
    intercept: intercept + (PATHS.pull * (falls + rises) * state.filters[at][LONG_RUN]) / 2,
    falls: (1 - PATHS.pull) * falls,
    rises: (1 - PATHS.pull) * rises,
    memory,
  }));
  const [variances, levels, residuals, echo] = [0, 1, 2, 3].map(() => new Float64Array(width));
  const recent = new Float64Array(2 * width);

  function startPath(random: RandomStream, out: Float64Array, offset: number): void {
    recent.set(state.course.recent);
    const row = random.below(rowCount);
    const outcome = drawOutcome(law, row, random);
    writeOutcome(row, outcome, bookMoves[outcome], out, offset);
    for (let at = 0; at < width && horizon > 1; at++) {
      residuals[at] = first.echo[at] + law.stretches[outcome] * rows[row * width + at];
      const move = filtered[at] * clamp(residuals[at], CORRELATION.largestResidual);
      variances[at] = varianceAfter(recursions[at], startVariances[at], move, move);
      levels[at] = state.levels[at] + out[offset + at];
    }
  }

  function fillStep(time: number, row: number, out: Float64Array, offset: number): void {
    const unsettled = Math.max(0, 1 - time / PATHS.settlingSteps);
    const followed = unsettled > 0 ? recursions : settledRecursions;
    const given = ratios && givenVolatilities[time];
    if (echoes.length > 0) {
      updateRecent(recent, residuals, 0);
      writeEcho(echoes, recent, echo);
    }
    for (let at = 0, from = row * width; at < width; at++, from++) {
      const { mean, reversion } = margins[at];
      const residual = echo[at] + pool[from] + unsettled * (rows[from] - pool[from]);
      const volatility = given
        ? given[at]
        : Math.min(Math.sqrt(variances[at] * perResidual[at]), ceilings[at]);
      const clippedMove = volatility * clamp(residual, CORRELATION.largestResidual);
      const move = clamp(volatility * (1 + unsettled * corrections[at]) * residual, limits[at]);
      out[offset + at] = mean - reversion * levels[at] + move;
      levels[at] += out[offset + at];
      variances[at] = varianceAfter(followed[at], variances[at], clippedMove, clippedMove);
      residuals[at] = residual;
    }
  }

  return ({ paths, out, stream }) => {
    for (let path = 0; path < paths; path++) {
      const [random, start] = [stream(path), path * horizon * width];
      startPath(random, out, start);
      for (let time = 1; time < horizon; time++)
        fillStep(time, random.below(rowCount), out, start + time * width);
    }
  };
}
