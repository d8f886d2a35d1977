import { EsgError, type MarketData, type Warned } from '@esg/core';
import { quoteList } from '@esg/core/authoring';
import { holdableNames, isSignedPrice } from '@esg/core/internal';
import { type Findings, raise, withFindings } from '../findings.js';
import { checkOptions, type NamedBytes, READ_KEYS, type ReadOptions } from '../options.js';
import { mendPanel } from '../suspects/mend.js';
import { screen } from '../suspects/screen.js';
import type { Suspect } from '../suspects/suspect.js';
import { alignFactors, assemble } from './assemble.js';
import { dataWarnings } from './checks.js';
import { joinFiles } from './join.js';
import { dayRange, type Panel, requireReadable } from './panel.js';
import { loadBars, type SeriesBars, withRanges } from './ranges.js';
import type { Roles } from './roles.js';

/**
 * Market data, with a report of how they were read. Each warning was also passed to `onWarning` and
 * `onWarningDetail`.
 */
export interface Inspection extends Warned {
  readonly data: MarketData;
  /** What was detected or chosen, in plain words. */
  readonly decisions: readonly string[];
  /** The moves in `data` that look like errors, with the largest and most recent first. */
  readonly suspects: readonly Suspect[];
  /**
   * The data as `mend: 'all'` would give them, computed on first use. Null if there are no suspects, or if no
   * row would be left.
   */
  readonly mended: MarketData | null;
}

/** Reads market data from the content of one file, or of several that are joined by date. */
export async function parseMarketData(
  content: Uint8Array | NamedBytes | readonly NamedBytes[],
  options: ReadOptions = {},
): Promise<Inspection> {
  checkOptions('Reading market data', options, READ_KEYS);
  const files = content instanceof Uint8Array ? [{ name: 'data', bytes: content }] : [content].flat();
  if (files.length === 0 && options.surfaces?.length)
    throw new EsgError(
      'INVALID_OPTION',
      'A surface needs the prices of its underlying. Name the file that holds them, which may be the file of the surface.',
    );
  if (
    (files.length === 0 && !options.curves?.length) ||
    !files.every((file) => file?.bytes instanceof Uint8Array)
  )
    throw new EsgError('INVALID_OPTION', 'Give at least one file: a Uint8Array, or { name, bytes }.');
  return withFindings((findings) => inspect(files, options, findings));
}

async function inspect(
  files: readonly NamedBytes[],
  options: ReadOptions,
  findings: Findings,
): Promise<Inspection> {
  const { panel: joined, roles, series, held } = await joinFiles(files, options, findings);
  const screening = noFindings();
  const unmended = alignFactors(joined, roles, options, options.mend ? noFindings() : findings);
  const { named, left } = screen(joined, roles, unmended, options.mend, screening);
  const panel = mendPanel(joined, roles, named);
  const aligned = options.mend ? alignFactors(panel, roles, options, findings) : unmended;
  requireReadable(series, aligned.panel.days[0], dayRange(options).first);
  const bars = roles.arePrices ? loadBars(held) : [];
  for (const { entry } of series) entry.table.grid.release?.();
  const data = withRanges(assemble(aligned, roles, options), panel, aligned.rows, bars, findings);

  const listed = {
    Assets: holdableNames(data),
    'Price index': data.assets.filter((_, at) => roles.factors[at].kind === 'inflation'),
    Rates: data.assets.filter((_, at) => roles.factors[at].kind === 'rate' && !isSignedPrice(data, at)),
    Conditions: data.conditions,
  };
  findings.decisions.push(
    Object.entries(listed)
      .flatMap(([title, names]) => (names.length > 0 ? [`${title}: ${quoteList(names)}.`] : []))
      .join(' '),
  );
  const signed = series.filter((_, at) => isSignedPrice(data, at));
  findings.warnings.push(...dataWarnings(data, [...held, ...signed]), ...screening.warnings);
  let mended: MarketData | null = null;
  return {
    data,
    decisions: [...new Set(findings.decisions)],
    ...raise(findings, options),
    suspects: left.map(({ asset, kind, date, row, ratio, values }) => ({
      asset,
      kind,
      date,
      row,
      ratio,
      values,
    })),
    get mended() {
      if (left.length > 0) mended ??= rowsLeft(mendPanel(panel, roles, left), roles, bars, options);
      return mended;
    },
  };
}

function noFindings(): Findings {
  return { decisions: [], warnings: [] };
}

function rowsLeft(
  panel: Panel,
  roles: Roles,
  bars: readonly SeriesBars[],
  options: ReadOptions,
): MarketData | null {
  try {
    const aligned = alignFactors(panel, roles, options, noFindings());
    return withRanges(assemble(aligned, roles, options), panel, aligned.rows, bars, noFindings());
  } catch (error) {
    if (error instanceof EsgError) return null;
    throw error;
  }
}
