// Which models are pooled, and how they are written in one flat option.
import { EsgError, type MarketData, type Model, type ModelList, resolveModel } from '@esg/core';
import { quote, quoteList, volatilityConditions } from '@esg/core/authoring';

/** Below this many rows GARCH estimates are mostly noise, and so are the errors of forecasts from them. */
export const FEWEST_ROWS_TO_ESTIMATE = 250;

/** The default member. It calibrates its own quantiles, so it is used alone. */
export const CALIBRATED_FAMILY = 'multiscale';

// The default members where the model list lacks that family.
const GARCH_FILTER = 'fhs:filter=garch';
const EWMA_FILTER = 'fhs:window=1000,lambda=0.94';
const INDEX_FILTER = 'fhs:filter=index,window=1000';
const GARCH_WITH_INDEX = 'garch:variance=gjr,distribution=empirical,regressors=true';

/** The options as they are saved and sent. */
export interface EnsembleSettings {
  readonly members: string;
  readonly index: string;
  readonly memory: number;
}

/** The members for data of this length, with or without a volatility index. */
export function membersOf(
  { members, index, memory }: EnsembleSettings,
  models: ModelList,
  { rows, hasIndex }: { readonly rows: number; readonly hasIndex: boolean },
): Model[] {
  if (members !== 'auto') return parseMembers(members, models);
  if (models.some(({ modelName }) => modelName === CALIBRATED_FAMILY))
    return [resolveModel({ name: CALIBRATED_FAMILY, options: { index, memory } }, models)];
  const withIndex =
    rows < FEWEST_ROWS_TO_ESTIMATE
      ? [EWMA_FILTER, INDEX_FILTER]
      : [GARCH_FILTER, INDEX_FILTER, GARCH_WITH_INDEX];
  const without = rows < FEWEST_ROWS_TO_ESTIMATE ? [EWMA_FILTER] : [GARCH_FILTER, EWMA_FILTER];
  return (hasIndex ? withIndex : without).map((label) => resolveModel(label, models));
}

/**
 * The conditions that are passed to the members. A rate or a spread must not be mistaken for a volatility
 * index.
 */
export function conditionsShown({ members, index }: EnsembleSettings, data: MarketData): readonly string[] {
  const available = data.conditions;
  if (index === 'auto') return members === 'auto' ? volatilityConditions(data).slice(0, 1) : available;
  if (available.includes(index)) return [index];
  throw new EsgError(
    'UNKNOWN_COLUMN',
    `ensemble: the index ${quote(index)} is not among the conditions (${quoteList(available)}). Name it with \`conditions\` too.`,
  );
}

/**
 * Writes members as one option. Their own options are separated by `/`, because a comma would end the
 * ensemble's option.
 */
export function formatMembers(members: readonly (Model | string)[], models: ModelList): string {
  if (!members.every((member) => typeof member === 'string' || typeof member?.label === 'string'))
    throw new EsgError(
      'INVALID_OPTION',
      'ensemble: a member is a model or its label, such as garch() or "garch".',
    );
  const resolved = members.map((member) => resolveModel(member, models));
  const unwritable = resolved.find(({ options }) =>
    Object.values(options).some((value) => /[,/]|\+\D/.test(`${value}`)),
  );
  if (!unwritable) return resolved.map(({ label }) => label.replaceAll(',', '/')).join('+');
  throw new EsgError(
    'INVALID_OPTION',
    `ensemble: an option of the member ${quote(unwritable.label)} holds "+", "/" or ",", which separate members and their options. Use a value without them.`,
  );
}

function parseMembers(text: string, models: ModelList): Model[] {
  // A plus before a digit belongs to a number's exponent, and does not separate members.
  const labels = text.split(/\+(?!\d)/);
  if (labels.some((label) => label.trim() === '')) {
    throw new EsgError(
      'INVALID_OPTION',
      `ensemble: a member is missing in ${quote(text)}. Write members as in fhs+garch:variance=gjr/distribution=t.`,
    );
  }
  return labels.map((label) => resolveModel(label.replaceAll('/', ','), models));
}
