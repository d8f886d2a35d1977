import { expect, test } from 'vitest';
import { isoDate, readDate } from './dates.js';

test.each([
  '2024-03-15',
  '2024/3/15',
  '2024.03.15',
  '2024. 03. 15.',
  '15.03.2024',
  '15/03/2024',
  '3/15/2024',
  '15-Mar-2024',
  '15MAR2024',
  'Mar 15, 2024',
  'March 15th, 2024',
  'Friday, March 15, 2024',
  'Fri, 15 Mar 2024 16:00:00 GMT',
  'Fri Mar 15 00:00:00 CET 2024',
  'Fr, 15.03.2024',
  '15. März 2024',
  '15 mars 2024',
  '15 de marzo de 2024',
  '15-mrt-2024',
  '2024年3月15日',
  '2024-Mar-15',
  '2024-03-15T23:59:59.999Z',
  '2024-03-15 00:00:00-05:00',
  '2024-03-15T00:00:00+0900',
  '3/15/2024 4:00:00 PM',
  '15.03.2024 17:30 Uhr',
  '20240315 16:00:00',
  'Mar 15 2024 04:00PM',
  '20240315T160000Z',
])('%s is 15 March 2024', (text) => {
  expect(new Set(readDate(text).filter(Number.isFinite).map(isoDate))).toEqual(new Set(['2024-03-15']));
});

test.each(['2024-02', '02/2024', 'Feb 2024', 'Feb-24', '2024M02', 'février 2024'])(
  '%s stands for the last day of February',
  (text) => {
    expect(readDate(text).map(isoDate)).toEqual(Array(3).fill('2024-02-29'));
  },
);

test.each([
  '2023-02-29',
  '2024-13-01',
  '31/04/2024',
  '12.5',
  '1.234.567',
  '1,234.50',
  '1,234',
  'Total',
  'Copyright 2023',
  '15 jui 2024',
  '1 234,5',
])('%s is not a date', (text) => expect(readDate(text)).toBeNull());
