import type { Tensor } from '../engine/engine.js';
import { HALF_LOG_TWO_PI } from '../training/gaussian-head.js';
import { type Batch, type Problem, withRecipe } from '../training/problem.js';
import { noiseOf } from '../training/rows.js';
import { layoutOf, takeInOrder, type WeightSpec } from '../training/weights.js';
import { buildNetwork, Pass, windowsOf } from './network.js';
import type { TempvaeOptions } from './options.js';

export function tempvaeLayout(options: TempvaeOptions, assets: number): WeightSpec[] {
  return layoutOf((take) => buildNetwork(options, assets, take));
}

const problemOf = withRecipe('tempvae', (given: Parameters<typeof buildProblem>) => buildProblem(...given));

/** The negative β-ELBO of a window of standardized returns: equation (A1) of Buch et al. (2023). */
export function tempvaeProblem(options: TempvaeOptions, returns: Float32Array, assets: number): Problem {
  return problemOf([options, returns, assets]);
}

function buildProblem(options: TempvaeOptions, returns: Float32Array, assets: number): Problem {
  const { window, latent, deterministic, annealing } = options;

  function loss({ engine: { ops }, weights, starts, random }: Batch, beta: number, dropout: number): Tensor {
    const batch = starts.length;
    const maskOf = (columns: number): Tensor =>
      ops.written(batch, columns, (mask) => {
        const kept = 1 / (1 - dropout);
        for (let i = 0; i < mask.length; i++) mask[i] = kept * Number(random.uniform() >= dropout);
      });
    const pass = new Pass(
      ops,
      buildNetwork(options, assets, takeInOrder(weights)),
      batch,
      dropout > 0 ? maskOf : undefined,
    );
    const x = windowsOf(ops, returns, assets, starts, window);
    const noise = deterministic
      ? ops.zeros(window * batch, latent)
      : noiseOf(ops, window * batch, latent, random);
    const { posterior, draws } = pass.infer(pass.read(x), noise);
    const reconstruction = ops.rankOneLoss(
      x,
      pass.returnDistribution(pass.decoderStates(draws, () => pass.lag(x))),
    );
    const divergence = ops.divergence(posterior, pass.priorDistribution(pass.priorStates(pass.lag(draws))));
    return ops.combine(
      [
        [reconstruction, 1 / batch],
        [divergence, deterministic ? 0 : beta / batch],
      ],
      window * assets * HALF_LOG_TWO_PI,
    );
  }

  return {
    name: 'tempvae',
    layout: tempvaeLayout(options, assets),
    starts: Int32Array.from({ length: returns.length / assets - window + 1 }, (_, start) => start),
    span: window,
    size: window * assets,
    passes: window,
    l2: options.l2,
    rateFactor: ({ step }) => options.learningRateDecay ** (step / 500),
    annealing: ({ step, epoch }) =>
      annealing === 'none'
        ? 1
        : 1 - 0.96 ** ((annealing === 'batch' ? step : epoch) / options.annealingSteps),
    loss: (batch, beta) => loss(batch, beta, options.dropout),
    score: (batch) => batch.engine.ops.read(loss(batch, 1, 0))[0],
  };
}
