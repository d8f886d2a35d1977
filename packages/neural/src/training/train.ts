import { EsgError, type Progress, RandomStream } from '@esg/core';
import { deriveSeed, type FitContext } from '@esg/core/authoring';
import * as v from 'valibot';
import { findEngine } from '../engine/backends.js';
import { type Helpers, isWorthHelpers, startHelpers } from './helpers.js';
import { createOptimizer } from './optimizer.js';
import type { TrainingOptions } from './options.js';
import type { Problem, TrainingTime } from './problem.js';
import { createReporter } from './progress.js';
import { count, type Trained, weightsOf } from './record.js';
import { evenlySpaced } from './rows.js';
import { shardsOf } from './shards.js';
import { countOf, initialWeights, pack, packedSchema, takeFromFlat, unpack } from './weights.js';

export type { Batch, Problem } from './problem.js';

const SAVE_EVERY_MILLISECONDS = 5000;
/** With Adam's moments and the copies for a checkpoint, this many weights take over a gigabyte. */
const MOST_WEIGHTS = 30_000_000;
const SCORING_BATCH = 256;
/**
 * Early stopping uses a moving average of the weights, which smooths the noise of Adam's steps. This is the
 * smallest weight of the latest epoch in that average.
 */
const AVERAGING = 0.2;
/**
 * A fit has not converged if, at its end, the validation loss per value is still falling by more than this.
 */
const CONVERGENCE_TOLERANCE = 0.005;
/** Annealing has ended once the KL term has this much of its weight. */
const ANNEALED = 0.99;

/** The independent random streams of a fit. */
export const STREAMS = { weights: 1, order: 2, noise: 3, validation: 4, diagnostics: 5 } as const;

export function streamOf(seed: number, purpose: keyof typeof STREAMS, index = 0): RandomStream {
  return new RandomStream(deriveSeed(seed, STREAMS[purpose]), index);
}

function runSchema(size: number) {
  const losses = v.array(v.number());
  return v.object({
    step: count,
    epochLoss: v.number(),
    waited: count,
    best: v.object({ epoch: count, loss: v.nullable(v.number()), weights: packedSchema(size) }),
    average: packedSchema(size),
    trainingLoss: losses,
    validationLoss: losses,
    optimizer: packedSchema(3 * size),
  });
}

/**
 * Trains with minibatch Adam and early stopping. Every random draw is determined by its epoch or step, so a
 * run that is resumed from a checkpoint gives exactly the same weights as an uninterrupted one.
 */
