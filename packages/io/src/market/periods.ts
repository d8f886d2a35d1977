// Sources date the same month by its first day, its last day or its last trading day. This file joins such
// series by period.
import type { Frequency } from '@esg/core';
import { quoteList, warning } from '@esg/core/authoring';
import { weekdayOf } from '../cells/dates.js';
import type { Findings } from '../findings.js';
import type { ReadOptions } from '../options.js';
import { usualStep } from '../table/sample.js';
import { periodEnd, SPACINGS } from './frequency.js';
import type { Roles } from './roles.js';
import type { Series } from './series.js';

const SLOW = ['weekly', 'monthly', 'quarterly', 'annual'] as const;
/** The longest usual closure of a market, in days. */
const LONGEST_CLOSURE = 6;

/** Maps the last calendar day of each period to the day whose value is used as the period's close. */
type Closes = Map<number, number>;

/**
 * Gives weekly and less frequent series one common date for each period, and samples more frequent series at
 * those dates. Log returns are summed.
 */
export function joinByPeriod(
  series: readonly Series[],
  { prices, arePrices }: Pick<Roles, 'prices' | 'arePrices'>,
  options: ReadOptions,
  { decisions, warnings }: Findings,
): readonly Series[] {
  if (series.length < 2 || series.some(({ entry }) => !entry.table.times)) return series;
  const returns = arePrices ? 0 : prices;
  const own = series.map(frequencyOf);
  const frequency = SLOW.findLast((slow) => own.includes(slow));
  const isMixed = own.some((other) => other !== frequency);
  // With `fill`, the user wants the more frequent rows, with the slower series carried forward.
  if (!frequency || (isMixed && options.missing === 'fill')) return series;
  const quoted = series.map(quotedDays);
  const closes = series.map((_, i) => (own[i] === frequency ? closesOf(quoted[i], frequency) : null));
  const slowest = closes.flatMap((found, i) => (found ? [i] : []));
  const opens = new Set(slowest.filter((i) => opensPeriods(quoted[i], frequency)));
  const dates = latest(slowest.map((i) => closes[i]));
  const isAgreed = slowest.every((i) =>
    [...(closes[i] ?? [])].every(([period, day]) => dates.get(period) === day),
  );
  if (isAgreed && !isMixed) return series;

  // A value that is dated on the first day of a period covers the whole period. Any other period ends on its
  // date.
  const ends = latest(slowest.filter((i) => !opens.has(i)).map((i) => closes[i]));
  const shared = new Map<Int32Array, Closes>();
  series.forEach(({ days }, i) => {
    if (closes[i]) return;
    // The tenors of a curve must come from one day.
    const isSibling = (j: number): boolean => series[j].days === days && own[j] === own[i];
    const taken =
      (own[i] === 'daily' && shared.get(days)) ||
      takenAt(
        Int32Array.from(new Set(quoted.flatMap((all, j) => (isSibling(j) ? [...all] : [])))).sort(),
        own[i],
        dates,
        ends,
      );
    if (own[i] === 'daily') shared.set(days, taken);
    closes[i] = taken;
  });
  const reference = closes.findIndex((_, i) => !opens.has(i) && !isOnSundays(quoted[i], frequency));
  const moved: string[] = [];
  for (const i of reference < 0 ? [] : slowest) {
    // The first of a month may be the close of the previous month, and a Sunday may belong to the next week.
    // The correlation with a reference series decides.
    const step = isOnSundays(quoted[i], frequency) ? 1 : opens.has(i) ? -LONGEST_CLOSURE : 0;
    if (step === 0) continue;
    const other = closesOf(quoted[i], frequency, step);
    const changes = (at: number, taken: Closes | null): Map<number, number> =>
      changesOf(series[at], taken, at < returns);
    const [usual, shifted] = [closes[i], other].map((taken) =>
      correlationZScore(changes(i, taken), changes(reference, closes[reference])),
    );
    if (!(shifted > 4 && shifted > 2 * usual)) continue;
    closes[i] = other;
    moved.push(series[i].name);
  }

  const labels = latest(closes);
  const periods = [...labels.keys()].sort((a, b) => a - b);
  // A Monday that is the close of the previous week must not share its date with the week that it starts.
  const days = Int32Array.from(periods, (period) => Math.min(labels.get(period) ?? period, period));
  const { period } = SPACINGS[frequency];
  const namesOf = (chosen: (i: number) => boolean): string[] =>
    series.filter((_, i) => chosen(i)).map(({ name }) => name);
  const whole = namesOf((i) => opens.has(i) && !moved.includes(series[i].name));
  const faster = namesOf((i) => i < prices && own[i] !== frequency);
  const sentences = [
    `The series have different dates, and are joined by ${period}.`,
    faster.length > 0 &&
      `That makes ${quoteList(faster, 4)} ${frequency} too; \`missing: "fill"\` keeps the more frequent rows.`,
    whole.length > 0 &&
      `The values of ${quoteList(whole, 4)} are dated at the start of a ${period}, and are taken as its close.`,
    moved.length > 0 &&
      `${quoteList(moved, 4)} is correlated with the other series only if its dates belong to the neighbouring ${period}, so it is shifted to that ${period}.`,
  ];
  const spread = Math.max(...slowest.map((i) => (opens.has(i) ? 0 : usualLag(closes[i], labels))));
  if (spread > SPACINGS[frequency].days / 5)
    sentences.push(`Their dates lie about ${spread} days apart, which understates their correlation.`);
  const said = sentences.filter(Boolean);
  if (said.length > 1) warnings.push(warning('JOINED_BY_PERIOD', said.join(' ')));
  else decisions.push(said.join(' '));
  return series.map((one, i) => {
    const values = valuesAt(one, closes[i], i < returns);
    return { ...one, days, values: Float64Array.from(periods, (end) => values.get(end) ?? Number.NaN) };
  });
}

