// This file converts the highs and lows of a price to the true range of each row of market data.
import { EsgError, type MarketData } from '@esg/core';
import { quote, quoteList, warning } from '@esg/core/authoring';
import { type BarQuality, judgeBars, trueRange } from '@esg/core/internal';
import { count, type Findings, firstFew } from '../findings.js';
import { type Field, splitHeading } from '../table/fields.js';
import type { Column, Table } from '../table/table.js';
import type { Entry } from './catalog.js';
import { loadSeries } from './load-series.js';
import { describeDay, type Panel } from './panel.js';
import type { Series } from './series.js';

/**
 * The highs and lows of a series on each of its days. They are multiples of the close, so they follow its
 * adjustments.
 */
export interface SeriesBars {
  readonly name: string;
  readonly days: Int32Array;
  readonly highs: Float64Array;
  readonly lows: Float64Array;
  readonly qualities: readonly BarQuality[];
}

const FAULTS: Partial<Record<BarQuality, string>> = {
  outside: 'do not enclose the close',
  stale: 'are stale',
  wild: 'lie far beyond the closes',
};
/**
 * If a smaller fraction of the rows is unused, the forecast hardly changes, so the warning is only `info`.
 */
const NOTABLE_SHARE = 0.02;
/**
 * A shorter file is only useful for updating a saved model, which gives its own warning if ranges are
 * missing.
 */
const MIN_DAYS_TO_WARN = 20;

type FieldColumn = { readonly column: Column; readonly field: Field; readonly owner: string };

/**
 * Loads the highs and lows of the series that have them. The whole file is checked, so that new rows are
 * compared with their history.
 */
export function loadBars(held: readonly Series[]): SeriesBars[] {
  const tables = new Set(held.map(({ entry }) => entry.table));
  const fields = new Map([...tables].map((table) => [table, fieldColumnsOf(table)]));
  // The last intraday bar does not give the day's range, and a series that was joined by period no longer has
  // its own days.
  const daily = held.filter(({ isIntraday, isRedated }) => !isIntraday && !isRedated);
  const wanted = daily.map(({ entry }) => barEntriesOf(entry, fields.get(entry.table) ?? []));
  const loaded = loadQuietly(wanted.flat());
  return daily.flatMap(({ name, days }, at) => {
    const [close, ...others] = loaded.splice(0, wanted[at].length).map(({ values }) => values);
    if (!close) return [];
    // Sorting by value separates the high and the low from the open, whatever the language of the headings.
    others.sort((a, b) => a.reduce((lead, value, row) => lead + (Math.sign(value - b[row]) || 0), 0));
    const [low, high] = [others[0], others[others.length - 1]];
    const [highs, lows] = [high, low].map((values) => values.map((value, row) => value / close[row]));
    return [{ name, days, highs, lows, qualities: judgeBars({ high, low, close }) }];
  });
}

function fieldColumnsOf({ columns }: Table): FieldColumn[] {
  return columns.flatMap((column) => {
    const split = column.holds === 'numbers' && splitHeading(column.heading);
    return split ? [{ column, field: split.field, owner: column.owner || split.owner }] : [];
  });
}

/**
 * The close that was quoted with the bars, followed by the open, high and low. It is empty if the price has
 * no bars.
 */
function barEntriesOf(entry: Entry, fields: readonly FieldColumn[]): Entry[] {
  const reading = { ...entry.reading, decisions: [], warnings: [] };
  const entryOf = (column: Column): Entry => ({ ...entry, column, reading, totalReturns: undefined });
  if (entry.bars) return entry.bars.map(entryOf);
  const own = fields.find(({ column }) => column === entry.column);
  if (!own || !['adjusted', 'close', 'price'].includes(own.field)) return [];
  const siblings = fields.filter(({ owner }) => owner === own.owner);
  const ranges = siblings.filter(({ field }) => field === 'range');
  const unadjusted = ranges.filter(({ column }) => !/adj/i.test(column.heading.replace(own.owner, '')));
  const bars = unadjusted.length >= 2 ? unadjusted : ranges;
  if (bars.length < 2) return [];
  const quoted =
    own.field === 'adjusted' && bars === unadjusted
      ? siblings.find(({ field }) => field === 'close' || field === 'price')
      : own;
  return [quoted ?? own, ...bars].map(({ column }) => entryOf(column));
}

/** Loads columns that the user did not ask for, so an error in them must not stop the read. */
function loadQuietly(entries: readonly Entry[]): Series[] {
  try {
    return loadSeries(entries);
  } catch (error) {
    if (error instanceof EsgError) return [];
    throw error;
  }
}

/**
 * Adds true ranges to the data. `ends` are the rows of `panel` on which the periods end. The range of a
 * period covers all of its days.
 */
export function withRanges(
  data: MarketData,
  panel: Panel,
  ends: readonly number[],
  bars: readonly SeriesBars[],
  { decisions, warnings }: Findings,
): MarketData {
  if (bars.length === 0) return data;
  const width = data.assets.length;
  const ranges = new Float64Array(data.returns.length).fill(Number.NaN);
  const used: string[] = [];
  const faults: { text: string; share: number }[] = [];
  for (const { name, days, highs, lows, qualities } of bars) {
    const asset = data.assets.indexOf(name);
    const closes = panel.columns[panel.names.indexOf(name)];
    // A closed market keeps its previous close.
    const closeBy = (row: number): number =>
      closes.subarray(0, row + 1).findLast(Number.isFinite) ?? Number.NaN;
    const faulty: number[] = [];
    let [own, known] = [0, 0];
    for (let row = 0; row < data.rows; row++) {
      let [high, low] = [-Infinity, Infinity];
      for (let at = ends[row] + 1; at <= ends[row + 1]; at++) {
        while (days[own] < panel.days[at]) own++;
        if (days[own] !== panel.days[at] || Number.isNaN(closes[at])) continue;
        const isSound = qualities[own] === 'sound';
        if (!isSound && qualities[own] !== 'unknown') faulty.push(own);
        high = Math.max(high, isSound ? closes[at] * highs[own] : Number.NaN);
        low = Math.min(low, closes[at] * lows[own]);
      }
      const range = trueRange(high, low, closeBy(ends[row]), closeBy(ends[row + 1]));
      if (!(high > 0 && Number.isFinite(range))) continue;
      ranges[row * width + asset] = range;
      known++;
    }
    if (known > 0) used.push(name);
    const first = faulty.find((day) => FAULTS[qualities[day]]);
    if (first !== undefined && days.length >= MIN_DAYS_TO_WARN)
      faults.push({
        text: `${quote(name)} on ${count(faulty.length, 'row')} (${describeDay(panel, days[first])} they ${FAULTS[qualities[first]]})`,
        share: faulty.length / (ends[data.rows] - ends[0]),
      });
  }
  if (faults.length > 0) {
    faults.sort((a, b) => b.share - a.share);
    warnings.push(
      warning(
        'RANGES_UNUSED',
        `Highs and lows that look wrong are ignored, and the closes are used instead: ${firstFew(
          faults.map(({ text }) => text),
          3,
        )}.`,
        faults[0].share > NOTABLE_SHARE ? 'warning' : 'info',
      ),
    );
  }
  if (used.length === 0) return data;
  decisions.push(`The highs and lows of ${quoteList(used, 8)} are read too, for models that use them.`);
  return Object.freeze({ ...data, ranges });
}
