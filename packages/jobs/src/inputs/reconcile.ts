// Compares esg's value of each row, and of the book, with the values that the file states.
import {
  createValuer,
  EsgError,
  type MarketData,
  type MarketState,
  marketOf,
  type Position,
  type Warning,
} from '@esg/core';
import { quote, warning } from '@esg/core/authoring';
import { exchangeRatesOf, findFactor, findRoute, readCurrency } from '@esg/core/internal';
import type { Holding, Money } from '@esg/io/browser';
import { figure, money } from '../format.js';
import { carriedForward } from './carry-forward.js';
import { type StatementDay, statementDay } from './statement-day.js';

/** The value of a book as its file states it, and as esg finds it for the same rows. Both are in the base currency. */
export interface Totals {
  readonly stated: number;
  readonly computed: number;
}

export interface Reconciled {
  readonly positions: readonly Position[];
  /** Absent where the file states no values to check. */
  readonly totals?: Totals;
  readonly warnings: readonly Warning[];
}

interface Context {
  readonly path: string;
  readonly base?: string;
  readonly date: string | null;
  /** The amount by which the file's totals exceed the sum of its rows, in the file's currency. */
  readonly unlisted: Money;
}

/**
 * A book is refused if some rows differ from their stated values by more than `ratio`, beyond what market
 * moves explain, and their gaps add up to more than `share` of the book.
 */
const GROSS = { ratio: 1.5, share: 0.05 };
/** A gap below this share of the book changes no figure that is shown. */
const NEGLIGIBLE_SHARE = 0.0005;
/**
 * Tolerances for the log of computed over stated value. A bond also gets a year's coupon. An option without a
 * price gets the most, because its model value is only approximate.
 */
const TOLERANCE = { cash: 0.01, exchangeRate: 0.04, priced: 0.03, bond: 0.1, quotedOption: 0.4, option: 1.2 };
const MOST_NAMED = 5;

/** One row, with both values in the base currency on the statement's day. */
interface Check {
  readonly holding: Holding;
  readonly stated: number;
  readonly computed: number;
  /** By how much the log of their ratio exceeds its tolerance, if esg's value were `times` as large. */
  excess(times?: number): number;
}

export function reconcile(
  holdings: readonly Holding[],
  source: MarketState | MarketData,
  context: Context,
): Reconciled {
  const { base } = context;
  const today = 'rows' in source ? marketOf(source) : source;
  const isValued = holdings.some(
    ({ value, position }) => value && (position.quantity !== undefined || position.proxy),
  );
  const isPriced = holdings.some(({ price, position }) => price && position.type === 'spot');
  if (!(isValued || isPriced) || !today.levels)
    return { positions: holdings.map(({ position }) => position), warnings: [] };

  const day = statementDay(holdings, context.date, source);
  const first = checksOf(holdings.map(markedToValue), day, base);
  const mends = first.checks.map((check, i) => mendOf(check, holdings[i]));
  const mended = first.holdings.map((holding, i) => ({
    ...holding,
    position: mends[i]?.position ?? holding.position,
  }));
  const { checks, rateOf } = mends.some(Boolean) ? checksOf(mended, day, base) : first;
  const gaps = reportGaps(
    checks.filter((check) => check !== undefined),
    day,
    context,
  );
  const carried = carriedForward(
    mended.map(({ position }) => position),
    base,
    day,
    today,
  );
  const warnings = [
    ...mends.flatMap((mend) => mend?.note ?? []).slice(0, MOST_NAMED),
    ...gaps,
    ...carried.warnings,
  ];
  if (!isValued) return { positions: carried.positions, warnings };

  const values = day.isToday
    ? undefined
    : createValuer({ positions: carried.positions, base }, today, 0).values;
  const totals = { stated: context.unlisted.amount * (rateOf(context.unlisted.currency) ?? 0), computed: 0 };
  checks.forEach((check, i) => {
    if (!check?.holding.value) return;
    totals.stated += check.stated;
    totals.computed += values?.[i] ?? check.computed;
  });
  return { positions: carried.positions, totals, warnings };
}

/**
 * Gives a bond that has a value but no price the price that the value implies, if that price is plausible.
 */
function markedToValue(holding: Holding): Holding {
  const { position, value } = holding;
  const { type, quantity, multiplier = 1, price, spread, coupon, currency } = position;
  const isOwn = value && (!value.currency || !currency || value.currency === currency);
  if (
    type !== 'bond' ||
    !isOwn ||
    !quantity ||
    price !== undefined ||
    spread !== undefined ||
    coupon === 'par'
  )
    return holding;
  const implied = (100 * value.amount) / (quantity * multiplier);
  return implied > 20 && implied < 160 ? { ...holding, position: { ...position, price: implied } } : holding;
}

