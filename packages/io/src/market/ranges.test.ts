import { createMarketData, RandomStream } from '@esg/core';
import { describe, expect, it } from 'vitest';
import { parseMarketData } from './parse-market-data.js';

/** Weekdays from Monday 2021-01-04, each a walk of 13 steps. */
function days(count = 200, seed = 1) {
  const random = new RandomStream(seed);
  let price = 100;
  return Array.from({ length: count }, (_, day) => {
    const walk = Array.from({ length: 13 }, () => (price *= Math.exp(0.003 * random.normal())));
    const date = new Date(Date.UTC(2021, 0, 4 + day + 2 * Math.floor(day / 5))).toISOString().slice(0, 10);
    return { date, open: walk[0], high: Math.max(...walk), low: Math.min(...walk), close: price };
  });
}

function read(rows, options) {
  const text = [Object.keys(rows[0]), ...rows.map(Object.values)].join('\n');
  return parseMarketData(new TextEncoder().encode(text), options);
}

const rangeOver = (rows, { close }) =>
  Math.log(Math.max(close, ...rows.map(({ high }) => high)) / Math.min(close, ...rows.map(({ low }) => low)));
const truth = (rows) => rows.slice(1).map((row, i) => expect.closeTo(rangeOver([row], rows[i]), 12));
const unknownRows = ({ ranges }) => [...ranges.keys()].filter((row) => Number.isNaN(ranges[row]));
const bars = days();

describe('highs and lows', () => {
  it('give the true range, as createMarketData does', async () => {
    const { data, warnings } = await read(bars);
    expect([...data.ranges]).toEqual(truth(bars));
    expect(warnings).toEqual([]);
    const [prices, highs, lows] = ['close', 'high', 'low'].map((key) => ({ A: bars.map((bar) => bar[key]) }));
    expect([...createMarketData({ prices, highs, lows }).ranges]).toEqual(truth(bars));
    expect(() => createMarketData({ prices, highs })).toThrow(/200 highs and 0 lows/);
    expect(() => createMarketData({ prices, highs: { B: [] }, lows })).toThrow(/"B", but no prices/);
  });

  it('follow the adjusted close across a split', async () => {
    const quoted = bars.map(({ date, open, high, low, close }, day) => {
      const k = day < 100 ? 4 : 1;
      return { date, open: k * open, high: k * high, low: k * low, close: k * close, 'Adj Close': close };
    });
    expect([...(await read(quoted)).data.ranges]).toEqual(truth(bars));
  });

  it('span a whole week of resampled rows', async () => {
    const { data } = await read(bars, { frequency: 'weekly' });
    expect(data.ranges[2]).toBeCloseTo(rangeOver(bars.slice(15, 20), bars[14]), 12);
  });

  it('stay with their own ticker', async () => {
    const other = days(200, 2);
    const long = [bars, other].flatMap((rows, at) => rows.map((row) => ({ ...row, ticker: 'AB'[at] })));
    const { data } = await read(long, { assets: ['B', 'A'] });
    expect([...data.ranges].filter((_, at) => at % 2 === 0)).toEqual(truth(other));
  });

  it.each([
    ['a slipped decimal point', { low: bars[50].low / 10 }, 'lie far beyond'],
    ['a high below the close', { high: 0.99 * bars[50].low }, 'do not enclose'],
    ['copies of the close', { high: bars[50].close, low: bars[50].close }, 'are stale'],
  ])('are unused on a day with %s', async (_, fault, words) => {
    const { data, warningDetails } = await read(bars.with(50, { ...bars[50], ...fault }));
    expect(unknownRows(data)).toEqual([49]);
    expect(warningDetails).toEqual([
      {
        code: 'RANGES_UNUSED',
        severity: 'info',
        message: expect.stringContaining(`${bars[50].date} they ${words}`),
      },
    ]);
  });

  it.each([
    ['a day late', (bar, before) => ({ ...bar, high: before.high, low: before.low })],
    ['frozen', (bar) => ({ ...bar, high: 150, low: 60 })],
    [
      'made from the closes',
      (bar, { close }) => ({
        ...bar,
        open: close,
        high: Math.max(bar.close, close),
        low: Math.min(bar.close, close),
      }),
    ],
  ])('are ignored once they are %s, and earlier rows stay', async (_, spoil) => {
    const { data, warningDetails } = await read(
      bars.map((bar, day) => (day > 100 ? spoil(bar, bars[day - 1]) : bar)),
    );
    expect([...data.ranges.subarray(0, 100)]).toEqual(truth(bars).slice(0, 100));
    expect(data.ranges.subarray(115).every(Number.isNaN)).toBe(true);
    expect(warningDetails).toMatchObject([{ code: 'RANGES_UNUSED', severity: 'warning' }]);
  });

  it('never stop a read', async () => {
    const { data } = await read(bars.with(50, { ...bars[50], high: 'oops' }));
    expect(unknownRows(data)).toEqual([49]);
  });
});
