import { EsgError } from '@esg/core';
import type { BackendWasm } from '@tensorflow/tfjs-backend-wasm';
import * as tf from '@tensorflow/tfjs-core';
import type { Engine, Tensor } from './engine.js';
import { fusedOperations } from './fused/index.js';
import { reshape, slice, stack } from './fused/rows.js';
import { cleared, floats, type Launch, like, type Matrix, type Pass, uploaded, written } from './heap.js';
import { kernelsOn } from './kernels.js';
import { plainEngine } from './plain.js';
import { addGradient, backpropagate, type Recorded, type Workspace } from './tape.js';

/** The members of the wasm backend's Emscripten module that its type declarations omit. */
interface Runtime {
  readonly asm: { readonly memory: WebAssembly.Memory };
  _malloc(bytes: number): number;
  _free(address: number): void;
}

/** A kernel may read this far past the end of a matrix. */
const MARGIN_BYTES = 64;

/**
 * A tensor that is created in this file records its address, and whether it depends on a variable. A tensor
 * from a built-in operation has neither field. Fields are used because a weak map of short-lived tensors
 * slows down the garbage collector.
 */
type Marked = Tensor & { address?: number; isConstant?: boolean };

/** It is thrown to abandon the lightweight tape of tape.ts, and fall back on the tape of TensorFlow.js. */
const BUILT_IN_OPERATION = new Error('The loss has a built-in operation of TensorFlow.js.');

function workspaceIn(runtime: Runtime): Workspace & { release(matrix: Matrix): void } {
  const { memory } = runtime.asm;
  const allocated: Matrix[] = [];
  const release = (matrix: Matrix): void => {
    for (let at = allocated.lastIndexOf(matrix) + 1; at < allocated.length; at++)
      allocated[at - 1] = allocated[at];
    allocated.pop();
  };
  return {
    memory,
    kernels: kernelsOn(memory),
    allocate(rows, columns) {
      const bytes = 4 * rows * columns + MARGIN_BYTES;
      const matrix = { at: bytes < 2 ** 31 ? runtime._malloc(bytes) >>> 0 : 0, rows, columns };
      if (matrix.at === 0) {
        throw new EsgError(
          'LIMIT_EXCEEDED',
          'Training ran out of WebAssembly memory. Use a smaller batchSize, or fewer assets or units.',
        );
      }
      allocated.push(matrix);
      return matrix;
    },
    mark: () => allocated.length,
    freeSince(mark, kept) {
      let end = mark;
      for (let at = mark; at < allocated.length; at++) {
        if (kept?.includes(allocated[at])) allocated[end++] = allocated[at];
        else runtime._free(allocated[at].at);
      }
      while (allocated.length > end) allocated.pop();
    },
    free(matrix) {
      release(matrix);
      runtime._free(matrix.at);
    },
    release,
  };
}