export async function train(
  problem: Problem,
  context: FitContext<TrainingOptions, { readonly trained: Trained }>,
): Promise<Trained> {
  const { options, seed, previous, resumption } = context;
  const { layout, size, l2 = 0 } = problem;
  if (countOf(layout) > MOST_WEIGHTS) {
    throw new EsgError(
      'LIMIT_EXCEEDED',
      `${problem.name} would have ${countOf(layout).toLocaleString('en-US')} weights, far more than a market history can train. Use fewer units or assets.`,
    );
  }
  const { training, validation } = holdOut(problem, options.validation);
  const batchSize = options.batchSize === 'all' ? training.length : options.batchSize;
  const stepsPerEpoch = Math.ceil(training.length / batchSize);
  const epochs = previous ? Math.ceil(options.epochs / 4) : options.epochs;
  const start = previous ? weightsOf(previous.trained) : initialWeights(layout, streamOf(seed, 'weights'));
  const engine = await findEngine(options.backend);
  const { optimizer: saved, ...run } = (await resumption?.load(runSchema(countOf(layout)))) ?? {
    step: 0,
    epochLoss: 0,
    waited: 0,
    best: { epoch: 0, loss: null as number | null, weights: pack(start) },
    average: pack(start),
    trainingLoss: [] as number[],
    validationLoss: [] as number[],
    optimizer: undefined,
  };
  const optimizer = engine.use(() => createOptimizer(engine, layout, saved ? unpack(saved) : start));
  const reporter = createReporter(run.step, epochs, stepsPerEpoch);

  function diverged(what = `diverged in epoch ${run.trainingLoss.length + 1}`): EsgError {
    return new EsgError(
      'FIT_FAILED',
      `${problem.name}: the loss ${what}. Lower learningRate (now ${options.learningRate}), and check the data for errors.`,
    );
  }

  function score(flat: Float32Array, examples: Int32Array = validation): number {
    const { tf, ops } = engine;
    const random = streamOf(seed, 'validation');
    const sum = tf.tidy(() => {
      const weights = layout.map(takeFromFlat(ops, flat));
      let total = 0;
      for (let at = 0; at < examples.length; at += SCORING_BATCH) {
        const starts = examples.subarray(at, at + SCORING_BATCH);
        total += starts.length * tf.tidy(() => problem.score({ engine, weights, starts, random }));
      }
      return total;
    });
    if (!Number.isFinite(sum)) throw diverged();
    return sum / (examples.length * size);
  }

  const annealingAt = (clock: TrainingTime): number => (previous ? 1 : (problem.annealing?.(clock) ?? 1));
  /** Whether annealing had ended by the last step of an epoch, counted from 1. */
  const isAnnealed = (epoch: number): boolean =>
    annealingAt({ step: epoch * stepsPerEpoch - 1, epoch: epoch - 1 }) >= ANNEALED;

  function endEpoch(): void {
    if (validation.length > 0) {
      const share = Math.max(AVERAGING, 2 / (run.validationLoss.length + 2));
      const current = optimizer.weights();
      const average = unpack(run.average).map((old, i) => old + share * (current[i] - old));
      const loss = score(average);
      run.average = pack(average);
      run.validationLoss.push(loss);
      // An epoch from before the end of annealing was trained on another loss, so any later one replaces it.
      if (run.best.loss === null || !isAnnealed(run.best.epoch) || loss < run.best.loss) {
        run.best = { epoch: run.validationLoss.length, loss, weights: run.average };
        run.waited = 0;
      } else run.waited++;
    }
    run.trainingLoss.push(run.epochLoss / (training.length * size));
    run.epochLoss = 0;
  }

  let nextSave = performance.now() + SAVE_EVERY_MILLISECONDS;
  async function save(): Promise<void> {
    const began = performance.now();
    const snapshot = engine.use(() => optimizer.snapshot());
    if (!snapshot.every(Number.isFinite)) throw diverged();
    await resumption?.save({ ...run, optimizer: pack(snapshot) });
    // A large network is saved less often, so that saving takes at most a twentieth of the time.
    nextSave = performance.now() + Math.max(SAVE_EVERY_MILLISECONDS, 20 * (performance.now() - began));
  }

  const noiseSeed = deriveSeed(seed, STREAMS.noise);
  const first = { step: run.step, time: performance.now() };
  const threads = context.executor?.threads ?? 1;
  /** It is undefined until helper threads are worth starting, and null if none will be used. */
  let helpers = (threads > 1 ? undefined : null) as Helpers | null | undefined;
  function considerHelpers(): void {
    const stepsLeft = epochs * stepsPerEpoch - run.step;
    if (isWorthHelpers(performance.now() - first.time, run.step - first.step, stepsLeft))
      helpers = startHelpers(engine, problem, { threads, batchSize: Math.min(batchSize, training.length) });
  }

  let order: Int32Array | undefined;
  /** Trains until a progress report is due. It returns null once training has ended. */
  function stepUntilReport(): Progress | null {
    while (run.trainingLoss.length < epochs && run.waited < options.patience) {
      const clock = { step: run.step, epoch: run.trainingLoss.length };
      const position = run.step % stepsPerEpoch;
      if (!order || position === 0) order = shuffled(training, streamOf(seed, 'order', clock.epoch));
      const starts = order.subarray(position * batchSize, (position + 1) * batchSize);
      const step = { seed: noiseSeed, step: run.step, starts, annealing: annealingAt(clock) };
      const rate = options.learningRate * (problem.rateFactor?.(clock) ?? 1);
      if (helpers === undefined) considerHelpers();
      const shards = shardsOf(engine, problem, step);
      const loss = optimizer.minimize(shards, { step: run.step, rate, l2 }, helpers?.share(step));
      if (!Number.isFinite(loss)) throw diverged();
      run.epochLoss += loss * starts.length;
      if (++run.step % stepsPerEpoch === 0) endEpoch();

      const progress = reporter(run.step, run.trainingLoss.at(-1) ?? loss / size, run.validationLoss.at(-1));
      if (progress) return progress;
    }
    return null;
  }

  try {
    // A refit must not end worse than the weights that it was given.
    if (previous && run.step === 0 && validation.length > 0) run.best.loss = engine.use(() => score(start));
    for (let progress = engine.use(stepUntilReport); progress; progress = engine.use(stepUntilReport)) {
      try {
        await context.checkpoint(progress);
      } catch (error) {
        if (resumption) await save();
        throw error;
      }
      if (resumption && performance.now() > nextSave) await save();
    }

    const last = engine.use(() => optimizer.weights());
    if (!last.every(Number.isFinite)) throw diverged();
    const validated = validation.length > 0;
    const bestEpoch = validated ? run.best.epoch : epochs;
    // Saturated units can keep the loss finite after training has diverged. A loss that is twice that of the
    // random starting weights cannot be due to chance.
    if (!previous && isAnnealed(bestEpoch)) {
      const some = evenlySpaced(training, Math.min(training.length, SCORING_BATCH));
      const kept = validated ? unpack(run.best.weights) : last;
      const [before, after] = engine.use(() => [start, kept].map((weights) => score(weights, some)));
      if (after - before > Math.abs(before)) throw diverged('ended far above where it began');
    }
    return {
      weights: validated ? run.best.weights : pack(last),
      backend: engine.backend,
      bestEpoch,
      converged:
        !validated ||
        (isAnnealed(run.best.epoch) &&
          (run.waited >= options.patience || !isStillFalling(run.validationLoss))),
      warmStarted: previous !== undefined,
      trainingLoss: Float64Array.from(run.trainingLoss),
      validationLoss: Float64Array.from(run.validationLoss),
    };
  } finally {
    engine.use(() => optimizer.dispose());
    await helpers?.close();
  }
}

/** No training example shares a row with a validation example. */
function holdOut({ starts, span }: Problem, share: number): { training: Int32Array; validation: Int32Array } {
  if (share === 0) return { training: starts, validation: new Int32Array() };
  const last = starts[starts.length - 1];
  const boundary = Math.min(last, Math.round((last + span) * (1 - share)));
  return {
    training: starts.filter((start) => start + span <= boundary),
    validation: starts.filter((start) => start >= boundary),
  };
}

function shuffled(values: Int32Array, random: RandomStream): Int32Array {
  const order = values.slice();
  for (let i = order.length - 1; i > 0; i--) {
    const other = random.below(i + 1);
    [order[i], order[other]] = [order[other], order[i]];
  }
  return order;
}

/** Whether the last tenth of the epochs, and at least five, was materially better than all before it. */
function isStillFalling(losses: readonly number[]): boolean {
  const least = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);
  return (
    least(losses.slice(0, -Math.max(5, Math.ceil(losses.length / 10)))) - least(losses) >
    CONVERGENCE_TOLERANCE
  );
}
