// Matches each holding of a statement to its column in the data, or to a proxy. The two files often name it
// differently.
import { EsgError, type Position, type Warning } from '@esg/core';
import { quote, warning } from '@esg/core/authoring';
import { findFactor } from '@esg/core/internal';
import type { Holding } from '@esg/io/browser';
import { type Factors, hasCurve, needsCurve, priceOf } from './histories.js';

/** By the name of a holding, or by `*` for all that have no history: `SPY`, or `1.2*SPY`. */
export type Proxies = Readonly<Record<string, string>>;

const DAYS_OF_A_BILL = 370;

/** A ticker without the exchange, the class mark and the decoration that a vendor adds. */
function bareTicker(name: string): string {
  const upper = name.trim().toUpperCase();
  return upper === '^GSPC'
    ? 'SPX'
    : upper
        .replace(/^\w+:(?=\w)|^[$^/]|\*+$|( [A-Z]{2})? (EQUITY|INDEX|COMDTY)$/g, '')
        .replace(/(\.(L|T|F|V|[A-Z]{2})|:[A-Z]+| [A-Z]{2}|-USD|-EQ)$/, '')
        .replace(/[-./ ]/g, '');
}

const exchangeOf = (name: string): string | undefined =>
  /\.(L|T|F|V|[A-Z]{2})$/i.exec(name)?.[1].toUpperCase();

/** Renames the holdings to the data's column names, and notes each match that was assumed. */
export function matchColumns(
  holdings: readonly Holding[],
  available: Factors,
  {
    base,
    proxies,
    asOf,
  }: { readonly base?: string; readonly proxies: Proxies; readonly asOf?: string | null },
): { holdings: Holding[]; warnings: Warning[] } {
  const { assets } = available;
  const inCapitals = new Map(assets.map((name) => [name.toUpperCase(), name]));
  const bare = new Map<string, string[]>();
  for (const name of assets) bare.set(bareTicker(name), [...(bare.get(bareTicker(name)) ?? []), name]);
  const [renamed, bills]: string[][] = [[], []];

  function otherColumn({ position: { factor }, identifiers, value, price }: Holding): string | undefined {
    // A looser match is safe only where the file's own figures will check it.
    const isChecked = value !== undefined || price !== undefined;
    const names = identifiers.filter((name) => isChecked || /^\w{8,11}\d$/.test(name));
    const exact = names.map((name) => inCapitals.get(name.toUpperCase())).find(Boolean);
    const alike =
      factor && isChecked
        ? (bare.get(bareTicker(factor)) ?? []).filter((name) => !exchangeOf(name) || !exchangeOf(factor))
        : [];
    return exact ?? (alike.length === 1 ? alike[0] : undefined);
  }

  function match(holding: Holding): Position {
    const { position, value } = holding;
    const asked = namesOf(holding)
      .map((name) => proxyNamed(proxies, name))
      .find(Boolean);
    if (asked) return onProxy(holding, asked);
    if (position.proxy) return onProxy(holding);
    const price = priceOf(position);
    const lacksCurve = needsCurve(position) && !hasCurve(available, position, base);
    if (price === undefined ? !lacksCurve : findFactor(assets, price) >= 0) return position;
    const column = lacksCurve && position.type !== 'bond' ? undefined : otherColumn(holding);
    const { name = position.factor, quantity, multiplier = 1, currency, tags, row } = position;
    if (column) renamed.push(`${quote(column)} for ${quote(price ?? name)}`);
    if (column && !lacksCurve) return { ...position, name, factor: column };
    if (column && quantity !== undefined)
      return {
        name,
        type: 'spot',
        factor: column,
        quantity,
        multiplier: multiplier / 100,
        currency,
        tags,
        row,
      };
    if (lacksCurve && value && isBill(position, asOf)) {
      bills.push(quote(name));
      return asCash(holding);
    }
    const rest = position.strike === undefined && position.type !== 'swap' ? proxies['*'] : undefined;
    return rest ? onProxy(holding, rest) : position;
  }

  const matched = holdings.map((holding) => ({ ...holding, position: match(holding) }));
  const few = (items: readonly string[]): string =>
    `${items.slice(0, 5).join(', ')}${items.length > 5 ? ` and ${items.length - 5} more` : ''}`;
  const warnings = [
    ...(renamed.length > 0
      ? [warning('COLUMN_ASSUMED', `The history is taken to be ${few([...new Set(renamed)])}.`, 'info')]
      : []),
    ...(bills.length > 0
      ? [
          warning(
            'BILL_AS_CASH',
            `The data have no yield curve, so a bill is held as cash at its stated value, which ignores its small interest-rate risk: ${few(bills)}. \`parCurve\` gives a curve.`,
          ),
        ]
      : []),
  ];
  return { holdings: matched, warnings };
}

/**
 * Whether a bond is a bill. Until the as-of date is known, a zero coupon and a price above 90 are the test.
 */
function isBill({ type, maturity = '', coupon, price = 0 }: Position, asOf?: string | null): boolean {
  const days = (Date.parse(maturity) - Date.parse(asOf ?? '')) / 86_400_000;
  return type === 'bond' && (Number.isNaN(days) ? coupon === 0 && price > 90 : days <= DAYS_OF_A_BILL);
}

/** The holding's stated value, as money. */
function asCash({ position: { name, currency, tags, row }, value }: Holding): Position {
  return { name, type: 'cash', ...statedValue({ currency }, value), tags, row };
}

function statedValue({ currency }: Position, value: Holding['value']): Position {
  const isOther = value?.currency !== undefined && currency !== undefined && value.currency !== currency;
  return { value: value?.amount, currency, ...(isOther && { valueCurrency: value.currency }) };
}

const namesOf = ({ position: { factor, name, strike }, identifiers }: Holding): string[] =>
  [strike === undefined ? factor : undefined, name, ...identifiers].filter((one) => one !== undefined);

function proxyNamed(proxies: Proxies, name: string): string | undefined {
  return Object.entries(proxies).find(([typed]) => typed.toUpperCase() === name.toUpperCase())?.[1];
}

function onProxy({ position, value, price }: Holding, typed?: string): Position {
  const [, beta, proxy = typed ?? position.proxy] = /^(-?\d*\.?\d+)\s*\*\s*(.+)$/.exec(typed ?? '') ?? [];
  const isByValue = value !== undefined && position.type !== 'future';
  return {
    ...position,
    ...(isByValue
      ? { ...statedValue(position, value), quantity: undefined, multiplier: undefined }
      : { price: position.price ?? (price || undefined) }),
    proxy,
    ...(typed && { beta: beta === undefined ? undefined : Number(beta) }),
  };
}

export function requireProxiesUsed(proxies: Proxies, holdings: readonly Holding[], path: string): void {
  const held = new Set(holdings.flatMap(namesOf).map((name) => name.toUpperCase()));
  const unused = Object.keys(proxies).find((name) => name !== '*' && !held.has(name.toUpperCase()));
  if (unused === undefined) return;
  const isUnderlying = holdings.some(
    ({ position }) => position.factor?.toUpperCase() === unused.toUpperCase(),
  );
  throw new EsgError(
    'INVALID_OPTION',
    isUnderlying
      ? `\`proxy\` names ${quote(unused)}, of which ${quote(path)} holds only options. An option needs the history of its own underlying.`
      : `\`proxy\` names ${quote(unused)}, which ${quote(path)} does not hold. Spell it as the file does.`,
  );
}
