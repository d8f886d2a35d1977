import { createEnsemble } from '@esg/backtest';
import { classicalModels } from '@esg/classical';
import { EsgError, type Model, type ModelList, resolveModel } from '@esg/core';

/** What `risk` and `simulate` use when no model is named. */
export const DEFAULT_MODEL = 'ensemble';
/** What they use at a horizon of several years, and what `project` uses. */
export const LONG_TERM_MODEL = 'economy';

const withEnsemble = (models: ModelList): ModelList => [createEnsemble(models), ...models];

/** Every model family that the command knows. */
export async function allModels(): Promise<ModelList> {
  const { neuralModels } = await import('@esg/neural');
  return withEnsemble([...classicalModels, ...neuralModels]);
}

/** The model that a `--model` value names. The neural models are loaded only if it needs them. */
export async function modelOf(text: string): Promise<Model> {
  try {
    return resolveModel(text, withEnsemble(classicalModels));
  } catch (error) {
    if (!(error instanceof EsgError && error.code === 'UNKNOWN_MODEL')) throw error;
    return resolveModel(text, await allModels());
  }
}
