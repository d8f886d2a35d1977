import { kindOf, moveOf } from '../../data/factors.js';
import { horizonReturns, type ScenarioSet } from '../../data/scenario-set.js';
import { column } from '../../data/select.js';
import { unitOfMoves } from '../../data/signed-price.js';
import { EsgError, quote, quoteList } from '../../errors.js';
import { weightedMean } from '../../paths/path-record.js';
import { type Warning, warned, warning } from '../../warnings.js';
import { type Constraint, constrainedVariance, poolEntropy } from './entropy-pooling.js';

/** A belief about one asset's simple return, or a rate's change, over the whole horizon. Nothing is annualised. */
export type View =
  | { readonly on: 'mean'; readonly asset: string; readonly value: number }
  /** The standard deviation. The mean stays as it is, unless another view sets it. */
  | { readonly on: 'volatility'; readonly asset: string; readonly value: number }
  /** The probability that the return is under `below`. */
  | { readonly on: 'tail'; readonly asset: string; readonly below: number; readonly value: number };

export interface Reweighted {
  /** The same paths, with probabilities under which all views hold. */
  readonly scenarios: ScenarioSet;
  /**
   * The effective number of equally likely paths, which is the exponential of the entropy of the
   * probabilities.
   */
  readonly effectiveScenarios: number;
  /** The most that a path's probability was multiplied by. */
  readonly largestWeight: number;
  /** How the views are met: the paths are only reweighted, and the weights of extreme paths are bounded. */
  readonly method: 'bounded-weights';
  readonly warnings: readonly string[];
  readonly warningDetails: readonly Warning[];
}

const FEW_EFFECTIVE = 500;
/**
 * A path beyond this many standard deviations gets the weight of a path at that distance. This hardly affects
 * a normal distribution. With heavy tails, an unbounded tilt would meet a view by inflating the few worst
 * paths.
 */
const BOUND = 3;

/** Reweights scenarios as little as the views allow, by entropy pooling (Meucci 2008) with bounded weights. */
export function applyViews(scenarios: ScenarioSet, views: readonly View[]): Reweighted {
  return reweigh(scenarios, views).reweighted;
}

/**
 * Applies the views. `varianceOf` gives the Monte Carlo variance of the reweighted mean of one value per
 * path.
 */
export function reweigh(
  scenarios: ScenarioSet,
  views: readonly View[],
): { reweighted: Reweighted; varianceOf(values: Float64Array): number } {
  const { assets, paths } = scenarios;
  const prior = scenarios.probabilities ?? new Float64Array(paths).fill(1 / paths);
  const totals = horizonReturns(scenarios);
  const byView = views.map((view) => {
    checkView(view, assets);
    const asset = assets.indexOf(view.asset);
    const kind = kindOf(scenarios, asset);
    const changes = column(totals, assets.length, asset);
    const unit = unitOfMoves(scenarios, asset, scenarios.lastPrices);
    const [returns, bounded] = [changes, boundedChanges(changes, prior)].map((values) =>
      values.map((change) => moveOf(kind, change) / unit),
    );
    return constraintsOf(view, views, returns, bounded, prior);
  });
  const probabilities = poolEntropy(prior, byView.flat());
  if (!probabilities) {
    const alone = views.find((_, i) => poolEntropy(prior, byView[i]) === null);
    const subject = alone ? `the view that ${describeView(alone)}` : `all ${views.length} views at once`;
    throw new EsgError(
      'INVALID_OPTION',
      `No weights on these ${paths} paths meet ${subject}, unless a few paths get extreme weights. A view is on the simple return over the horizon, not a year. ` +
        'Soften it, or move the paths with `drift`.',
    );
  }
  const effectiveScenarios = Math.exp(
    probabilities.reduce((sum, p) => (p > 0 ? sum - p * Math.log(p) : sum), 0),
  );
  const isThin = effectiveScenarios < Math.min(FEW_EFFECTIVE, paths / 2);
  const message = `The views leave ${Math.round(effectiveScenarios)} effective scenarios of ${paths}, so tail figures are rough. Simulate more paths.`;
  const reweighted: Reweighted = {
    scenarios: Object.freeze({ ...scenarios, probabilities }),
    effectiveScenarios,
    largestWeight: probabilities.reduce(
      (most, p, path) => (prior[path] > 0 ? Math.max(most, p / prior[path]) : most),
      0,
    ),
    method: 'bounded-weights',
    ...warned(isThin ? [warning('FEW_EFFECTIVE_SCENARIOS', message)] : []),
  };
  return { reweighted, varianceOf: (values) => constrainedVariance(probabilities, byView.flat(), values) };
}

function describeView(view: View): string {
  if (view.on === 'tail')
    return `${quote(view.asset)} returns under ${view.below} with probability ${view.value}`;
  return `the ${view.on} of ${quote(view.asset)} is ${view.value}`;
}

function checkView(view: View, assets: readonly string[]): void {
  if (!assets.includes(view.asset)) {
    throw new EsgError(
      'UNKNOWN_COLUMN',
      `A view names ${quote(view.asset)}, which is not among the assets. Choose from ${quoteList(assets)}.`,
    );
  }
  const isValid = {
    mean: true,
    volatility: view.value > 0,
    tail: view.on === 'tail' && Number.isFinite(view.below) && view.value >= 0 && view.value <= 1,
  }[view.on];
  if (isValid === true && Number.isFinite(view.value)) return;
  throw new EsgError(
    'INVALID_OPTION',
    `Cannot use the view that ${describeView(view)}. A view is on a mean, a volatility above 0, or a tail probability from 0 to 1.`,
  );
}

function boundedChanges(changes: Float64Array, prior: Float64Array): Float64Array {
  const centre = weightedMean(changes, prior);
  const halfWidth =
    BOUND *
    Math.sqrt(
      weightedMean(
        changes.map((change) => (change - centre) ** 2),
        prior,
      ),
    );
  return changes.map((change) => Math.min(centre + halfWidth, Math.max(centre - halfWidth, change)));
}

function constraintsOf(
  view: View,
  all: readonly View[],
  returns: Float64Array,
  bounded: Float64Array,
  prior: Float64Array,
): Constraint[] {
  if (view.on === 'tail') {
    const gaps = returns.map((value) => Number(value < view.below) - view.value);
    return [{ gaps, boundedGaps: gaps }];
  }
  const onMeanOf = (gap: (value: number) => number): Constraint => ({
    gaps: returns.map(gap),
    boundedGaps: bounded.map(gap),
  });
  if (view.on === 'mean') return [onMeanOf((value) => value - view.value)];
  const centre =
    all.find((other) => other.on === 'mean' && other.asset === view.asset)?.value ??
    weightedMean(returns, prior);
  return [onMeanOf((value) => value - centre), onMeanOf((value) => (value - centre) ** 2 - view.value ** 2)];
}
