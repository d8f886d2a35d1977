import { createValuer, marketOf, type Portfolio, type ScenarioSet } from '@esg/core';
import { discretePnl } from '@esg/core/internal';

/** The P&L since today after some steps. */
export interface FanStep {
  readonly step: number;
  readonly median: number;
  /** For each level, `low` is minus the VaR, and `high` is the matching quantile of the gains. */
  readonly low: readonly number[];
  readonly high: readonly number[];
}

/** Each step needs a sort of all paths, and more steps than this make no visible difference. */
const MOST_STEPS = 60;

/** Quantiles of the portfolio's P&L along the horizon, by the convention of `measureRisk`. */
export function fanSteps(scenarios: ScenarioSet, portfolio: Portfolio, levels: readonly number[]): FanStep[] {
  const { assets, paths, horizon, returns, probabilities } = scenarios;
  const market = marketOf(scenarios);
  const width = assets.length;
  const count = Math.min(horizon, MOST_STEPS);
  const steps = Array.from({ length: count }, (_, i) => Math.floor(((i + 1) * horizon) / count));
  const totals = new Float64Array(paths * width);
  return steps.map((step, i) => {
    const valuer = createValuer(portfolio, market, step);
    // An option that has expired by now paid on an earlier step, so the valuer needs the path itself.
    const pnl = new Float64Array(paths);
    for (let path = 0; path < paths; path++) {
      const first = path * horizon * width;
      for (let at = first + (steps[i - 1] ?? 0) * width; at < first + step * width; at += width)
        for (let asset = 0; asset < width; asset++) totals[path * width + asset] += returns[at + asset];
      if (valuer.steps > 1) [pnl[path]] = valuer.pnl(returns.subarray(first, first + step * width));
    }
    if (valuer.steps === 1) pnl.set(valuer.pnl(totals));
    const [long, short] = [1, -1].map((sign) =>
      discretePnl(
        pnl,
        probabilities,
        { assets: ['P&L'], exposures: Float64Array.of(sign), linear: true },
        false,
      ),
    );
    return {
      step,
      median: (short.tail(0.5).var - long.tail(0.5).var) / 2,
      low: levels.map((level) => -long.tail(level).var),
      high: levels.map((level) => short.tail(level).var),
    };
  });
}
