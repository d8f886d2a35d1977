import type { OptionSpecsOf } from '@esg/core/authoring';

export interface GarchVixOptions {
  /** `paper` changes the other defaults to the settings of Wang (2021). */
  readonly preset: 'default' | 'paper';
  /** What drives the variance: squared shocks (`usual`, the default), or squared `standardized` shocks. */
  readonly recursion: 'usual' | 'standardized';
  /** `gjr` adds a separate coefficient for negative shocks. Default `garch`. */
  readonly variance: 'garch' | 'gjr';
  /** The distribution of the innovations. Default `t`. */
  readonly distribution: 't' | 'normal';
  /** Degrees of freedom of `t`. Default 4. */
  readonly nu: number | 'estimate';
  /**
   * The ratio of the index to the model's annualised volatility in percent. The default, `sample`, is their
   * ratio in the data.
   */
  readonly scale: number | 'sample';
  /** The default, `sample`, fixes the long-run variance at the sample variance (variance targeting). */
  readonly longRun: 'sample' | 'estimate';
  /**
   * The elasticity of the starting volatility to today's index: the percentage by which it rises when the
   * index is 1% higher. Default 1.
   */
  readonly indexWeight: number | 'estimate';
}

export const MAX_INDEX_WEIGHT = 2;

export const garchVixOptionSpecs: OptionSpecsOf<GarchVixOptions> = {
  preset: {
    type: 'choice',
    choices: ['default', 'paper'],
    default: 'default',
    help: 'paper: the settings of Wang (2021)',
  },
  recursion: {
    type: 'choice',
    choices: ['usual', 'standardized'],
    default: 'usual',
    presets: { paper: 'standardized' },
    help: 'squared shocks or squared standardized shocks drive the variance',
  },
  variance: {
    type: 'choice',
    choices: ['garch', 'gjr'],
    default: 'garch',
    help: 'gjr adds a separate coefficient for negative shocks',
  },
  distribution: {
    type: 'choice',
    choices: ['t', 'normal'],
    default: 't',
    help: 'distribution of the innovations',
  },
  nu: {
    type: 'number',
    min: 2.05,
    max: 500,
    words: ['estimate'],
    default: 4,
    help: 'degrees of freedom',
    onlyWhen: { distribution: ['t'] },
  },
  scale: {
    type: 'number',
    min: 1e-4,
    words: ['sample'],
    default: 'sample',
    presets: { paper: 1 },
    help: "ratio of the index to the model's annualized volatility in percent",
  },
  longRun: {
    type: 'choice',
    choices: ['sample', 'estimate'],
    default: 'sample',
    presets: { paper: 'estimate' },
    help: 'fix the long-run variance at the sample variance, or estimate it',
  },
  indexWeight: {
    type: 'number',
    min: 0,
    max: MAX_INDEX_WEIGHT,
    words: ['estimate'],
    default: 1,
    presets: { paper: 0 },
    help: "elasticity of the starting volatility to today's index",
  },
};
