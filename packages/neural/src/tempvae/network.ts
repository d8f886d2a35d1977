import type { DenseLayer, GruCell, Operations, Posterior, RankOneGaussian } from '../engine/operations.js';
import { type GaussianHead, outputDistribution } from '../training/gaussian-head.js';
import { gather } from '../training/rows.js';
import { denseLayer, type WeightSource } from '../training/weights.js';
import type { TempvaeOptions } from './options.js';

/**
 * The initial weights have variance 1 / n for n inputs, where the paper has 2 / n. An unused unit counts as
 * inactive only if its posterior matches the random prior. With 2 / n the prior varies too much to be
 * matched, and units look active even on white noise.
 */
const GAIN = 1;

interface Gru<T> {
  readonly input: DenseLayer<T>;
  readonly cell: GruCell<T>;
}

/** The temporal VAE of Buch, Grimm, Korn and Richert (2023). */
export interface Network<T> {
  readonly assets: number;
  readonly latent: number;
  readonly autoregressive: boolean;
  /** The GRUs that read the returns. */
  readonly readers: readonly (Gru<T> & { readonly reverse: boolean })[];
  /** The layer from the readers' states to the gates of the posterior's GRU. */
  readonly context: DenseLayer<T>;
  readonly posterior: Posterior<T>;
  readonly prior: Gru<T> & { readonly layers: readonly DenseLayer<T>[] };
  readonly decoder: Gru<T> & { readonly layers: readonly DenseLayer<T>[]; readonly head: GaussianHead<T> };
}

export function buildNetwork<T>(options: TempvaeOptions, assets: number, take: WeightSource<T>): Network<T> {
  const { latent, units, priorUnits, hidden1, hidden2, autoregressive } = options;
  const takePrior: WeightSource<T> = (spec) => take({ ...spec, frozen: !options.trainablePrior });
  const sum = (sizes: readonly number[]): number => sizes.reduce((a, b) => a + b);

  // The input weights start with Glorot's variance, and the recurrent weights start orthogonal.
  const gru = (from: WeightSource<T>, inputs: readonly number[], size: number): Gru<T> => ({
    input: denseLayer(from, inputs, 3 * size, { gain: (2 * sum(inputs)) / (sum(inputs) + 3 * size) }),
    cell: {
      recurrent: from({ rows: size, columns: 3 * size, start: 'orthogonal' }),
      bias: from({ rows: 1, columns: 3 * size, start: 0 }),
    },
  });
  const hidden = (from: WeightSource<T>, size: number): DenseLayer<T>[] => [
    denseLayer(from, [size], hidden1, { gain: GAIN, penalized: true }),
    denseLayer(from, [hidden1], hidden2, { gain: GAIN, penalized: true }),
  ];
  const gaussianLayers = (from: WeightSource<T>, size: number): DenseLayer<T>[] => [
    ...hidden(from, size),
    denseLayer(from, [hidden2], 2 * latent, { gain: GAIN }),
  ];
  const toAssets = (): DenseLayer<T> => denseLayer(take, [hidden2], assets, { gain: GAIN });

  const directions = options.encoder === 'backward' ? [true] : [false, true];
  const readers = directions.map((reverse) => ({ ...gru(take, [assets], units), reverse }));
  const { input, cell } = gru(take, [latent, ...directions.map(() => units)], units);
  return {
    assets,
    latent,
    autoregressive,
    readers,
    context: { weights: input.weights.slice(1), bias: input.bias },
    posterior: { feedback: input.weights[0], cell, layers: gaussianLayers(take, units) },
    prior: { ...gru(takePrior, [latent], priorUnits), layers: gaussianLayers(takePrior, priorUnits) },
    decoder: {
      ...gru(take, autoregressive ? [latent, assets] : [latent], units),
      layers: hidden(take, units),
      head: {
        mean: options.zeroMean ? null : toAssets(),
        logVariance: toAssets(),
        loading: options.covariance === 'diagonal' ? null : toAssets(),
      },
    },
  };
}

