import { EsgError, type Factor } from '@esg/core';
import { quoteList, warning } from '@esg/core/authoring';
import type { Findings } from '../findings.js';
import type { ReadOptions } from '../options.js';
import { looksLikeYield } from '../rates/yield-like.js';
import type { Entry } from './catalog.js';
import { loadSeries } from './load-series.js';
import { dayRange } from './panel.js';
import type { Selection } from './select.js';
import type { Series } from './series.js';

/** The largest number of older assets that are kept. More would slow every fit and add little information. */
const MAX_OLDER_ASSETS = 20;
const LONGEST_PERIOD = 366;

/**
 * Chooses the unneeded assets from which a short history can be backfilled. They are the oldest valid assets
 * that begin earlier, and whose gaps remove no row of the needed assets.
 */
export function olderAssets(
  needed: readonly Series[],
  unneeded: readonly Series[],
  options: ReadOptions,
  { decisions }: Findings,
): Series[] {
  const { first, last } = dayRange(options);
  const quotedDays = ({ days, values }: Series): Int32Array =>
    days.filter((day, i) => !Number.isNaN(values[i]) && day <= last);
  const calendars = needed.map(quotedDays);
  const youngest = Math.max(...calendars.map((days) => days[0] ?? -Infinity));
  if (youngest < first) return [];
  const sets = calendars.map((days) => new Set(days));
  const inUse = [...new Set(calendars.flatMap((days) => [...days]))].filter(
    (day) => day >= first && sets.every((days, i) => days.has(day) || day < calendars[i][0]),
  );
  const older = unneeded
    .map((series) => ({ series, days: quotedDays(series) }))
    .filter(({ series, days }) => {
      const own = new Set(days);
      const costsNoRow = inUse.every((day) => own.has(day) || day < days[0]);
      return (
        days[0] < youngest &&
        costsNoRow &&
        (!options.input || options.input === 'prices' ? series.values.every((value) => !(value <= 0)) : true)
      );
    })
    .sort((a, b) => a.days[0] - b.days[0])
    .slice(0, MAX_OLDER_ASSETS)
    .map(({ series }) => series);
  if (older.length > 0)
    decisions.push(
      `These assets are not held, but are kept to backfill the younger assets: ${quoteList(older.map(({ name }) => name))}.`,
    );
  return older;
}

/** The unneeded assets that have a usable value on every day that the needed series share. */
export function assetsWithoutGaps(
  needed: readonly Series[],
  unneeded: readonly Series[],
  options: ReadOptions,
  floor: number,
): Series[] {
  const { first, last } = dayRange(options);
  const daysAbove = ({ days, values }: Series, least: number): Set<number> =>
    new Set(days.filter((day, i) => values[i] > least && day <= last));
  const calendars = needed.map((series) => daysAbove(series, -Infinity));
  const shared = [...calendars[0]].filter((day) => calendars.every((days) => days.has(day)));
  const earlier = shared.filter((day) => day < first);
  // The first return starts at the close before it, which under resampling lies up to a period back.
  const start = options.frequency ? first - LONGEST_PERIOD : (earlier.at(-1) ?? first);
  const inUse = shared.filter((day) => day >= start);
  const names = unneeded.map(({ name }) => name);
  return unneeded
    .filter(({ name }) => names.indexOf(name) === names.lastIndexOf(name))
    .filter((series) => {
      const own = daysAbove(series, floor);
      // A day that only some of the needed series have may be kept too.
      const isUsable = (day: number, i: number): boolean =>
        !(series.values[i] <= floor && day >= start && calendars.some((days) => days.has(day)));
      return inUse.every((day) => own.has(day)) && series.days.every(isUsable);
    });
}

/** The unneeded prices that are valid, except signed prices, volatilities and yields. */
export function spareAssets(
  { unneeded, roles }: Selection,
  factorOf: (series: Series) => Factor,
  { warnings }: Findings,
): Series[] {
  const sound = unneeded.filter((entry) => roles.of(entry)?.role !== 'signed-price').flatMap(loadIfValid);
  const others = sound.filter(
    (series) => factorOf(series).role === 'volatility' || (!roles.of(series.entry) && looksLikeYield(series)),
  );
  const guessed = others.filter(({ entry }) => !roles.of(entry)).map(({ name }) => name);
  if (guessed.length > 0) {
    const message = `These series are not held and look like volatilities or yields, so the model leaves them out: ${quoteList(guessed)}. If one is a price, say so with \`roles\`.`;
    warnings.push(warning('ROLE_GUESSED', message, 'info'));
  }
  return sound.filter((series) => !others.includes(series));
}

/**
 * Loads a series that the book does not need. If it is invalid, it is left out without an error or a warning.
 */
export function loadIfValid(entry: Entry): Series[] {
  try {
    return loadSeries([{ ...entry, reading: { ...entry.reading, warnings: [] } }]).filter(
      (series) => series.unreadable.length === 0 && new Set(series.values.filter(Number.isFinite)).size > 1,
    );
  } catch (error) {
    if (error instanceof EsgError) return [];
    throw error;
  }
}
