import { EsgError } from '@esg/core';
import { type OptionSpecsOf, quote, quoteList } from '@esg/core/authoring';

export interface MultiscaleOptions {
  /** The condition that is a volatility index. Default `auto`: the first with the role `volatility`, if any. */
  readonly index: string;
  /** About how many rows the correction of each factor's volatility looks back; the target's looks back twice as far. 0 for none. Default 500. */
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

/** A rate or a spread must not pass for a volatility index. */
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
