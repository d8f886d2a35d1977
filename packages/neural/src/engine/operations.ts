/**
 * A fully connected layer. Each input has its own matrix of weights, so that inputs never have to be
 * concatenated.
 */
export interface DenseLayer<T> {
  readonly weights: readonly T[];
  readonly bias: T;
}

export type Activation = 'linear' | 'relu' | 'leaky' | 'sigmoid';

/** The slope below zero of each kind of rectifier. */
export const SLOPES = { relu: 0, leaky: 0.3 } as const;

/** The recurrent half of a GRU, with columns [reset, update, candidate]. Its input half is a dense layer. */
export interface GruCell<T> {
  readonly recurrent: T;
  readonly bias: T;
}

export interface Posterior<T> {
  /** The weights from the previous latent draw to the gates. */
  readonly feedback: T;
  readonly cell: GruCell<T>;
  /** The layers from the state to the posterior's means and log variances, with a ReLU between each two. */
  readonly layers: readonly DenseLayer<T>[];
}

/** One Gaussian for each row, with covariance diag(exp(logVariance)) + loading loadingᵀ. */
export interface RankOneGaussian<T> {
  readonly mean: T;
  readonly logVariance: T;
  readonly loading: T;
}

/**
 * The floor on the log variance of standardised returns. Without it, two identical assets would have an
 * unbounded likelihood.
 */
export const LEAST_LOG_VARIANCE = -10;

export interface BoltzmannMachine<T> {
  /** The weights, with a row for each visible unit and a column for each hidden unit. */
  readonly weights: T;
  readonly visibleBias: T;
  readonly hiddenBias: T;
}

export interface GibbsRun {
  readonly sweeps: number;
  /** How many of the visible units, from the first, are resampled. The rest stay clamped. */
  readonly free: number;
  /** Two random 32-bit words for each row, which determine all draws of that row. */
  readonly keys: Int32Array;
}

/**
 * The operations that the networks are built from. `T` is a matrix, which is a TensorFlow.js tensor in
 * training and a block of WebAssembly memory in simulation.
 *
 * A sequence is a matrix with all rows of its first step, then all rows of its second step, and so on. Each
 * row of a `law` describes a diagonal Gaussian by its means, followed by its log variances. A sum is a 1 by 1
 * matrix.
 */
export interface Operations<T> {
  shape(x: T): readonly [rows: number, columns: number];
  read(x: T): Float32Array;
  constant(values: Float32Array, columns: number): T;
  /**
   * Creates a constant matrix, all of whose values `write` must set. It avoids a copy if the backend allows
   * that.
   */
  written(rows: number, columns: number, write: (values: Float32Array) => void): T;
  zeros(rows: number, columns: number): T;
  reshape(x: T, columns: number): T;
  slice(x: T, firstRow: number, rows: number): T;
  stack(top: T, bottom: T): T;

  dense(inputs: readonly T[], layer: DenseLayer<T>, activation?: Activation): T;
  /** Multiplies every step of a sequence by the same constant mask. */
  dropout(sequence: T, mask: T): T;
  /**
   * All states of a GRU that begins in the constant state `start`. `gateInput` is the input's contribution to the
   * gates.
   */
  gru(gateInput: T, cell: GruCell<T>, options: { readonly start: T; readonly reverse?: boolean }): T;
  /**
   * The posterior distribution at each step. It comes from a GRU that feeds each step's latent draw, times
   * `mask`, into the next step. The noise and the mask have no gradients.
   */
  posteriorScan(gateInput: T, posterior: Posterior<T>, options: { readonly noise: T; readonly mask: T }): T;
  /** A reparameterised draw, which is the mean plus the standard deviation times constant noise. */
  draw(law: T, noise: T): T;
  /** The sum of KL(q ‖ p). */
  divergence(q: T, p: T): T;
  /**
   * The sum of the negative log densities of the rows of `x`, without the constant ½ ln 2π for each number.
   * `x` has no gradient.
   */
  rankOneLoss(x: T, law: RankOneGaussian<T>): T;
  /** The visible units after block Gibbs sampling. It has no gradient. */
  gibbs(visible: T, machine: BoltzmannMachine<T>, run: GibbsRun): T;
  /**
   * The mean free energy of constant rows of zeros and ones, minus that of a Gibbs chain that starts at those
   * rows. Its gradient is the contrastive divergence estimate CD-k (Hinton 2002).
   */
  contrastiveDivergence(data: T, machine: BoltzmannMachine<T>, run: GibbsRun): T;
  /** The weighted sum of 1 by 1 matrices, plus `constant`. */
  combine(terms: readonly (readonly [sum: T, weight: number])[], constant: number): T;
  /**
   * The distance of the cumulative return below its running peak. Each row is indexed by `day * assets +
   * asset`.
   */
  drawdown(returns: T, assets: number): T;
}

type Storage = 'shape' | 'read' | 'constant' | 'written' | 'zeros' | 'reshape' | 'slice' | 'stack';
export type StorageOperations<T> = Pick<Operations<T>, Storage>;
export type FusedOperations<T> = Omit<Operations<T>, Storage>;
