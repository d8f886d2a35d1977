import { EsgError } from '@esg/core';
import { type OptionSpecsOf, quote, quoteList } from '@esg/core/authoring';

export interface MultiscaleOptions {
  /** The condition that is a volatility index. Default `auto`: the first with the role `volatility`, if any. */
  readonly index: string;
  /**
   * The approximate number of rows over which quantile tracking corrects each factor's volatility. The
   * target's quantiles use twice as many, and 0 turns tracking off. Default 500.
   */
  readonly memory: number;
}

export const optionSpecs: OptionSpecsOf<MultiscaleOptions> = {
  index: { type: 'text', default: 'auto', help: 'the condition that is a volatility index' },
  memory: {
    type: 'integer',
    min: 0,
    default: 500,
    help: 'about how many rows the correction of quantiles looks back',
  },
};

/**
 * Chooses the volatility index. By default it must have that role, so that a rate or a spread is not mistaken
 * for one.
 */
export function indexAmong(
  { index }: MultiscaleOptions,
  available: readonly string[],
  volatilities: readonly string[] = [],
): readonly string[] {
  if (index === 'auto') return volatilities.slice(0, 1);
  if (available.includes(index)) return [index];
  throw new EsgError(
    'UNKNOWN_COLUMN',
    `multiscale: the index ${quote(index)} is not among the conditions (${quoteList(available)}). Name it with \`conditions\` too.`,
  );
}
