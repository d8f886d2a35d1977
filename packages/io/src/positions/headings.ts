import { INSTRUMENTS } from '@esg/core/internal';
import { keyOf, oneOf } from '../cells/words.js';
import { splitWords, withoutUnit } from './heading-units.js';

/**
 * The headings of the fields that all instruments share, in order of preference. `face` is a face amount,
 * `side` says long or short, `id` is a code such as an ISIN, `action` says what a trade did, and `detail`
 * says whether a row is a holding or one of its lots.
 */
const SYNONYMS = {
  name: `name label description security_name security_description investment_name company company_name issuer_name product
    investment bezeichnung wertpapier wertpapiername wertpapierbezeichnung produkt produit producto prodotto libellé nombre nome naam namn navn titre titolo`,
  type: `type put_call call_put right option_type instrument_type security_type asset_type product_type position_type
    investment_type holding_type kind asset_class asset_category typ art tipo`,
  quantity: `quantity qty shares units contracts number_of_shares no_of_shares shares_held share_count share_balance
    unit_balance lots position pos holding holdings stück stückzahl stücke stück_nominal stück_nom anzahl menge bestand quantité
    cantidad quantità quantidade aantal antal antall volym`,
  face: 'face face_amount face_value par par_value par_amount principal notional nominal nominale amount nennwert',
  value: `value market_value current_value position_value total_value mkt_value mkt_val mv market_val val fair_value
    valuation net_liq wert gesamtwert kurswert marktwert valeur valorisation valor valore controvalore waarde marknadsvärde värde verdi`,
  notional: 'notional_value notional_amount notional_exposure exposure_value',
  price: `price market_price clean_price last_price current_price mark_price close_price closing_price share_price
    unit_price mark last close nav ltp kurs stückpreis schlusskurs slotkoers koers cours prix precio prezzo preço`,
  factor: `factor underlying underlying_symbol underlying_ticker ticker symbol ticker_symbol stock_symbol stock_ticker
    trading_symbol symbol_cusip ric epic basiswert kürzel symbole simbolo symbool asset instrument financial_instrument
    security stock fund code`,
  id: 'isin cusip sedol wkn figi valoren security_id security_identifier identifier',
  currency: 'currency ccy curr cur currency_code currency_primary währung devise divisa moneda valuta',
  marketCurrency: 'market_currency local_currency trading_currency quote_currency price_currency',
  toBase: 'fx_rate_to_base',
  multiplier: 'multiplier mult contract_multiplier contract_size point_value lot_size multiplikator',
  maturity: `maturity maturity_date expiry expiry_date expiration expiration_date exp_date expires tenor term
    time_to_maturity years_to_maturity days_to_maturity time_to_expiry days_to_expiry fälligkeit laufzeit verfall échéance
    vencimiento scadenza`,
  date: 'date as_of as_of_date book_date position_date report_date cob_date valuation_date datum stichtag',
  side: 'side long_short direction buy_sell',
  action: 'action transaction_type transaction trans_code activity activity_type trade_type transaktion',
  proxy: 'proxy',
  beta: 'beta',
  detail: 'data_discriminator level_of_detail',
};

/** A key of `SYNONYMS`, or a field of an instrument. */
export type PositionField = string;

/** Each field with its headings. Each instrument supplies the headings of its own fields. */
const SPELLINGS = [
  ...Object.entries(SYNONYMS),
  ...INSTRUMENTS.flatMap(({ fields }) => Object.entries(fields))
    .filter(([name]) => !Object.hasOwn(SYNONYMS, name))
    .map(([name, field]) => [name, `${name} ${field?.headings ?? ''}`]),
];

const POSITION_FIELDS = [...new Set(SPELLINGS.map(([field]) => field))];

const HEADINGS = new Map(
  SPELLINGS.flatMap(([field, headings]) =>
    headings
      .trim()
      .split(/\s+/)
      .map((heading, rank) => [keyOf(heading), { field, rank }] as const),
  ),
);

/** A unit may follow a heading, as in `Coupon (%)` and `spread_bp`. */
const UNIT = /\s*[([].*[)\]]\W*$|[\s_]+(in[\s_]+)?(pct|percent|bps?|years|yrs|months|days)$/i;

/** Words that may be added to a heading without changing its field. */
const isFiller =
  oneOf(`current ending closing latest total net held holding security securities of no number the in
  cur curr akt aktueller aktuell aktuelle actuelle actual dernier huidige`);

export const AMOUNT_FIELDS: readonly PositionField[] = ['quantity', 'face', 'value'];

