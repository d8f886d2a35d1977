// This file loads histories of implied volatilities, which have a column for each tenor and strike.
import { EsgError } from '@esg/core';
import { quote, quoteList, variance, warning } from '@esg/core/authoring';
import { isoDate } from '../cells/dates.js';
import { fold } from '../cells/words.js';
import { count, type Findings, type Reading } from '../findings.js';
import { openGrid } from '../formats/open.js';
import { type Entry, findEntry, isSameSeries } from '../market/catalog.js';
import { loadSeries } from '../market/load-series.js';
import { mergedSeries } from '../market/panel.js';
import type { Point, Series } from '../market/series.js';
import type { NamedBytes, ReadOptions } from '../options.js';
import { tenorLabel } from '../rates/tenors.js';
import { rowRange, usualStep } from '../table/sample.js';
import { findTables } from '../table/table.js';
import { hasTenor, type Place, placeOf } from './headings.js';

/**
 * Below this level the unit is unclear. The number may be a decimal for a very volatile share, or a
 * percentage for a pegged currency.
 */
const MIN_UNAMBIGUOUS_PERCENT = 3;
/**
 * Implied and realised volatility seldom differ by more than this factor, while the two units differ by a
 * factor of 100.
 */
const WIDEST_VOLATILITY_RATIO = 7;

/**
 * Removes the volatilities from a file of prices that is also given as a surface, so that they are not read
 * as prices.
 */
export function withoutSurfaceColumns(
  entries: readonly Entry[],
  files: readonly NamedBytes[],
  { surfaces = [] }: ReadOptions,
): Entry[] {
  const isSame = ({ bytes }: NamedBytes, other: string | NamedBytes): boolean =>
    typeof other !== 'string' &&
    bytes.length === other.bytes.length &&
    bytes.every((byte, at) => byte === other.bytes[at]);
  const shared = files
    .filter((file) => surfaces.some((surface) => isSame(file, surface.file)))
    .map(({ name }) => quote(name));
  return entries.filter(({ reading, name }) => !(shared.includes(reading.file) && placeOf(name)));
}

/** The points of all surfaces in percent, by tenor and then by strike. The files of one underlying are joined. */
export async function loadSurfaces(
  prices: readonly Entry[],
  options: ReadOptions,
  findings: Findings,
): Promise<Point[]> {
  const surfaces = new Map<string, Map<string, Point & Place>>();
  for (const { underlying: typed, file } of options.surfaces ?? []) {
    if (typeof file === 'string')
      throw new EsgError(
        'INVALID_OPTION',
        'Without a file system, give the file of a surface as { name, bytes }.',
      );
    const price = underlyingOf(typed, prices, options);
    const underlying = price.name;
    const entries = await pointEntries(file, underlying, options, findings);
    const points = surfaces.get(underlying) ?? new Map<string, Point & Place>();
    inPercent(loadSeries(entries).map(withoutZeros), price, findings).forEach((series, i) => {
      const { tenor, strike } = entries[i];
      const name = `${underlying} IV ${labelOf(entries[i])}`;
      const earlier = points.get(name);
      const point: Point & Place = {
        ...series,
        ...{ name, tenor, strike },
        factor: { kind: 'price', role: 'volatility', surface: { underlying, tenor, strike } },
      };
      points.set(name, earlier ? mergedSeries(earlier, point, options, 'Keep one of them.') : point);
    });
    surfaces.set(underlying, points);
  }
  return [...surfaces].flatMap(([underlying, byName]) => {
    const points = [...byName.values()].sort((a, b) => a.tenor - b.tenor || a.strike - b.strike);
    const tenors = new Set(points.map(({ tenor }) => tenorLabel(tenor)));
    const strikes = [...new Set(points.map(({ strike }) => strike))].sort((a, b) => a - b).map(strikeLabel);
    findings.decisions.push(
      `The surface of ${quote(underlying)} has the tenors ${[...tenors].join(', ')}, and strikes at ${strikes.join(', ')} percent of each day's spot.`,
    );
    return points;
  });
}

const strikeLabel = (strike: number): string => String(Number((100 * strike).toFixed(4)));
const labelOf = ({ tenor, strike }: Place): string => `${tenorLabel(tenor)} ${strikeLabel(strike)}`;

/** The price that the options are on, under the name that it has as an asset. */
function underlyingOf(typed: string, prices: readonly Entry[], { assets = [] }: ReadOptions): Entry {
  const find = (name: string): Entry | null => {
    try {
      return findEntry(prices, name, { decisions: [], warnings: [] });
    } catch (error) {
      if (error instanceof EsgError && error.code === 'UNKNOWN_COLUMN') return null;
      throw error;
    }
  };
  const found = find(typed);
  if (!found)
    throw new EsgError(
      'UNKNOWN_COLUMN',
      `A surface is given for ${quote(typed)}, and no file of prices has that column. ` +
        (prices.length > 0 ? `Name one of ${quoteList(prices.map(({ name }) => name))}, or add` : 'Add') +
        ' the file that holds its prices, which may be the file of the surface.',
    );
  return [...assets.flatMap((name) => find(name) ?? []), ...prices].find((entry) =>
    isSameSeries(entry, found),
  ) as Entry;
}

