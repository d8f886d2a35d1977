import { readFileSync, writeFileSync } from 'node:fs';
import { hasSharedData, sharedMarket, sharedPath } from '@esg/dev';
import { describe, expect, test } from 'vitest';
import { csv, refusal } from '../../test/reading.js';
import { scratchFolder } from '../../test/scratch.js';
import { readColumns, readMarketData } from '../index.js';

const scratch = scratchFolder();

test('a path that cannot be read is named', async () => {
  await expect(readMarketData(scratch('none.csv'))).rejects.toMatchObject(
    refusal('FILE_ACCESS', /none.csv.*no such file/),
  );
  await expect(readMarketData(scratch(''))).rejects.toMatchObject(refusal('FILE_ACCESS', /folder/));
});

test('readColumns keeps the numbers as they are, and says which rows it left out', async () => {
  writeFileSync(
    scratch('var.csv'),
    csv({ 'P&L': [-5, '(7)', 1, 2, 3], VaR: ['2%', '3%', null, '4%', '5%'], Other: ['x'] }),
  );
  const warnings = [];
  const read = await readColumns(scratch('var.csv'), {
    columns: ['var', 'P&L'],
    to: '2024-01-04',
    onWarning: (text) => warnings.push(text),
  });
  expect(read).toEqual({
    dates: ['2024-01-01', '2024-01-02', '2024-01-04'],
    columns: [Float64Array.of(0.02, 0.03, 0.04), Float64Array.of(-5, -7, 2)],
  });
  expect(warnings).toEqual([
    expect.stringMatching(/^1 row with a missing value .* is left out, the first on 2024-01-03/),
  ]);
});

describe.skipIf(!hasSharedData)('real files', () => {
  const exported = (name) => sharedPath(`data/exports/${name}`);

  test('every export gives its expected series', async () => {
    const files = Object.entries(JSON.parse(readFileSync(exported('expected.json'), 'utf8')));
    expect(files).toHaveLength(16);
    for (const [name, file] of files) {
      const cases = file.series
        ? Object.entries(file.series).map(([asset, series]) => [{ assets: [asset] }, series])
        : [[{}, file]];
      if (file.alternative)
        cases.push([{ ...cases[0][0], field: file.alternative.column }, file.alternative]);
      for (const [options, series] of cases.filter(([, { observations }]) => observations > 0)) {
        const dropped = name === 'fred-dcoilwtico-empty.csv' ? 1 : 0;
        // The T-bill's returns are smooth and positive, so they look like prices when they are read alone.
        const stated = options.assets?.[0] === 'RF' && { input: 'simple-returns', percent: true };
        const data = await readMarketData(exported(name), {
          ...options,
          ...stated,
          dropNonPositive: dropped > 0,
        });
        const values = data.prices
          ? [data.prices[0] / Math.exp(data.returns[0]), ...data.prices]
          : [...data.returns].map((r) => 100 * Math.expm1(r));
        expect({
          name,
          assets: data.assets.length,
          kind: data.prices ? 'prices' : 'returns',
          observations: values.length + dropped,
          dates: [data.previousDate ?? data.dates[0], data.dates.at(-1)],
          values: [values[0], values.at(-1)],
        }).toEqual({
          name,
          assets: 1,
          kind: file.kind,
          observations: series.observations,
          dates: [series.firstDate, series.lastDate],
          values: [series.firstValue, series.lastValue].map((value) => expect.closeTo(value, 9)),
        });
      }
    }
  });

  test("Nasdaq's S&P 500 joins Cboe's VIX", async () => {
    const data = await readMarketData([exported('nasdaq-spx.csv'), exported('cboe-vix-history.csv')], {
      conditions: ['VIX'],
    });
    const clean = sharedMarket('spx-vix.csv', {
      conditions: ['VIX'],
      priceRange: ['2020-05-18', '2022-09-27'],
    });
    expect([data.dates, data.conditionValues]).toEqual([clean.dates, clean.conditionValues]);
  });

  test.each([
    ['spx-vix.csv', { conditions: ['VIX'] }, { conditions: ['VIX'] }],
    ['dem2gbp.csv', { input: 'log-returns', percent: true }, {}],
    ['wti-brent.csv', { from: '2020-04-22' }, { priceRange: ['2020-04-21', '9'] }],
  ])('%s agrees with a plain reading', async (name, options, plain) => {
    expect(await readMarketData(sharedPath(`data/${name}`), options)).toMatchObject(
      sharedMarket(name, plain),
    );
  });
});
