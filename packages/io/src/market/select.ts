import { EsgError, type Factor, type FactorList } from '@esg/core';
import { quote, quoteList, warning } from '@esg/core/authoring';
import { fold, keyOf } from '../cells/words.js';
import type { Findings } from '../findings.js';
import type { ReadOptions } from '../options.js';
import { type Entry, findEntry, isSameSeries, requireDistinctNames } from './catalog.js';
import { DeclaredRoles, vendorRate } from './guess-role.js';
import { dayRange } from './panel.js';
import { groupOf, type Point } from './series.js';

/**
 * The series that the options select. At this stage only the points of curves and surfaces have been loaded.
 */
export interface Selection {
  readonly prices: readonly Entry[];
  readonly rates: readonly Entry[];
  /** The name of the price that is a consumer price index. */
  readonly inflation?: string;
  readonly roles: DeclaredRoles;
  readonly points: readonly Point[];
  readonly conditions: readonly Entry[];
  /** The names of the series that are the volatility of an option, and not assets. */
  readonly volatilities: readonly string[];
  /** The available prices that the caller does not need. */
  readonly unneeded: readonly Entry[];
  /**
   * All available prices in their order. It is set if the caller also wants the unneeded prices that lose no
   * row.
   */
  readonly offered?: readonly Entry[];
}

export function select(
  entries: readonly Entry[],
  allPoints: readonly Point[],
  options: ReadOptions,
  findings: Findings,
): Selection {
  for (const names of [options.assets, options.conditions, options.rates]) {
    const twice = names?.find((name, i) => names.indexOf(name) < i);
    if (twice !== undefined)
      throw new EsgError('INVALID_OPTION', `${quote(twice)} is named twice. Name each series once.`);
  }
  const pointCalled = (name: string): Point | undefined =>
    entries.some((entry) => entry.name === name) && !allPoints.some((point) => point.name === name)
      ? undefined
      : (allPoints.find((point) => fold(point.name) === fold(name)) ??
        allPoints.find((point) => keyOf(point.name) === keyOf(name) && !/\d\.\d/.test(point.name + name)));
  const everything = [...entries, ...allPoints.map(({ entry, name }) => ({ ...entry, name }))];
  const find = (name: string): Entry => findEntry(everything, name, findings);
  const findInFiles = (names: readonly string[] = []): Entry[] =>
    names.filter((name) => !pointCalled(name)).map(find);
  const among =
    (list: readonly Entry[]) =>
    (entry: Entry): boolean =>
      list.some((other) => isSameSeries(entry, other));

  const conditions = (options.conditions ?? []).map(find);
  const point = Object.keys(options.roles ?? {}).find(pointCalled);
  if (point !== undefined)
    throw new EsgError(
      'INVALID_OPTION',
      `${quote(point)} is a point of a curve or a surface, and takes no role. Leave it out of \`roles\`.`,
    );
  const roles = new DeclaredRoles(options, find);
  /** The entries that `option` names, and those that have a role of that kind and are not conditions. */
  const ofKind = (kind: Factor['kind'], named: readonly Entry[], option: string): Entry[] => {
    roles.requireKind(named, kind, option);
    return [...named, ...roles.entriesOf(kind).filter((entry) => !among([...named, ...conditions])(entry))];
  };
  const allRates = ofKind('rate', findInFiles(options.rates), 'rates');
  const named = options.assets && findInFiles(options.assets);
  const offered = named ?? entries.filter((entry) => entry.isDefault && !among(conditions)(entry));
  const filled = offered.filter(({ column }) => named || column.holds === 'numbers');
  const index = ofKind(
    'inflation',
    options.inflation === undefined ? [] : [find(options.inflation)],
    'inflation',
  );
  // The price index of a further economy has a currency, and is sorted after the index of the first economy.
  const currencies = (): string[] => index.map((entry) => roles.of(entry)?.currency ?? '');
  index.sort((a, b) => Number(!!roles.of(a)?.currency) - Number(!!roles.of(b)?.currency));
  if (new Set(currencies()).size < index.length)
    throw new EsgError(
      'INVALID_OPTION',
      `${quoteList(index.map(({ name }) => name))} are all named as the price index, and the data can have only one. Choose one, or give the index of another economy a role with its currency, such as "price-index:EUR".`,
    );
  if (index.some(among([...allRates, ...conditions])))
    throw new EsgError(
      'INVALID_OPTION',
      `${quote(options.inflation)} is named as the price index and as a rate or a condition. Name it once.`,
    );
  const prices = [...filled.filter((entry) => !among([...allRates, ...index])(entry)), ...index];
  // All rates and all points of a curve are kept, unless `assets` names some of them.
  const rates = named?.some(among(allRates)) ? named.filter(among(allRates)) : allRates;
  const picked = (options.assets ?? []).flatMap((name) => pointCalled(name) ?? []);
  const isQuoted = quotedWithin(options, entries);
  const points = allPoints.filter((point) =>
    picked.some((other) => areTogether(other, point)) ? picked.includes(point) : isQuoted(point, allPoints),
  );
  const unquoted = allPoints
    .filter((point) => !isQuoted(point, allPoints) && !points.includes(point))
    .map(({ name }) => name);
  if (unquoted.length > 0)
    findings.decisions.push(`Tenors without a quote in these dates are left out: ${quoteList(unquoted)}.`);
  if (prices.length + rates.length + points.length === 0)
    throw new EsgError(
      'INVALID_OPTION',
      'No series is left to be an asset. Name one with `assets`, or add a file that holds one.',
    );

  const selection = narrowed(
    {
      prices,
      rates,
      roles,
      points,
      conditions,
      volatilities: [],
      unneeded: [],
      inflation: index[currencies().indexOf('')]?.name,
    },
    options.needed,
  );
  const empty = offered.filter((entry) => !filled.includes(entry)).map(({ name }) => name);
  if (empty.length > 0 && selection.unneeded.length === 0)
    findings.warnings.push(
      warning('EMPTY_COLUMNS', `Columns without any value are left out: ${quoteList(empty)}.`),
    );
  requireDistinctNames([
    ...selection.prices,
    ...selection.rates,
    ...selection.points.map(({ entry, name }) => ({ ...entry, name })),
  ]);
  return selection;
}

