import { sliceRows } from '@esg/core';
import { sampleMarket } from '@esg/core/conformance';
import { describe, expect, test } from 'vitest';
import { createMarketData, fhs, forecastRisk, multiscale, restoreModel } from './index.js';

const data = sampleMarket({ rows: 300, assets: 2 });
const closeOf = (row) => ({
  prices: { A: data.prices[2 * row], B: data.prices[2 * row + 1] },
  conditions: { VIX: data.conditionValues[row] },
  date: data.dates[row],
});
const codes = ({ warningDetails }) => warningDetails.map(({ code }) => code);

describe.each([multiscale, fhs])('$modelName', (family) => {
  test('is restored from its text, and gives the same result for one close at a time as for all the rows', async () => {
    const fitted = await family().fit(sliceRows(data, 0, 298));
    const [byRows] = forecastRisk(fitted.update(sliceRows(data, 298)));
    const [byCloses] = forecastRisk(
      restoreModel(JSON.stringify(fitted)).update(closeOf(298)).update(closeOf(299)),
    );
    expect(byCloses.es).toBeCloseTo(byRows.es, 12);
    expect(() => fitted.update(closeOf(297))).toThrow(/only later closes/);
    expect(() => fitted.update({ ...closeOf(298), date: undefined })).toThrow(/its date/);
    expect(() => fitted.update({ ...closeOf(298), prices: { A: 1 } })).toThrow(/lack "B"/);
  });

  test('says when a forecast is not for the book of its fit', async () => {
    const portfolio = { holdings: { A: 1, B: 1 } };
    const fitted = await family().fit(data, { target: { portfolio } });
    expect(codes(forecastRisk(fitted)[0])).toContain('OTHER_BOOK');
    expect(codes(forecastRisk(fitted, { portfolio })[0])).not.toContain('OTHER_BOOK');
  });

  test('warns of a price that jumps a hundredfold, in a fit or an update', async () => {
    const A = Array.from({ length: 300 }, (_, row) => data.prices[2 * row]);
    const clean = await family().fit(createMarketData({ prices: { A } }));
    const inPence = await family().fit(
      createMarketData({ prices: { A: A.map((price, row) => (row > 99 ? 100 * price : price)) } }),
    );
    const found = [clean, inPence, clean.update({ prices: { A: A[299] / 100 } })].map((fitted) =>
      codes(forecastRisk(fitted)[0]).includes('PRICE_JUMP'),
    );
    expect(found).toEqual([false, true, true]);
  });
});

test('a path is not mistaken for a saved model', () =>
  expect(() => restoreModel('model.json')).toThrow(/name of its file/));