function checksOf(
  holdings: readonly Holding[],
  day: StatementDay,
  givenBase: string | undefined,
): {
  holdings: readonly Holding[];
  checks: (Check | undefined)[];
  rateOf(currency?: string): number | undefined;
} {
  const { market } = day;
  const { values, base } = createValuer(
    { positions: holdings.map(({ position }) => position), base: givenBase },
    market,
    0,
  );
  const rates = exchangeRatesOf(market);
  function rateOf(currency?: string): number | undefined {
    if (!currency || currency === 'base' || !base) return 1;
    const { code, scale } = readCurrency(currency);
    return findRoute(rates, code, base)?.reduce(
      (rate, { factor, sign }) => rate * (market.levels?.[factor] ?? 1) ** sign,
      scale,
    );
  }
  const checks = holdings.map((holding, i): Check | undefined => {
    const { position, value, reported, price } = holding;
    const { type, quantity = 0, multiplier = 1, currency } = position;
    const computed = values[i];
    const byPrice: Money[] =
      type === 'spot' && price && quantity ? [{ amount: quantity * price * multiplier }] : [];
    // A value that names no currency may be in the holding's or in the account's.
    const readings = (value ? [value, ...(reported ? [reported] : [])] : byPrice)
      .flatMap(({ amount, currency: own }) =>
        (own ? [own] : [currency, 'base']).flatMap((one) =>
          rateOf(one) === undefined ? [] : amount * (rateOf(one) as number),
        ),
      )
      // Some brokers show a short position's value without its sign.
      .map((amount) => (quantity < 0 && !isContract(position) ? -Math.abs(amount) : amount));
    if (readings.length === 0) return undefined;
    const distance = (amount: number): number => Math.abs(Math.log(Math.abs(computed / amount)));
    const stated = readings.reduce((best, amount) =>
      distance(amount) < distance(best) - TOLERANCE.cash ? amount : best,
    );
    const isForeign = currency !== undefined && readCurrency(currency).code !== base;
    function excess(times = 1): number {
      if (position.quantity === undefined || stated === 0 || isContract(position)) return -1;
      const gap = Math.log((times * computed) / stated);
      if (Number.isNaN(gap)) return Infinity;
      const own =
        type === 'spot' && !position.proxy
          ? day.excess(findFactor(market.assets, position.factor ?? ''), gap)
          : Math.abs(gap) - toleranceOf(position);
      return own - (isForeign ? TOLERANCE.exchangeRate : 0);
    }
    return { holding, stated, computed, excess };
  });
  return { holdings, checks, rateOf };
}

/**
 * The stated value of such a contract may be its gain since any day, so it cannot be used to check its size.
 */
const isContract = ({ type = 'spot' }: Position): boolean => ['future', 'forward', 'swap'].includes(type);

function toleranceOf({ type, strike, price, coupon }: Position): number {
  if (type === 'cash') return TOLERANCE.cash;
  if (strike !== undefined) return price === undefined ? TOLERANCE.option : TOLERANCE.quotedOption;
  return (price === undefined ? TOLERANCE.bond : TOLERANCE.priced) + (Number(coupon) || 0) / (price ?? 100);
}

function describe({ row, name, factor }: Position): string {
  return `row ${row}${(name ?? factor) ? ` (${quote(name ?? factor)})` : ''}`;
}

/**
 * Corrects a gap that has one likely cause, if the file's own value confirms it. `read` is the holding before
 * `markedToValue`.
 */
function mendOf(check: Check | undefined, read: Holding): { position: Position; note?: Warning } | undefined {
  if (!check) return undefined;
  const { position } = check.holding;
  const { type, factor = '', currency = '', multiplier, strike, price } = position;
  // The price was derived from the bond's whole value, so the accrued interest is now removed from it.
  if (price !== undefined && read.position.price === undefined)
    return { position: { ...position, price: price * (2 - check.computed / check.stated) } };
  if (check.excess() <= 0) return undefined;
  const times = (by: number, why: string): ReturnType<typeof mendOf> => ({
    position: { ...position, multiplier: (multiplier ?? 1) * by },
    note: warning(
      'UNIT_ASSUMED',
      `In ${describe(position)}, the file's own figures show that ${why}. It is valued accordingly.`,
      'info',
    ),
  });
  if (strike !== undefined && multiplier === undefined && check.excess(100) <= 0)
    return times(100, 'a contract is on 100 units');
  const hasHundredths =
    ['GBP', 'ZAR', 'ILS'].includes(readCurrency(currency).code) ||
    /\.(L|JO|TA)$/i.test(factor) ||
    multiplier === 0.01;
  if (type !== 'spot' || !hasHundredths) return undefined;
  if (check.excess(0.01) <= 0)
    return times(0.01, `the data quote ${quote(factor)} in hundredths of the currency, such as pence`);
  return check.excess(100) <= 0
    ? times(100, `the data quote ${quote(factor)} in whole units of the currency, and not in hundredths`)
    : undefined;
}

