import type { Warning } from '@esg/core';
import {
  EsgError,
  type FittedModel,
  type MarketData,
  type ModelFamily,
  RandomStream,
  selectColumns,
} from '@esg/core';
import { type ModelContext, type PathBatch, savedNumbers, warning } from '@esg/core/authoring';
import * as v from 'valibot';
import { type Arena, inArena } from '../engine/arena.js';
import type { Matrix } from '../engine/heap.js';
import { defineFilterable } from '../filter/define-filterable.js';
import { type Filtered, filterEntry } from '../filter/state.js';
import { scoreHistory } from '../filter/to-scores.js';
import { lossView, summarizeTraining, type Trained, trainedSchema, weightsOf } from '../training/record.js';
import { evenlySpaced, gather, inChunks, slideWindow, volatilityRatio } from '../training/rows.js';
import { fitScaler, type Scaler, scaled, scalerSchema, unscale } from '../training/scaler.js';
import { streamOf, train } from '../training/train.js';
import { takeFromFlat } from '../training/weights.js';
import { type Activity, describeActivity, measureActivity } from './activity.js';
import { forecast, nextRows, type Past } from './forecast.js';
import { buildNetwork, type Network, Pass, windowsOf } from './network.js';
import { TEMPVAE_OPTIONS, type TempvaeOptions } from './options.js';
import { tempvaeLayout, tempvaeProblem } from './problem.js';

/**
 * The number of one-step forecasts on the training rows, whose volatility is compared with that of those
 * rows.
 */
const CHECK_PATHS = 2048;

interface State extends Filtered {
  readonly scaler: Scaler;
  readonly trained: Trained;
  readonly activity: Float64Array;
  readonly volatilityRatio: number;
  /** The last `window - 1` rows of returns. */
  readonly recent: Float64Array;
}

interface Extras {
  /**
   * The activity of the latent units on the windows of `data`. By default, it is measured on the data of the
   * fit.
   */
  activity(data?: MarketData): Activity;
}

export type FittedTempvae = FittedModel & Extras;

function withNetwork<Result>(
  { trained, scaler }: Pick<State, 'trained' | 'scaler'>,
  options: TempvaeOptions,
  work: (ops: Arena, network: Network<Matrix>) => Result,
): Result {
  return inArena((ops) =>
    work(ops, buildNetwork(options, scaler.scale.length, takeFromFlat(ops, weightsOf(trained)))),
  );
}

function activityOn(
  state: Pick<State, 'trained' | 'scaler' | 'filter'>,
  options: TempvaeOptions,
  data: MarketData,
): Float64Array {
  const { returns } = state.filter ? scoreHistory(state.filter, data).data : data;
  const standardized = Float32Array.from(scaled(state.scaler, returns));
  return withNetwork(state, options, (ops, network) =>
    measureActivity(ops, network, options, standardized, new RandomStream(0)),
  );
}

/**
 * Encodes the rows before the forecast once, and returns a function that repeats them for any number of
 * paths.
 */
function recentPast(
  ops: Arena,
  network: Network<Matrix>,
  state: State,
  { window, units }: TempvaeOptions,
): (paths: number) => Past {
  const { assets } = network;
  const recent = Float32Array.from(scaled(state.scaler, state.recent));
  const gateInput = ops.read(new Pass(ops, network, 1).read(ops.constant(recent, assets)));
  return (paths) => {
    const rows = new Int32Array((window - 1) * paths).map((_, at) => Math.floor(at / paths));
    return {
      gateInput: gather(ops, gateInput, 3 * units, rows),
      returns: () => gather(ops, recent, assets, rows),
    };
  };
}

/** Fills the batch with paths that start on days spread over `data`. */
function simulateInSample(
  state: Pick<State, 'trained' | 'scaler'>,
  data: MarketData,
  { options }: ModelContext<TempvaeOptions>,
  batch: PathBatch,
): void {
  const standardized = Float32Array.from(scaled(state.scaler, data.returns));
  const starts = evenlySpaced(
    new Int32Array(data.rows - options.window + 1).map((_, row) => row),
    batch.paths,
  );
  withNetwork(state, options, (ops, network) =>
    inChunks(ops, batch, (streams, out, first) => {
      const own = starts.subarray(first, first + streams.length);
      const returns = windowsOf(ops, standardized, network.assets, own, options.window - 1);
      const gateInput = new Pass(ops, network, streams.length).read(returns);
      forecast(ops, network, options, { gateInput, returns: () => returns }, streams, out);
    }),
  );
  unscale(state.scaler, batch.out);
}

