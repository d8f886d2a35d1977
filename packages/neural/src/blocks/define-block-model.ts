import type { Warning } from '@esg/core';
import {
  createScenarioSet,
  DEFAULT_SEED,
  EsgError,
  type FittedModel,
  type MarketData,
  type ModelFamily,
  RandomStream,
  type ScenarioSet,
  type SimulateOptions,
  selectColumns,
  stepsAYear,
} from '@esg/core';
import type { OptionSpecsOf } from '@esg/core/authoring';
import {
  column,
  givenLevels,
  type ModelContext,
  type PathBatch,
  positiveLevels,
  quote,
  savedNumbers,
  warning,
} from '@esg/core/authoring';
import { requireInteger, requireKnownKeys } from '@esg/core/internal';
import * as v from 'valibot';
import { inArena } from '../engine/arena.js';
import { defineFilterable } from '../filter/define-filterable.js';
import { type Filtered, filterEntry } from '../filter/state.js';
import { scoresToReturns } from '../filter/to-returns.js';
import { scoreHistory } from '../filter/to-scores.js';
import { withRecipe } from '../training/problem.js';
import { summarizeTraining, type Trained, trainedSchema, weightsOf } from '../training/record.js';
import { evenlySpaced, inChunks, slideWindow, volatilityRatio } from '../training/rows.js';
import { fitScaler, rangeOf, scaled, scalerSchema, unscale } from '../training/scaler.js';
import { streamOf, train } from '../training/train.js';
import { clampedFeatures, fillPaths, type Scales } from './chain.js';
import {
  CLIPPED_INDEX,
  chooseIndex,
  conditionOf,
  lookbackOf,
  type Market,
  marketBefore,
} from './condition.js';
import type { Design, Examples, Generator } from './generator.js';
import type { BlockOptions } from './options.js';

/**
 * The number of rows that are generated from the training conditions, to compare their volatility with that
 * of the training rows.
 */
const CHECK_ROWS = 4000;

/** All that a thread needs to build the training problem, as plain data. */
interface Training<Options, Coding> {
  readonly setting: ModelContext<Options>;
  readonly data: MarketData;
  readonly scales: Pick<Scales, 'scaler' | 'sd'>;
  readonly coding: Coding;
}

interface Learned<Coding> {
  readonly scales: Scales;
  readonly coding: Coding;
  readonly trained: Trained;
}

interface State<Coding> extends Learned<Coding>, Filtered {
  readonly volatilityRatio: number;
  readonly market: Market;
}

interface Extras {
  /**
   * Simulates scenarios that start after the last row of `history`. The history may be any period, including
   * the one that the model was fitted to.
   */
  simulateAfter(
    history: MarketData,
    options: Pick<SimulateOptions, 'horizon' | 'paths' | 'seed'>,
  ): ScenarioSet;
}

/** A fitted `rbm`, `cvae` or `path-cvae`. */
export type FittedBlockModel = FittedModel & Extras;

export interface BlockModel<Options, Coding> {
  readonly name: string;
  readonly summary: string;
  readonly options: OptionSpecsOf<Options>;
  readonly takesRates?: boolean;
  readonly generator: Generator<Options, Coding>;
}

function designOf<Options extends BlockOptions>(context: ModelContext<Options>): Design<Options> {
  return { options: context.options, assets: context.assets.length, condition: conditionOf(context) };
}

/**
 * Builds the training examples. The blocks are aligned with the last row, so that the newest rows are always
 * used.
 */
function examplesOf(
  data: MarketData,
  { options, condition }: Design<BlockOptions>,
  { scaler, sd }: Pick<Scales, 'scaler' | 'sd'>,
): Examples {
  const { days } = options;
  const { width, kind } = condition;
  const stride = options.overlap ? 1 : days;
  const room = data.rows - days - (kind === 'index' ? 1 : condition.lookback);
  const first = data.rows - days - room + (room % stride);
  const starts = Int32Array.from({ length: Math.floor(room / stride) + 1 }, (_, i) => first + i * stride);
  const features = new Float64Array(starts.length * width);
  for (const [i, start] of starts.entries())
    condition.features(
      marketBefore(data, start, condition),
      sd,
      features.subarray(i * width, (i + 1) * width),
    );
  const levels = data.conditionValues;
  return {
    starts,
    positionsOf: (some) => some.map((start) => (start - first) / stride),
    scaled: scaled(scaler, data.returns),
    features,
    changes: Float64Array.from(kind === 'index' ? starts : [], (start) =>
      Math.log(levels[start + days - 1] / levels[start - 1]),
    ),
  };
}

