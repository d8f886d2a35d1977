import { requireInteger, requireKnownKeys } from '../arguments.js';
import { backfill } from '../data/backfill.js';
import { factorsField, namesOfKind } from '../data/factors.js';
import { jumpWarnings } from '../data/jumps.js';
import type { MarketData } from '../data/market-data.js';
import { undeclaredRoleWarnings, volatilityConditions } from '../data/roles.js';
import { selectColumns } from '../data/select.js';
import { stepsAYear } from '../data/steps.js';
import { describeSpan, requireVarying } from '../data/varying.js';
import { EsgError, quote, quoteList, throwIfAborted } from '../errors.js';
import { createCheckpoint } from '../model/checkpoint.js';
import { constantFactors, holdingConstant } from '../model/constant-factors.js';
import type { FitOptions, FittedModel, Model, ModelFamily } from '../model/contract.js';
import type { CarriedFit, ModelDefinition } from '../model/definition.js';
import { createFittedModel, lastPricesOf, namesHoldings, stateOf } from '../model/fitted-model.js';
import { dataRangeOf, historyOf } from '../model/history.js';
import { defaultOf, type OptionSpecs, resolveOptions } from '../model/options.js';
import { openResumption } from '../model/resumption.js';
import { parseSaved, parseSavedModel } from '../model/saved-model.js';
import { DEFAULT_SEED } from '../numerics/random.js';
import { linearBook } from '../pricing/linear-book.js';
import { settleTarget } from './settle-target.js';

/**
 * Builds a model family from a model's definition. It adds the checks of options and data, seeding, updating,
 * saving and restoring.
 */
export function defineModel<Options extends object, State, Extras extends object = object>(
  definition: ModelDefinition<Options, State, Extras>,
): ModelFamily<Options, FittedModel & Extras> {
  const { name, summary, subtasks } = definition;
  const specs: OptionSpecs = definition.options;

  function create(given: Partial<Options> = {}): Model<FittedModel & Extras> {
    const options = resolveOptions(name, specs, given);
    definition.checkOptions?.(options as Options);
    const changed = Object.entries(options).filter(
      ([key, value]) => value !== defaultOf(specs[key], options),
    );
    const written = Object.fromEntries(
      Object.entries(options).filter(
        ([key, value]) => !specs[key].omitDefault || value !== specs[key].default,
      ),
    );
    const carried = definition.carried?.(options as Options);
    const model: Model<FittedModel & Extras> = Object.freeze({
      name,
      options,
      label:
        changed.length === 0 ? name : `${name}:${changed.map(([key, value]) => `${key}=${value}`).join(',')}`,
      minimumRows: definition.minimumRows(options as Options),
      ...(definition.longTerm && { longTerm: true }),
      ...(carried && { withoutData: () => revive(model, carried) }),
      fit: (data: MarketData, fitOptions: FitOptions = {}) => fitModel(definition, model, data, fitOptions),
      toJSON: () => ({ name, options: written }),
    });
    return model;
  }

  function restore(json: unknown): FittedModel & Extras {
    const saved = parseSavedModel(json);
    if (saved.model !== name) {
      throw new EsgError(
        'INVALID_SAVED_MODEL',
        `This is a saved ${quote(saved.model)}, not a ${name}. Use restoreModel.`,
      );
    }
    return revive(create(saved.options as Partial<Options>), saved);
  }

  function revive(model: Model, saved: CarriedFit): FittedModel & Extras {
    const { assets, conditions, target } = saved;
    const options = model.options as Options;
    const context = {
      options,
      assets,
      conditions,
      ...factorsField(saved.factors),
      ...(target && { target }),
    };
    const own = holdingConstant(definition, assets, saved.dataRange.constant ?? []);
    return createFittedModel(own, model, context, {
      state: parseSaved(own.stateSchema(context), saved.state, 'state'),
      dataRange: saved.dataRange,
      history: {
        historyVolatilities: saved.historyVolatilities,
        historyMeans: saved.historyMeans,
        conditionRanges: saved.conditionRanges,
      },
      lastPrices: saved.lastPrices && Float64Array.from(saved.lastPrices),
    });
  }

  return Object.assign(create, { modelName: name, summary, options: specs, subtasks, restore });
}

