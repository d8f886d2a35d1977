// A book as plain data. Pricing gives it its meaning, and a model only carries it as the target of its fit.

/**
 * What is held, as plain JSON. Positions stay frozen over the horizon. With none of `weights`, `holdings` and
 * `positions`, all priced assets weigh the same.
 */
export interface Portfolio {
  /** Fractions of value, used as given; P&L is then a fraction of value. Assets not named weigh 0. */
  readonly weights?: Readonly<Record<string, number>>;
  /** Units at the last prices, negative for shorts; P&L is then money. */
  readonly holdings?: Readonly<Record<string, number>>;
  /** Names among the weights or holdings that are cash and no factor, each with its constant price. */
  readonly cash?: Readonly<Record<string, number>>;
  /** Shares, cash, bonds and derivatives in any currency; P&L is then money. */
  readonly positions?: readonly Position[];
  /** The currency of the P&L of `positions`. */
  readonly base?: string;
  /** `full` (the default) revalues by exp(r) - 1, `linear` by the log return r. Positions are always fully revalued. */
  readonly revaluation?: 'full' | 'linear';
  /**
   * For a what-if on positions: the levels, by factor, at which their terms were set. A strike of `95%`, a `par` coupon,
   * a `price` and a `value` then refer to these. Default: the market's.
   */
  readonly termsAt?: Readonly<Record<string, number>>;
  /** For a what-if on positions: the levels, by factor, from which they are valued. Default: the market's. */
  readonly valuedAt?: Readonly<Record<string, number>>;
}

/**
 * One line of a book, as plain JSON. The fields are the columns of the positions file, and keep its units: coupons,
 * spreads, volatilities and dividends are in percent.
 */
export interface Position {
  /** A label. Default: the factor. */
  readonly name?: string;
  /** Default `spot`: shares, funds and commodities. */
  readonly type?:
    | 'spot'
    | 'cash'
    | 'bond'
    | 'call'
    | 'put'
    | 'future'
    | 'forward'
    | 'swap'
    | 'floater'
    | 'linker';
  /** Units, a face amount, a swap's notional, or the amount of cash. Negative is short. */
  readonly quantity?: number;
  /** What the position is worth today in its own currency, in place of `quantity`. */
  readonly value?: number;
  /** The currency of `value`, if that is not the position's own: a code, or `base`. */
  readonly valueCurrency?: string;
  /** For a holding with no history: the column that it moves with. It needs a `value`, or a `price` beside its quantity. */
  readonly proxy?: string;
  /** The holding's simple return is this many times that of its `proxy`. Default 1. */
  readonly beta?: number;
  /** The price column of a spot position, or of a derivative's underlying. */
  readonly factor?: string;
  /** Default: the base currency. */
  readonly currency?: string;
  /** Of a contract. Default 1. */
  readonly multiplier?: number;
  /** `YYYY-MM-DD`, or a time from the as-of date such as `30D`, `6M` or `8.5Y`. */
  readonly maturity?: string;
  /** Percent a year, or `par` for the coupon at which the bond is worth its face amount. For a floater, its margin. */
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
  /** The market's price of one unit; for a bond, clean and per 100. It sets a bond's spread or an option's volatility. */
  readonly price?: number;
  /** Default `european`. */
  readonly style?: 'european' | 'american';
  /** A linker's inflation so far. Default 1. */
  readonly indexRatio?: number;
  /** The floating rate of the running period, in percent. Default: today's rate up to that period's end. */
  readonly fixing?: number;
  /** The maturity that the `volatility` column is for, such as `1M`, or `own`. Default: what its name says, else `own`. */
  readonly volatilityTenor?: string;
  /** What a backtest keeps of `price`: percent added to a bond's spread, or a multiple of an option's volatility. */
  readonly priceAdjustment?: number;
  /** Labels by their heading, such as a desk or an account. They group positions, and never change a value. */
  readonly tags?: Readonly<Record<string, string>>;
  /** The day whose book it belongs to, as `YYYY-MM-DD`. Positions of different days cannot be valued together. */
  readonly date?: string;
  /** The row of the file that it came from, for messages. */
  readonly row?: number;
}
