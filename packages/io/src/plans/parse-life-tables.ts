import { EsgError, type LifeTable } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { keyOf } from '../cells/words.js';
import { quoteCell, raise, withFindings } from '../findings.js';
import type { FileOptions, NamedBytes } from '../options.js';
import { openRecords } from './records.js';

const LAYOUT =
  'Give a column "age", and for each kind of person the chance of dying within a year, such as qx.';
const isAge = (heading: string): boolean => /^(age|exactage|x)$/.test(keyOf(heading));
const isDeathRate = (heading: string): boolean => /qx|death.?prob/i.test(heading.replace(/[()]/g, ''));

/** Reads one table from each column of yearly chances of death. Where some headings say `qx`, the others are left out. */
export function parseLifeTables(
  { name, bytes }: NamedBytes,
  options: FileOptions = {},
): Promise<LifeTable[]> {
  return withFindings(async (findings) => {
    const reading = { ...findings, file: quote(name), options };
    const { headings, rows, text, number, refusal } = await openRecords(bytes, reading, isAge, LAYOUT);
    const ageColumn = headings.findIndex(isAge);
    // The last age of a published table is open, as in 110+.
    const ages = rows.map((row) => Number(text(row, ageColumn).replace(/\+$/, '') || Number.NaN));
    const gap = ages.findIndex((age, at) => !Number.isInteger(age) || age !== ages[0] + at);
    if (gap >= 0) throw refusal(rows[gap], 'the ages must be whole, and rise by one from row to row.');
    const others = [...headings.keys()].filter((column) => column !== ageColumn && headings[column] !== '');
    const named = others.filter((column) => isDeathRate(headings[column]));
    if (others.length === 0) throw new EsgError('INVALID_DATA', `${reading.file} holds only ages. ${LAYOUT}`);
    const tables = (named.length > 0 ? named : others).map((column) => {
      const heading = quoteCell(headings[column]);
      const deathRates = rows.map((row) => {
        const rate = number(row, column);
        if (rate !== undefined && rate >= 0 && rate <= 1) return rate;
        throw refusal(
          row,
          `${heading} is ${rate ?? 'empty'}. Give the chance of dying within a year, from 0 to 1.`,
        );
      });
      if (deathRates[deathRates.length - 1] < deathRates[0])
        throw new EsgError(
          'INVALID_DATA',
          `${heading} in ${reading.file} falls with age, so it may be the chance of living. Give the chance of dying.`,
        );
      return { name: headings[column], firstAge: ages[0], deathRates };
    });
    raise(reading, options);
    return tables;
  });
}
