import { EsgError, type FittedModel, type MarketData, type ModelFamily, type RandomStream } from '@esg/core';
import {
  defineModel,
  type ModelContext,
  type ModelDefinition,
  type PathBatch,
  quoteList,
  warning,
} from '@esg/core/authoring';
import { warned, warningsOf } from '@esg/core/internal';
import { streamOf } from '../training/train.js';
import { calibrate } from './calibrate.js';
import { fitFilter } from './fit-filter.js';
import { fitLongRunSettings } from './long-run-settings.js';
import type { FilterOptions } from './options.js';
import type { Filtered } from './state.js';
import { summarizeFilter, volatilityView } from './summary.js';
import { scoresToReturns } from './to-returns.js';
import { scoreHistory, scoreNextRows } from './to-scores.js';

const FEWEST_ROWS = 120;
/** The paths on which a trained network's scale is measured. */
const CALIBRATION = { paths: 1024, horizon: 20 } as const;

export interface NetworkDefinition<Options, State, Extras extends object>
  extends ModelDefinition<Options, State, Extras> {
  /** Fills the batch with paths that start on days spread over `data`. */
  simulateInSample(state: State, data: MarketData, context: ModelContext<Options>, batch: PathBatch): void;
}

/**
 * Defines a neural model that supports `filter=garch`. With that option, the network receives normal scores
 * instead of returns, and its paths are transformed back to returns. Only the network's `stateSchema` and
 * `extras` have to handle the filter themselves.
 */
export function defineFilterable<
  Options extends FilterOptions,
  State extends Filtered,
  Extras extends object,
>(network: NetworkDefinition<Options, State, Extras>): ModelFamily<Options, FittedModel & Extras> {
  return defineModel<Options, State, Extras>({
    ...network,
    minimumRows: (options) =>
      Math.max(network.minimumRows(options), options.filter === 'none' ? 0 : FEWEST_ROWS),
    formatVersion: (state) => Math.max(network.formatVersion?.(state) ?? 1, state.filter ? 2 : 1),

    async fit(data, context) {
      if (context.options.filter === 'none') return network.fit(data, context);
      const fitted = await fitFilter(data, () =>
        context.checkpoint({ done: 0, total: 1, message: 'volatility filter' }),
      );
      const storms = context.previous?.filter?.storms ?? fitLongRunSettings(fitted, data);
      const { filter, data: scores } = scoreHistory(fitted.filter, data);
      const state = await network.fit(scores, context);

      const { paths, horizon } = CALIBRATION;
      const out = new Float64Array(paths * horizon * data.assets.length);
      const stream = (path: number): RandomStream => streamOf(context.seed, 'diagnostics', path);
      network.simulateInSample(state, scores, context, { paths, out, stream });
      return { ...state, filter: { ...filter, storms, calibration: calibrate(network.name, fitted, out) } };
    },

    update(state, rows, context) {
      if (!state.filter) return network.update(state, rows, context);
      const { filter, data } = scoreNextRows(state.filter, rows);
      return { ...network.update(state, data, context), filter };
    },

    summarize(state, context) {
      const own = network.summarize(state, context);
      if (state.filter) return summarizeFilter(state.filter, context.assets, own);
      const message = `${network.name} runs without a volatility filter, as in its paper. For risk figures, add the option filter=garch.`;
      return { ...own, ...warned([...warningsOf(own), warning('NO_FILTER_ASSUMED', message, 'info')]) };
    },

    sampler(state, context) {
      const { filter } = state;
      if (!filter) return network.sampler(state, context);
      if (context.given.size > 0) {
        throw new EsgError(
          'UNSUPPORTED',
          `With filter=garch the volatility of ${network.name} follows each path's own returns, so it cannot be given a level of ` +
            `${quoteList([...context.given.keys()])}. Leave out the filter, or use fhs:filter=index.`,
        );
      }
      const fill = network.sampler(state, context);
      return (batch) => {
        fill(batch);
        scoresToReturns(filter, batch.out, context.horizon);
      };
    },

    latentMixture(state, context) {
      const { filter } = state;
      const mixture = network.latentMixture?.(state, context) ?? null;
      if (!filter || !mixture) return mixture;
      return {
        draw: mixture.draw,
        toReturns(rows) {
          mixture.toReturns(rows);
          scoresToReturns(filter, rows, 1);
        },
      };
    },

    views: (state, data, context) => [
      ...(state.filter ? [volatilityView(state.filter, data)] : []),
      ...(network.views?.(state, data, context) ?? []),
    ],
  });
}