async function fitModel<Options, State, Extras extends object>(
  definition: ModelDefinition<Options, State, Extras>,
  model: Model,
  given: MarketData,
  fitOptions: FitOptions,
): Promise<FittedModel & Extras> {
  requireKnownKeys('fit', fitOptions, [
    'seed',
    'signal',
    'onProgress',
    'warmStart',
    'checkpoints',
    'target',
    'executor',
  ]);
  const seed = requireInteger('seed', fitOptions.seed ?? DEFAULT_SEED, 0);
  throwIfAborted(fitOptions.signal);
  checkFittable(model, given, definition.takesRates);
  const options = model.options as Options;
  const chosen = definition.conditions?.(options, given.conditions, volatilityConditions(given));
  const conditions = Object.freeze([...(chosen ?? [])]);
  const selected = selectColumns(given, { conditions });
  const data = definition.takesLateStarts ? selected : backfill(selected);
  const unmoving = constantFactors(data);
  requireVarying(data, unmoving);
  const constant = definition.takesConstants ? [] : unmoving;
  const own = holdingConstant(definition, data.assets, constant);
  const target = definition.usesTarget && fitOptions.target && settleTarget(fitOptions.target, data);
  const context = {
    options,
    assets: data.assets,
    conditions,
    ...factorsField(data.factors),
    ...(target && { target }),
  };

  const { warmStart, executor } = fitOptions;
  const identity = (owner: Model, names: Pick<FittedModel, 'assets' | 'conditions'>): string =>
    JSON.stringify([owner.label, names.assets, names.conditions]);
  if (warmStart && identity(warmStart.model, warmStart) !== identity(model, context)) {
    throw new EsgError(
      'INVALID_OPTION',
      `warmStart must be a fit of ${model.label} to the same assets and conditions.`,
    );
  }
  const checkpoint = createCheckpoint(fitOptions);
  const hasSameConstants = String(warmStart?.dataRange.constant ?? []) === String(constant);
  const previous = warmStart && hasSameConstants ? (stateOf(warmStart) as State) : undefined;
  const resumption =
    fitOptions.checkpoints &&
    (await openResumption(fitOptions.checkpoints, { model, data, seed, warmStart }));
  const exposures = definition.usesTarget
    ? linearBook(data, target ? target.portfolio : undefined)
    : undefined;
  const state = await own.fit(data, {
    ...context,
    exposures,
    seed,
    previous,
    checkpoint,
    resumption,
    executor,
  });
  await checkpoint({ done: 1, total: 1 });
  await resumption?.discard();

  const fitted = createFittedModel(own, model, context, {
    state,
    dataRange: {
      ...dataRangeOf(given, !definition.takesLateStarts),
      ...(constant.length > 0 && { constant }),
    },
    notes: [...jumpWarnings(selected), ...(definition.usesRoles ? undeclaredRoleWarnings(data) : [])],
    isForBook: namesHoldings(fitOptions.target?.portfolio),
    history: historyOf(data),
    lastPrices: lastPricesOf(data),
  });
  const broken = Object.entries({
    ...fitted.parameters,
    logLikelihood: fitted.diagnostics.logLikelihood ?? 0,
  }).find(([, value]) => !Number.isFinite(value));
  if (broken) {
    throw new EsgError(
      'FIT_FAILED',
      `${model.label} found no finite ${quote(broken[0])}${describeSpan(data)}. Check the data for errors, or use a simpler model.`,
    );
  }
  return fitted;
}

function checkFittable(model: Model, data: MarketData, takesRates = false): void {
  if (!(data?.returns instanceof Float64Array)) {
    throw new EsgError(
      'INVALID_DATA',
      'fit takes market data. Make it with createMarketData or readMarketData.',
    );
  }
  if (model.withoutData) {
    throw new EsgError(
      'INVALID_OPTION',
      `${model.label} carries its own estimates, so it cannot be fitted to data. Leave out the data, or the preset.`,
    );
  }
  if (model.longTerm && stepsAYear(data) > 12) {
    throw new EsgError(
      'UNSUPPORTED',
      `${model.name} takes monthly, quarterly or annual steps, and these rows are ${data.frequency}. Read them with \`frequency: "monthly"\`.`,
    );
  }
  if (data.rows < model.minimumRows) {
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `${model.label} needs at least ${model.minimumRows} returns, and the data have ${data.rows}${describeSpan(data)}. ` +
        'Give it a longer history.',
    );
  }
  if (namesOfKind(data, 'rate').length > 0 && !takesRates) {
    throw new EsgError(
      'UNSUPPORTED',
      `${model.name} cannot model rates, and the data hold ${quoteList(namesOfKind(data, 'rate'), 4)}. Use another model, such as fhs.`,
    );
  }
}
