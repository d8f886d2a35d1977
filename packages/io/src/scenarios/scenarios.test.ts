import { readFileSync, writeFileSync } from 'node:fs';
import { createScenarioSet, marketOf, RandomStream } from '@esg/core';
import { tableFromArrays, tableFromIPC, tableToIPC } from '@uwdata/flechette';
import { describe, expect, test } from 'vitest';
import { refusal } from '../../test/reading.js';
import { scratchFolder } from '../../test/scratch.js';
import { readScenarios, writeScenarios } from '../index.js';

const scratch = scratchFolder();
const close = (values) => [...values].map((value) => expect.closeTo(value, 12));

async function read(content, options = {}) {
  const codes = [];
  writeFileSync(scratch('in'), content);
  const scenarios = await readScenarios(scratch('in'), {
    ...options,
    onWarningDetail: ({ code }) => codes.push(code),
  });
  return {
    ...scenarios,
    returns: [...scenarios.returns],
    lastPrices: scenarios.lastPrices && [...scenarios.lastPrices],
    codes,
  };
}

function sample(assets, lastPrices, size, rest = {}) {
  const random = new RandomStream(1);
  const returns = Float64Array.from({ length: 150 * assets.length }, () => size * random.normal());
  return createScenarioSet({ assets, horizon: 3, returns, lastPrices, ...rest });
}

/** An Arrow file of ours after another program has picked its columns, with the metadata changed by `edit`. */
async function reshaped(scenarios, output, columns, edit = (metadata) => metadata) {
  await writeScenarios(scratch('out.arrow'), scenarios, { output });
  const table = tableFromIPC(new Uint8Array(readFileSync(scratch('out.arrow'))));
  const picked = tableFromArrays(
    Object.fromEntries(['path', 'step', ...columns].map((name) => [name, table.getChild(name).toArray()])),
  );
  picked.schema.metadata = new Map([
    ['esg', JSON.stringify(edit(JSON.parse(table.schema.metadata.get('esg'))))],
  ]);
  return tableToIPC(picked, { format: 'file' });
}

describe('rates', () => {
  const factors = [
    { kind: 'price' },
    { kind: 'rate', curve: { name: 'EUR', quote: 'zero', tenor: 2 } },
    { kind: 'rate' },
  ];
  const mixed = sample(['A', 'EUR 2Y', 'Spread'], [50, -0.005, 0], 0.001, {
    factors,
    asOf: '2024-01-31',
    stepsAYear: 12,
  });

  test.each(
    ['csv', 'parquet', 'arrow'].flatMap((format) =>
      ['log-returns', 'simple-returns', 'prices'].map((output) => [format, output]),
    ),
  )('come back from %s of %s', async (format, output) => {
    await writeScenarios(scratch('out'), mixed, { format, output });
    const told = format === 'csv' ? { input: output, market: marketOf(mixed) } : {};
    expect(await read(readFileSync(scratch('out')), told)).toEqual({
      ...mixed,
      returns: close(mixed.returns),
      lastPrices: [50, -0.005, 0],
      codes: [],
    });
  });

  test('are written as changes or as levels, never compounded', async () => {
    const one = createScenarioSet({
      assets: ['R'],
      factors: [{ kind: 'rate' }],
      horizon: 2,
      returns: Float64Array.of(-0.25, -0.5),
      lastPrices: [0.5],
    });
    const written = async (output) => {
      await writeScenarios(scratch('out.csv'), one, { output });
      return readFileSync(scratch('out.csv'), 'utf8');
    };
    expect([await written('prices'), await written('simple-returns')]).toEqual([
      'path,step,R\n1,1,0.25\n1,2,-0.25\n',
      'path,step,R\n1,1,-0.25\n1,2,-0.5\n',
    ]);
  });

  test('alone are classified as levels or changes by how they move', async () => {
    const rates = sample(['R'], [-0.004], 0.0005, { factors: [{ kind: 'rate' }] });
    for (const output of ['prices', 'log-returns']) {
      await writeScenarios(scratch('out.csv'), rates, { output });
      expect((await read(readFileSync(scratch('out.csv')), { market: marketOf(rates) })).returns).toEqual(
        close(rates.returns),
      );
    }
  });

  test('raise the format version, and prices alone do not', async () => {
    const versions = [];
    for (const scenarios of [mixed, sample(['A'], [1], 0.01, { asOf: '2024-01-31' })])
      await reshaped(scenarios, 'prices', ['A'], ({ formatVersion }) => versions.push(formatVersion));
    expect(versions).toEqual([2, 1]);
  });

  test('in percent are pointed out', async () =>
    expect((await read('path,step,USD 10Y\n1,1,0.05\n2,1,-0.07', { input: 'log-returns' })).codes).toEqual([
      'SCENARIO_UNITS',
    ]));
});

