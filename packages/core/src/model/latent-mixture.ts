import type { RandomStream } from '../numerics/random.js';

/**
 * Gaussian distributions with one common factor. Row k is mean + loading Z + sd ⊙ E, where Z and the elements
 * of E are independent standard normals. Each array is indexed by `k * assets + asset`.
 */
export interface GaussianRows {
  readonly mean: ArrayLike<number>;
  readonly loading: ArrayLike<number>;
  readonly sd: ArrayLike<number>;
}

/** The one-step distribution of a model that draws a latent state, and then a Gaussian given that state. */
export interface LatentMixture {
  /**
   * Draws `each` latent states from every stream, and returns their Gaussians in stream order. The draws of
   * one stream may be dependent.
   */
  draw(streams: readonly RandomStream[], each: number): GaussianRows;
  /** Turns draws from those Gaussians into log returns, in place. It need not be linear. */
  toReturns(rows: Float64Array): void;
}
