import { EsgError, type MarketData, selectColumns, type Warning } from '@esg/core';
import { column, quote, quoteList, roleOf, warning } from '@esg/core/authoring';
import { describeRow } from '@esg/core/internal';
import { dayOfIso, isoDate, weekdayOf } from '../cells/dates.js';
import { count, firstFew } from '../findings.js';
import { splitHeading } from '../table/fields.js';
import { range, sampleOf, usualStep } from '../table/sample.js';
import { roleOption } from './guess-role.js';
import { describeDay, nonPositiveRows, type Panel } from './panel.js';
import { groupOf, type Series } from './series.js';

/**
 * Refuses a price at or below zero, or a return that implies one. The error lists the remedies that apply.
 */
export function requirePositivePrices(panel: Panel, assets: number, arePrices: boolean): void {
  const rows = nonPositiveRows(panel, assets, arePrices);
  if (rows.length === 0) return;
  const [row] = rows;
  const { columns } = panel;
  const asset = columns.findIndex((values) => values[row] <= (arePrices ? 0 : -Infinity));
  const where = `${describeDay(panel, panel.days[row])}${rows.length > 1 ? ` (the first of ${rows.length} such rows)` : ''}`;
  const resume = rows[rows.length - 1] + (arePrices ? 2 : 1);
  const ways = [
    !arePrices && 'add `percent` if the returns are in percent',
    panel.isDated && row > 1 && `end before it with \`to: "${isoDate(panel.days[row - 1])}"\``,
    panel.isDated &&
      resume < panel.days.length &&
      `start after it with \`from: "${isoDate(panel.days[resume])}"\``,
    arePrices &&
      `say with ${roleOption(panel.names[asset], 'signed-price')} that this price can go below zero`,
    assets > 1 && 'choose other series with `assets`',
    arePrices &&
      rows.length > panel.days.length / 10 &&
      'say with `input` if these are returns, or with `rates` if they are yields',
    'leave out such rows with `dropNonPositive`',
  ].filter(Boolean);
  throw new EsgError(
    'NON_POSITIVE_PRICE',
    `${quote(panel.names[asset])} ${arePrices ? `is ${columns[asset][row]}` : 'loses 100% or more'} ${where}, and a log return needs prices above zero. ` +
      `You can ${ways.join(', or ')}.`,
  );
}

/** Warnings about anything that the user should check before trusting the data. */
export function dataWarnings(all: MarketData, assets: readonly Series[]): Warning[] {
  const isAllHeld = assets.length === all.assets.length;
  const data = isAllHeld ? all : selectColumns(all, { assets: assets.map(({ name }) => name) });
  return [
    volatilityIndices(data),
    volumes(assets),
    unnamedBars(data),
    staleRuns(data),
    frozenCurves(all),
    filledWeekends(all),
    longGaps(data),
  ].filter((found) => found !== null);
}

function volatilityIndices(data: MarketData): Warning | null {
  const names = data.assets.filter((_, at) => roleOf(data, at) === 'volatility');
  if (names.length === 0) return null;
  return warning(
    'VOLATILITY_INDEX_HELD',
    `${names.length > 1 ? 'Each of ' : ''}${quoteList(names)} looks like a volatility index, which cannot be held, but it is treated as an asset. Pass it as \`conditions\`, or leave it out with \`assets\`.`,
  );
}

function volumes(assets: readonly Series[]): Warning | null {
  const names = assets.map(({ name }) => name).filter((name) => splitHeading(name)?.field === 'volume');
  return names.length === 0
    ? null
    : warning(
        'VOLUME_HELD',
        `${names.length > 1 ? 'Each of ' : ''}${quoteList(names)} looks like trading volume, but it is treated as an asset. Leave it out with \`assets\`.`,
        'severe',
      );
}

/**
 * Warns if one asset always lies between two others that are only a few days' moves apart, as a close lies
 * between its high and low.
 */
