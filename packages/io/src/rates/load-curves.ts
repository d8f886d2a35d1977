import { type CurvePoint, EsgError } from '@esg/core';
import { quote, quoteList, warning } from '@esg/core/authoring';
import type { Findings, Reading } from '../findings.js';
import { openGrid } from '../formats/open.js';
import { type Entry, stemOf } from '../market/catalog.js';
import { loadSeries } from '../market/load-series.js';
import { mergedSeries } from '../market/panel.js';
import type { Point } from '../market/series.js';
import type { CurveFile, ReadOptions } from '../options.js';
import { findTables, type Table } from '../table/table.js';
import { fromDiscountFactors, isOnDiscountBasis, withoutDiscountBasis } from './conventions.js';
import { curveOffers } from './curve-offers.js';
import {
  compoundingNamedBy,
  namesRealYields,
  quoteNamedBy,
  tenorLabel,
  tenorOf,
  tenorOfCode,
} from './tenors.js';
import { inDecimals } from './units.js';

/** One tenor of a curve, in decimals. */
export interface Tenor extends Point {
  readonly curve: CurvePoint;
}

type TenorEntry = Entry & { readonly tenor: number };

/** The name of the curve that has no currency. */
const BASE_CURVE = 'curve';
const NAME_CURRENCIES = 'If they are different curves, name their currencies, as in USD=FILE.';

/** The tenors of all curves, shortest first within each. The files of one curve are joined. */
export async function loadCurves(
  options: ReadOptions,
  hasOtherFiles: boolean,
  findings: Findings,
): Promise<Tenor[]> {
  const curves = new Map<string, Tenor[]>();
  for (const source of options.curves ?? []) {
    const currency = source.currency?.toUpperCase();
    const name = source.isReal ? [currency, 'real'].join(' ').trim() : (currency ?? BASE_CURVE);
    const tenors = curves.get(name) ?? [];
    const entries = await tenorEntries(source, options, hasOtherFiles, findings);
    // No option says whether a real curve has par yields or zero rates, so its headings decide.
    const quoted = (source.isReal && compoundingNamedBy(entries[0].name)) || source.quote;
    if (tenors.some(({ curve }) => curve.quote !== quoted))
      throw new EsgError(
        'INVALID_OPTION',
        `The curve ${quote(name)} is given both as par yields and as zero rates. Keep one, or name their currencies, as in USD=FILE.`,
      );
    const columns = loadSeries(entries).map((series, i) => ({ ...series, tenor: entries[i].tenor }));
    const rates =
      fromDiscountFactors(columns, quoted, options, findings) ??
      withoutDiscountBasis(inDecimals(columns, options, findings), quoted, findings);
    rates.forEach(({ tenor, ...series }) => {
      const at = tenors.findIndex(({ curve }) => curve.tenor === tenor);
      const label = currency || source.isReal ? `${name} ${tenorLabel(tenor)}` : series.name;
      const curve: CurvePoint = { name, quote: quoted, tenor, ...(source.isReal && { isReal: true }) };
      if (at >= 0) tenors[at] = mergedSeries(tenors[at], series, options, NAME_CURRENCIES);
      else tenors.push({ ...series, name: label, curve, factor: { kind: 'rate', curve } });
    });
    curves.set(
      name,
      tenors.sort((a, b) => a.curve.tenor - b.curve.tenor),
    );
  }
  for (const [name, tenors] of curves)
    findings.decisions.push(
      `The curve ${quote(name)} has ${tenors[0].curve.quote === 'par' ? 'par yields' : 'zero rates'} at ${tenors.map(({ curve }) => tenorLabel(curve.tenor)).join(', ')}. ` +
        `They are treated as ${tenors[0].curve.quote === 'par' ? 'the coupons of bonds that pay twice a year' : 'continuously compounded'}, whatever the publisher's convention.`,
    );
  return [...curves.values()].flat();
}