function quotedDays({ days, values }: Series): Int32Array {
  return days.filter((_, row) => !Number.isNaN(values[row]));
}

/**
 * The frequency of a series. It is daily, unless nearly every value lies in a different week, month, quarter
 * or year.
 */
function frequencyOf(series: Series): Frequency {
  const { days, values } = series;
  const first = values.findIndex((value) => !Number.isNaN(value));
  // This is a fast path, because the first three rows show that most series are daily.
  if (days[first + 2] - days[first] < 5 && !Number.isNaN(values[first + 1] + values[first + 2]))
    return 'daily';
  const quoted = quotedDays(series);
  if (quoted.length < 4) return 'daily';
  const step = usualStep(quoted);
  const slow = SLOW.find((label) => Math.abs(step - SPACINGS[label].days) <= 0.12 * SPACINGS[label].days);
  return slow && closesOf(quoted, slow).size >= 0.9 * quoted.length - 1 ? slow : 'daily';
}

function closesOf(days: Int32Array, frequency: Frequency, shift = 0): Closes {
  return new Map(Array.from(days, (day) => [periodEnd(day + shift, frequency), day]));
}

function mostly(days: Int32Array, holds: (day: number) => boolean): boolean {
  return days.filter(holds).length > 0.8 * days.length;
}

function opensPeriods(days: Int32Array, frequency: Frequency): boolean {
  if (frequency === 'weekly') return mostly(days, (day) => weekdayOf(day) === 0);
  return mostly(days, (day) => periodEnd(day - 4, 'monthly') < day);
}

function isOnSundays(days: Int32Array, frequency: Frequency): boolean {
  return frequency === 'weekly' && mostly(days, (day) => weekdayOf(day) === 6);
}

function latest(all: readonly (Closes | null)[]): Closes {
  const dates: Closes = new Map();
  for (const closes of all)
    for (const [period, day] of closes ?? []) dates.set(period, Math.max(day, dates.get(period) ?? day));
  return dates;
}

function usualLag(closes: Closes | null, labels: Closes): number {
  const lags = Array.from(closes ?? [], ([period, day]) => Math.min(labels.get(period) ?? day, period) - day);
  // Saturday and Sunday hold Friday's close.
  return Math.max(0, lags.sort((a, b) => a - b)[lags.length >> 1] - 1);
}

/**
 * For each period, the last day of a more frequent series, if that day is close enough to the period's end.
 */
function takenAt(days: Int32Array, frequency: Frequency, dates: Closes, ends: Closes): Closes {
  const taken: Closes = new Map();
  const isByMonth = SPACINGS[frequency].days > 7;
  let at = -1;
  for (const period of [...dates.keys()].sort((a, b) => a - b)) {
    const date = ends.get(period) ?? period;
    const end = isByMonth ? periodEnd(date, frequency) : date;
    while (days[at + 1] <= end) at++;
    if (end - days[at] <= Math.max(LONGEST_CLOSURE, SPACINGS[frequency].days)) taken.set(period, days[at]);
  }
  return taken;
}

/** For each period, the value at its close, or the sum of the returns since the previous close. */
function valuesAt({ days, values }: Series, closes: Closes | null, areReturns: boolean): Map<number, number> {
  const found = new Map<number, number>();
  let row = 0;
  const sorted = [...(closes ?? [])].sort(([a], [b]) => a - b);
  for (const [period, day] of sorted) {
    let [sum, count] = [0, 0];
    for (; days[row] <= day; row++)
      if (!Number.isNaN(values[row])) [sum, count] = [sum + values[row], count + 1];
    // Several returns before the first close may not cover exactly one period, so they are left out.
    if (!areReturns) found.set(period, values[row - 1]);
    else if (count === 1 || (count > 1 && period !== sorted[0][0])) found.set(period, sum);
  }
  return found;
}

function changesOf(series: Series, closes: Closes | null, areReturns: boolean): Map<number, number> {
  const values = [...valuesAt(series, closes, areReturns)];
  if (areReturns) return new Map(values);
  const scale = series.values.some((value) => value <= 0) ? (value: number): number => value : Math.log;
  return new Map(values.slice(1).map(([period, value], i) => [period, scale(value) - scale(values[i][1])]));
}

/** The absolute correlation over the shared periods, in standard errors. */
function correlationZScore(first: Map<number, number>, second: Map<number, number>): number {
  const pairs = [...first]
    .map(([period, x]) => [x, second.get(period) ?? Number.NaN])
    .filter(([x, y]) => Number.isFinite(x + y));
  const means = [0, 1].map((side) => pairs.reduce((sum, pair) => sum + pair[side], 0) / pairs.length);
  const product = (a: number, b: number): number =>
    pairs.reduce((sum, pair) => sum + (pair[a] - means[a]) * (pair[b] - means[b]), 0);
  return Math.abs(product(0, 1)) * Math.sqrt(pairs.length / (product(0, 0) * product(1, 1)));
}