function unnamedBars({ assets, rows, prices, returns }: MarketData): Warning | null {
  const width = assets.length;
  if (!prices || rows < 20 || width > 12) return null;
  const [columns, sample] = [range(0, width), sampleOf(range(0, rows), 200).map((row) => row * width)];
  for (const middle of columns) {
    const move = sample.reduce((sum, at) => sum + Math.abs(returns[at + middle]), 0);
    const staysNear = (other: number, side: number): boolean => {
      const distances = sample.map((at) => side * Math.log(prices[at + other] / prices[at + middle]));
      const total = distances.reduce((sum, distance) => sum + distance);
      return distances.every((distance) => distance >= 0) && total > 0 && total < 2 * move;
    };
    const [high, low] = [1, -1].map((side) => columns.find((other) => staysNear(other, side)));
    if (high === undefined || low === undefined) continue;
    return warning(
      'HIGH_AND_LOW_HELD',
      `${quote(assets[high])} and ${quote(assets[low])} look like the high and low of one asset, but they are treated as assets. Choose its close with \`assets\`.`,
      'severe',
    );
  }
  return null;
}

/** Holidays explain up to a week of unchanged prices. */
const STALE_ROWS = 8;

function staleRuns({ assets, rows, returns, dates }: MarketData): Warning | null {
  const [current, longest, ends] = [0, 1, 2].map(() => new Int32Array(assets.length));
  for (let row = 0, at = 0; row < rows; row++) {
    for (let asset = 0; asset < assets.length; asset++) {
      current[asset] = returns[at++] === 0 ? current[asset] + 1 : 0;
      if (current[asset] > longest[asset]) [longest[asset], ends[asset]] = [current[asset], row];
    }
  }
  const runs = range(0, assets.length)
    // A price that never moves is cash.
    .filter((asset) => longest[asset] >= STALE_ROWS && column(returns, assets.length, asset).some(Boolean))
    .sort((a, b) => longest[b] - longest[a])
    .map(
      (asset) =>
        `${quote(assets[asset])} for ${longest[asset]} rows ending ${describeRow(dates, ends[asset])}`,
    );
  return runs.length === 0
    ? null
    : warning(
        'STALE_PRICES',
        `Prices stay unchanged: ${firstFew(runs)}. Stale prices understate risk; check the source, or leave the series out with \`assets\`.`,
      );
}

/**
 * Warns of a stale curve or surface. One tenor may be constant for weeks, as bill rates are at zero, but all
 * points are constant only if the feed has stopped.
 */
function frozenCurves({ assets, factors = [], rows, returns, dates }: MarketData): Warning | null {
  const groups = factors.map(groupOf);
  const runs = [...new Set(groups)].flatMap((group) => {
    const points = range(0, group ? groups.length : 0).filter((at) => groups[at] === group);
    if (points.every((at) => (factors[at].curve?.tenor ?? 1) < 1)) return [];
    let [run, longest, end] = [0, 0, 0];
    for (let row = 0; row < rows; row++) {
      run = points.every((at) => returns[row * assets.length + at] === 0) ? run + 1 : 0;
      if (run >= longest) [longest, end] = [run, row];
    }
    return longest >= STALE_ROWS ? [`${group} for ${longest} rows ending ${describeRow(dates, end)}`] : [];
  });
  return runs.length === 0
    ? null
    : warning(
        'STALE_CURVE',
        `No point moves on ${firstFew(runs)}. Repeated rows understate risk, and at the end of the data they also give out-of-date values. Check the source, or end earlier with \`to\`.`,
      );
}

function filledWeekends({ assets, returns, dates }: MarketData): Warning | null {
  if (!dates) return null;
  const weekends = range(0, dates.length).filter((row) => weekdayOf(dayOfIso(dates[row])) > 4);
  const unchanged = weekends.filter((row) =>
    returns.subarray(row * assets.length, (row + 1) * assets.length).every((value) => !value),
  );
  if (unchanged.length < 4 || unchanged.length < 0.8 * weekends.length) return null;
  return warning(
    'FILLED_WEEKENDS',
    `Every price is unchanged on ${count(unchanged.length, 'weekend row')}. Those zero returns understate a trading day's risk; export trading days only.`,
  );
}

function longGaps({ dates, previousDate }: MarketData): Warning | null {
  if (!dates || !previousDate) return null;
  const days = [previousDate, ...dates].map(dayOfIso);
  const limit = Math.max(14, 2.5 * usualStep(days));
  const gaps = range(0, dates.length)
    .filter((row) => days[row + 1] - days[row] > limit)
    .map((row) => `${days[row + 1] - days[row]} days up to ${dates[row]}`);
  return gaps.length === 0
    ? null
    : warning(
        'LONG_GAP',
        `A return that spans a long gap is treated as one ordinary row: ${firstFew(gaps)}. Fill in the data, or start later with \`from\`.`,
      );
}
