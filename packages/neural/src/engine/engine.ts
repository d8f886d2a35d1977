import type * as TensorFlow from '@tensorflow/tfjs-core';
import type { Operations } from './operations.js';

export type Tensor = TensorFlow.Tensor2D;

export const BACKENDS = ['tfjs-node', 'wasm', 'cpu'] as const;
export type Backend = (typeof BACKENDS)[number];

/** A matrix of weights with Adam's running moments of its gradient. */
export type Slot = readonly [weights: Tensor, first: Tensor, second: Tensor];

/** A started TensorFlow.js backend with the best form of each operation for it. */
export interface Engine {
  readonly backend: Backend;
  readonly tf: typeof TensorFlow;
  readonly ops: Operations<Tensor>;
  /** Runs synchronous work on this backend, and then leaves TensorFlow.js as it was. Tensors are touched only inside. */
  use<Result>(work: () => Result): Result;
  /** A matrix that gradients are taken for, which those from `ops.constant` are not. */
  variable(values: Float32Array, columns: number): Tensor;
  /** A loss and its gradients. Fused operations have gradients only inside this. */
  differentiate(loss: () => Tensor, variables: Tensor[]): { value: Tensor; grads: TensorFlow.Tensor[] };
  /** One step on `gradient + decay * weights`. The slot given is used up, and the one returned outlives any tidy. */
  adam(slot: Slot, gradient: Tensor, step: { readonly rate: number; readonly decay: number }): Slot;
}
