import type { OptionSpec } from '@esg/core';
import type { OptionSpecsOf } from '@esg/core/authoring';
import { choice } from '../training/options.js';

export interface FilterOptions {
  /**
   * With `garch`, the network learns the standardised residuals of a GARCH, and its paths are multiplied by
   * the GARCH volatilities. The default is `none`.
   */
  readonly filter?: 'none' | 'garch';
}

export const FILTER_OPTIONS: OptionSpecsOf<FilterOptions> = {
  filter: {
    ...choice(
      'garch (recommended): learn the standardised residuals of a GARCH, which then supplies the volatility',
      ['none', 'garch'],
    ),
    omitDefault: true,
  },
};

/** Gives an option another default with `filter=garch`. That default does not apply with `preset=paper`. */
export function whenFiltered<Spec extends OptionSpec>(spec: Spec, value: number): Spec {
  return {
    ...spec,
    help: `${spec.help} (${value} with filter=garch)`,
    presets: { paper: spec.default, ...spec.presets },
    defaultWhen: { option: 'filter', is: 'garch', default: value },
  };
}