/**
 * A forward pass of a network over `batch` sequences at once. `maskOf` makes the dropout masks, and is given
 * only in training.
 */
export class Pass<T> {
  constructor(
    private readonly ops: Operations<T>,
    private readonly network: Network<T>,
    private readonly batch: number,
    private readonly maskOf?: (columns: number) => T,
  ) {}

  /** What the returns contribute to the posterior's gates. Both directions read row t at step t. */
  read(returns: T): T {
    const { readers, context } = this.network;
    const states = readers.map((reader) =>
      this.recur(reader, [this.dropped(returns)], undefined, reader.reverse),
    );
    return this.ops.dense(
      states.map((state) => this.dropped(state)),
      context,
    );
  }

  /** The posterior distribution at each step, and the latent sequence that is drawn from it. */
  infer(gateInput: T, noise: T): { posterior: T; draws: T } {
    const { ops, network, batch } = this;
    const mask = this.maskOf?.(network.latent) ?? ops.written(batch, network.latent, (ones) => ones.fill(1));
    const posterior = ops.posteriorScan(gateInput, network.posterior, { noise, mask });
    return { posterior, draws: ops.draw(posterior, noise) };
  }

  /** The states of the prior's GRU. `lagged` contains the previous latent draw for each step. */
  priorStates(lagged: T, start?: T): T {
    return this.recur(this.network.prior, [this.dropped(lagged)], start);
  }

  priorDistribution(states: T): T {
    const { layers } = this.network.prior;
    return layers.reduce(
      (x, layer, i) => this.ops.dense([x], layer, i + 1 < layers.length ? 'relu' : 'linear'),
      states,
    );
  }

  /** The states of the decoder's GRU. `laggedReturns` is called only if the decoder is autoregressive. */
  decoderStates(draws: T, laggedReturns: () => T, start?: T): T {
    const inputs = this.network.autoregressive ? [draws, laggedReturns()] : [draws];
    return this.recur(
      this.network.decoder,
      inputs.map((input) => this.dropped(input)),
      start,
    );
  }

  returnDistribution(states: T): RankOneGaussian<T> {
    const { decoder, assets } = this.network;
    const features = decoder.layers.reduce((x, layer) => this.ops.dense([x], layer, 'relu'), states);
    return outputDistribution(this.ops, [features], decoder.head, assets);
  }

  /** Delays a sequence by one step, and fills its first step with zeros. */
  lag(sequence: T): T {
    const { ops, batch } = this;
    const [rows, columns] = ops.shape(sequence);
    const zeros = ops.zeros(batch, columns);
    return rows === batch ? zeros : ops.stack(zeros, ops.slice(sequence, 0, rows - batch));
  }

  lastStep(sequence: T): T {
    return this.ops.slice(sequence, this.ops.shape(sequence)[0] - this.batch, this.batch);
  }

  private dropped(sequence: T): T {
    return this.maskOf ? this.ops.dropout(sequence, this.maskOf(this.ops.shape(sequence)[1])) : sequence;
  }

  private recur({ input, cell }: Gru<T>, inputs: readonly T[], given?: T, reverse = false): T {
    const { ops } = this;
    const start = given ?? ops.zeros(this.batch, ops.shape(cell.recurrent)[0]);
    return ops.gru(ops.dense(inputs, input), cell, { start, reverse });
  }
}

/** The windows of `steps` rows from each of `starts`, as one sequence. */
export function windowsOf<T>(
  ops: Operations<T>,
  table: Float32Array,
  width: number,
  starts: Int32Array,
  steps: number,
): T {
  const rows = new Int32Array(steps * starts.length);
  for (let step = 0; step < steps; step++)
    for (let i = 0; i < starts.length; i++) rows[step * starts.length + i] = starts[i] + step;
  return gather(ops, table, width, rows);
}
