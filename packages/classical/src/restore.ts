import { type FittedModel, type ModelList, restoreModel as restoreFrom } from '@esg/core';
import { classicalModels } from './models.js';

/**
 * Restores a saved model from its JSON, given as text or already parsed. The model's family is looked up in
 * `models`.
 */
export function restoreModel(saved: unknown, models: ModelList = classicalModels): FittedModel {
  return restoreFrom(saved, models);
}
