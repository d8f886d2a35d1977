import { expect, test } from 'vitest';
import { isMissing, markShownBy, parseNumber } from './numbers.js';

test.each([
  ['1,234.50', '.', 1234.5],
  ['1.234,50', ',', 1234.5],
  ["1'234.50", '.', 1234.5],
  ['1\u202f234,50 €', ',', 1234.5],
  ['12,34,567.5', '.', 1234567.5],
  ['-$1,234.50', '.', -1234.5],
  ['$-3', '.', -3],
  ['($12.50)', '.', -12.5],
  ['12,5-', ',', -12.5],
  ['−0,57 %', ',', -0.57],
  ['(1.5%)', '.', -1.5],
  ['R$ 5,25', ',', 5.25],
  ['CHF 10.5', '.', 10.5],
  ['1,5E+03', ',', 1500],
  ['+.5', '.', 0.5],
  ['249.72K', '.', 249720],
  ['３５９.６９', '.', 359.69],
  ['="1.5"', '.', 1.5],
  ['412.5p', '.', 412.5],
])('%s with the mark "%s" is %d', (cell, mark, value) => expect(parseNumber(cell, mark)).toBe(value));

test.each([
  'about 12',
  '1,23.4',
  '1.2.3',
  '12 5',
  '0x10',
  'Infinity',
  '1e999',
  '--5',
  '12²',
  '<0.01',
  '1-2',
  '$',
  '2024-01-02',
])('%s is not a number', (cell) =>
  expect([parseNumber(cell, '.'), parseNumber(cell, ','), isMissing(cell)]).toEqual([NaN, NaN, false]),
);

test.each([
  '',
  '.',
  '..',
  '-',
  '--',
  '—',
  'NA',
  'n/a',
  'N.A.',
  '#N/A N/A',
  '#DIV/0!',
  '#NV',
  'null',
  'NaN',
  'None',
  'ND',
  'k.A.',
  '<NA>',
])('"%s" is missing', (cell) => expect(isMissing(cell)).toBe(true));

test.each([
  ['1,234', 'either'],
  ['1.234', 'either'],
  ['0,234', ','],
  ['1234.567', '.'],
  ['1.234.567', ','],
  ['12', null],
])('%s shows the mark %s', (cell, mark) => expect(markShownBy(cell)).toBe(mark));