/** The started wasm backend, with the SIMD kernels working directly on its tensors. */
export function wasmEngine(): Engine {
  const plain = plainEngine('wasm', 'wasm');
  const backend = tf.findBackend('wasm') as BackendWasm;
  const heap = workspaceIn(backend.wasm as typeof backend.wasm & Runtime);
  /** It is defined only while a loss is recorded on the lightweight tape. */
  let tape: Recorded<Tensor>[] | undefined;
  /**
   * The tensors that the backward pass reads, while a loss is recorded on the tape of TensorFlow.js. They are
   * kept by reference counting, because `save` would copy them.
   */
  let held: tf.Tensor['dataId'][] | undefined;
  /**
   * Remembers the losses that need the tape of TensorFlow.js. A loss is identified by its array of gradient
   * sums.
   */
  const withBuiltInOperations = new WeakSet<Tensor[]>();

  /** Hands an allocation over to TensorFlow.js. */
  function tensorOf(matrix: Matrix, isConstant: boolean): Tensor {
    heap.release(matrix);
    const info = backend.makeOutput([matrix.rows, matrix.columns], 'float32', matrix.at);
    const tensor = tf.engine().makeTensorFromTensorInfo(info) as Marked;
    tensor.address = matrix.at;
    tensor.isConstant = isConstant;
    return tensor;
  }

  const addressOf = (tensor: Marked): number => tensor.address ?? backend.getMemoryOffset(tensor.dataId);
  const matrixOf = (tensor: Tensor): Matrix => ({
    at: addressOf(tensor),
    rows: tensor.shape[0],
    columns: tensor.shape[1],
  });

  function withTensorFlowGradient(
    output: Tensor,
    variables: Map<Matrix, Tensor>,
    backward: NonNullable<Pass['backward']>,
  ): Tensor {
    const gradFunc = (dOutput: Tensor): Tensor[] => {
      const mark = heap.mark();
      const gradients = new Map<Matrix, Matrix>();
      backward(matrixOf(dOutput), (input) =>
        variables.has(input) ? (gradients.set(input, like(heap, input)).get(input) as Matrix) : null,
      );
      const tensors = Array.from(variables.keys(), (input) =>
        tensorOf(gradients.get(input) ?? cleared(heap, like(heap, input)), false),
      );
      heap.freeSince(mark);
      return tensors;
    };
    return tf.customGrad(() => ({ value: output, gradFunc }))(...variables.values());
  }

  const launch: Launch<Tensor> = (operation) => {
    const mark = heap.mark();
    const inputs: Tensor[] = [];
    const variables = new Map<Matrix, Tensor>();
    const { value, backward } = operation(heap, (input: Marked) => {
      if (tape && input.address === undefined) throw BUILT_IN_OPERATION;
      const matrix = matrixOf(input);
      inputs.push(input);
      if (!input.isConstant) variables.set(matrix, input);
      return matrix;
    });
    if (!(tape || held) || !backward || variables.size === 0) {
      const output = tensorOf(value, true);
      heap.freeSince(mark);
      return output;
    }
    const output = tensorOf(value, false);
    if (tape) {
      tape.push({ output, inputs: variables, backward });
      return output;
    }
    for (const { dataId } of [...inputs, output]) {
      backend.incRef(dataId);
      held?.push(dataId);
    }
    return withTensorFlowGradient(output, variables, backward);
  };

  const differentiate: Engine['differentiate'] = (loss, variables, share) => {
    held = [];
    try {
      return plain.differentiate(loss, variables, share);
    } finally {
      for (const dataId of held) if (backend.disposeData(dataId)) tf.engine().removeDataId(dataId, backend);
      held = undefined;
      heap.freeSince(0);
    }
  };

  const onLightweightTape: Engine['accumulate'] = (loss, variables, sums, term) => {
    tape = [];
    try {
      const value: Marked = loss();
      if (value.address === undefined) throw BUILT_IN_OPERATION;
      const places = new Map<Tensor, Matrix>();
      for (let i = 0; i < sums.length; i++) places.set(variables[i], matrixOf(sums[i]));
      backpropagate(heap, tape, value, places, term);
      return floats(heap, matrixOf(value))[0];
    } finally {
      tape = undefined;
      heap.freeSince(0);
    }
  };

  return {
    ...plain,
    ops: {
      ...fusedOperations(launch),
      shape: plain.ops.shape,
      read: (x) => x.dataSync<'float32'>(),
      constant: (values, columns) => tensorOf(uploaded(heap, values, columns), true),
      written: (rows, columns, write) => tensorOf(written(heap, rows, columns, write), true),
      zeros: (rows, columns) => tensorOf(cleared(heap, heap.allocate(rows, columns)), true),
      reshape: (x, columns) => launch((_, at) => reshape(heap, at(x), columns)),
      slice: (x, firstRow, rows) => launch((_, at) => slice(heap, at(x), firstRow, rows)),
      stack: (top, bottom) => launch((_, at) => stack(heap, at(top), at(bottom))),
    },
    variable: (values, columns) => tensorOf(uploaded(heap, values, columns), false),
    view: (tensor) => floats(heap, matrixOf(tensor)),
    differentiate,
    accumulate(loss, variables, sums, term) {
      if (!withBuiltInOperations.has(sums)) {
        try {
          return tf.tidy(() => onLightweightTape(loss, variables, sums, term));
        } catch (error) {
          if (error !== BUILT_IN_OPERATION) throw error;
          withBuiltInOperations.add(sums);
        }
      }
      return tf.tidy(() => {
        const { value, grads } = differentiate(loss, variables, term.share);
        for (const [i, sum] of sums.entries())
          addGradient(heap, matrixOf(sum), matrixOf(grads[i] as Tensor), term.isFirst);
        return value.dataSync()[0];
      });
    },
    adam(adamState, gradient, { rate, decay }) {
      const [weights, first, second] = adamState.map(addressOf);
      heap.kernels.adam(gradient.size, weights, addressOf(gradient), first, second, rate, decay);
      return adamState;
    },
  };
}
