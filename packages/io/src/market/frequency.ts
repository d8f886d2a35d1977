import { EsgError, type Frequency } from '@esg/core';
import { warning } from '@esg/core/authoring';
import { endOfMonth, isoDate, MILLISECONDS_A_DAY, weekdayOf } from '../cells/dates.js';
import type { Findings } from '../findings.js';
import { usualStep } from '../table/sample.js';

interface Spacing {
  readonly period: string;
  /** Calendar days between rows. */
  readonly days: number;
  /** Rows get the first frequency whose limit is above their spacing in days. */
  readonly under: number;
}

export const SPACINGS: Readonly<Record<Frequency, Spacing>> = {
  daily: { period: 'day', days: 1, under: 5 },
  weekly: { period: 'week', days: 7, under: 20 },
  monthly: { period: 'month', days: 30, under: 55 },
  quarterly: { period: 'quarter', days: 91, under: 230 },
  annual: { period: 'year', days: 365, under: Infinity },
};

const FREQUENCIES = Object.keys(SPACINGS) as readonly Frequency[];

/** The frequency of the result, and whether the rows must be resampled to it. */
export function resolveFrequency(
  days: ArrayLike<number>,
  asked: Frequency | undefined,
  { decisions, warnings }: Findings,
): { frequency: Frequency; resamples: boolean } {
  const step = usualStep(days);
  const own = FREQUENCIES.find((label) => step < SPACINGS[label].under) ?? 'annual';
  const isTooShort = asked !== undefined && SPACINGS[asked].days < SPACINGS[own].days;
  // Older saved models and configs call all slower rows monthly.
  if (isTooShort && asked !== 'monthly') {
    throw new EsgError(
      'INVALID_OPTION',
      `The rows are about ${step} days apart, so they cannot give ${asked} data. Drop \`frequency\`.`,
    );
  }
  if (isTooShort)
    warnings.push(
      warning(
        'FREQUENCY_CORRECTED',
        `The rows are ${own}, although monthly data were requested, so a step is a ${SPACINGS[own].period}.`,
      ),
    );
  const frequency = isTooShort ? own : (asked ?? own);
  const resamples = frequency !== own;
  if (!resamples && Math.abs(step - SPACINGS[own].days) > Math.max(4, 0.1 * SPACINGS[own].days))
    warnings.push(
      warning(
        'IRREGULAR_STEP',
        `The rows are about ${step} days apart. They are labelled ${own}, but a step of a forecast is one row, and its length is measured from the dates.`,
      ),
    );
  decisions.push(
    resamples
      ? `The ${own} rows are resampled to ${frequency}, each period ending on its last date in the data.`
      : `The rows are ${own}.`,
  );
  return { frequency, resamples };
}

/** The last calendar day of the week (a Sunday), month, quarter or year that holds `day`. */
export function periodEnd(day: number, frequency: Frequency): number {
  if (frequency === 'weekly') return day + 6 - weekdayOf(day);
  const date = new Date(day * MILLISECONDS_A_DAY);
  const months = Math.round(SPACINGS[frequency].days / 30);
  return endOfMonth(date.getUTCFullYear(), months * Math.ceil((date.getUTCMonth() + 1) / months));
}

/**
 * Warns if the data end before the last weekday of the last period. `step` is the spacing of the file's rows
 * in days.
 */
export function checkLastPeriod(
  day: number,
  step: number,
  frequency: Frequency,
  { warnings }: Findings,
): void {
  const end = periodEnd(day, frequency);
  // A monthly row may be dated on any day of its month.
  const reached = step > 26 ? periodEnd(day, step > 80 ? 'quarterly' : 'monthly') : day;
  if (reached >= end - Math.max(0, weekdayOf(end) - 4)) return;
  warnings.push(
    warning(
      'PARTIAL_LAST_PERIOD',
      `The last ${SPACINGS[frequency].period} ends early, on ${isoDate(day)}, and counts as a whole row. To leave it out, end the data with \`to\`.`,
    ),
  );
}
