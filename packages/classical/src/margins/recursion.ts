// Runs a margin over a whole history, with the derivatives of each day's shock and variance if they are wanted.
import { firstOrderOffsets, isFirstOrder, type Layout, varianceCoefficients } from './layout.js';
import type { ChainRule, Days } from './parts.js';
import { conditionalMean, interceptsOf } from './process.js';
import type { Series } from './series.js';

/**
 * The gradients of each day's shock and variance, with one row per day. They cover all coefficients except
 * those of the distribution.
 */
export class Gradients implements ChainRule {
  readonly width: number;
  readonly shocks: Float64Array;
  readonly variances: Float64Array;
  /** The day whose variance is being differentiated. */
  day = 0;
  /** Unless the mean depends on the variance, a shock depends on the mean's coefficients alone. */
  private readonly shockWidth: number;

  constructor(
    private readonly layout: Layout,
    private readonly regressors: Float64Array,
    private readonly days: Days,
  ) {
    this.width = layout.lawOffset;
    this.shockWidth = layout.mean.byVariance ? layout.lawOffset : layout.varianceOffset;
    this.shocks = new Float64Array(days.shocks.length * this.width);
    this.variances = new Float64Array(days.shocks.length * this.width);
  }

  coefficient(index: number, partial: number): void {
    this.variances[this.day * this.width + this.layout.varianceOffset + index] += partial;
  }

  intercept(partial: number): void {
    const { width, day, layout } = this;
    this.coefficient(0, partial);
    let at = (day - layout.depth) * (width - layout.regressorOffset);
    for (let k = layout.regressorOffset; k < width; k++)
      this.variances[day * width + k] += partial * this.regressors[at++];
  }

  shock(day: number, partial: number): void {
    const { width, variances, shocks } = this;
    for (let k = 0; k < this.shockWidth; k++)
      variances[this.day * width + k] += partial * shocks[day * width + k];
  }

  squaredShocks(t: number, weights: Float64Array): void {
    const { width, shocks } = this;
    const values = this.days.shocks;
    for (let k = 0; k < this.shockWidth; k++) {
      let sum = 0;
      for (let i = 0, day = t - 1; i < weights.length; i++, day--)
        sum += weights[i] * values[day] * shocks[day * width + k];
      this.variances[this.day * width + k] += 2 * sum;
    }
  }

  variance(day: number, partial: number): void {
    const { width, variances } = this;
    for (let k = 0; k < width; k++) variances[this.day * width + k] += partial * variances[day * width + k];
  }

  scale(factor: number): void {
    for (let at = this.day * this.width, end = at + this.width; at < end; at++) this.variances[at] *= factor;
  }
}

/** Allocates the arrays for a history, preceded by `layout.depth` presample days. */
export function daysOf({ depth }: Layout, { returns, mean }: Series): Days {
  const zeros = (): Float64Array => new Float64Array(depth + returns.length);
  const days = {
    returns: zeros().fill(mean, 0, depth),
    shocks: zeros(),
    variances: zeros(),
    firstSeen: depth,
  };
  days.returns.set(returns, depth);
  return days;
}

export function runRecursion(
  layout: Layout,
  series: Series,
  x: Float64Array,
  days: Days,
  gradients: Gradients | null,
): void {
  const { depth, variance, start } = layout;
  const { returns, shocks, variances } = days;
  const recursion = variance.recursion(varianceCoefficients(layout, x));
  const intercepts = interceptsOf(layout, x, series.regressors, series.returns.length);
  gradients?.variances.fill(0);
  fillPresample(layout, series, x, days, gradients);
  // As in rugarch, the first max(p, q) days keep the presample variance.
  const firstFree = depth + (start === 'sample' ? layout.order : 0);
  for (let t = depth; t < returns.length; t++) {
    if (gradients) gradients.day = t;
    if (t < firstFree) {
      variances[t] = variances[0];
      gradients?.variance(0, 1);
    } else variances[t] = recursion(days, t, intercepts[t - depth], gradients);
    shocks[t] = returns[t] - conditionalMean(layout, x, days, t);
    if (gradients) differentiateShock(layout, x, days, gradients);
  }
}

