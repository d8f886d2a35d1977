/**
 * One line of a book, as plain JSON. The fields are the columns of the positions file, and keep its units: coupons,
 * spreads, volatilities and dividends are in percent.
 */
export interface Position {
  /** A label. Default: the factor. */
  readonly name?: string;
  /** Default `spot`: shares, funds and futures. */
  readonly type?: 'spot' | 'cash' | 'bond' | 'call' | 'put';
  /** Units, the face amount of a bond, or the amount of cash. Negative is short. */
  readonly quantity?: number;
  /** What the position is worth today in its own currency, in place of `quantity`. */
  readonly value?: number;
  /** The price column of a spot position, or of an option's underlying. */
  readonly factor?: string;
  /** Default: the base currency. */
  readonly currency?: string;
  /** Of a contract. Default 1. */
  readonly multiplier?: number;
  /** `YYYY-MM-DD`, or a time from the as-of date such as `30D`, `6M` or `8.5Y`. */
  readonly maturity?: string;
  /** Percent a year, or `par` for the coupon at which the bond is worth its face amount. */
  readonly coupon?: number | 'par';
  /** Coupons a year. Default 2. */
  readonly frequency?: number;
  /** Over the curve: percent, or the name of a rate. */
  readonly spread?: number | string;
  /** A price, or a share of the day's spot such as `95%`. */
  readonly strike?: number | string;
  /** Percent, or the name of a column in percent, which then moves in the scenarios. */
  readonly volatility?: number | string;
  /** A yield in percent. Default 0. */
  readonly dividend?: number;
  /** The row of the file that it came from, for messages. */
  readonly row?: number;
}
