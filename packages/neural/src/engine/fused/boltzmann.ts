import {
  addBiasGradient,
  cleared,
  copyInto,
  floats,
  type Heap,
  like,
  type Matrix,
  multiplyInto,
  type Pass,
  rowsOf,
  scalar,
  sizeOf,
  transposed,
} from '../heap.js';
import type { BoltzmannMachine, GibbsRun } from '../operations.js';

/** The floats that the kernel `productOfBits` needs for its table. */
const TABLE_SIZE = 64 * 96;

/** Computes out = start + bits b, where `bits` contains only zeros and ones. */
type Multiply = (out: Matrix, bits: Matrix, b: Matrix, start: Matrix) => void;

/**
 * Runs the Gibbs sweeps, and updates `visible` in place. `first` contains the logits of the hidden units,
 * given the initial visible units.
 */
function runChain(
  heap: Heap,
  multiply: Multiply,
  { visible, first }: { readonly visible: Matrix; readonly first: Matrix },
  machine: BoltzmannMachine<Matrix>,
  { sweeps, free, keys }: GibbsRun,
): void {
  const { kernels } = heap;
  const { rows, columns: units } = first;
  const hidden = like(heap, first);
  const logits = heap.allocate(rows, free);
  const words = heap.allocate(rows, 2);
  const down = transposed(heap, { at: machine.weights.at, rows: free, columns: units });
  new Int32Array(heap.memory.buffer, words.at >>> 0, keys.length).set(keys);

  for (let sweep = 0; sweep < sweeps; sweep++) {
    if (sweep > 0) multiply(hidden, visible, machine.weights, machine.hiddenBias);
    kernels.bernoulli(rows, units, (sweep > 0 ? hidden : first).at, words.at, 2 * sweep, hidden.at, units);
    multiply(logits, hidden, down, machine.visibleBias);
    kernels.bernoulli(rows, free, logits.at, words.at, 2 * sweep + 1, visible.at, visible.columns);
  }
}

/**
 * Gibbs sampling for simulation. It uses the ordinary product, which adds its terms in order. The faster
 * `productOfBits` rounds differently, and would change the paths of a saved model.
 */
export function gibbs(heap: Heap, start: Matrix, machine: BoltzmannMachine<Matrix>, run: GibbsRun): Pass {
  const multiply: Multiply = (out, bits, b, bias) => multiplyInto(heap, out, bits, b, bias);
  const visible = copyInto(heap, like(heap, start), start);
  const first = heap.allocate(start.rows, machine.weights.columns);
  multiply(first, visible, machine.weights, machine.hiddenBias);
  runChain(heap, multiply, { visible, first }, machine, run);
  return { value: visible };
}

/**
 * The mean free energy of the data minus that of the Gibbs chain. The free energy is F(v) = -aᵀv - Σ ln(1 +
 * exp(b + Wᵀv)), where a and b are the visible and hidden biases.
 */
export function contrastiveDivergence(
  heap: Heap,
  data: Matrix,
  machine: BoltzmannMachine<Matrix>,
  run: GibbsRun,
): Pass {
  const { kernels } = heap;
  const { weights, visibleBias, hiddenBias } = machine;
  const { rows, columns: width } = data;
  const units = weights.columns;
  // The table is aligned with a cache line.
  const table = (heap.allocate(1, TABLE_SIZE + 16).at + 63) & ~63;
  const multiply: Multiply = (out, bits, b, start) =>
    kernels.productOfBits(bits.rows, b.columns, bits.columns, bits.at, b.at, out.at, start.at, 0, table);

  // The rows of the data come first, and then those of the chain.
  const visible = heap.allocate(2 * rows, width);
  const slopes = heap.allocate(2 * rows, units);
  const logits = heap.allocate(rows, units);
  const sampled = copyInto(heap, rowsOf(visible, rows, rows), data);
  copyInto(heap, visible, data);
  multiply(logits, data, weights, hiddenBias);
  let gap = -kernels.softplus(sizeOf(logits), logits.at, -1, slopes.at);
  runChain(heap, multiply, { visible: sampled, first: logits }, machine, run);
  multiply(logits, sampled, weights, hiddenBias);
  gap += kernels.softplus(sizeOf(logits), logits.at, 1, rowsOf(slopes, rows, rows).at);

  // For each visible unit, this counts the rows in which it is on in the chain, minus those in the data.
  const excess = cleared(heap, like(heap, visibleBias));
  addBiasGradient(heap, excess, data);
  kernels.scale(width, excess.at, -1, excess.at);
  addBiasGradient(heap, excess, sampled);
  const biases = floats(heap, visibleBias);
  const counts = floats(heap, excess);
  for (let unit = 0; unit < width; unit++) gap += counts[unit] * biases[unit];

  return {
    value: scalar(heap, gap / rows),
    backward(dValue, gradientOf) {
      const factor = floats(heap, dValue)[0] / rows;
      kernels.scale(sizeOf(slopes), slopes.at, factor, slopes.at);
      const dWeights = gradientOf(weights);
      if (dWeights)
        multiply(dWeights, transposed(heap, visible), slopes, cleared(heap, like(heap, hiddenBias)));
      addBiasGradient(heap, cleared(heap, gradientOf(hiddenBias)), slopes);
      const dVisibleBias = gradientOf(visibleBias);
      if (dVisibleBias) kernels.scale(width, excess.at, factor, dVisibleBias.at);
    },
  };
}
