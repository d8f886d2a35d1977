import { EsgError, type MarketData, type Warned } from '@esg/core';
import { quote, quoteList, warning } from '@esg/core/authoring';
import { type Findings, raise } from '../findings.js';
import { checkOptions, type NamedBytes, READ_KEYS, type ReadOptions } from '../options.js';
import { mendPanel } from '../suspects/mend.js';
import type { Movement } from '../suspects/moves.js';
import { screen } from '../suspects/screen.js';
import type { Suspect } from '../suspects/suspect.js';
import { type Alignment, align } from './align.js';
import { assemble } from './assemble.js';
import { catalogOf, choose } from './catalog.js';
import { dataWarnings } from './checks.js';
import { settleKind, toLogReturns } from './kind.js';
import { dayRange, outerJoin, type Panel, requireReadable } from './panel.js';
import { loadSeries, type Series } from './series.js';

/** Market data, with how they were read. Each warning also went to `onWarning` and `onWarningDetail`. */
export interface Inspection extends Warned {
  readonly data: MarketData;
  /** What was detected or chosen, in plain words. */
  readonly decisions: readonly string[];
  /** The moves in `data` that look like faults, the largest and most recent first. */
  readonly suspects: readonly Suspect[];
  /** The data as `mend: 'all'` would give them, made when first asked for. Null without suspects, or if no row is left. */
  readonly mended: MarketData | null;
}

/** Reads market data from the content of one file, or of several that are joined by date. */
export async function parseMarketData(
  content: Uint8Array | NamedBytes | readonly NamedBytes[],
  options: ReadOptions = {},
): Promise<Inspection> {
  checkOptions('Reading market data', options, READ_KEYS);
  const files = content instanceof Uint8Array ? [{ name: 'data', bytes: content }] : [content].flat();
  if (files.length === 0 || !files.every((file) => file?.bytes instanceof Uint8Array))
    throw new EsgError('INVALID_OPTION', 'Give at least one file: a Uint8Array, or { name, bytes }.');
  const findings = noFindings();
  const chosen = choose(await catalogOf(files, options, findings), options, findings);
  const loaded = loadSeries([...chosen.assets, ...chosen.conditions]).map((series) =>
    withoutMissingCodes(series, findings),
  );
  const empty = loaded.find(({ values }) => values.every(Number.isNaN));
  if (empty) {
    requireReadable([empty], -Infinity, Infinity);
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `${quote(empty.name)} has no values in ${empty.entry.reading.file}. Choose other series with --assets.`,
    );
  }

  const [assets, conditions] = [loaded.slice(0, chosen.assets.length), loaded.slice(chosen.assets.length)];
  const { first, last } = dayRange(options);
  requireReadable(loaded, first, last);
  const kind = settleKind(assets, options, findings);
  const arePrices = kind.input === 'prices';
  const joined = outerJoin(
    [...assets.map((series) => (arePrices ? series : toLogReturns(series, kind))), ...conditions],
    options,
  );
  const alignment = { options, assets: assets.length, arePrices };
  const movements = joined.columns.map((column, i): Movement => {
    if (i < assets.length) return arePrices ? 'price' : 'return';
    return column.some((value) => value <= 0) ? 'difference' : 'level';
  });
  const screening = noFindings();
  const unmended = align(joined, { ...alignment, ...(options.mend ? noFindings() : findings) });
  const { named, left } = screen(joined, movements, unmended, options.mend, screening);
  const panel = mendPanel(joined, movements, named);
  const aligned = options.mend ? align(panel, { ...alignment, ...findings }) : unmended;
  requireReadable(loaded, aligned.panel.days[0], first);
  const data = assemble(aligned, { ...alignment, ...findings });

  findings.decisions.push(
    `Assets: ${quoteList(data.assets)}.${conditions.length > 0 ? ` Conditions: ${quoteList(data.conditions)}.` : ''}`,
  );
  findings.warnings.push(...dataWarnings(data, assets), ...screening.warnings);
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
      if (left.length > 0)
        mended ??= rowsLeft(mendPanel(panel, movements, left), { ...alignment, ...noFindings() });
      return mended;
    },
  };
}

function noFindings(): Findings {
  return { decisions: [], warnings: [] };
}

function rowsLeft(panel: Panel, alignment: Alignment): MarketData | null {
  try {
    return assemble(align(panel, alignment), alignment);
  } catch (error) {
    if (error instanceof EsgError) return null;
    throw error;
  }
}

/** Research libraries write these for "no value". No price, return or index level is ever one of them. */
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
