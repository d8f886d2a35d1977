import { EsgError, quote } from '../errors.js';
import type { FittedModel, Model, ModelFamily, ModelList, ModelSpec } from './contract.js';
import type { OptionSpec, OptionValue } from './options.js';
import { fromText, parseSavedModel } from './saved-model.js';

/** Finds a model in a list, from its JSON or from text such as `garch:variance=gjr,distribution=t`. */
export function resolveModel(spec: ModelSpec | string, models: ModelList): Model {
  if (typeof spec !== 'string') return findFamily(spec.name, models)(spec.options);
  const [name, settings] = splitOnce(spec, ':');
  const family = findFamily(name, models);
  const options = new Map<string, OptionValue>();
  for (const setting of settings?.split(',') ?? []) {
    const [key, text] = splitOnce(setting, '=');
    if (text === undefined || options.has(key)) {
      throw new EsgError(
        'INVALID_OPTION',
        `Cannot read ${quote(setting)} in ${quote(spec)}. Write a model as name:key=value,key=value, with each key once.`,
      );
    }
    options.set(key, parseValue(family.options[key], text));
  }
  return family(Object.fromEntries(options));
}

/**
 * Validates a saved model, given as JSON text or as a parsed object, and restores it, ready to update and
 * simulate.
 */
export function restoreModel(saved: unknown, models: ModelList): FittedModel {
  const json = fromText(saved);
  return findFamily(parseSavedModel(json).model, models).restore(json);
}

function findFamily(name: string, models: ModelList): ModelFamily {
  const family = models.find((candidate) => candidate.modelName === name);
  if (family) return family as ModelFamily;
  const known = models.map((candidate) => candidate.modelName).join(', ');
  throw new EsgError('UNKNOWN_MODEL', `There is no model ${quote(name)}. Choose one of: ${known}.`);
}

function splitOnce(text: string, separator: string): [string, string | undefined] {
  const at = text.indexOf(separator);
  return at < 0 ? [text.trim(), undefined] : [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

/** Text of the wrong type is returned unchanged, so that the option's own check writes the error message. */
function parseValue(spec: OptionSpec | undefined, text: string): OptionValue {
  if (spec?.type === 'boolean' && (text === 'true' || text === 'false')) return text === 'true';
  const isNumeric = spec?.type === 'number' || spec?.type === 'integer';
  return isNumeric && /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : text;
}
