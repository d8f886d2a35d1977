import type { OptionSpecsOf } from '@esg/core/authoring';
import { FILTER_OPTIONS, type FilterOptions } from '../filter/options.js';
import { choice, flag, type TrainingOptions, wholeNumber } from '../training/options.js';

/** The options of the models that generate a block of rows at a time. */
export interface BlockOptions extends TrainingOptions, FilterOptions {
  readonly preset: 'default' | 'paper';
  /** The number of rows in a block. */
  readonly days: number;
  /** Whether a training block starts at every row. Otherwise the blocks do not overlap. */
  readonly overlap: boolean;
  /**
   * Whether the network models decorrelated returns. Its output is then transformed back to the sample
   * correlations.
   */
  readonly whiten: boolean;
  readonly condition: 'auto' | 'index' | 'volatility' | 'return' | 'month' | 'none';
  readonly clipIndex?: boolean;
}

export interface WeekOptions extends BlockOptions {
  /**
   * What a block is conditioned on. `auto` chooses `index` if the data have a condition, and otherwise the
   * `volatility` of the last 21 rows.
   */
  readonly condition: 'auto' | 'index' | 'volatility' | 'return' | 'none';
  /** Whether to round the index down and clip it to the range 10 to 40, as Wang (2021) does. */
  readonly clipIndex: boolean;
}

type Own<Options> = OptionSpecsOf<Omit<Options, keyof TrainingOptions>>;

export function blockOptions(
  source: string,
  days: number,
): Own<Omit<BlockOptions, 'condition' | 'clipIndex'>> {
  return {
    preset: choice(`paper: the settings of ${source}`, ['default', 'paper']),
    ...FILTER_OPTIONS,
    days: wholeNumber('Rows generated at a time', days, { min: 1, max: 260 }),
    overlap: flag('Start a training block at every row, so that the blocks overlap', {
      default: true,
      paper: false,
    }),
    whiten: flag('Model decorrelated returns, and transform the output back to the sample correlations', {
      default: true,
      paper: false,
    }),
  };
}

export const WEEK_OPTIONS: Own<WeekOptions> = {
  ...blockOptions('Wang (2021)', 5),
  condition: choice(
    'What a block is conditioned on; auto is the index if there is one, and otherwise recent volatility',
    ['auto', 'index', 'volatility', 'return', 'none'],
  ),
  clipIndex: {
    ...flag('Round the index down and clip it to the range 10 to 40', { default: false, paper: true }),
    onlyWhen: { condition: ['auto', 'index'] },
  },
};
