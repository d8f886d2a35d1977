import type { OptionSpecOf, OptionSpecsOf } from '@esg/core/authoring';

/** The options of `economy`. Levels are annual rates written as decimals: 0.02 is 2%. */
export interface EconomyOptions {
  /**
   * With `us`, the model uses built-in estimates from monthly US data since 1954, and takes no data. Default
   * `none`.
   */
  preset: 'none' | 'us';
  /** The long-run median of inflation. Yields that are not set move with it. Default `history`. */
  inflation: number | 'history';
  /** The long-run median of the yield nearest to 3 months. Default `history`. */
  shortRate: number | 'history';
  /** The long-run median of the yield nearest to 10 years. Default `history`. */
  longRate: number | 'history';
  /**
   * The level that yields always stay above. The default, `auto`, is -1%, or half a percentage point below
   * the lowest yield in the data if that is lower.
   */
  floor: number | 'auto';
  /** Whether each path draws its own means, speeds of reversion and volatility of rates. Default true. */
  uncertainty: boolean;
  /**
   * `today` draws the first regime given the latest data, and `neutral` draws it from the long-run shares.
   * Default `today`.
   */
  regime: 'today' | 'neutral';
  /**
   * The recent inflation from which a preset's paths start. The default, `preset`, is the value in the
   * preset's last month.
   */
  inflationNow: number | 'preset';
  /** The 3-month yield from which a preset's paths start. Default `preset`. */
  shortNow: number | 'preset';
  /** The 10-year yield from which a preset's paths start. Default `preset`. */
  longNow: number | 'preset';
}

function level<Word extends string>(word: Word, help: string): OptionSpecOf<number | Word> {
  return { type: 'number', min: -0.03, max: 0.3, words: [word], default: word, help };
}

const onlyWhen = { preset: ['us'] } as const;

export const ECONOMY_OPTIONS: OptionSpecsOf<EconomyOptions> = {
  preset: {
    type: 'choice',
    choices: ['none', 'us'],
    default: 'none',
    help: 'us needs no file: equity, cpi, 3M and 10Y, estimated from monthly US data since 1954',
  },
  inflation: level('history', 'long-run median of inflation; yields that are not set move with it'),
  shortRate: level('history', 'long-run median of the yield nearest to 3 months'),
  longRate: level('history', 'long-run median of the yield nearest to 10 years'),
  floor: {
    type: 'number',
    min: -0.2,
    max: 0.2,
    words: ['auto'],
    default: 'auto',
    onlyWhen: { preset: ['none'] },
    help: 'soft floor of yields; auto is -0.01, or 0.005 under the lowest in the data',
  },
  uncertainty: { type: 'boolean', default: true, help: 'each path draws its own uncertain parameters' },
  regime: {
    type: 'choice',
    choices: ['today', 'neutral'],
    default: 'today',
    help: "draw the first regime from today's probabilities, or from the long-run shares",
  },
  inflationNow: { ...level('preset', 'recent inflation that the preset starts from'), onlyWhen },
  shortNow: { ...level('preset', '3-month yield that the preset starts from'), onlyWhen },
  longNow: { ...level('preset', '10-year yield that the preset starts from'), onlyWhen },
};
