import { expect } from 'vitest';
import { parseMarketData } from '../src/browser.js';
import { releasable, WORTH_FREEING } from '../src/formats/release.js';

// After this call, the bytes of small files are freed like those of large ones. A reader that uses freed
// bytes then fails its tests.
releasable(new Uint8Array(WORTH_FREEING));

export const bytesOf = (content) =>
  typeof content === 'string' ? new TextEncoder().encode(content) : content;

/** Reads one file, or several given by name. */
export function read(content, options = {}) {
  const named =
    typeof content === 'string' || content instanceof Uint8Array ? { 'data.csv': content } : content;
  return parseMarketData(
    Object.entries(named).map(([name, text]) => ({ name, bytes: bytesOf(text) })),
    options,
  );
}

/** What was read, without the first close, which only shows in the first return. */
export async function summary(content, options = {}) {
  const { data } = await read(content, options);
  const firstCloses = data.assets.map((_, i) =>
    Number((data.prices[i] / Math.exp(data.returns[i])).toPrecision(12)),
  );
  return {
    assets: data.assets,
    dates: data.dates && [data.previousDate, ...data.dates],
    prices: [...firstCloses, ...data.prices],
  };
}

export const refusal = (code, message) => ({
  name: 'EsgError',
  code,
  message: expect.stringMatching(message),
});

/** `count` weekdays from a Monday on, as ISO dates. */
export function weekdays(count, monday = '2024-01-01') {
  const day = (i) => Date.parse(monday) + (i + 2 * Math.floor(i / 5)) * 86_400_000;
  return Array.from({ length: count }, (_, i) => new Date(day(i)).toISOString().slice(0, 10));
}

/** A plain CSV with a row for each weekday. */
export function csv(columns, dates = weekdays(Object.values(columns)[0].length)) {
  const rows = dates.map((date, row) => [date, ...Object.values(columns).map((values) => values[row] ?? '')]);
  return [['date', ...Object.keys(columns)], ...rows].map((row) => `${row.join(',')}\n`).join('');
}