/** The field that a heading names, and the rank of that heading for the field. Rank 0 is the best. */
export function fieldNamedBy(heading: string): { field: PositionField; rank: number } | undefined {
  const found =
    HEADINGS.get(keyOf(heading)) ?? HEADINGS.get(keyOf(heading.replace(UNIT, ''))) ?? looselyNamedBy(heading);
  // "Value %" and "% Holding" are fractions of the book, and "Security #" is a broker's own number.
  const isOther =
    found &&
    (([...AMOUNT_FIELDS, 'factor'].includes(found.field) && /%|pct|percent/i.test(heading)) ||
      (found.field === 'factor' && heading.includes('#')) ||
      ([...AMOUNT_FIELDS, 'price'].includes(found.field) &&
        /[([].*\b(cost|paid|change|gain|prior|previous)\b/i.test(heading)));
  return isOther ? undefined : found;
}

/**
 * Matches a heading without its unit and filler words. Such a match ranks below every exact one. In
 * `Shares/Par Value` the first part decides, if both parts name a field.
 */
function looselyNamedBy(heading: string): ReturnType<typeof fieldNamedBy> {
  const parts = heading
    .split(/\s*\/\s*|\s+or\s+/i)
    .map((part) => HEADINGS.get(keyOf(part.replace(UNIT, ''))));
  const words = withoutUnit(heading.replace(UNIT, ''));
  const found =
    (parts.length > 1 && parts.every(Boolean) ? parts[0] : undefined) ??
    HEADINGS.get(words.join('')) ??
    HEADINGS.get(words.filter((word) => !isFiller(word)).join(''));
  const isFigure = found && [...AMOUNT_FIELDS, 'price', 'notional'].includes(found.field);
  // "Base Currency" is not the position's currency, and "Local Symbol" is not its ticker.
  const isQualified = words.length < splitWords(heading.replace(UNIT, '')).length;
  return found && (isFigure || !isQualified) ? { field: found.field, rank: found.rank + 50 } : undefined;
}

const REPORTED = new Set(
  `price last close bid ask cost basis gain loss pl pnl profit change chg chng return weight allocation percent pct account
  acct portfolio sector industry country region exchange market date time note notes comment comments id row index no nr
  rating ratings yield income reinvest unrealized unrealised average avg high low volume ratio desk trader book strategy
  broker issuer duration ytm beta effect bp result total delta gamma theta vega days dte open fee fees commission accrued interest rate beginning
  settlement proceeds amount value available est estimated annual eps pe cap week wk kurs einstand einstandskurs gewinn datum depot konto cours prix precio prezzo`.split(
    /\s+/,
  ),
);

/** Whether a heading is of a figure that brokers report, and that cannot change a position's value. */
export function isReportedOnly(heading: string): boolean {
  return (
    heading.includes('%') || keyOf(heading) === 'pl' || splitWords(heading).some((word) => REPORTED.has(word))
  );
}

const MENTIONS: Readonly<Record<PositionField, RegExp>> = {
  quantity: /^(quantity|qty)$/,
  multiplier: /^multipl/,
  strike: /^strike/,
  coupon: /^coupon/,
  spread: /^spread/,
  volatility: /^volatil/,
};

/** The field that an unknown heading mentions. For example, `Short Quantity` mentions the quantity. */
export function mentionedField(heading: string): PositionField | undefined {
  const words = splitWords(heading);
  return Object.keys(MENTIONS).find((field) => words.some((word) => MENTIONS[field].test(word)));
}

/**
 * The fields that are checked for misspellings. Short names are too close to other words, as `date` is to
 * `rate` and `beta` to `meta`.
 */
const MISSPELT = POSITION_FIELDS.filter((field) => field.length > 4 || field === 'type').filter(
  (field) => !['action', 'detail', 'notional', 'proxy'].includes(field),
);

/** The field whose name differs from the heading by only a typing error. */
export function misspeltField(heading: string): PositionField | undefined {
  const key = keyOf(heading.replace(UNIT, ''));
  return MISSPELT.find((field) => editDistance(key, field) <= (field.length > 6 ? 2 : 1));
}

/**
 * The number of insertions, deletions, substitutions and swaps of adjacent letters that turn `a` into `b`.
 */
function editDistance(a: string, b: string): number {
  const cost = Array.from({ length: a.length + 1 }, (_, i) =>
    Array.from({ length: b.length + 1 }, (_, j) => i + j),
  );
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      cost[i][j] = Math.min(
        cost[i - 1][j] + 1,
        cost[i][j - 1] + 1,
        cost[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
        isSwap ? cost[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return cost[a.length][b.length];
}
