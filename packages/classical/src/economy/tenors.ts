// The tenors that follow the curve's factors. Each starts at today's yield, and its own gap reverts without
// shocks.
import { convert, pointsOf } from './long-run.js';
import { countShocks, isCurveFactor, levelAt } from './series.js';
import type { Block } from './state.js';

/**
 * Returns a function that writes one path's changes in those tenors. It takes the points of the series with
 * shocks, indexed by `step * size + series`.
 */
export function tenorSampler(
  { series, macro, levels, previous }: Block,
  horizon: number,
  width: number,
): (out: Float64Array, points: Float64Array) => void {
  const size = countShocks(series);
  const [now, before] = [levels, previous].map((row) => convert(pointsOf(row, series, macro), macro, -1));
  // A curve with such tenors has at most four factors.
  const anchors = [...series.keys()].filter((i) => isCurveFactor(series[i].role));
  const [a, b, c, d] = [0, 1, 2, 3].map((k) => anchors[k] ?? 0);
  const tenors = series.slice(size).map(({ factor }, k) => {
    const i = size + k;
    let [gap, move] = [now[i], now[i] - before[i]];
    const gaps = new Float64Array(horizon).map(() => {
      move = macro.momentum[i] * move - macro.speeds[i] * (gap - macro.means[i]);
      gap += move;
      return gap;
    });
    const weights = Float64Array.from([0, 1, 2, 3], (j) =>
      j < anchors.length ? macro.loadings[i * size + anchors[j]] : 0,
    );
    return { factor, gaps, weights, floor: macro.floors[i], start: levels[i] };
  });
  return (out, points) => {
    for (const { factor, gaps, weights, floor, start } of tenors) {
      const [onA, onB, onC, onD] = [weights[0], weights[1], weights[2], weights[3]];
      let last = start;
      for (let step = 0, row = 0, at = factor; step < horizon; step++, row += size, at += width) {
        const point =
          gaps[step] +
          onA * points[row + a] +
          onB * points[row + b] +
          onC * points[row + c] +
          onD * points[row + d];
        const level = levelAt(point, floor, false);
        out[at] = level - last;
        last = level;
      }
    }
  };
}
