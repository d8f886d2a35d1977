// Turns returns into the normal scores that the network is trained on.
import type { MarketData } from '@esg/core';
import { column, positiveLevels } from '@esg/core/authoring';
import { standardize, type Volatility } from './garch.js';
import { toScore } from './normal-scores.js';
import type { CommonFactor, Filter } from './state.js';

export interface Scored<Moved> {
  /** The filter after the last row. */
  readonly filter: Moved;
  /**
   * The rows as normal scores. A volatility index is divided by the filter's volatility, which leaves the
   * information that the filter does not have.
   */
  readonly data: MarketData;
}

/** Scores the rows that directly follow the last row that the filter has seen. */
export function scoreNextRows<Own extends Filter>(filter: Own, rows: MarketData): Scored<Own> {
  return scoreRows(filter, rows, ({ variance }) => variance);
}

/** Scores any rows. Every variance starts at its long-run level. */
export function scoreHistory<Own extends Filter>(filter: Own, rows: MarketData): Scored<Own> {
  return scoreRows(filter, rows, () => 1);
}

function scoreRows<Own extends Filter>(
  filter: Own,
  rows: MarketData,
  startOf: (volatility: Volatility) => number,
): Scored<Own> {
  positiveLevels(rows);
  const width = filter.margins.length;
  const conditionValues = rows.conditionValues.slice();
  function follow(volatility: Volatility, shocks: Float64Array, share: number): [Volatility, Float64Array] {
    const { residuals, variances } = standardize(volatility, startOf(volatility), shocks);
    for (let row = 0; row < conditionValues.length; row++)
      conditionValues[row] /= variances[row] ** (share / 2);
    return [{ ...volatility, variance: variances[rows.rows - 1] }, residuals];
  }

  let series: Float64Array[] = [];
  const margins = filter.margins.map((margin, asset) => {
    const shocks = column(rows.returns, width, asset).map((value) => (value - margin.mean) / margin.sd);
    const [volatility, residuals] = follow(margin.volatility, shocks, 1 / width);
    series.push(residuals);
    return { ...margin, volatility };
  });
  let { common } = filter;
  if (common) {
    const factor = weightedSum(series, common.weights);
    const [volatility, residuals] = follow(common.volatility, factor, 1);
    series = withCommonScores(common, series, factor, residuals);
    common = { ...common, volatility };
  }
  const returns = new Float64Array(rows.returns.length);
  for (const [asset, { scores }] of margins.entries()) {
    for (let row = 0; row < rows.rows; row++)
      returns[row * width + asset] = toScore(scores, series[asset][row]);
  }
  return {
    filter: { ...filter, margins, common },
    data: { ...rows, returns, conditionValues, prices: null },
  };
}

export function weightedSum(series: readonly Float64Array[], weights: Float64Array): Float64Array {
  const sum = new Float64Array(series[0].length);
  for (const [asset, values] of series.entries()) {
    const weight = weights[asset];
    for (let row = 0; row < sum.length; row++) sum[row] += weight * values[row];
  }
  return sum;
}

/** The series, with the common factor in them replaced by the normal score of its residual. */
export function withCommonScores(
  { loadings, scores }: CommonFactor,
  series: readonly Float64Array[],
  factor: Float64Array,
  residuals: Float64Array,
): Float64Array[] {
  const change = residuals.map((residual, row) => toScore(scores, residual) - factor[row]);
  return series.map((values, asset) => values.map((value, row) => value + loadings[asset] * change[row]));
}
