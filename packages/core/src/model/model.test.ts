import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toyFamily } from '../../test/toy.js';
import { sampleMarket } from '../conformance/sample-market.js';
import { selectColumns, sliceRows } from '../data/select.js';
import { EsgError } from '../errors.js';
import { simulateInChunks } from './chunks.js';
import { givenPaths } from './given.js';
import { resolveModel, restoreModel } from './lookup.js';

const toy = toyFamily();
const market = sampleMarket({ rows: 100, assets: 2 });
const fitted = await toy().fit(sliceRows(market, 0, 90));

describe('a model written as text', () => {
  test('gets typed options, and a label without the defaults', () => {
    const model = resolveModel('toy: loud=true, rows=20,decay=.5,kind=ewma', [toy]);
    expect(model.toJSON()).toEqual({
      name: 'toy',
      options: { decay: 0.5, kind: 'ewma', rows: 20, loud: true },
    });
    expect(model.label).toBe('toy:decay=0.5,rows=20,loud=true');
  });

  test.each([
    ['toys', /no model "toys". Choose one of: toy/],
    ['toy:decai=1', /no option "decai". Its options: "decay"/],
    ['toy:__proto__=1', /no option "__proto__"/],
    ['toy:decay=2', /from 0 to 1; got 2/],
    ['toy:decay=', /got ""/],
    ['toy:rows=1.5', /whole number from 1, or all/],
    ['toy:loud=yes', /true\|false/],
    ['toy:loud', /key=value/],
    ['toy:rows=1,rows=2', /each key once/],
    ['toy:kind=flat,decay=0.5', /no effect with kind=flat/],
  ])('%s is refused', (text, message) => {
    expect(() => resolveModel(text, [toy])).toThrow(message);
  });

  test('gives a model or our own error, whatever the text', () => {
    const piece = fc.constantFrom(
      ':',
      ',',
      '=',
      ' ',
      'decay',
      'rows',
      'constructor',
      'all',
      '1',
      '0.5',
      'e9',
      '-',
    );
    fc.assert(
      fc.property(fc.array(piece), (pieces) => {
        try {
          return resolveModel(`toy${pieces.join('')}`, [toy]).name === 'toy';
        } catch (error) {
          return error instanceof EsgError;
        }
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe('a fitted model', () => {
  test('takes new rows by asset name, and carries prices through returns', () => {
    const rows = sliceRows(market, 90);
    const swapped = { ...selectColumns(rows, { assets: ['B', 'A'] }), prices: null };
    expect([...fitted.update(swapped).lastPrices]).toEqual(
      [...rows.prices.subarray(-2)].map((price) => expect.closeTo(price, 9)),
    );
    expect(fitted.update(rows).dataRange).toMatchObject({
      fitRows: 90,
      rows: 100,
      fitEnd: market.dates[89],
      end: market.dates[99],
    });
    expect(() => fitted.update({ ...rows, frequency: 'weekly' })).toThrow(/fitted to daily rows/);
  });

  test('gives the same paths in chunks', () => {
    const request = { horizon: 1000, paths: 600, seed: 5 };
    const whole = fitted.simulate(request).returns;
    const chunks = [...simulateInChunks(fitted, request)];
    expect(chunks.length).toBeGreaterThan(1);
    let at = 0;
    expect(chunks.every(({ returns }) => returns.every((value) => value === whole[at++]))).toBe(true);
    expect(at).toBe(whole.length);
  });

  test('refuses a misspelt option and a request that cannot fit in memory', () => {
    expect(() => fitted.simulate({ horizon: 1, paths: 1, sead: 2 })).toThrow(/no option "sead"/);
    expect(() => fitted.simulate({ horizon: 1e6, paths: 1e6 })).toThrow(/simulateInChunks/);
  });

  test('never returns a path or an estimate that has overflowed', async () => {
    const exploding = await toyFamily({ fit: () => ({ variance: Infinity }) })().fit(market);
    expect(() => exploding.simulate({ horizon: 1, paths: 1 })).toThrow(/overflowed for "A" at step 1/);
    expect(() => exploding.toJSON()).toThrow(/cannot be saved/);
    await expect(
      toyFamily({ summarize: () => ({ parameters: { x: Number.NaN } }) })().fit(market),
    ).rejects.toMatchObject({ code: 'FIT_FAILED' });
  });

  test('warns when its fit did not converge', async () => {
    const { diagnostics } = await toyFamily({ summarize: () => ({ converged: false }) })().fit(market);
    expect(diagnostics.warnings).toEqual([expect.stringContaining('did not converge')]);
  });
});

test('a what-if path keeps its last level, and may not be longer than the horizon', () => {
  expect([...givenPaths({ V: [40, 30] }, 4, 'toy', ['V']).get('V')]).toEqual([40, 30, 30, 30]);
  expect(() => givenPaths({ V: [40, 30] }, 1, 'toy', ['V'])).toThrow(/at most one per step/);
});

describe('a saved model', () => {
  test('opens after another program has reordered its keys', () => {
    const reordered = Object.fromEntries(Object.entries(fitted.toJSON()).reverse());
    expect(restoreModel(reordered, [toy]).toJSON()).toEqual(fitted.toJSON());
  });

  test('is refused once any field is changed or dropped', () => {
    const saved = fitted.toJSON();
    fc.assert(
      fc.property(
        fc.constantFrom(...Object.keys(saved)),
        fc.option(fc.jsonValue(), { nil: undefined }),
        (key, value) => {
          fc.pre(JSON.stringify(value) !== JSON.stringify(saved[key]));
          expect(() => restoreModel({ ...saved, [key]: value }, [toy])).toThrow(
            expect.objectContaining({ code: 'INVALID_SAVED_MODEL' }),
          );
        },
      ),
      { seed: 1, numRuns: 300 },
    );
    expect(() => restoreModel({ ...saved, formatVersion: 4 }, [toy])).toThrow(/Upgrade esg/);
  });
});

test('saving a model does not work out its standard errors', async () => {
  let asked = 0;
  const summarize = () => ({
    get standardErrors() {
      asked++;
      return { level: 1 };
    },
  });
  const lazy = await toyFamily({ summarize })().fit(market);
  lazy.toJSON();
  expect(asked).toBe(0);
  expect(lazy.standardErrors).toEqual({ level: 1 });
  expect(asked).toBe(1);
});
