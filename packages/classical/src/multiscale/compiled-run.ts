import { createWorkspace, roundUp } from '../kernels/workspace.js';
import { FILTER_CONSTANTS, type Observations, SLOTS, startFilter, TERMS } from './filter.js';
import { type FilterRun, plainRun, SHAPE } from './filter-run.js';

const COUNT = TERMS.length;
/**
 * Each row has its derivatives, followed by its score factor. The gradient and the information are sums of
 * their products.
 */
const WIDTH = COUNT + 1;
/** The kernels store one term after another within blocks of this many rows, which fit in the L1 cache. */
const BLOCK_ROWS = 128;

export function runFilter(observations: Observations): FilterRun {
  return compiledRun(observations) ?? plainRun(observations);
}

/** The WebAssembly equivalent of `plainRun`. Returns null if the kernel is unavailable. */
export function compiledRun(observations: Observations): FilterRun | null {
  const rows = observations.moves.length;
  const padded = roundUp(rows, BLOCK_ROWS);
  const workspace = createWorkspace(
    {
      ...{
        moves: rows,
        unchanged: Math.ceil(rows / 8),
        activity: rows,
        index: observations.index ? rows : 0,
      },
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
      moves.set(observations.moves);
      new Uint8Array(unchanged.buffer, unchanged.byteOffset, rows).set(observations.unchanged);
      activity.set(observations.activity);
      if (observations.index) index.set(observations.index);
      constants.set(FILTER_CONSTANTS);
      filter.set(startFilter(observations));
      workspace?.kernels.runMultiscale(
        moves.byteOffset,
        unchanged.byteOffset,
        activity.byteOffset,
        observations.index ? index.byteOffset : 0,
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