const areTogether = (a: Point, b: Point): boolean => groupOf(a.factor) === groupOf(b.factor);

/** A test of whether a point has a quote within the dates asked for and those of the other files. */
function quotedWithin(
  options: ReadOptions,
  entries: readonly Entry[],
): (point: Point, all: readonly Point[]) => boolean {
  const asked = dayRange(options);
  let [start, end] = entries.length > 0 ? [Infinity, -Infinity] : [-Infinity, Infinity];
  for (const { times } of new Set(entries.map(({ table }) => table)))
    for (const time of times ?? []) [start, end] = [Math.min(start, Math.floor(time)), Math.max(end, time)];
  const [first, last] = [Math.max(asked.first, start), Math.min(asked.last, end)];
  const hasQuote = ({ days, values }: Point): boolean =>
    values.some((value, i) => !Number.isNaN(value) && days[i] >= first && days[i] <= last);
  // A curve with no quote at all in these dates is kept, so that it is refused later with a clear message.
  return (point, all) =>
    hasQuote(point) || !all.some((other) => areTogether(other, point) && hasQuote(other));
}

/**
 * Keeps the factors that the caller needs. If it needs none, all are kept, because the data must have some
 * rows.
 */
function narrowed(selection: Selection, needed: ReadOptions['needed']): Selection {
  if (!needed) return selection;
  const { prices, rates, points, conditions, inflation, roles } = selection;
  const names = new Set([...prices, ...rates, ...points].map(({ name }) => name));
  const withConditions = [...prices, ...conditions.filter(({ name }) => !names.has(name))];
  const listOf = (chosen: readonly Entry[]): FactorList => {
    const factors = new Map<string, Factor>([
      ...chosen.map(
        (entry) =>
          [
            entry.name,
            roles.of(entry) ??
              (entry.name === inflation ? { kind: 'inflation' } : (vendorRate(entry) ?? { kind: 'price' })),
          ] as const,
      ),
      ...rates.map(({ name }) => [name, { kind: 'rate' }] as const),
      ...points.map(({ name, factor }) => [name, factor] as const),
    ]);
    return { assets: [...factors.keys()], factors: [...factors.values()] };
  };
  const { factors, volatilities = [], keepsOthers } = needed(listOf(prices), listOf(withConditions));
  const stray = factors.find((name) => !names.has(name) && !conditions.some((entry) => entry.name === name));
  if (stray !== undefined)
    throw new EsgError(
      'UNKNOWN_COLUMN',
      `${quote(stray)} is needed, and is not among ${quoteList([...names], 25)}.`,
    );
  if (factors.length === 0) return selection;
  const wanted = new Set(factors);
  const isNeeded = ({ name }: { name: string }): boolean => wanted.has(name);
  return {
    prices: withConditions.filter(isNeeded),
    inflation,
    roles,
    rates: rates.filter(isNeeded),
    points: points.filter(isNeeded),
    conditions,
    volatilities,
    unneeded: prices.filter((entry) => !isNeeded(entry)),
    offered: keepsOthers ? prices : undefined,
  };
}
