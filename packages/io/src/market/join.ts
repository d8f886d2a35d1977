import { EsgError, type Factor } from '@esg/core';
import { quote, warning } from '@esg/core/authoring';
import { roleNamedBy } from '@esg/core/internal';
import type { Findings } from '../findings.js';
import { requireValueCount } from '../limits.js';
import type { NamedBytes, ReadOptions } from '../options.js';
import { loadCurves } from '../rates/load-curves.js';
import { quoteNamedBy, tenorOf } from '../rates/tenors.js';
import { inDecimals } from '../rates/units.js';
import { refuseYields } from '../rates/yield-like.js';
import { loadSurfaces, withoutSurfaceColumns } from '../surfaces/load-surfaces.js';
import type { Movement } from '../suspects/moves.js';
import { catalogOf } from './catalog.js';
import { checkCrossRates, type QuotedPair } from './cross-rates.js';
import { fromCumulative } from './cumulative.js';
import { guessConditionRole, guessRole, roleOption, vendorRate } from './guess-role.js';
import { requireIndexLevels } from './inflation-index.js';
import { type Kind, resolveKind, toLogReturns } from './kind.js';
import { loadSeries } from './load-series.js';
import { dayRange, outerJoin, type Panel, requireReadable } from './panel.js';
import { joinByPeriod } from './periods.js';
import type { Roles } from './roles.js';
import { type Selection, select } from './select.js';
import { groupOf, type Point, type Series } from './series.js';
import { assetsWithoutGaps, loadIfValid, olderAssets, spareAssets } from './unneeded-assets.js';

export interface Joined {
  readonly panel: Panel;
  readonly roles: Roles;
  /** The prices, rates and conditions. */
  readonly series: readonly Series[];
  /** The prices that a book may hold, except the signed prices. */
  readonly held: readonly Series[];
}

/** Loads the series that the options select, and joins them by date. Gaps are not yet filled. */
export async function joinFiles(
  files: readonly NamedBytes[],
  options: ReadOptions,
  findings: Findings,
): Promise<Joined> {
  const entries = withoutSurfaceColumns(await catalogOf(files, options, findings), files, options);
  const curves = await loadCurves(options, files.length > 0, findings);
  const surfaces = await loadSurfaces(entries, options, findings);
  const chosen = select(entries, [...curves, ...surfaces], options, findings);
  const wanted = [...chosen.prices, ...chosen.rates, ...chosen.conditions];
  requireValueCount(
    wanted.reduce((sum, { indices }) => sum + indices.length, 0),
    options,
  );
  const loaded = loadSeries(wanted).map((series) => withoutMissingCodes(series, findings));
  requireValues([...loaded, ...chosen.points], options);
  for (const series of loaded)
    if (
      (series.name === chosen.inflation || chosen.roles.of(series.entry)?.kind === 'inflation') &&
      (options.input ?? 'prices') === 'prices'
    )
      requireIndexLevels(series);
  const isSigned = ({ entry }: Series): boolean => chosen.roles.of(entry)?.role === 'signed-price';
  const asPrices = loaded.splice(0, chosen.prices.length);
  const signed = asPrices.filter(isSigned);
  const needed = asPrices
    .filter((series) => !isSigned(series))
    .map((series, _, all) => fromCumulative(series, all, options, findings));
  // A signed price is modelled by differences, so it is grouped with the rates. It keeps its own unit.
  const rates = [
    ...signed,
    ...loaded.splice(0, chosen.rates.length).flatMap((rate) => inDecimals([rate], options, findings)),
    ...chosen.points,
  ];
  const conditions = loaded;

  const held = needed.filter(
    ({ name, entry }) =>
      !chosen.volatilities.includes(name) && name !== chosen.inflation && !chosen.roles.of(entry)?.currency,
  );
  if (!options.input) refuseYields(held.filter(({ entry }) => !chosen.roles.of(entry)));
  const kind: Kind =
    needed.length > 0
      ? resolveKind(needed, options, findings)
      : { input: options.input ?? 'prices', percent: false };
  const arePrices = kind.input === 'prices';
  if (!arePrices && rates.length > 0)
    throw new EsgError(
      'UNSUPPORTED',
      `${quote(rates[0].name)} is a level, and cannot be joined with returns. Give prices or a total-return index beside them.`,
    );
  const invertedPairs = new Map<string, Factor>();
  const priceFactor = (series: Series, sink = findings): Factor => {
    if (series.name === chosen.inflation) return { kind: 'inflation' };
    const isOfOption = chosen.volatilities.includes(series.name);
    return (
      chosen.roles.of(series.entry) ??
      invertedPairs.get(series.name) ??
      (isOfOption ? { kind: 'price', role: 'volatility' } : guessRole(series, arePrices, sink))
    );
  };
  const pairs = arePrices ? quotedPairs(needed, chosen, priceFactor) : [];
  for (const { series, unit, quote } of checkCrossRates(pairs, options, findings))
    invertedPairs.set(series.name, {
      kind: 'price',
      role: 'exchange-rate',
      pair: { unit: quote, quote: unit },
    });
  const spare = (): Series[] =>
    spareAssets(chosen, (series) => priceFactor(series, { decisions: [], warnings: [] }), findings);
  const older =
    options.missing === 'backfill'
      ? olderAssets(held, spare(), { ...options, input: kind.input }, findings)
      : [];
  const order = chosen.offered?.map(({ name }) => name);
  const floor = arePrices ? 0 : kind.input === 'log-returns' ? -Infinity : kind.percent ? -100 : -1;
  const others =
    order && older.length === 0 && needed.length > 0
      ? assetsWithoutGaps([...needed, ...conditions], spare(), options, floor)
      : [];
  const kept = [...needed, ...others].sort((a, b) =>
    order ? order.indexOf(a.name) - order.indexOf(b.name) : 0,
  );
  const prices = [...kept, ...older].map((series) => (arePrices ? series : toLogReturns(series, kind)));

  const series = [...prices, ...rates, ...conditions];
  const inUse = [...new Set(chosen.points.map(({ factor }) => groupOf(factor)))]
    .map((name) => curves.filter(({ factor }) => groupOf(factor) === name))
    .filter((tenors) => tenors.length > 0);
  const all = [...series, ...inUse.flat().filter((tenor) => !chosen.points.includes(tenor))];
  const factors = [
    ...[...kept, ...older].map((one) => priceFactor(one)),
    ...rates.map((rate) => rateFactor(rate, chosen.roles.of(rate.entry), findings)),
  ];
  const movements = [
    ...prices.map((_, at): Movement => {
      if (!arePrices) return 'return';
      return factors[at].role === 'volatility' ? 'level' : 'price';
    }),
    ...factors.slice(prices.length).map(({ curve, surface }): Movement => {
      if (surface) return 'level';
      return (curve?.tenor ?? 1) < 1 ? 'bill' : 'difference';
    }),
    ...conditions.map(
      ({ values }): Movement => (values.some((value) => value <= 0) ? 'difference' : 'level'),
    ),
  ];
  const roles: Roles = {
    prices: prices.length,
    factors,
    conditionRoles: conditions.map((condition) => {
      const factor = factors[prices.findIndex(({ name }) => name === condition.name)];
      return (
        (chosen.roles.of(condition.entry) ?? factor ?? guessConditionRole(condition, findings)).role ??
        'price'
      );
    }),
    movements,
    curves: inUse.map((tenors) => ({
      tenors: tenors.map(({ curve }) => curve.tenor),
      columns: tenors.map((tenor) => all.indexOf(tenor)),
    })),
    arePrices,
    unneededPrices: others.map(({ name }) => name),
  };
  const joined = joinByPeriod(all, roles, options, findings);
  return {
    panel: outerJoin(joined, options),
    roles,
    series,
    held: joined === all ? held : held.map((one) => ({ ...one, isRedated: true })),
  };
}