async function pointEntries(
  file: NamedBytes,
  underlying: string,
  options: ReadOptions,
  findings: Findings,
): Promise<(Entry & Place)[]> {
  const reading: Reading<ReadOptions> = {
    ...findings,
    file: quote(file.name),
    // `sheet` is meant for the prices.
    options: { ...options, sheet: undefined },
    usualSheet: /surface|implied|\b(iv|vols?)\b/i,
  };
  const columns = findTables(await openGrid(file.bytes, reading), reading).flatMap((table) => {
    const indices = rowRange(0, table.rows.length);
    return table.columns.map((column): Entry => {
      // Under two rows of headings, the upper one has the tenor or the strike.
      const name = [column.owner, column.heading].filter(Boolean).join(' ');
      return { name, column, indices, isDefault: true, table, reading, stem: '' };
    });
  });
  const placed = columns.flatMap((entry) => {
    const place = entry.column.holds === 'numbers' && placeOf(entry.name);
    return place ? [{ ...entry, ...place }] : [];
  });
  if (placed.length === 0)
    throw new EsgError(
      'INVALID_DATA',
      `${reading.file} is not a surface: none of ${quoteList(columns.map(({ name }) => name))} has both a tenor and a strike. ` +
        'Give it a row for each date, and use headings such as IV_3M_95, 3M 95% or 1Y ATM. A strike is a percent of the spot, and not a price or a delta.',
    );
  // One file may hold the surfaces of several underlyings, each with its name in the headings.
  const own = placed.filter(({ name }) =>
    fold(name)
      .split(/[\s_:|]+/)
      .includes(fold(underlying)),
  );
  const entries = own.length > 0 ? own : placed;
  const labels = entries.map(labelOf);
  const twin = labels.find((label, i) => labels.indexOf(label) < i);
  if (twin)
    throw new EsgError(
      'AMBIGUOUS_DATA',
      `${reading.file} has several volatilities at ${twin}%: ${quoteList(entries.filter((_, i) => labels[i] === twin).map(({ name }) => name))}. Keep one of them.`,
    );
  const unread = columns
    .filter(({ name, column }) => hasTenor(name) && !placed.some((entry) => entry.column === column))
    .map(({ name }) => name);
  if (unread.length > 0)
    findings.warnings.push(
      warning(
        'NOT_ON_SURFACE',
        `These columns of ${reading.file} have a tenor, but no numbers or no strike in percent of the spot, and are left out of the surface: ${quoteList(unread, 5)}.`,
      ),
    );
  return entries;
}

/** Vendors write zero where they could not compute a volatility, so a zero is a missing value. */
function withoutZeros(series: Series): Series {
  const { name, days, values, entry } = series;
  const zeros = days.filter((_, row) => values[row] <= 0);
  if (zeros.length === 0) return series;
  entry.reading.warnings.push(
    warning(
      'MISSING_VALUE_CODE',
      `The volatility ${quote(name)} in ${entry.reading.file} is zero or negative in ${count(zeros.length, 'row')}, the first on ${isoDate(zeros[0])}. It is read as missing there.`,
    ),
  );
  return { ...series, values: values.map((value) => (value > 0 ? value : Number.NaN)) };
}

/**
 * Converts volatilities to percent. Small numbers get the unit that puts them near the realised volatility of
 * the underlying.
 */
function inPercent(points: readonly Series[], price: Entry, { decisions }: Findings): Series[] {
  const { file } = points[0].entry.reading;
  let realized: number | undefined;
  const scales = points.map(({ name, values, isPercent }) => {
    const levels = values.filter(Number.isFinite).sort();
    const usual = levels[levels.length >> 1];
    if (isPercent || !(usual < MIN_UNAMBIGUOUS_PERCENT)) return 1;
    realized ??= realizedVolatility(price);
    const ratio = usual / (100 * realized);
    const scale = [1, 100].find((by) => Math.abs(Math.log(by * ratio)) < Math.log(WIDEST_VOLATILITY_RATIO));
    if (scale) return scale;
    throw new EsgError(
      'AMBIGUOUS_DATA',
      `The volatility ${quote(name)} in ${file} is usually ${usual}, and the moves of ${quote(price.name)} do not show whether that is ${usual}% or ${Number((100 * usual).toPrecision(6))}%. Write the volatilities with a percent sign.`,
    );
  });
  const units = new Set(scales.map((scale) => (scale === 1 ? 'percent' : 'decimals')));
  decisions.push(`The volatilities of ${file} are in ${[...units].join(' and in ')}.`);
  return points.map((series, i) => ({ ...series, values: series.values.map((value) => scales[i] * value) }));
}

/** The annualised volatility as a decimal. It is NaN if the column has too few prices. */
function realizedVolatility(price: Entry): number {
  const [{ days, values }] = loadSeries([{ ...price, reading: { ...price.reading, warnings: [] } }]);
  const logs = values.filter((value) => value > 0).map(Math.log);
  if (logs.length < 3) return Number.NaN;
  const changes = logs.subarray(1).map((level, row) => level - logs[row]);
  return Math.sqrt(Math.min(252, 365 / usualStep(days)) * variance(changes));
}
