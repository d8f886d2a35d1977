import type { MarketData } from '@esg/core';
import type { FitContext } from '@esg/core/authoring';
import { groupsOf } from './components.js';
import { CORRELATION, MIN_ROWS } from './constants.js';
import { estimateEchoes } from './echo.js';
import { type Filtered, fitMargin, type Margin } from './margin.js';
import { lacksLastRanges, lastIndexLevel, rangeScalesOf } from './observations.js';
import type { MultiscaleOptions } from './options.js';
import { bookDeviation, isLive, processRows, residualsOf, startRunningState } from './process-rows.js';
import { indices, products, winsorised } from './products.js';
import type { MultiscaleState } from './state.js';
import { residualLaw } from './tails.js';
import { correctionsAfter, KNOTS, knotsOf } from './tracking.js';
import { relativesOf } from './twins.js';

export async function fitMultiscale(
  data: MarketData,
  context: Omit<FitContext<MultiscaleOptions, unknown>, 'previous'>,
): Promise<MultiscaleState> {
  const { options, checkpoint } = context;
  const exposures = context.exposures as Float64Array;
  const width = data.assets.length;
  const indexLevel = lastIndexLevel(data);
  const logIndex = indexLevel === null ? null : data.conditionValues.map(Math.log);
  const related = relativesOf(data);
  const rangeScales = rangeScalesOf(data, related);
  const margins: Margin[] = [];
  const factors: Filtered[] = [];
  for (const [factor, name] of data.assets.entries()) {
    await checkpoint({ done: factor, total: width + 1, message: name });
    const { margin, filtered } = fitMargin(
      data,
      factor,
      { rangeScale: rangeScales[factor], twins: related[factor].twins },
      logIndex,
    );
    margins.push(margin);
    factors.push(filtered);
  }
  await checkpoint({ done: width, total: width + 1, message: 'correlations' });

  const live = indices(data.rows).filter((row) => isLive(exposures, factors, row));
  const pool = live.length < MIN_ROWS ? indices(data.rows) : live;
  const table = winsorised(pickRows(residualsOf(factors), width, pool), CORRELATION.largestResidual);
  const groups = groupsOf(table, width);
  const echoes = groups.length > 0 ? estimateEchoes(table, groups[0]) : [];
  const structure = { margins, groups, echoes, exposures };
  const course = startRunningState(structure);
  const { innovations, bookResiduals } = processRows(structure, course, factors, options.memory);
  const residuals = centred(pickRows(innovations, width, pool), width);
  const history = course.averages.whole.slice();

  const risks = exposures.map((exposure, at) => exposure * factors[at].volatilities[data.rows - 1]);
  const deviation = bookDeviation(structure, risks, history);
  const law = residualLaw(
    products(residuals, risks, width).map((move) => (deviation > 0 ? move / deviation : 0)),
  );
  const knots = knotsOf(law);
  return {
    estimates: {
      ...structure,
      residuals,
      history,
      knots,
      shapes: law.shapes,
      staleRows: data.rows - pool.length,
    },
    filters: factors.map(({ filter }) => filter),
    levels: Float64Array.from(factors, ({ level }) => level),
    variances: Float64Array.from(factors, ({ variance }) => variance),
    course,
    corrections: correctionsAfter(new Float64Array(KNOTS).fill(1), knots, bookResiduals, options.memory),
    indexLevel,
    lacksRanges: lacksLastRanges(data, rangeScales),
  };
}

function pickRows(table: Float64Array, width: number, rows: readonly number[]): Float64Array {
  if (rows.length * width === table.length) return table;
  const out = new Float64Array(rows.length * width);
  for (const [to, row] of rows.entries()) out.set(table.subarray(row * width, (row + 1) * width), to * width);
  return out;
}

/** Subtracts each column's mean, in place. */
function centred(table: Float64Array, width: number): Float64Array {
  for (let factor = 0; factor < width; factor++) {
    let sum = 0;
    for (let at = factor; at < table.length; at += width) sum += table[at];
    for (let at = factor; at < table.length; at += width) table[at] -= (sum * width) / table.length;
  }
  return table;
}
