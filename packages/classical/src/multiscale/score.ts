// The likelihood is that of a generalized error law with shape 1.5, which heeds outliers less than the normal.
import { createWorkspace, roundUp } from '../kernels/workspace.js';
import { BLOCK_ROWS, type FilterHistory, TERMS, TREND, termAt, tilt } from './filter.js';

const COUNT = TERMS.length;
const SHAPE = 1.5;

/** The log-likelihood's gradient, and the lower triangle of its expected information. */
export type Score = (weights: Float64Array) => { gradient: Float64Array; information: Float64Array };

export function plainScore({ terms, sizes }: FilterHistory): Score {
  return (weights) => {
    const gradient = new Float64Array(COUNT);
    const information = new Float64Array(COUNT * COUNT);
    const derivatives = new Float64Array(COUNT);
    for (let row = 0; row < sizes.length; row++) {
      if (sizes[row] < 0) continue;
      let variance = 0;
      for (let term = 0; term < TREND; term++) {
        derivatives[term] = weights[term] * terms[termAt(row, term)];
        variance += derivatives[term];
      }
      const half = 0.5 / variance;
      for (let term = 0; term < TREND; term++) derivatives[term] *= half;
      const trend = terms[termAt(row, TREND)];
      const lean = weights[TREND] * trend;
      const tilted = tilt(lean);
      derivatives[TREND] = trend / (tilted - lean);
      const residual = sizes[row] / (Math.sqrt(variance) * tilted);
      const surprise = residual * Math.sqrt(residual) - 1;
      for (let i = 0; i < COUNT; i++) {
        gradient[i] += surprise * derivatives[i];
        const scaled = SHAPE * derivatives[i];
        for (let j = 0; j <= i; j++) information[i * COUNT + j] += scaled * derivatives[j];
      }
    }
    return { gradient, information };
  };
}

/** The twin of `plainScore`. Both results are sums of products of a row's derivatives and its surprise. */
export function compiledScore({ terms, sizes }: FilterHistory): Score | null {
  const rows = roundUp(sizes.length, BLOCK_ROWS);
  const width = COUNT + 1;
  const workspace = createWorkspace(
    {
      columns: COUNT * rows,
      moves: rows,
      counted: rows,
      parameters: COUNT,
      derivatives: width * BLOCK_ROWS,
      products: width * width,
    },
    ({ columns, moves, counted }) => {
      columns.set(terms);
      for (let row = 0; row < rows; row++) {
        if (row < sizes.length && sizes[row] >= 0) {
          moves[row] = sizes[row];
          counted[row] = 1;
        } else {
          // A row that does not count still needs a variance to divide by.
          columns[termAt(row, 0)] = 1;
        }
      }
    },
  );
  if (!workspace) return null;
  const { multiscaleScores, weightedGram } = workspace.kernels;
  return (weights) => {
    const { columns, moves, counted, parameters, derivatives, products } = workspace.enter();
    const [gradient, information] = [new Float64Array(COUNT), new Float64Array(COUNT * COUNT)];
    parameters.set(weights);
    for (let first = 0; first < rows; first += BLOCK_ROWS) {
      multiscaleScores(
        columns.byteOffset + 8 * first * COUNT,
        moves.byteOffset + 8 * first,
        BLOCK_ROWS,
        parameters.byteOffset,
        derivatives.byteOffset,
      );
      weightedGram(
        derivatives.byteOffset,
        BLOCK_ROWS,
        width,
        counted.byteOffset + 8 * first,
        products.byteOffset,
      );
      for (let i = 0; i < COUNT; i++) {
        gradient[i] += products[COUNT * width + i];
        for (let j = 0; j <= i; j++) information[i * COUNT + j] += SHAPE * products[i * width + j];
      }
    }
    return { gradient, information };
  };
}
