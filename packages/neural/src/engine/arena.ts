import { EsgError } from '@esg/core';
import { fusedOperations } from './fused/index.js';
import { cleared, floats, type Heap, type Matrix, rowsOf, sizeOf, uploaded, written } from './heap.js';
import { kernelsOn } from './kernels.js';
import type { Operations } from './operations.js';

const PAGE_BYTES = 2 ** 16;
/**
 * The memory starts large, because unused pages cost nothing, and V8 slows down every typed array once a
 * memory has grown.
 */
const INITIAL_PAGES = 512;
/**
 * Unused bytes at both ends of the memory. The kernels treat address 0 as a missing matrix, and they may read
 * four vectors past the end of a matrix.
 */
const MARGIN_BYTES = 64;

/**
 * The operations for simulation, which needs no gradients. They do not use TensorFlow.js, because it starts
 * asynchronously and `simulate` is synchronous.
 */
export interface Arena extends Operations<Matrix> {
  /** Frees all that `work` allocates when it returns. */
  scope<Result>(work: () => Result): Result;
  /** The peak memory use, in bytes. */
  readonly bytes: number;
}

let arena: Arena | undefined;

/** Runs `work` in the arena. All models share one arena, which is safe because the work is synchronous. */
export function inArena<Result>(work: (ops: Arena) => Result): Result {
  arena ??= createArena();
  const ops = arena;
  return ops.scope(() => work(ops));
}

function createArena(): Arena {
  const memory = new WebAssembly.Memory({ initial: INITIAL_PAGES });
  let bytes = memory.buffer.byteLength;
  let top = MARGIN_BYTES;
  let highest = top;
  const kernels = kernelsOn(memory);
  const heap: Heap = {
    memory,
    // The faster sigmoid of training would change the last digits of a saved model's paths.
    kernels: { ...kernels, gruGates: kernels.plainGruGates, logistic: kernels.plainLogistic },
    allocate(rows, columns) {
      const at = top;
      top += 64 * Math.ceil((rows * columns) / 16);
      highest = Math.max(highest, top);
      if (top + MARGIN_BYTES > bytes) bytes = grow(memory, top + MARGIN_BYTES - bytes);
      return { at, rows, columns };
    },
  };

  return {
    ...fusedOperations<Matrix>((operation) => operation(heap, (matrix) => matrix).value),
    shape: ({ rows, columns }) => [rows, columns],
    read: (x) => floats(heap, x).slice(),
    constant: (values, columns) => uploaded(heap, values, columns),
    written: (rows, columns, write) => written(heap, rows, columns, write),
    zeros: (rows, columns) => cleared(heap, heap.allocate(rows, columns)),
    reshape: (x, columns) => ({ at: x.at, rows: sizeOf(x) / columns, columns }),
    slice: rowsOf,
    stack: (upper, lower) =>
      written(heap, upper.rows + lower.rows, upper.columns, (values) => {
        values.set(floats(heap, upper));
        values.set(floats(heap, lower), sizeOf(upper));
      }),
    scope(work) {
      const mark = top;
      try {
        return work();
      } finally {
        top = mark;
      }
    },
    get bytes() {
      return highest;
    },
  };
}

function grow(memory: WebAssembly.Memory, extraBytes: number): number {
  try {
    memory.grow(Math.ceil(extraBytes / PAGE_BYTES));
  } catch (cause) {
    throw new EsgError(
      'LIMIT_EXCEEDED',
      'The network does not fit in WebAssembly memory. Use fewer assets or units.',
      { cause },
    );
  }
  return memory.buffer.byteLength;
}
