import { EsgError } from '@esg/core';
import { warning } from '@esg/core/authoring';
import { DATE_ORDERS, isoDate } from '../cells/dates.js';
import { quoteCell, type Reading } from '../findings.js';
import type { Grid } from '../formats/grid.js';
import type { DatedFileOptions } from '../options.js';
import type { DateSource } from './find-dates.js';
import { mendLocalMidnights } from './local-midnights.js';
import { usualStep } from './sample.js';

const ORDER_WORDS = ['day first', 'month first', 'year first'];

/** The time of each row in days since 1970, under the one order of day, month and year that fits them all. */
export function resolveDates(
  grid: Grid,
  source: DateSource,
  rows: Int32Array,
  readings: readonly Float64Array[],
  reading: Reading<DatedFileOptions>,
): Float64Array {
  const { file, options, decisions } = reading;
  const shown = (i: number): string => quoteCell(grid.cell(rows[i], source.column));
  const where = (i: number): string => `${shown(i)} on ${grid.place(rows[i])}`;
  const all = readings.map((times, order) => ({ order, times, misfit: times.findIndex(Number.isNaN) }));
  const asked = options.dateOrder && all[DATE_ORDERS.indexOf(options.dateOrder)];
  if (asked && asked.misfit >= 0) {
    throw new EsgError(
      'INVALID_DATA',
      `${file}: ${where(asked.misfit)} is not a date with the ${ORDER_WORDS[asked.order]}. Check \`dateOrder\`.`,
    );
  }
  let fits = asked ? [asked] : all.filter(({ misfit }) => misfit < 0);
  if (fits.length === 0) {
    throw new EsgError(
      'INVALID_DATA',
      `${file} mixes date formats: ${where(all[0].misfit)} cannot be day first, and ${where(all[1].misfit)} cannot be month first. ` +
        'Write all dates the same way.',
    );
  }
  // With two-digit years, the wrong order reads the day as the year, which puts neighbouring rows a year
  // apart.
  const [other, yearFirst] = [fits[0], fits.find(({ order }) => order === 2)];
  if (yearFirst && other.times.buffer !== yearFirst.times.buffer) {
    const isYearly = ({ times }: typeof other): boolean => usualStep(times) > 360;
    if (isYearly(yearFirst) !== isYearly(other)) fits = fits.filter((fit) => !isYearly(fit));
  }
  // Dates with dots are not written with the month first.
  if (fits[0].order === 0 && /^\d+\.\s?\d+\./.test(String(grid.cell(rows[0], source.column))))
    fits = fits.filter(({ order }) => order !== 1);
  const [{ order, times }] = fits;
  for (const rival of fits) {
    const i = times.findIndex((time, row) => time !== rival.times[row]);
    if (i < 0) continue;
    throw new EsgError(
      'AMBIGUOUS_DATA',
      `${file}: the dates can be read ${ORDER_WORDS[order]} or ${ORDER_WORDS[rival.order]}, so ${where(i)} is ambiguous: ` +
        `${isoDate(times[i])} or ${isoDate(rival.times[i])}. Say which with \`dateOrder: "${DATE_ORDERS[order]}"\` or \`dateOrder: "${DATE_ORDERS[rival.order]}"\`.`,
    );
  }
  if (source.doubt)
    reading.warnings.push(
      warning('DATES_GUESSED', `${file}: ${shown(0)} is read as ${isoDate(times[0])}. ${source.doubt}`),
    );
  if (source.parts.length === 0) mendLocalMidnights(times, (i) => grid.cell(rows[i], source.column), reading);
  const orderMatters = all.some((rival) => rival.times.some((time, i) => time !== times[i]));
  const spelling = [source.description, orderMatters && ORDER_WORDS[order]].filter(Boolean).join(', ');
  decisions.push(
    `Dates are in column ${source.column + 1}${spelling && ` (${spelling})`}: ${shown(0)} is ${isoDate(times[0])}.`,
  );
  return times;
}
