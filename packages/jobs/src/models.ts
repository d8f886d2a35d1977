import { createEnsemble } from '@esg/backtest';
import { classicalModels } from '@esg/classical';
import { EsgError, type Model, type ModelList, resolveModel } from '@esg/core';
import { platform } from '#platform';

/** What `risk` and `simulate` use when no model is named. */
export const DEFAULT_MODEL = 'ensemble';
/** What they use at a horizon of several years, and what `project` uses. */
export const LONG_TERM_MODEL = 'economy';

function withEnsemble(models: ModelList): ModelList {
  return models.some(({ modelName }) => modelName === DEFAULT_MODEL)
    ? models
    : [createEnsemble(models), ...models];
}

/** Every family that a request may name. `own` lists the host's families, which replace the default ones. */
export async function allModels(own?: ModelList): Promise<ModelList> {
  return withEnsemble(own ?? [...classicalModels, ...((await platform.neuralModels?.()) ?? [])]);
}

/** The model that a label names. The neural models are slow to load, so they are loaded only if it needs them. */
export async function modelOf(label: string, own?: ModelList): Promise<Model> {
  try {
    return resolveModel(label, withEnsemble(own ?? classicalModels));
  } catch (error) {
    if (!(error instanceof EsgError && error.code === 'UNKNOWN_MODEL')) throw error;
    return resolveModel(label, await allModels(own));
  }
}
