import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compareCells, readCell, toCsv } from '../browser/cells.js';
import { formatBasisPoints, formatNumber, formatPercent } from '../src/page/format.js';

it('reads back the figures that a report prints', () => {
  const property = fc.property(
    fc.integer({ min: -9999, max: 9999 }),
    fc.integer({ min: -12, max: 15 }),
    (digits, power) => {
      const value = Number(`${digits}e${power}`);
      expect(readCell(formatNumber(value))).toBe(value);
      expect(readCell(formatPercent(digits / 1e4))).toBe(digits / 1e4);
      expect(readCell(formatBasisPoints(digits / 1e4))).toBe(digits / 1e4);
    },
  );
  fc.assert(property, { seed: 1 });
  expect(['+0.50', '–', '2020-01-02', '-1+cmd'].map(readCell)).toEqual([0.5, null, '2020-01-02', '-1+cmd']);
});

it('sorts bounds with the figures, and leaves gaps last in both directions', () => {
  const cells = [null, 0.5, 'P10', '<0.001', 'P9', 0.002];
  expect(cells.toSorted((a, b) => compareCells(a, b, 1))).toEqual(['<0.001', 0.002, 0.5, 'P9', 'P10', null]);
  expect(cells.toSorted((a, b) => compareCells(a, b, -1))).toEqual([0.5, 0.002, '<0.001', 'P10', 'P9', null]);
});

it('writes no text that a spreadsheet would run as a formula', () => {
  expect(toCsv([['=1', '+1', '-1', '@a', ' =1', 'a;=1', 'a,"b"', -1, null]])).toBe(
    `'=1,'+1,'-1,'@a,' =1,"a;=1","a,""b""",-1,\n`,
  );
});