function differentiateShock(
  { mean, varianceOffset }: Layout,
  x: Float64Array,
  days: Days,
  gradients: Gradients,
): void {
  const { day, width, shocks, variances } = gradients;
  const byVariance = mean.byVariance?.(x, days.variances[day]) ?? 0;
  for (let k = 0, at = day * width; k < width; k++, at++)
    shocks[at] = -byVariance * variances[at] - (k < varianceOffset ? mean.input(days, day, k) : 0);
}

function fillPresample(
  layout: Layout,
  series: Series,
  x: Float64Array,
  days: Days,
  gradients: Gradients | null,
): void {
  const { depth, mean, start, varianceOffset } = layout;
  const gradient = new Float64Array(varianceOffset);
  let variance = start === 'backcast' ? series.backcast : series.variance;
  // The mean squared shock depends on the mean's coefficients (Fiorentini et al. 1996). If the shocks
  // themselves depend on the variance, the variance of the returns is used instead.
  if (start !== 'backcast' && !mean.byVariance) {
    const rows = series.returns.length;
    const share = 1 / rows;
    variance = 0;
    for (let t = depth; t < depth + rows; t++) {
      const shock = days.returns[t] - conditionalMean(layout, x, days, t);
      variance += shock * shock * share;
      for (let k = 0; gradients && k < varianceOffset; k++)
        gradient[k] -= 2 * shock * mean.input(days, t, k) * share;
    }
  }
  const volatility = Math.sqrt(variance);
  days.variances.fill(variance, 0, depth);
  days.shocks.fill(volatility, 0, depth);
  const shockGradient = gradient.map((partial) => (0.5 * partial) / volatility);
  for (let day = 0; gradients && day < depth; day++) {
    gradients.variances.set(gradient, day * gradients.width);
    gradients.shocks.set(shockGradient, day * gradients.width);
  }
}

/** A fit run over a history from its start. */
export interface Trace {
  readonly days: Days;
  readonly volatilities: Float64Array;
  readonly standardized: Float64Array;
}

export function replay(layout: Layout, x: Float64Array, series: Series): Trace {
  const days = daysOf(layout, series);
  if (isFirstOrder(layout) && series.regressors.length === 0) runFirstOrder(layout, series, x, days);
  else runRecursion(layout, series, x, days, null);
  const rows = series.returns.length;
  const [volatilities, standardized] = [new Float64Array(rows), new Float64Array(rows)];
  for (let row = 0, t = layout.depth; row < rows; row++, t++) {
    volatilities[row] = Math.sqrt(days.variances[t]);
    standardized[row] = days.shocks[t] / volatilities[row];
  }
  return { days, volatilities, standardized };
}

/** The presample variance under a constant mean, and its derivative with respect to that mean. */
export function firstOrderPresample(
  { start }: Layout,
  series: Series,
  mu: number,
): [variance: number, byMu: number] {
  return start === 'backcast'
    ? [series.backcast, 0]
    : [series.variance + (series.mean - mu) ** 2, 2 * (mu - series.mean)];
}

/**
 * A fast path. Every refit of every asset ends with a replay, and the general recursion would take as long as
 * the compiled optimisation.
 */
function runFirstOrder(
  layout: Layout,
  series: Series,
  x: Float64Array,
  { returns, shocks, variances }: Days,
): void {
  const [mu, omega, alpha, gamma, beta] = Float64Array.from(firstOrderOffsets(layout), (at) => x[at] ?? 0);
  const [presample] = firstOrderPresample(layout, series, mu);
  let variance = layout.start === 'sample' ? presample : omega + (alpha + gamma / 2 + beta) * presample;
  for (let t = layout.depth; t < returns.length; t++) {
    const shock = returns[t] - mu;
    shocks[t] = shock;
    variances[t] = variance;
    variance = omega + (alpha * shock + gamma * 0.5 * (shock - Math.abs(shock))) * shock + beta * variance;
  }
}