describe('columns that were reordered or dropped', () => {
  const asFirstWritten = ({ assets: _, ...metadata }) => metadata;
  const apart = sample(['A', 'B', 'C'], [100, 5, 30], 0.01);
  const columnOf = (scenarios, asset) => scenarios.returns.filter((_, at) => at % 3 === asset);

  test.each(['prices', 'log-returns'])('keep their starts by name in a file of %s', async (output) =>
    expect(await read(await reshaped(apart, output, ['C', 'A']))).toMatchObject({
      assets: ['C', 'A'],
      lastPrices: [30, 100],
      codes: [],
    }),
  );

  test('are noticed in an older file, or refused where its prices are alike', async () => {
    const older = async (scenarios, columns) =>
      read(await reshaped(scenarios, 'prices', columns, asFirstWritten));
    expect(await older(apart, ['A', 'B', 'C'])).toMatchObject({ lastPrices: [100, 5, 30], codes: [] });
    expect(await older(apart, ['B', 'A', 'C'])).toMatchObject({
      lastPrices: [5, 100, 30],
      codes: ['SCENARIO_COLUMNS_MOVED'],
    });
    expect((await older(apart, ['B'])).returns).toEqual(close(columnOf(apart, 1)));
    await expect(
      older(sample(['A', 'B', 'C'], [100, 100.1, 30], 0.01), ['C', 'B', 'A']),
    ).rejects.toMatchObject(refusal('INVALID_DATA', /reordered/));
  });
});

describe("another program's file", () => {
  const market = { assets: ['AAA', 'BBB'] };

  test.each([
    [
      'titles and blank rows',
      'sep=;\nOur scenarios, run 7\n\nPATH;STEP;aaa\n1;1;0,1\n;;\n1;2;-0,2\n\n2;1;0,3\n2;2;0\n\n;;\nSource: ours',
    ],
    [
      'text and an index',
      'Unnamed: 0,model,path,step,AAA,Other\n0,x,1,1,0.1,1\n1,x,1,2,-0.2,1\n2,x,2,1,0.3,1\n3,x,2,2,0,1',
    ],
    [
      'named paths and dates',
      'Scenario,Date,AAA\nup,2025-02-28,-0.2\nup,2025-01-31,0.1\ndown,2025-01-31,0.3\ndown,2025-02-28,0',
    ],
    ['times from zero', 'sim,t,AAA\n0,0,0\n0,0.25,10%\n0,0.5,-20%\n1,0,0\n1,0.25,30%\n1,0.5,0%'],
    ['a repeated header', 'path,step,AAA\n1,1,0.1\n1,2,-0.2\npath,step,AAA\n2,1,0.3\n2,2,0'],
  ])('may have %s', async (_, text) =>
    expect(await read(text, { market })).toMatchObject({
      assets: ['AAA'],
      horizon: 2,
      returns: close([0.1, -0.2, 0.3, 0]),
    }),
  );

  test("may have pandas' index and 64-bit integers", async () => {
    const [path, step, index] = [
      [2n, 1n],
      [1n, 1n],
      [7n, 8n],
    ].map((values) => BigInt64Array.from(values));
    const table = tableFromArrays({ path, step, A: Float64Array.of(0.1, -0.2), __index_level_0__: index });
    expect(await read(tableToIPC(table, { format: 'file' }))).toMatchObject({
      assets: ['A'],
      returns: [-0.2, 0.1],
    });
  });

  test('of one step needs no column of steps, and T is then a ticker', async () =>
    expect(await read('scenario,T,Prob\n1,0.1,0.25\n2,-0.2,0.75')).toMatchObject({
      assets: ['T'],
      horizon: 1,
      probabilities: Float64Array.of(0.25, 0.75),
    }));

  test("of prices that do not start from the data's is pointed out", async () => {
    await writeScenarios(scratch('out.csv'), sample(['A'], [100], 0.01), { output: 'prices' });
    const codesFrom = async (level) =>
      (await read(readFileSync(scratch('out.csv')), { input: 'prices', lastPrices: new Map([['A', level]]) }))
        .codes;
    expect([await codesFrom(100), await codesFrom(120)]).toEqual([[], ['SCENARIO_START_MISMATCH']]);
  });

  test('with a step missing from every path is refused', () =>
    expect(read('path,step,A\n1,1,-0.1\n1,2,0.1\n1,4,0.1')).rejects.toMatchObject(
      refusal('INVALID_DATA', /step 2 to 4/),
    ));
});
