import { createWorkspace, roundUp } from '../kernels/workspace.js';
import { type Evidence, FILTER_CONSTANTS, SLOTS, startFilter, TERMS } from './filter.js';
import { type FilterRun, plainRun, SHAPE } from './filter-run.js';

const COUNT = TERMS.length;
/** A row's derivatives, and then its surprise. The score is made of the sums of their products. */
const WIDTH = COUNT + 1;
/** The kernels store the terms term by term within blocks of this many rows, which stay in the fastest cache. */
const BLOCK_ROWS = 128;

export function runFilter(evidence: Evidence): FilterRun {
  return compiledRun(evidence) ?? plainRun(evidence);
}

/** The twin of `plainRun`. */
export function compiledRun(evidence: Evidence): FilterRun | null {
  const rows = evidence.moves.length;
  const padded = roundUp(rows, BLOCK_ROWS);
  const workspace = createWorkspace(
    {
      ...{ moves: rows, unchanged: Math.ceil(rows / 8), activity: rows, index: evidence.index ? rows : 0 },
      ...{
        constants: FILTER_CONSTANTS.length,
        filter: SLOTS,
        terms: COUNT * padded,
        sizes: padded,
        counted: padded,
      },
      ...{
        parameters: COUNT,
        derivatives: WIDTH * BLOCK_ROWS,
        products: WIDTH * WIDTH,
        volatilities: padded,
      },
    },
    ({ moves, unchanged, activity, index, constants, filter, terms, sizes, counted }) => {
      moves.set(evidence.moves);
      new Uint8Array(unchanged.buffer, unchanged.byteOffset, rows).set(evidence.unchanged);
      activity.set(evidence.activity);
      if (evidence.index) index.set(evidence.index);
      constants.set(FILTER_CONSTANTS);
      filter.set(startFilter(evidence));
      workspace?.kernels.runMultiscale(
        moves.byteOffset,
        unchanged.byteOffset,
        activity.byteOffset,
        evidence.index ? index.byteOffset : 0,
        rows,
        constants.byteOffset,
        filter.byteOffset,
        terms.byteOffset,
        sizes.byteOffset,
        counted.byteOffset,
      );
    },
  );
  if (!workspace) return null;
  const { multiscaleProducts, multiscaleVolatilities } = workspace.kernels;
  const after = workspace.enter();
  return {
    sizes: after.sizes.slice(0, rows),
    filter: after.filter.slice(),
    score(weights) {
      const { terms, sizes, counted, parameters, derivatives, products } = workspace.enter();
      parameters.set(weights);
      multiscaleProducts(
        terms.byteOffset,
        sizes.byteOffset,
        counted.byteOffset,
        padded,
        parameters.byteOffset,
        derivatives.byteOffset,
        products.byteOffset,
      );
      const information = new Float64Array(COUNT * COUNT);
      for (let i = 0; i < COUNT; i++)
        for (let j = 0; j <= i; j++) information[i * COUNT + j] = SHAPE * products[i * WIDTH + j];
      return { gradient: products.slice(COUNT * WIDTH, -1), information };
    },
    volatilities(weights) {
      const { terms, parameters, volatilities } = workspace.enter();
      parameters.set(weights);
      multiscaleVolatilities(terms.byteOffset, padded, parameters.byteOffset, volatilities.byteOffset);
      return volatilities.slice(0, rows);
    },
  };
}
