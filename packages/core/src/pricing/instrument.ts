// What a type of position must say of itself. Each file of instruments/ says it for one type.
import { isIsoDate } from '../data/market-data.js';
import type { MarketState } from '../data/market-state.js';
import type { Warning } from '../warnings.js';
import type { DiscountRequests } from './discounting.js';
import { lengthOfTime } from './schedule.js';
import type { OpenPosition, Settlement, Wiring } from './settlement.js';

/** A field of a position, which is also a column of a positions file. */
export interface Field {
  isValid(value: unknown): boolean;
  /** What to give, to end a message. */
  readonly wanted: string;
  /** How a file's cell is read. A `level` is a price, or a share of the spot such as 95%. Default `number`. */
  readonly cell?: 'number' | 'percent' | 'level' | 'text';
  /** Its other headings in a file, best first and separated by white space. */
  readonly headings?: string;
  /** Values that a file may give in words, each with its words. */
  readonly words?: readonly (readonly [value: number | string, words: string])[];
  /** Set it if a cell may name a column of the market data. */
  readonly orColumn?: boolean;
  /** A percent outside these was probably typed as a decimal or as basis points. */
  readonly usual?: readonly [least: number, most: number];
  /** On a type that lacks it, it is refused, unless it is ignored: in silence, or with this warning. */
  readonly ignored?: true | { readonly code: string; why(type: string): string };
  /** Set it if statements fill this column for all their rows. It is then not read for a type that lacks it. */
  readonly isReported?: boolean;
}

/** One unit of a position as the market of one day settles it: strikes as prices, and percent as decimals. */
export interface Contract {
  /** The factor that its delta is reported against. */
  readonly underlying?: number;
  /** The factor that is its spread over the curve. */
  readonly spreadFactor?: number;
  /** How much of the pricer's contract one unit is. Default 1. */
  readonly size?: number;
  /** For a contract that is worth about nothing, what a unit commits. A position's `value` is then taken for that. */
  readonly notional?: number;
  /** A term whose sensitivity is reported, with the same contract after that term has risen by a decimal amount. */
  readonly quoted?: { readonly kind: 'vega' | 'spread'; readonly name: string; raised(by: number): Contract };
  /** The fields that keep today's moneyness when a backtest holds it on another day. */
  readonly frozen?: Partial<OpenPosition>;
}

/** When contracts are priced. All that does not depend on the scenario is worked out from this, once. */
export interface Horizon {
  readonly market: MarketState;
  /** The time from the as-of date, in steps and in years. It is 0 for today's price. */
  readonly steps: number;
  readonly years: number;
  readonly discounts: DiscountRequests;
  readonly warnings: Warning[];
  /** A pricer sets it if it calls `levelAt` for a step before the last. */
  needsPath: boolean;
}

/** The market at the horizon, in one scenario. */
export interface Scenario {
  /** One a factor: its level, and its change since today. */
  readonly levels: Float64Array;
  readonly changes: Float64Array;
  /** The discount factors and their logarithms, at the slots that `Horizon.discounts` gave out. */
  readonly discounts: Float64Array;
  readonly logDiscounts: Float64Array;
  /** A factor's level after so many steps. */
  levelAt(factor: number, step: number): number;
}

/** Writes the price of one unit of each contract in its own currency, with all that it has paid since today. */
export type Pricer = (scenario: Scenario, prices: Float64Array) => void;

export interface Instrument<Terms extends Contract = Contract> {
  readonly type: string;
  /** Other words for the type in a file, separated by white space. A word of several types needs a second column. */
  readonly spellings?: string;
  /** Its fields, beside those that every position has. */
  readonly fields: Readonly<Partial<Record<string, Field>>>;
  readonly required: readonly string[];
  /** Other types' columns that a file may fill in its rows, and that are not read. Any other is refused. */
  readonly overlooks?: readonly string[];
  /** What its quantity counts. Default `units`. */
  readonly counts?: 'units' | 'face' | 'money';
  /** Set it if brokers also file funds under this word. A ticker in a file without its columns is then a fund. */
  readonly isAssetClass?: boolean;
  /** Set it if a unit is always worth its underlying's level, or 1 without one. Its risk may then have a closed form. */
  readonly isLinear?: boolean;
  /** What is wrong with fields that are each valid, to follow the position's name. */
  fault?(position: OpenPosition): string | undefined;
  /** What tells it from others of its type, in the name of a position without one. */
  label?(position: OpenPosition): string | number | undefined;
  /** The factors that its price reads, with -1 for one that the data lack. It must not need their levels. */
  needs(wiring: Wiring): number[];
  settle(settlement: Settlement): Terms;
  /** It prices all of a book's contracts of this type together, so that the hot loop makes one call for each type. */
  pricer(contracts: readonly Terms[], horizon: Horizon): Pricer;
}

export const isNumber = (value: unknown): value is number => Number.isFinite(value);
export const isText = (value: unknown): value is string => typeof value === 'string' && value.trim() !== '';
export const isPositive = (value: unknown): boolean => isNumber(value) && value > 0;

export const FACTOR: Field = { isValid: isText, wanted: 'the name of a column of prices', ignored: true };

export const MATURITY: Field = {
  isValid: (value) => isText(value) && (isIsoDate(value) || lengthOfTime(value) !== null),
  wanted: 'a date as YYYY-MM-DD, or a time such as 30D, 6M or 8.5Y',
  ignored: {
    code: 'MATURITY_IGNORED',
    why: (type) =>
      `is of type ${type}, so its maturity has no effect. If it is a bond or a derivative, set its type.`,
  },
};

export const PRICE: Field = {
  isValid: isPositive,
  wanted: "the market's price of one unit, above zero; for a bond, clean and per 100",
  headings: 'market_price clean_price',
  ignored: true,
  isReported: true,
};

/** What a price has added to a bond's spread, in percent, or the multiple that it has made of an option's volatility. */
export const PRICE_ADJUSTMENT: Field = {
  isValid: isNumber,
  wanted: 'a number, as a backtest sets it in place of a price',
};
