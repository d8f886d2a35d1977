import type * as TensorFlow from '@tensorflow/tfjs-core';
import type { Operations } from './operations.js';

export type Tensor = TensorFlow.Tensor2D;

export const BACKENDS = ['tfjs-node', 'wasm', 'cpu'] as const;
export type Backend = (typeof BACKENDS)[number];

/** A matrix of weights with Adam's running moments of its gradient. */
export type AdamState = readonly [weights: Tensor, first: Tensor, second: Tensor];

/**
 * A TensorFlow.js backend that has been started, with the fastest implementation of each operation for it.
 */
export interface Engine {
  readonly backend: Backend;
  readonly tf: typeof TensorFlow;
  readonly ops: Operations<Tensor>;
  /**
   * Runs synchronous work on this backend, and then restores the state of TensorFlow.js. Use tensors only
   * inside `work`.
   */
  use<Result>(work: () => Result): Result;
  /**
   * Creates a trainable matrix. Gradients are computed for these, but not for the matrices of `ops.constant`.
   */
  variable(values: Float32Array, columns: number): Tensor;
  /**
   * A view of a tensor's memory, which is valid until the next tensor is created. Only the wasm backend has
   * this method.
   */
  view?(tensor: Tensor): Float32Array;
  /**
   * Computes a loss, and `share` times its gradients. Fused operations have gradients only inside this method
   * and `accumulate`.
   */
  differentiate(
    loss: () => Tensor,
    variables: Tensor[],
    share?: number,
  ): { value: Tensor; grads: TensorFlow.Tensor[] };
  /**
   * Adds `share` times the gradients of a loss to `sums`, and returns the loss. With `isFirst`, it overwrites
   * the sums instead. It may replace the tensors in `sums`. `loss` may be called twice, and must return the
   * same value both times.
   */
  accumulate(
    loss: () => Tensor,
    variables: Tensor[],
    sums: Tensor[],
    term: { readonly share: number; readonly isFirst: boolean },
  ): number;
  /**
   * Takes one Adam step with the gradient `gradient + decay * weights`. Do not use the given state
   * afterwards. The returned state is not disposed by `tf.tidy`.
   */
  adam(
    adamState: AdamState,
    gradient: Tensor,
    step: { readonly rate: number; readonly decay: number },
  ): AdamState;
}