/**
 * The exchange rates that are in use, and the other exchange rates in the files, which may contradict them.
 */
function quotedPairs(
  needed: readonly Series[],
  { unneeded, roles }: Selection,
  factorOf: (series: Series, sink: Findings) => Factor,
): QuotedPair[] {
  const pairsOf = (all: readonly Series[], isNeeded: boolean): QuotedPair[] =>
    all.flatMap((series) => {
      const { pair } = factorOf(series, { decisions: [], warnings: [] });
      return pair ? [{ ...pair, series, isNeeded, isDeclared: !!roles.of(series.entry) }] : [];
    });
  const inUse = pairsOf(needed, true);
  if (inUse.length === 0) return [];
  const named = unneeded.filter(
    (entry) =>
      roles.of(entry)?.pair || vendorRate(entry) || roleNamedBy(entry.name)?.role === 'exchange-rate',
  );
  return [...inUse, ...pairsOf(named.flatMap(loadIfValid), false)];
}

function rateFactor(rate: Series | Point, declared: Factor | undefined, { warnings }: Findings): Factor {
  if ('factor' in rate) return rate.factor;
  const isYield =
    (declared?.role ?? 'rate') === 'rate' && !['real', 'other'].includes(quoteNamedBy(rate.name) ?? '');
  const tenor = isYield ? tenorOf(rate.name) : null;
  if (tenor === null) return declared ?? { kind: 'rate' };
  const message = `${quote(rate.name)} is treated as a yield with a tenor of ${Number(tenor.toPrecision(3))} years. A projection without a curve uses it to value cash and bonds. If it is a spread, say so with ${roleOption(rate.name, 'spread')}.`;
  warnings.push(warning('ROLE_GUESSED', message, 'info'));
  return { kind: 'rate', tenor };
}

function requireValues(series: readonly Series[], options: ReadOptions): void {
  const empty = series.find(({ values }) => values.every(Number.isNaN));
  if (empty) {
    requireReadable([empty], -Infinity, Infinity);
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `${quote(empty.name)} has no values in ${empty.entry.reading.file}. Choose other series with \`assets\`.`,
    );
  }
  const { first, last } = dayRange(options);
  requireReadable(series, first, last);
}

/** Research data libraries write these numbers for a missing value. */
const MISSING_CODES = [-99.99, -999, -9999];

function withoutMissingCodes(series: Series, { warnings }: Findings): Series {
  const code = MISSING_CODES.find((value) => series.values.includes(value));
  if (code === undefined) return series;
  warnings.push(
    warning('MISSING_VALUE_CODE', `${code} in ${series.entry.reading.file} is read as a missing value.`),
  );
  return {
    ...series,
    values: series.values.map((value) => (MISSING_CODES.includes(value) ? Number.NaN : value)),
  };
}
