import { EsgError, type FittedModel, type ModelList, restoreModel } from '@esg/core';
import { quote } from '@esg/core/authoring';
import type { NamedBytes } from './options.js';

/** Validates the content of a saved model and restores the model. Its family is looked up in `models`. */
export function parseModel({ name, bytes }: NamedBytes, models: ModelList): FittedModel {
  const text = new TextDecoder().decode(bytes);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (cause) {
    throw new EsgError(
      'INVALID_SAVED_MODEL',
      `${quote(name)} is not complete JSON, so it was cut short or is not a saved model. ` +
        'Use an intact copy, or make one with "esg fit --out".',
      { cause },
    );
  }
  try {
    return restoreModel(json, models);
  } catch (error) {
    if (!(error instanceof EsgError)) throw error;
    throw new EsgError(error.code, `${quote(name)}: ${error.message}`, { cause: error });
  }
}
