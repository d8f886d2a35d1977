import { EsgError, type LifeTable } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { quoteCell } from '../findings.js';
import type { FileOptions, NamedBytes } from '../options.js';
import { openRecords, refusal } from './records.js';

const LAYOUT =
  'Give a column "age", and for each kind of person the chance of dying within a year, such as qx.';
const AGE_HEADINGS = ['age', 'exact age', 'x'];
const isDeathRate = (heading: string): boolean => /qx|death.?prob/i.test(heading.replace(/[()]/g, ''));

/**
 * Reads one life table from each column of annual death probabilities. If some headings say `qx`, the other
 * columns are left out.
 */
export async function parseLifeTables(file: NamedBytes, options: FileOptions = {}): Promise<LifeTable[]> {
  const { headings, rows, number } = await openRecords(file, options, AGE_HEADINGS, LAYOUT);
  const ageHeading = headings.find((heading) => AGE_HEADINGS.includes(heading.toLowerCase())) ?? '';
  // The last age of a published table is open, as in 110+.
  const ages = rows.map(({ cells }) => Number(cells.get(ageHeading)?.replace(/\+$/, '')));
  const gap = ages.findIndex((age, at) => !Number.isInteger(age) || age !== ages[0] + at);
  if (gap >= 0) throw refusal(rows[gap], 'the ages must be whole numbers that rise by one from row to row.');
  const others = headings.filter((heading) => heading !== ageHeading);
  if (others.length === 0)
    throw new EsgError('INVALID_DATA', `${quote(file.name)} holds only ages. ${LAYOUT}`);
  return (others.some(isDeathRate) ? others.filter(isDeathRate) : others).map((name) => {
    const deathRates = rows.map((row) => {
      const rate = number(row, name);
      if (rate !== undefined && rate >= 0 && rate <= 1) return rate;
      throw refusal(
        row,
        `${quoteCell(name)} is ${rate ?? 'empty'}. Give the chance of dying within a year, from 0 to 1.`,
      );
    });
    if (deathRates[deathRates.length - 1] < deathRates[0])
      throw new EsgError(
        'INVALID_DATA',
        `${quoteCell(name)} in ${quote(file.name)} falls with age, so it may be the chance of surviving. Give the chance of dying.`,
      );
    return { name, firstAge: ages[0], deathRates };
  });
}