function likelyCause({ holding: { position, value }, stated, computed }: Check, isOld: boolean): string {
  const ratio = computed / stated;
  const factor = Math.max(ratio, 1 / ratio);
  const isAbout = (round: number): boolean => Math.abs(factor / round - 1) < 0.1;
  if (!(ratio > 0)) return 'The signs differ. If the position is short, give its quantity a minus sign';
  if (!value) return 'If that price is what was paid, call its column "cost"';
  if (isOld) return 'The file has no date, and may be older than the data';
  if (isAbout(100))
    return `A price in cents or per 100, or a contract of 100, is likely. If so, give ${ratio > 1 ? 0.01 : 100} in a column "multiplier"`;
  if (isAbout(1e3) || isAbout(1e6))
    return 'A column is likely in thousands or millions. If so, say it in the heading, as in "value (000s)"';
  if (position.type === 'spot' && [2, 3, 4, 5, 8, 10, 15, 20, 25, 40, 50].some(isAbout))
    return `A split between the statement and the data is likely. If so, ${ratio < 1 ? 'multiply' : 'divide'} the quantity by ${Math.round(factor)}`;
  return position.type === 'spot'
    ? 'The prices in the data may be in another currency, or of another listing. If so, give their currency in a column "currency"'
    : 'Check its terms, its multiplier and its currency';
}

/** Throws for large gaps between stated and computed values, and returns a warning for smaller ones. */
function reportGaps(checks: readonly Check[], day: StatementDay, { path }: Context): Warning[] {
  const gross = checks.reduce((sum, { stated }) => sum + Math.abs(stated), 0);
  const shareOf = ({ stated, computed }: Check): number => Math.abs(computed - stated) / gross;
  const isOld = ({ holding: { position }, stated, computed }: Check): boolean =>
    position.type === 'spot' &&
    day.mayBeOld(findFactor(day.market.assets, position.factor ?? ''), Math.log(computed / stated));
  const off = checks
    .filter((check) => shareOf(check) > NEGLIGIBLE_SHARE && check.excess() > 0)
    .sort((a, b) => shareOf(b) - shareOf(a));
  const isGross = (check: Check): boolean => check.excess() > Math.log(GROSS.ratio) && !isOld(check);
  // A price without a value may be the purchase price, so only a large gap from it is reported.
  const named = off.filter((check) => check.holding.value || isGross(check));
  const refused = named.filter((check) => check.holding.value && isGross(check));
  function findings(own: readonly Check[]): string {
    const sentences = own.slice(0, MOST_NAMED).map((check) => {
      const { holding, stated, computed } = check;
      const source = holding.value ? 'is stated to be worth' : 'is worth, at its stated price,';
      return `${describe(holding.position).replace('row', 'Row')} ${source} ${money(stated)}, but on the data it is worth ${money(computed)}, or ${figure(computed / stated, 3)} times that. ${likelyCause(check, isOld(check))}.`;
    });
    return `${sentences.join(' ')}${own.length > MOST_NAMED ? ` ${own.length - MOST_NAMED} more rows differ too.` : ''}`;
  }
  if (refused.reduce((sum, check) => sum + shareOf(check), 0) > GROSS.share)
    throw new EsgError(
      'INVALID_PORTFOLIO',
      `${quote(path)} does not agree with the market data. ${findings(refused)} To use the stated value, empty the row's quantity. To use the quantity, empty its value.`,
    );
  if (named.length === 0) return [];
  const isSevere = named.reduce((sum, check) => sum + shareOf(check), 0) > GROSS.share;
  const message = `${quote(path)} differs from the market data by more than the days between them explain, and its quantities are used. ${findings(named)}`;
  return [warning('VALUE_DIFFERS', message, isSevere ? 'severe' : 'warning')];
}
