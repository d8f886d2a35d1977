// The types that describe a book. They are defined here, and not with the pricing code, because a model
// stores a book as the target of its fit.

/**
 * A book, as plain JSON. Positions are not traded during the horizon. If none of `weights`, `holdings` and
 * `positions` is given, all priced assets have equal weights.
 */
export interface Portfolio {
  /** Fractions of value, used as given; P&L is then a fraction of value. Assets not named weigh 0. */
  readonly weights?: Readonly<Record<string, number>>;
  /** Units at the last prices, negative for shorts; P&L is then money. */
  readonly holdings?: Readonly<Record<string, number>>;
  /**
   * The names in `weights` or `holdings` that are cash and not risk factors, each with its constant price.
   */
  readonly cash?: Readonly<Record<string, number>>;
  /** Shares, cash, bonds and derivatives in any currency; P&L is then money. */
  readonly positions?: readonly Position[];
  /** The currency of the P&L of `positions`. */
  readonly base?: string;
  /** `full` (the default) revalues by exp(r) - 1, `linear` by the log return r. Positions are always fully revalued. */
  readonly revaluation?: 'full' | 'linear';
  /**
   * For a what-if on positions: the factor levels at which their terms were set. A strike of `95%`, a `par`
   * coupon, a `price` and a `value` then refer to these levels. Default: the current market levels.
   */
  readonly termsAt?: Readonly<Record<string, number>>;
  /**
   * For a what-if on positions: the factor levels at which their valuation starts. Default: the current
   * market levels.
   */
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
  /**
   * For a holding with no history: the column that it moves with. The holding then needs a `value`, or both a
   * `price` and a `quantity`.
   */
  readonly proxy?: string;
  /** The holding's simple return is this many times that of its `proxy`. Default 1. */
  readonly beta?: number;
  /** The price column of a spot position, or of a derivative's underlying. */
  readonly factor?: string;
  /** Default: the base currency. */
  readonly currency?: string;
  /** The contract multiplier. Default 1. */
  readonly multiplier?: number;
  /** `YYYY-MM-DD`, or a time from the as-of date such as `30D`, `6M` or `8.5Y`. */
  readonly maturity?: string;
  /** Percent a year, or `par` for the coupon at which the bond is worth its face amount. For a floater, its margin. */
  readonly coupon?: number | 'par';
  /** Coupons a year. Default 2. */
  readonly frequency?: number;
  /** The spread over the yield curve, in percent or as the name of a rate column. */
  readonly spread?: number | string;
  /** A price, or a share of the day's spot such as `95%`. */
  readonly strike?: number | string;
  /** Percent, or the name of a column in percent, which then moves in the scenarios. */
  readonly volatility?: number | string;
  /** The dividend yield in percent. Default 0. */
  readonly dividend?: number;
  /**
   * The market price of one unit, or a bond's clean price per 100. It determines a bond's spread or an
   * option's implied volatility.
   */
  readonly price?: number;
  /** Default `european`. */
  readonly style?: 'european' | 'american';
  /** The index ratio of an inflation-linked bond, which is its accrued inflation. Default 1. */
  readonly indexRatio?: number;
  /** The floating rate of the current period, in percent. Default: today's rate to the end of that period. */
  readonly fixing?: number;
  /**
   * The tenor of the `volatility` column, such as `1M`, or `own` for the option's own maturity. Default: the
   * tenor that the column's name indicates, or else `own`.
   */
  readonly volatilityTenor?: string;
  /**
   * The calibration to `price` that a backtest applies on other dates: a percentage that is added to a bond's
   * spread, or a factor that multiplies an option's volatility.
   */
  readonly priceAdjustment?: number;
  /** Labels by their heading, such as a desk or an account. They group positions, and never change a value. */
  readonly tags?: Readonly<Record<string, string>>;
  /** The day whose book it belongs to, as `YYYY-MM-DD`. Positions of different days cannot be valued together. */
  readonly date?: string;
  /** The row of the file that it came from, for messages. */
  readonly row?: number;
}
