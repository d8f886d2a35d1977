import { INSTRUMENTS } from '@esg/core/internal';
import { keyOf, wordsOf } from '../cells/words.js';

/** The headings of the fields that instruments share, best first. `face` is a quantity of money, and `side` a sign. */
const SYNONYMS = {
  name: `name label description security_name security_description investment_name bezeichnung libellé nombre nome naam`,
  type: `type put_call call_put right option_type instrument_type security_type asset_type product_type position_type
    kind asset_class asset_category typ art tipo`,
  quantity: `quantity qty shares units contracts number_of_shares no_of_shares shares_held share_count lots position pos
    holding holdings stück stückzahl stück_nominal anzahl menge bestand quantité cantidad quantità quantidade aantal antal`,
  face: 'face face_amount face_value par par_value par_amount principal notional nominal amount nennwert',
  value: `value market_value current_value position_value total_value mkt_value mkt_val mv wert kurswert marktwert valeur
    valorisation valor valore controvalore waarde`,
  factor: `factor underlying underlying_symbol underlying_ticker ticker symbol ticker_symbol stock_symbol symbol_cusip ric
    asset instrument financial_instrument security stock fund code basiswert kürzel symbole simbolo isin wkn cusip`,
  currency: 'currency ccy curr cur currency_code währung devise divisa moneda valuta',
  multiplier: 'multiplier mult contract_multiplier contract_size point_value lot_size multiplikator',
  maturity: `maturity maturity_date expiry expiry_date expiration expiration_date exp_date expires tenor term
    time_to_maturity years_to_maturity days_to_maturity time_to_expiry days_to_expiry fälligkeit laufzeit verfall échéance
    vencimiento scadenza`,
  date: 'date as_of as_of_date book_date position_date report_date cob_date valuation_date datum stichtag',
  side: 'side long_short direction buy_sell',
};

/** One of those, or a field of an instrument. */
export type PositionField = string;

/** Each field with its headings. An instrument brings those of its own fields. */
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

/** A unit may follow a heading, as in `Coupon (%)`, `spread_bp` and `Value EUR`. */
const UNIT =
  /\s*[([].*[)\]]\W*$|[\s_]+(in[\s_]+)?(pct|percent|bps?|years|yrs|months|days|usd|eur|gbp|chf|jpy|cad|aud)$/i;

/** The field that a heading names, and how good a name of it that is; 0 is best. */
export function fieldNamedBy(heading: string): { field: PositionField; rank: number } | undefined {
  const found = HEADINGS.get(keyOf(heading)) ?? HEADINGS.get(keyOf(heading.replace(UNIT, '')));
  // "Value %" and "% Holding" are shares of the book.
  const isShare =
    found && ['quantity', 'face', 'value', 'factor'].includes(found.field) && /%|pct|percent/i.test(heading);
  return isShare ? undefined : found;
}

const REPORTED = new Set(
  `price last close bid ask cost basis gain loss pl pnl profit change chg chng return weight allocation percent pct account
  acct portfolio sector industry country region exchange market date time note notes comment comments id row index no nr
  rating ratings yield income reinvest unrealized unrealised average avg high low volume ratio desk trader book strategy
  broker issuer sedol kurs einstand einstandskurs gewinn datum depot konto cours prix precio prezzo`.split(
    /\s+/,
  ),
);

/** Whether a column that esg does not read is one that brokers report, and that cannot change a position's value. */
export function isReportedOnly(heading: string): boolean {
  const words = wordsOf(heading);
  if (
    words.some((word) =>
      /^(strike|coupon|matur|expir|multipl|spread|currency|volatil|quantity|short)/.test(word),
    )
  )
    return false;
  return heading.includes('%') || keyOf(heading) === 'pl' || words.some((word) => REPORTED.has(word));
}

/** The field that a heading is a slip of the keys away from. */
export function misspeltField(heading: string): PositionField | undefined {
  const key = keyOf(heading.replace(UNIT, ''));
  return POSITION_FIELDS.find(
    (field) =>
      !['name', 'face', 'side', 'date'].includes(field) &&
      editDistance(key, field) <= (field.length > 6 ? 2 : 1),
  );
}

/** Insertions, deletions, changes and swaps of neighbours. */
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
