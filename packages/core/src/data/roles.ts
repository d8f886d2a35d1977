import { EsgError, quote, quoteList } from '../errors.js';
import { type Warning, warning } from '../warnings.js';
import {
  type CurrencyPair,
  type Factor,
  type FactorList,
  factorsField,
  KIND_OF_ROLE,
  kindOf,
  ROLES,
  type Role,
} from './factors.js';
import { isVolatilityIndex, readPair, roleNamedBy } from './undeclared-roles.js';

/** The conditions of market data. */
interface Conditions {
  readonly conditions: readonly string[];
  readonly conditionRoles?: readonly (Role | null)[];
}

/** The role of factor `index`. */
export function roleOf(list: FactorList, index: number): Role {
  const { kind = 'price', role } = list.factors?.[index] ?? {};
  if (role) return role;
  if (kind !== 'price') return kind === 'rate' ? 'rate' : 'price-index';
  return roleNamedBy(list.assets[index])?.role ?? 'price';
}

/** The role of condition `index`. @internal */
export function conditionRoleOf({ conditions, conditionRoles }: Conditions, index: number): Role {
  return conditionRoles?.[index] ?? (isVolatilityIndex(conditions[index]) ? 'volatility' : 'price');
}

/** The conditions that are volatilities, such as the VIX. */
export function volatilityConditions(data: Conditions): string[] {
  return data.conditions.filter((_, at) => conditionRoleOf(data, at) === 'volatility');
}

/**
 * The currency pair of factor `index`. If it has no declared role, any name of six letters is read as a pair.
 * @internal
 */
export function pairOf(list: FactorList, index: number): CurrencyPair | null {
  const factor = list.factors?.[index];
  if (factor?.role) return factor.pair ?? null;
  return kindOf(list, index) === 'price' ? readPair(list.assets[index]) : null;
}

/** The factor that a user means by a role, or by a pair such as `EURUSD`, for the column `name`. @internal */
export function factorOfRole(name: string, text: unknown): Factor & { readonly role: Role } {
  const [, currency] = /^price[- _]index:([a-z]{3})$/i.exec(String(text).trim()) ?? [];
  if (currency) return { kind: 'inflation', role: 'price-index', currency: currency.toUpperCase() };
  const spelled = String(text).trim().toLowerCase().replace(/[ _]/, '-');
  const role = ROLES.find((one) => one === spelled);
  // A misspelt role of six letters must not be mistaken for a currency pair.
  const isPair =
    roleNamedBy(String(text))?.role === 'exchange-rate' || /^[A-Z]{3}\/[A-Z]{3}$/.test(String(text));
  if (!role && !isPair)
    throw new EsgError(
      'INVALID_OPTION',
      `The role of ${quote(name)} is one of ${quoteList(ROLES)}, or a currency pair such as "EURUSD"; got ${quote(text)}.`,
    );
  if (role && role !== 'exchange-rate') return { kind: KIND_OF_ROLE[role], role };
  const pair = readPair(isPair ? String(text) : name);
  return { kind: 'price', role: 'exchange-rate', ...(pair && { pair }) };
}

/** What {@link factorOfRole} takes to declare the role that factor `index` has. @internal */
export function roleTextOf(list: FactorList, index: number): string {
  const role = roleOf(list, index);
  const pair = role === 'exchange-rate' && pairOf(list, index);
  const currency = list.factors?.[index]?.currency;
  return pair ? `${pair.unit}/${pair.quote}` : currency ? `${role}:${currency}` : role;
}

/**
 * The factors as a file stores them. A role that can be inferred is left out, so that an older esg still
 * opens the file. If a role remains, or a yield is real, `hasRoles` says that the file needs a newer format.
 * @internal
 */
export function storedFactors(list: FactorList): Pick<FactorList, 'factors'> & { hasRoles: boolean } {
  const bare = {
    assets: list.assets,
    factors: list.factors?.map(
      ({ role, pair: _, currency: __, ...factor }): Factor => (factor.surface ? { ...factor, role } : factor),
    ),
  };
  const factors = list.factors?.map(
    (factor, at): Factor =>
      roleTextOf(list, at) === roleTextOf(bare, at) ? (bare.factors?.[at] ?? factor) : factor,
  );
  return {
    ...factorsField(factors),
    hasRoles: factors?.some(({ role, curve }) => role || curve?.isReal) ?? false,
  };
}

/** Warns of each series whose role was inferred from its name. */
export function undeclaredRoleWarnings(data: FactorList & Conditions): Warning[] {
  const filledIn = [
    ...data.assets.filter(
      (name, at) => !data.factors?.[at].role && kindOf(data, at) === 'price' && roleNamedBy(name),
    ),
    ...volatilityConditions(data).filter((name) => !data.conditionRoles?.[data.conditions.indexOf(name)]),
  ];
  return filledIn.map((name) => {
    const { role = 'volatility', isCertain = false } = roleNamedBy(name) ?? {};
    const message = `${quote(name)} has no declared role, and its name gives it the role ${quote(role)}. Declare it in the roles of createMarketData.`;
    return warning('ROLE_GUESSED', message, isCertain ? 'info' : 'warning');
  });
}