/**
 * The temporal variational autoencoder of Buch, Grimm, Korn and Richert (2023). Each day's returns xₜ depend on
 * the latent variables z up to that day. For a window of returns x, it minimises
 *
 * ```text
 * loss = Σₜ E_q[−ln p(xₜ | z₁, …, zₜ) + β KL(q(zₜ | z₁, …, zₜ₋₁, x) ‖ p(zₜ | z₁, …, zₜ₋₁))]
 * ```
 *
 * The encoder q, the decoder and the prior are recurrent networks with Gaussian outputs. By default, the prior
 * keeps its random initial weights, and annealing raises β from 0 toward 1. A forecast draws the past z from the
 * encoder, and the future z from the prior.
 *
 * @example
 * const fitted = await tempvae().fit(data);
 * console.log(fitted.activity().activeUnits);
 */
export const tempvae: ModelFamily<TempvaeOptions, FittedTempvae> = defineFilterable<
  TempvaeOptions,
  State,
  Extras
>({
  name: 'tempvae',
  summary: 'Temporal variational autoencoder: recurrent latent factors behind all assets',
  options: TEMPVAE_OPTIONS,
  takesRates: true,
  minimumRows: ({ window }) => 60 + 4 * window,

  async fit(data, context) {
    const { options, seed } = context;
    const assets = data.assets.length;
    const steps = options.window - 1;
    const scaler = fitScaler(data.returns, assets, 'standard');
    const standardized = Float32Array.from(scaled(scaler, data.returns));
    const problem = tempvaeProblem(options, standardized, assets);
    const learned = { scaler, trained: await train(problem, context) };

    const out = new Float64Array(CHECK_PATHS * assets);
    const stream = (path: number): RandomStream => streamOf(seed, 'diagnostics', path);
    simulateInSample(learned, data, context, { paths: CHECK_PATHS, out, stream });
    return {
      ...learned,
      activity: activityOn(learned, options, data),
      volatilityRatio: volatilityRatio(out, data.returns, scaler.scale),
      recent: data.returns.slice(-steps * assets),
    };
  },

  update: (state, rows) => ({ ...state, recent: slideWindow(state.recent, rows.returns) }),

  summarize(state, { options }) {
    const { activeUnits, activeShare } = describeActivity(state.activity, options);
    const warnings: Warning[] = [];
    if (activeShare === 0 && !options.autoregressive)
      warnings.push(
        warning(
          'NO_ACTIVE_UNIT',
          'No latent unit is active, so the forecasts hardly depend on recent returns. If volatility clusters in these data, give a longer history or raise annealingSteps.',
        ),
      );
    if (options.deterministic)
      warnings.push(
        warning(
          'NOT_FOR_RISK',
          'With deterministic=true the loss has no KL term, so the encoder need not match the prior from which forecasts are drawn. Use it to study the latent units, not for risk.',
          'severe',
        ),
      );
    return summarizeTraining(state.trained, state.volatilityRatio, {
      warningDetails: warnings,
      details: { activeUnits, activeShare },
    });
  },

  simulateInSample,

  sampler:
    (state, { options }) =>
    (batch) => {
      withNetwork(state, options, (ops, network) => {
        const pastOf = recentPast(ops, network, state, options);
        inChunks(ops, batch, (streams, out) =>
          forecast(ops, network, options, pastOf(streams.length), streams, out),
        );
      });
      unscale(state.scaler, batch.out);
    },

  latentMixture: (state, { options }) => ({
    draw: (streams, each) =>
      withNetwork(state, options, (ops, network) =>
        nextRows(
          ops,
          network,
          options,
          recentPast(ops, network, state, options)(streams.length),
          streams,
          each,
        ),
      ),
    toReturns: (rows) => unscale(state.scaler, rows),
  }),

  views: ({ trained, activity }, _, { options: { window, latent } }) => [
    ...lossView(trained),
    {
      kind: 'matrix',
      title: 'Activity of the latent units',
      rows: Array.from({ length: latent }, (_, unit) => `Unit ${unit + 1}`),
      columns: Array.from({ length: window }, (_, step) => `Step ${step + 1}`),
      values: activity.map((_, at) => activity[(at % window) * latent + Math.floor(at / window)]),
      scale: 'magnitude',
    },
  ],

  stateSchema(context) {
    const { options } = context;
    const assets = context.assets.length;
    return v.object({
      scaler: scalerSchema(assets),
      trained: trainedSchema(tempvaeLayout(options, assets)),
      activity: savedNumbers({ length: options.window * options.latent }),
      volatilityRatio: v.number(),
      recent: savedNumbers({ length: (options.window - 1) * assets }),
      ...filterEntry(context),
    }) as v.GenericSchema<unknown, State>;
  },

  extras: (state, { options, assets }) => ({
    activity(data) {
      if (data && data.rows <= options.window) {
        throw new EsgError(
          'INSUFFICIENT_DATA',
          `The activity of tempvae needs more than ${options.window} rows, and the data have ${data.rows}. Give it a longer history.`,
        );
      }
      return describeActivity(
        data ? activityOn(state, options, selectColumns(data, { assets })) : state.activity,
        options,
      );
    },
  }),
});
