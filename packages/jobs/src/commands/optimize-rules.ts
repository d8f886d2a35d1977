// The optimiser and its benchmarks as trading rules, for a backtest on real or generated histories.
import type { Close, TradingRule } from '@esg/backtest';
import { createScenarioSet, type ScenarioSet } from '@esg/core';
import { deriveSeed } from '@esg/core/authoring';
import type { AllocationOptions, ByName, Optimizer, ScenarioMatrix } from '@esg/optimize';
import type { Bounds } from './optimize-constraints.js';
import { drawScenarios, exactScenarios, type Library, usualPaths } from './optimize-source.js';

export interface Plan extends Required<Pick<AllocationOptions, 'objective' | 'level'>> {
  readonly bounds: Bounds;
  readonly horizon: number;
  /** Steps between decisions. */
  readonly every: number;
  /** The past rows that a rule without a model uses. */
  readonly window: number;
  readonly cost: number;
  readonly maxTurnover?: number;
  readonly paths?: number;
  readonly seed: number;
}

/** A rule that optimises on the scenarios of the run's model, or on the past rows if there is no model. */
export function optimizerRule(
  library: Library,
  optimizer: Optimizer,
  name: string,
  plan: Plan,
  onTurnoverBroken: () => void,
): TradingRule {
  const { objective, level, bounds, horizon, every, window, cost, maxTurnover } = plan;
  const everyStep = objective === 'drawdown';
  function scenariosAt(close: Close): ScenarioMatrix {
    const model = close.model();
    if (!model)
      return library.returnMatrix(library.withoutMeans(pastPaths(close, window, horizon)), { everyStep });
    const request = { horizon, paths: usualPaths(plan), seed: deriveSeed(plan.seed, close.step), everyStep };
    const drawn =
      (horizon === 1 && plan.paths === undefined && exactScenarios(model)) || drawScenarios(model, request);
    const today = library.returnMatrix(library.withoutMeans(drawn), { everyStep });
    const past = { names: close.assets, returns: close.returns(Infinity), stepsAYear: close.stepsAYear };
    return library.forHolding(today, past, { horizon, holding: every });
  }
  return periodic(name, every, (close) => {
    const matrix = scenariosAt(close);
    const options = { ...bounds, objective, level };
    if (close.step === 0) return optimizer.optimize(matrix, options).weights;
    const weights = close.held();
    // The weights do not sum to exactly 1, because trading costs have been paid.
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    const held = Object.fromEntries(close.assets.map((asset, at) => [asset, weights[at] / total]));
    try {
      return optimizer.optimize(matrix, { ...options, held, cost, maxTurnover }).weights;
    } catch (error) {
      if (!(error instanceof library.ConstraintConflict)) throw error;
      const least = error.conflicts.flat().find(({ kind }) => kind === 'maxTurnover')?.nearest;
      if (typeof least !== 'number') throw error;
      onTurnoverBroken();
      return optimizer.optimize(matrix, { ...options, held, cost, maxTurnover: least }).weights;
    }
  });
}

/**
 * The benchmarks: equal weights, historical minimum ES and minimum variance. The last two respect the bounds,
 * and ignore costs when they choose their weights.
 */
export function benchmarkRules(optimizer: Optimizer, { bounds, level, every, window }: Plan): TradingRule[] {
  const past = (close: Close): ScenarioMatrix => ({
    names: close.assets,
    gains: close.returns(window).map(Math.expm1),
  });
  return [
    periodic('equal', every, ({ assets }) =>
      Object.fromEntries(assets.map((name) => [name, 1 / assets.length])),
    ),
    periodic('historical', every, (close) => optimizer.optimize(past(close), { ...bounds, level }).weights),
    periodic('min-variance', every, (close) => optimizer.minimumVariance(past(close), bounds)),
  ];
}

function periodic(name: string, every: number, weightsAt: (close: Close) => ByName): TradingRule {
  return {
    name,
    decide(close) {
      if (close.step % every !== 0) return null;
      const weights = weightsAt(close);
      return close.assets.map((asset) => weights[asset]);
    },
  };
}

/**
 * Overlapping paths of `horizon` steps from the last rows. They overlap by at most 7/8, since more adds
 * little.
 */
function pastPaths(close: Close, rows: number, horizon: number): ScenarioSet {
  const { assets } = close;
  const past = close.returns(rows);
  const [size, stride] = [horizon * assets.length, Math.ceil(horizon / 8) * assets.length];
  const paths = Math.floor((past.length - size) / stride) + 1;
  const returns = new Float64Array(paths * size);
  for (let path = 0, end = past.length; path < paths; path++, end -= stride)
    returns.set(past.subarray(end - size, end), path * size);
  return createScenarioSet({ assets, horizon, returns });
}
