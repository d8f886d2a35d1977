import { type FittedModel, type ModelList, restoreModel as restoreFrom } from '@esg/core';
import { classicalModels } from './models.js';

/** Brings a saved model back from its JSON, as text or parsed. `models` are the families to look it up in. */
export function restoreModel(saved: unknown, models: ModelList = classicalModels): FittedModel {
  return restoreFrom(saved, models);
}
