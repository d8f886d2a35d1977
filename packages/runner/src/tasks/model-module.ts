import { EsgError, type ModelList } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { installedVersions } from './installed-versions.js';

export interface ModelModule {
  readonly models: ModelList;
  /**
   * The versions of esg's packages, and that of the module if it exports one. Results of different versions
   * are never mixed.
   */
  readonly version: string;
}

/** The URL of a module that exports models, as text that a thread can import. */
export function moduleAddress(models: URL | string): string {
  if (URL.canParse(String(models))) return String(models);
  throw new EsgError(
    'INVALID_OPTION',
    `models is the URL of a module that exports a model list, such as new URL('./models.js', import.meta.url); got ${quote(models)}.`,
  );
}

export async function loadModelModule(address: string): Promise<ModelModule> {
  const { models, version } = await import(address).catch((cause: Error) => {
    throw new EsgError('INVALID_OPTION', `Cannot load the models of ${quote(address)}: ${cause.message}`, {
      cause,
    });
  });
  if (!(Array.isArray(models) && models.every((family) => typeof family?.modelName === 'string'))) {
    throw new EsgError(
      'INVALID_OPTION',
      `${quote(address)} exports no model list. Add: export const models = [garch, historical];`,
    );
  }
  const own = installedVersions(address);
  return { models, version: version === undefined ? own : `${own} with models ${version}` };
}
