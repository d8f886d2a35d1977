import type { Model, ModelFamily, ModelList } from '@esg/core';
import { defineModel, type OptionSpecsOf } from '@esg/core/authoring';
import { ensembleViews, summarizeEnsemble } from './describe.js';
import { fitEnsemble } from './fit.js';
import { ensembleNextStep, ensembleSampler } from './forecast.js';
import { type EnsembleSettings, formatMembers, membersOf } from './members.js';
import { advance, type EnsembleState, stateSchema } from './state.js';

export interface EnsembleOptions {
  /**
   * The models to pool, with equal weights: a list of models or labels, or one text such as
   * `fhs+garch:variance=gjr/distribution=t`. Default `auto`: `multiscale` alone.
   */
  readonly members: string | readonly (Model | string)[];
  /** The condition that is a volatility index. Default `auto`: the first with the role `volatility`. */
  readonly index: string;
  /**
   * The number of recent forecasts whose errors correct the calibration. 0 turns the correction off. Default
   * 500.
   */
  readonly memory: number;
}

/**
 * The `ensemble` family: a pool of models that corrects its calibration on the target's book from its own
 * out-of-sample errors. Its members are looked up in `models`. The default is `multiscale`, or in a list without
 * it a pool of `fhs` and `garch`.
 *
 * @example
 * const ensemble = createEnsemble(classicalModels);
 * const fitted = await ensemble().fit(data);
 * const mine = ensemble({ members: [fhs(), dcc({ distribution: 't' })] });
 */
export function createEnsemble(models: ModelList): ModelFamily<EnsembleOptions> {
  const family = defineModel<EnsembleSettings, EnsembleState>({
    name: 'ensemble',
    summary: 'The default: multiscale, or a pool of your choice that is calibrated to your book',
    options: {
      members: {
        type: 'text',
        default: 'auto',
        help: 'models to pool, as in fhs+garch:variance=gjr/distribution=t',
      },
      index: { type: 'text', default: 'auto', help: 'the condition that is a volatility index' },
      memory: {
        type: 'integer',
        min: 0,
        default: 500,
        help: 'the number of recent forecasts whose errors correct the calibration',
      },
    } satisfies OptionSpecsOf<EnsembleSettings>,
    minimumRows: (options) =>
      Math.max(
        ...membersOf(options, models, { rows: 0, hasIndex: false }).map(({ minimumRows }) => minimumRows),
      ),
    // All conditions are accepted, because those that the members use are known only after the fit.
    conditions: (_, available) => available,
    honoursGiven: true,
    takesRates: true,
    takesConstants: true,
    usesTarget: true,
    fit: (data, context) => fitEnsemble(data, context, models),
    update: (state, rows, { options }) => advance(state, rows, options),
    summarize: summarizeEnsemble,
    sampler: ensembleSampler,
    nextStep: ensembleNextStep,
    views: ensembleViews,
    stateSchema: (context) => stateSchema(context, models),
    formatVersion: ({ members, book }) =>
      Math.max(book ? 2 : 1, ...members.map((member) => member.toJSON().formatVersion)),
  });

  function create(options: Partial<EnsembleOptions> = {}): Model {
    const members = options?.members;
    return family(
      Array.isArray(members)
        ? { ...options, members: formatMembers(members, models) }
        : (options as Partial<EnsembleSettings>),
    );
  }
  return Object.assign(create, family);
}
