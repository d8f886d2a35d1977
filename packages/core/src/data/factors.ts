// The kinds and roles of risk factors, and the conversions between their levels and changes.

/**
 * A `price` moves by log changes. A `rate` moves by differences, and may be zero or negative. `inflation` is a
 * consumer price index, which moves like a price but is not held.
 */
export type FactorKind = 'price' | 'rate' | 'inflation';

/**
 * The economic meaning of a series. An exchange rate converts currencies, and has no natural direction of
 * loss. A volatility reverts to its mean, and as a condition it informs the risk forecast. A signed price may
 * go below zero, as oil did in April 2020, so it moves by differences in its own unit.
 */
export type Role =
  'price' | 'rate' | 'spread' | 'exchange-rate' | 'volatility' | 'price-index' | 'signed-price';

/** An exchange rate in units of `quote` per one `unit`. For example, EURUSD is dollars per euro. */
export interface CurrencyPair {
  readonly unit: string;
  readonly quote: string;
}

/** A rate's place on a yield curve. */
export interface CurvePoint {
  /** The name of the curve: a currency code, or `curve` for the base currency. */
  readonly name: string;
  /** Par yields are semi-annual, and zero rates are continuously compounded. */
  readonly quote: 'par' | 'zero';
  /** In years. */
  readonly tenor: number;
  /**
   * Set for real yields, which are used only to value inflation-linked bonds. Their curve has a name such as
   * `USD real`, or `real` for the base currency.
   */
  readonly isReal?: true;
}

/** An implied volatility's place on a surface. Its levels are in percent. */
export interface SurfacePoint {
  /** The name of the factor that the options are on. */
  readonly underlying: string;
  /** In years. */
  readonly tenor: number;
  /** As a share of the day's spot: 0.95 for 95%. */
  readonly strike: number;
}

/** What a column of market data or of scenarios is. Rates are decimals. */
export interface Factor {
  readonly kind: FactorKind;
  /** The role, which must match the kind. It may be left out, so read it with `roleOf`. */
  readonly role?: Role;
  /** The currencies of an exchange rate. Without them the rate is not used to convert currencies. */
  readonly pair?: CurrencyPair;
  /** For the price index of another economy, the currency of that economy's curve. */
  readonly currency?: string;
  readonly curve?: CurvePoint;
  /** The point on an implied volatility surface. Only a factor with the role `volatility` has one. */
  readonly surface?: SurfacePoint;
  /**
   * The tenor in years of a yield that is on no curve. If the data have no curve, projections build one from
   * such yields.
   */
  readonly tenor?: number;
}

/** Named factors. Without `factors`, all are prices. */
export interface FactorList {
  readonly assets: readonly string[];
  readonly factors?: readonly Factor[];
}

/** The kind of factor that each role belongs to. @internal */
export const KIND_OF_ROLE: Readonly<Record<Role, FactorKind>> = {
  price: 'price',
  rate: 'rate',
  spread: 'rate',
  'exchange-rate': 'price',
  volatility: 'price',
  'price-index': 'inflation',
  'signed-price': 'rate',
};

/** @internal */
export const ROLES = Object.keys(KIND_OF_ROLE) as readonly Role[];

export function kindOf({ factors }: Pick<FactorList, 'factors'>, index: number): FactorKind {
  return factors?.[index].kind ?? 'price';
}

export function namesOfKind(list: FactorList, kind: FactorKind): string[] {
  return list.assets.filter((_, index) => kindOf(list, index) === kind);
}

/** @internal */
export function isSignedPrice({ factors }: Pick<FactorList, 'factors'>, index: number): boolean {
  return factors?.[index]?.role === 'signed-price';
}

/**
 * Marks the result for a signed price. Its kind is `rate`, but its figures are in the price's own unit.
 * @internal
 */
export function signedField(list: Pick<FactorList, 'factors'>, index: number): { isSignedPrice?: true } {
  return isSignedPrice(list, index) ? { isSignedPrice: true } : {};
}

/** Whether the default book of equal weights holds the factor. @internal */
export function isHoldable(list: Pick<FactorList, 'factors'>, index: number): boolean {
  return isSignedPrice(list, index) || (kindOf(list, index) === 'price' && !list.factors?.[index].surface);
}

/** @internal */
export function holdableNames(list: FactorList): string[] {
  return list.assets.filter((_, index) => isHoldable(list, index));
}

/** The `factors` field of a record, which is left out when all are prices with no declared role. */
export function factorsField(factors: readonly Factor[] | undefined): Pick<FactorList, 'factors'> {
  return factors?.some(({ kind, role }) => kind !== 'price' || role) ? { factors } : {};
}

/** @internal */
export function changeBetween(kind: FactorKind, before: number, after: number): number {
  return kind === 'rate' ? after - before : Math.log(after / before);
}

/** @internal */
export function levelAfter(kind: FactorKind, level: number, change: number): number {
  return kind === 'rate' ? level + change : level * Math.exp(change);
}

/**
 * Converts a change to the form in which users state it: a price's simple return, or a rate's difference.
 * @internal
 */
export function moveOf(kind: FactorKind, change: number): number {
  return kind === 'rate' ? change : Math.expm1(change);
}

/** The inverse of {@link moveOf}. @internal */
export function changeOf(kind: FactorKind, move: number): number {
  return kind === 'rate' ? move : Math.log1p(move);
}

export function isValidLevel(kind: FactorKind, level: number): boolean {
  return Number.isFinite(level) && (kind === 'rate' || level > 0);
}
