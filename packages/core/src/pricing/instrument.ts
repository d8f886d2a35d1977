// The interface of a type of position. Each file in instruments/ implements it for one type.
import { isIsoDate } from '../data/market-data.js';
import type { MarketState } from '../data/market-state.js';
import type { Warning } from '../warnings.js';
import type { DiscountRequests } from './discounting.js';
import { lengthOfTime } from './schedule.js';
import type { OpenPosition, Settlement, Wiring } from './settlement.js';

/** A field of a position, which is also a column of a positions file. */
export interface Field {
  isValid(value: unknown): boolean;
  /** A description of the valid values, which completes an error message. */
  readonly wanted: string;
  /** How a file's cell is read. A `level` is a price, or a share of the spot such as 95%. Default `number`. */
  readonly cell?: 'number' | 'percent' | 'level' | 'text';
  /** Its other headings in a file, best first and separated by white space. */
  readonly headings?: string;
  /** Values that a file may write as words, each with its accepted words. */
  readonly words?: readonly (readonly [value: number | string, words: string])[];
  /** Set it if a cell may name a column of the market data. */
  readonly orColumn?: boolean;
  /** The usual range in percent. A value outside it was probably typed as a decimal or in basis points. */
  readonly usual?: readonly [least: number, most: number];
  /**
   * Normally the field is refused on a type that lacks it. If this is set, it is ignored: silently, or with
   * this warning.
   */
  readonly ignored?: true | { readonly code: string; why(type: string): string };
  /**
   * Set it if brokers' statements fill this column in every row. It is then not read for a type that lacks
   * it.
   */
  readonly isReported?: boolean;
}

/**
 * The terms of one unit of a position, resolved in one day's market: strikes as prices, and percentages as
 * decimals.
 */
export interface Contract {
  /** The factor that its delta is reported against. */
  readonly underlying?: number;
  /** The factor that is its spread over the curve. */
  readonly spreadFactor?: number;
  /** The number of the pricer's contracts in one unit. Default 1. */
  readonly size?: number;
  /**
   * The notional of one unit, for a contract whose value is near zero. A position's `value` then means its
   * notional.
   */
  readonly notional?: number;
  /**
   * A quoted term whose sensitivity is reported. `raised` returns the contract with that term increased by a
   * decimal amount.
   */
  readonly quoted?: { readonly kind: 'vega' | 'spread'; readonly name: string; raised(by: number): Contract };
  /** The fields that keep today's moneyness when a backtest holds it on another day. */
  readonly frozen?: Partial<OpenPosition>;
}

/**
 * The time at which contracts are priced. A pricer uses it to compute, once, everything that does not depend
 * on the scenario.
 */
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
  /** The level of each factor. `changes` holds its change since today. */
  readonly levels: Float64Array;
  readonly changes: Float64Array;
  /** The discount factors and their logarithms, at the slots that `Horizon.discounts` gave out. */
  readonly discounts: Float64Array;
  readonly logDiscounts: Float64Array;
  /** A factor's level after `step` steps. */
  levelAt(factor: number, step: number): number;
}

/** Writes the price of one unit of each contract in its own currency, with all that it has paid since today. */
export type Pricer = (scenario: Scenario, prices: Float64Array) => void;

export interface Instrument<Terms extends Contract = Contract> {
  readonly type: string;
  /**
   * Other words for the type in a file, separated by white space. If several types share a word, a second
   * column must distinguish them.
   */
  readonly spellings?: string;
  /** Its fields, in addition to those that every position has. */
  readonly fields: Readonly<Partial<Record<string, Field>>>;
  readonly required: readonly string[];
  /**
   * Columns of other types that a file may fill for this type, and that are ignored. Any other such column is
   * refused.
   */
  readonly overlooks?: readonly string[];
  /** What its quantity counts. Default `units`. */
  readonly counts?: 'units' | 'face' | 'money';
  /**
   * Set it if brokers also use this word for funds. If the file lacks this type's columns, a ticker is then
   * read as a fund.
   */
  readonly isAssetClass?: boolean;
  /** Set it if a unit is always worth its underlying's level, or 1 without one. Its risk may then have a closed form. */
  readonly isLinear?: boolean;
  /**
   * Describes a contradiction between fields that are each valid. The text follows the position's name in the
   * error.
   */
  fault?(position: OpenPosition): string | undefined;
  /** The term that distinguishes the position from others of its type, for use in a default name. */
  label?(position: OpenPosition): string | number | undefined;
  /**
   * The factors that its price depends on, with -1 for one that the data lack. It must not use their levels.
   */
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

/**
 * The calibration to a price: the percentage added to a bond's spread, or the multiplier of an option's
 * volatility.
 */
export const PRICE_ADJUSTMENT: Field = {
  isValid: isNumber,
  wanted: 'a number, as a backtest sets it in place of a price',
};