/** Turns a generator of one block into a model of any horizon. */
export function defineBlockModel<Options extends BlockOptions, Coding>(
  model: BlockModel<Options, Coding>,
): ModelFamily<Options, FittedBlockModel> {
  const { name, generator } = model;

  const problemOf = withRecipe(name, ({ setting, data, scales, coding }: Training<Options, Coding>) => {
    const design = designOf(setting);
    const examples = examplesOf(data, design, scales);
    return {
      name,
      layout: generator.layout(design),
      starts: examples.starts,
      span: design.options.days,
      ...generator.problem(design, coding, examples, scales.scaler),
    };
  });

  function fill(
    { scales, coding, trained }: Learned<Coding>,
    design: Design<Options>,
    batch: PathBatch,
    marketOf: (path: number) => Market,
    given?: Float64Array,
  ): void {
    inArena((ops) => {
      const chain = {
        design,
        scales,
        generate: generator.load(ops, design, coding, weightsOf(trained)),
        given,
      };
      inChunks(ops, batch, (streams, out, first) =>
        fillPaths(
          ops,
          chain,
          streams.map((_, i) => marketOf(first + i)),
          streams,
          out,
        ),
      );
    });
  }

  return defineFilterable<Options, State<Coding>, Extras>({
    name,
    summary: model.summary,
    options: model.options,
    minimumRows: (options) => 60 + lookbackOf(options) + 6 * options.days,
    conditions: (options, available) => chooseIndex(name, options, available),

    async fit(data, context) {
      positiveLevels(data);
      const design = designOf(context);
      const { options, assets, condition } = design;
      const scaler = fitScaler(data.returns, assets, generator.scaling(options));
      const sd = fitScaler(data.returns, assets, 'standard').scale;
      const examples = examplesOf(data, design, { scaler, sd });
      const ranges = Array.from({ length: condition.width }, (_, i) =>
        rangeOf(column(examples.features, condition.width, i)),
      );
      const [low, high] = [0, 1].map((end) => Float64Array.from(ranges, (range) => range[end]));
      if (condition.kind === 'index' && options.clipIndex && low[0] === high[0]) {
        throw new EsgError(
          'INVALID_DATA',
          `${name}: ${quote(data.conditions[0])} is always ${low[0]} once clipped to ${CLIPPED_INDEX.low}..${CLIPPED_INDEX.high}. Give the index in percent, or set clipIndex=false.`,
        );
      }
      const coding = generator.fitCoding(design, examples);
      const { starts } = examples;
      const setting = { options, assets: context.assets, conditions: context.conditions };
      const problem = problemOf({ setting, data, scales: { scaler, sd }, coding });
      const learned = { scales: { scaler, sd, low, high }, coding, trained: await train(problem, context) };

      const origins = evenlySpaced(starts, Math.ceil(CHECK_ROWS / options.days));
      const out = new Float64Array(origins.length * options.days * assets);
      const stream = (path: number): RandomStream => streamOf(context.seed, 'diagnostics', path);
      fill(learned, design, { paths: origins.length, out, stream }, (path) =>
        marketBefore(data, origins[path], condition),
      );
      const { recent, level } = marketBefore(data, data.rows, condition);
      return {
        ...learned,
        volatilityRatio: volatilityRatio(out, data.returns, sd),
        market: { recent: recent.slice(), level },
      };
    },

    simulateInSample(state, data, context, batch) {
      const design = designOf(context);
      const first = Math.max(1, design.condition.lookback);
      const origin = (path: number): number => first + Math.floor((path * (data.rows - first)) / batch.paths);
      fill(state, design, batch, (path) => marketBefore(data, origin(path), design.condition));
    },

    update(state, rows) {
      positiveLevels(rows);
      return {
        ...state,
        market: {
          recent: slideWindow(state.market.recent, rows.returns),
          level: rows.conditionValues.at(-1) ?? 1,
        },
      };
    },

    summarize({ trained, volatilityRatio, market, scales }, context) {
      const condition = conditionOf(context);
      const warnings: Warning[] = [];
      const features = new Float64Array(condition.width);
      condition.features(market, scales.sd, features);
      if (condition.isLogVolatility && features[0] > scales.high[0]) {
        warnings.push(
          warning(
            'CONDITION_OUT_OF_RANGE',
            'Volatility is now higher than on any training row. The scenarios are those of the highest level seen, scaled up in proportion.',
          ),
        );
      } else if (
        condition.kind === 'index' &&
        !condition.isLogVolatility &&
        market.level >= scales.high[0] + 1
      ) {
        warnings.push(
          warning(
            'CONDITION_OUT_OF_RANGE',
            `The index is now ${market.level} and is treated as ${scales.high[0]}, which understates risk. Set clipIndex=false.`,
          ),
        );
      }
      return summarizeTraining(trained, volatilityRatio, {
        warningDetails: warnings,
        details: { condition: condition.kind },
      });
    },

    takesRates: model.takesRates,
    honoursGiven: true,
    sampler(state, context) {
      const given = givenLevels(context);
      return (batch) => fill(state, designOf(context), batch, () => state.market, given);
    },

    latentMixture({ scales, coding, trained, market }, context) {
      const design = designOf(context);
      const firstRows = generator.firstRows?.(design, coding, weightsOf(trained));
      if (!firstRows) return null;
      const features = new Float64Array(design.condition.width);
      const scaleFactor = clampedFeatures(design.condition, scales, market, features);
      return {
        draw: (streams, each) =>
          firstRows(
            features,
            streams.flatMap((stream) => Array(each).fill(stream)),
          ),
        toReturns(rows) {
          unscale(scales.scaler, rows);
          for (let i = 0; i < rows.length; i++) rows[i] *= scaleFactor;
        },
      };
    },

    views: ({ trained }) => generator.views(trained),

    stateSchema(context) {
      const design = designOf(context);
      const { assets, condition } = design;
      const features = savedNumbers({ length: condition.width });
      return v.object({
        scales: v.object({
          scaler: scalerSchema(assets),
          sd: savedNumbers({ length: assets }),
          low: features,
          high: features,
        }),
        coding: generator.codingSchema(design),
        trained: trainedSchema(generator.layout(design)),
        volatilityRatio: v.number(),
        market: v.object({
          recent: savedNumbers({ length: condition.lookback * assets }),
          level: v.pipe(v.number(), v.gtValue(0)),
        }),
        ...filterEntry(context),
      }) as v.GenericSchema<unknown, State<Coding>>;
    },

    extras: (state, context) => ({
      simulateAfter(rows, request) {
        requireKnownKeys('simulateAfter', request, ['horizon', 'paths', 'seed']);
        const [horizon, paths] = [
          requireInteger('horizon', request.horizon, 1),
          requireInteger('paths', request.paths, 1),
        ];
        const design = designOf(context);
        const history = selectColumns(rows, context);
        const needed = Math.max(1, design.condition.lookback);
        if (history.rows < needed) {
          throw new EsgError(
            'INSUFFICIENT_DATA',
            `${name} needs at least ${needed} rows of history to start its paths, but the history has ${history.rows}. Give a longer one.`,
          );
        }
        positiveLevels(history);
        const scored = state.filter && scoreHistory(state.filter, history);
        const market = marketBefore(scored?.data ?? history, history.rows, design.condition);
        const out = new Float64Array(paths * horizon * design.assets);
        fill(
          state,
          design,
          { paths, out, stream: (path) => new RandomStream(request.seed ?? DEFAULT_SEED, path) },
          () => market,
        );
        if (scored) scoresToReturns(scored.filter, out, horizon);
        return createScenarioSet({
          assets: context.assets,
          factors: context.factors,
          asOf: history.dates?.at(-1),
          stepsAYear: stepsAYear(history),
          horizon,
          returns: out,
          lastPrices: history.prices?.slice(-design.assets),
        });
      },
    }),
  });
}
