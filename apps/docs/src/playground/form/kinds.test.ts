import { describe, expect, it } from 'vitest';
import { amount, date, levels, percentage, Refusal, wholeNumber } from './kinds.js';

function refusalOf(kind, text) {
  try {
    kind.read(text);
  } catch (error) {
    expect(error).toBeInstanceOf(Refusal);
    return error.message;
  }
  throw new Error(`${text} was not refused.`);
}

/** What each text that a refusal offers is read as. */
const advised = (kind, text) => /rite (.*)\.$/.exec(refusalOf(kind, text))[1].split(' or ').map(kind.read);

describe('an amount', () => {
  it.each([
    ['0', 0],
    ['40000', 40_000],
    ['40k', 40_000],
    ['$40 K', 40_000],
    ['40,000', 40_000],
    ['1,000,000.50', 1_000_000.5],
    ['1 000 000', 1e6],
    ["1'000'000", 1e6],
    ['1.5m', 1_500_000],
    ['4.35k', 4350],
    ['.5bn', 5e8],
  ])('reads %s', (text, value) => expect(amount.read(text)).toBe(value));

  it.each([
    'lots',
    'k',
    '-5',
    '4%',
    '1e6',
    '0x10',
    '1,00,000',
    '1.000.000',
    '40 50',
    '40kk',
    '9'.repeat(400),
  ])('refuses %s', (text) => expect(refusalOf(amount, text)).toMatch(/amount/));

  it.each([
    ['40.000', [40_000, 40]],
    ['1.234', [1234, 1.234]],
    ['1,500m', [1.5e9, 1.5e6]],
    ['1,5', [1.5]],
    ['1,5m', [1.5e6]],
  ])('offers each meaning of %s in a form that it reads', (text, values) =>
    expect(advised(amount, text)).toEqual(values),
  );
});

describe('a percentage', () => {
  const [share, fee] = [percentage(-100, 100), percentage(0, 9)];

  it('is in percent with or without its sign', () => {
    expect(['60', '60%', '60 %', '97.5', '0.6%', '−30', '0'].map(share.read)).toEqual([
      0.6, 0.6, 0.6, 0.975, 0.006, -0.3, 0,
    ]);
  });

  it('asks about a number only if the field could also take it as a fraction', () => {
    expect(advised(share, '0.6')).toEqual([0.6, 0.006]);
    expect(advised(share, '1')).toEqual([1, 0.01]);
    expect(advised(fee, '0.005')).toEqual([0.005, 0.00005]);
    expect(fee.read('0.5')).toBe(0.005);
    expect(advised(fee, '0,5')).toEqual([0.005]);
  });

  it.each(['half', '%', '10', '-1', '1e0', '1%%'])('refuses %s and gives the range', (text) =>
    expect(refusalOf(fee, text)).toContain('from 0% to 9%'),
  );
});

describe('confidence levels', () => {
  it.each(['95%, 99%', '99 95', '95 %, 99 %', '95%,99%', '95;99', '95, 99,', '95.0,99'])('reads %s', (text) =>
    expect(levels.read(text)).toEqual([0.95, 0.99]),
  );

  it('reads three levels between bare commas', () =>
    expect(levels.read('90,95,99')).toEqual([0.9, 0.95, 0.99]));

  it.each([
    ['95,99', [[0.95, 0.99], [0.9599]]],
    ['97,5', [[0.975]]],
    ['0.99', [[0.99]]],
  ])('offers each meaning of %s in a form that it reads', (text, values) =>
    expect(advised(levels, text)).toEqual(values),
  );

  it.each([',', '5%', 'high'])('refuses %s and gives the range', (text) =>
    expect(refusalOf(levels, text)).toContain('from 50% to 99.99%'),
  );
});

it('takes only whole numbers in range', () => {
  const kind = wholeNumber(1, 5000);
  expect(['30', '1,000'].map(kind.read)).toEqual([30, 1000]);
  for (const text of ['0', '2.5', '1.000', '30y', '5001'])
    expect(refusalOf(kind, text)).toContain('1 to 5,000');
});

it('takes only dates that exist', () => {
  for (const text of ['2020', '2020-02', '2020-02-29']) expect(date.read(text)).toBe(text);
  for (const text of ['2021-02-29', '2020-13', '2020-0', '03/04/2020'])
    expect(refusalOf(date, text)).toContain('2020-03-31');
});
