// A model has nothing to estimate for a pegged exchange rate or a rate that never moves. Every family
// therefore receives only the other factors, and changes of zero are inserted into its results.
import * as v from 'valibot';
import { factorsField } from '../data/factors.js';
import type { MarketData } from '../data/market-data.js';
import { roleOf } from '../data/roles.js';
import { selectColumns } from '../data/select.js';
import { isConstant } from '../data/varying.js';
import { EsgError, quote } from '../errors.js';
import type { OneStepLaw } from './contract.js';
import type { ModelContext, ModelDefinition } from './definition.js';

/**
 * The factors that never move and are held constant. A constant price is excluded, because it is cash or
 * stale data.
 */
export function constantFactors(data: MarketData): string[] {
  const last = data.returns.subarray(-data.assets.length);
  return data.assets.filter(
    (_, at) => last[at] === 0 && !['price', 'price-index'].includes(roleOf(data, at)) && isConstant(data, at),
  );
}

/** Wraps a model's definition so that it accepts data whose `assets` include the `constant` factors. */
export function holdingConstant<Options, State, Extras extends object>(
  definition: ModelDefinition<Options, State, Extras>,
  assets: readonly string[],
  constant: readonly string[],
): ModelDefinition<Options, State, Extras> {
  if (constant.length === 0) return definition;
  const kept = [...assets.keys()].filter((at) => !constant.includes(assets[at]));
  if (kept.length === 0) return allConstantDefinition(definition, assets.length);
  const names = kept.map((at) => assets[at]);
  const cut = (data: MarketData): MarketData => selectColumns(data, { assets: names });
  const narrow = <Context extends ModelContext<Options>>(context: Context): Context => ({
    ...context,
    assets: names,
    factors: factorsField(context.factors?.filter((_, at) => kept.includes(at))).factors,
  });
  function widen(
    rows: Float64Array,
    out: Float64Array = new Float64Array((rows.length / kept.length) * assets.length),
  ): Float64Array {
    for (let from = 0, to = 0; from < rows.length; to += assets.length)
      for (const at of kept) out[to + at] = rows[from++];
    return out;
  }
  function widenLaw(law: OneStepLaw): OneStepLaw {
    if (law.kind === 'finite')
      return {
        kind: 'finite',
        returns: widen(law.returns),
        probabilities: law.probabilities,
        days: law.days,
      };
    const components = law.components.map((part) => {
      const covariance = new Float64Array(assets.length ** 2);
      kept.forEach((at, row) => {
        widen(
          part.covariance.subarray(row * kept.length, (row + 1) * kept.length),
          covariance.subarray(at * assets.length),
        );
      });
      return { ...part, mean: widen(part.mean), covariance };
    });
    return { kind: 'mixture', components };
  }
  return {
    ...definition,
    fit: (data, context) =>
      definition.fit(cut(data), {
        ...narrow(context),
        exposures: context.exposures && rescaled(context.exposures.filter((_, at) => kept.includes(at))),
      }),
    update: (state, rows, context) => definition.update(state, cut(rows), narrow(context)),
    summarize: (state, context) => definition.summarize(state, narrow(context)),
    sampler(state, context) {
      const drifting = constant.find((name) => Object.hasOwn(context.drift ?? {}, name));
      if (drifting !== undefined)
        throw new EsgError(
          'INVALID_OPTION',
          `${quote(drifting)} is held constant, so it takes no drift. Leave it out.`,
        );
      const fill = definition.sampler(state, narrow(context));
      return (batch) => {
        const out = new Float64Array(batch.paths * context.horizon * kept.length);
        fill({ ...batch, out });
        widen(out, batch.out);
      };
    },
    nextStep(state, context) {
      const law = definition.nextStep?.(state, narrow(context));
      return law ? widenLaw(law) : null;
    },
    latentMixture: undefined,
    assuming: undefined,
    views: (state, data, context) => definition.views?.(state, cut(data), narrow(context)) ?? [],
    stateSchema: (context) => definition.stateSchema(narrow(context)),
    extras: (state, context) => definition.extras?.(state, narrow(context)) as Extras,
  };
}

/** Scales exposures so that their absolute values sum to 1. If all are zero, they are made equal. */
function rescaled(exposures: Float64Array): Float64Array {
  const gross = exposures.reduce((sum, exposure) => sum + Math.abs(exposure), 0);
  return exposures.map((exposure) => (gross > 0 ? exposure / gross : 1 / exposures.length));
}

/**
 * The definition that is used when every factor is constant. The family's own state and methods do not exist
 * then.
 */
function allConstantDefinition<Options, State, Extras extends object>(
  { name, summary, options, minimumRows }: ModelDefinition<Options, State, Extras>,
  width: number,
): ModelDefinition<Options, State, Extras> {
  const state = null as State;
  return {
    ...{ name, summary, options, minimumRows },
    fit: () => state,
    update: () => state,
    summarize: () => ({}),
    sampler: () => () => {},
    nextStep: () => ({
      kind: 'finite',
      returns: new Float64Array(width),
      probabilities: null,
      days: Infinity,
    }),
    stateSchema: () => v.custom<State>((saved) => saved === null),
  };
}