async function tenorEntries(
  { file, quote: asked, isReal }: CurveFile,
  options: ReadOptions,
  hasOtherFiles: boolean,
  findings: Findings,
): Promise<TenorEntry[]> {
  if (typeof file === 'string')
    throw new EsgError(
      'INVALID_OPTION',
      'Without a file system, give the file of a curve as { name, bytes }.',
    );
  const reading: Reading<ReadOptions> = {
    ...findings,
    file: quote(file.name),
    // If there are files of prices, `sheet` applies to them and not to the curve.
    options: hasOtherFiles ? { ...options, sheet: undefined } : options,
    usualSheet: asked === 'zero' ? /(spot|zero).?(curve|rate|yield)/i : /\bpar\b/i,
  };
  const offers = findTables(await openGrid(file.bytes, reading), reading).flatMap((table) =>
    curveOffers(table, reading, stemOf(file.name)).map((offer) => ({ ...offer, table, reading, stem: '' })),
  );
  const withTenors = offers.filter(
    (offer): offer is typeof offer & { tenor: number } => offer.tenor !== null,
  );
  const stating = (...quotes: ReturnType<typeof quoteNamedBy>[]): TenorEntry[] =>
    withTenors.filter(({ name }) => quotes.includes(quoteNamedBy(name)));
  const other = asked === 'par' ? 'zero' : 'par';
  const real = stating('real');
  const choices = [stating(asked, null), stating(other), real];
  const alike = real.filter(({ name }) => compoundingNamedBy(name) !== other);
  const entries = (isReal ? [alike, real, ...choices] : choices)
    .find((found) => found.length > 0)
    // The US Treasury gives each bill as a discount rate and as a yield. The yield is kept, because it needs
    // no conversion.
    ?.filter(
      (entry, _, all) =>
        !isOnDiscountBasis(entry) || all.every((one) => one.tenor !== entry.tenor || isOnDiscountBasis(one)),
    );
  if (!entries && offers.some(({ table }) => hasTenorsDown(table)))
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `${reading.file} holds the curve of one date, with its tenors down the rows, and has no history to measure risk from. ` +
        'Give a file with a row for each date and a column for each tenor, with headings such as 1Y and 10Y.',
    );
  if (!entries)
    throw new EsgError(
      'INVALID_DATA',
      `${reading.file} is not a curve: none of ${quoteList(offers.map(({ name }) => name))} is a yield with a tenor. ` +
        'Use headings such as 3M, 2 Yr or DGS10, or give the file as market data and name its rates with `rates`.',
    );
  if (!isReal && quoteNamedBy(entries[0].name) === other)
    findings.warnings.push(
      warning(
        'CURVE_QUOTE',
        `The headings of ${reading.file} are those of a ${other} curve, but it is read as a ${asked} curve. Use --${other}-curve.`,
      ),
    );
  checkRealOrNominal(entries, Boolean(isReal), stemOf(file.name), findings);
  const unused = offers
    .filter((offer) => !entries.includes(offer as TenorEntry))
    .filter(({ name, tenor }) => tenor === null || !isOnDiscountBasis({ name, tenor }))
    .map(({ name }) => name);
  if (unused.length > 0)
    findings.warnings.push(
      warning(
        'NOT_ON_CURVE',
        `These columns of ${reading.file} are left out of the curve, because they are not ${isReal ? 'real' : 'nominal'} ${asked} rates with a tenor: ${quoteList(unused, 5)}.` +
          (!isReal && unused.some(namesRealYields)
            ? ' The curve is interpolated where it has no tenor, so add the nominal yields there. Real yields are read with `realCurve`.'
            : ''),
      ),
    );
  const twin = entries.find(({ tenor }, i) => entries.findIndex((entry) => entry.tenor === tenor) < i);
  if (twin)
    throw new EsgError(
      'AMBIGUOUS_DATA',
      `${reading.file} has several rates at ${tenorLabel(twin.tenor)}: ${quoteList(entries.filter(({ tenor }) => tenor === twin.tenor).map(({ name }) => name))}. Give each curve a separate file.`,
    );
  return entries;
}

/** Whether a table without dates ends in rows that are labelled by rising tenors. */
function hasTenorsDown({ times, columns, grid, rows }: Table): boolean {
  const last = Array.from(rows.subarray(-5));
  return (
    times === null &&
    last.length > 2 &&
    columns.slice(0, 1).some(({ index }) => {
      const tenors = last.map(
        (row) => tenorOf(String(grid.cell(row, index))) ?? grid.plainNumber(row, index, '.'),
      );
      return tenors.every((tenor, i) => tenor <= 1800 && (i === 0 || tenor - tenors[i - 1] >= 0.25));
    })
  );
}

/**
 * Checks by names and titles that real and nominal yields are not confused. Real yields are about two
 * percentage points lower, but their values do not identify them.
 */
function checkRealOrNominal(
  entries: readonly TenorEntry[],
  isReal: boolean,
  stem: string,
  { warnings }: Findings,
): void {
  const [{ name, table, reading }] = entries;
  const isHeadedReal = namesRealYields(name);
  const isCoded = (entry: TenorEntry): boolean =>
    tenorOfCode(entry.name) !== null || isOnDiscountBasis(entry) || /nominal|^BC_/i.test(entry.name);
  // A title may cover several kinds of series, so it is ignored if a column has a code of its own.
  const title = entries.some(isCoded) ? '' : `${stem} ${table.notes}`;
  const isTitledReal = namesRealYields(title) && !/nominal/i.test(title);
  if (!isReal && (isHeadedReal || isTitledReal)) {
    const message = `${reading.file} holds real yields, judging by its ${isHeadedReal ? 'headings' : 'name or title'}, but it is read as a nominal curve, which values bonds too high. Give it with \`realCurve\`, and add a nominal curve.`;
    warnings.push(warning('REAL_YIELDS', message, 'severe'));
  }
  if (!isReal || isHeadedReal || isTitledReal) return;
  const nominal = entries.find(isCoded);
  if (nominal)
    throw new EsgError(
      'INVALID_DATA',
      `${quote(nominal.name)} in ${reading.file} is a nominal yield, but the file is given as a real curve. Give it with \`curves\`, and give \`realCurve\` the yields of inflation-linked bonds, such as DFII10.`,
    );
  const hasBills = entries.some(({ tenor }) => tenor < 1);
  if (hasBills || /nominal/i.test(title)) {
    const message = `${reading.file} is given as a real curve, but ${hasBills ? 'it has tenors of under a year, as nominal curves have' : 'its name or title says nominal'}. Nominal yields value linkers too low, so check the file.`;
    warnings.push(warning('NOMINAL_YIELDS', message, 'severe'));
  }
}
